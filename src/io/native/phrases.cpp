#include "io/native/phrases.hpp"

#include <initializer_list>

namespace haulplan::io {
namespace {

const WordSets& word_sets() {
    static const WordSets sets{
        {"$number", "id|no|nr|num|number|nummer|ref|reference|code|key|name"},
        {"$order",
         "order|shipment|consignment|job|booking|docket|invoice|waybill|ticket|tracking|so|auftrag|auftrags|"
         "bestell|commande|pedido"},
        {"$pickup",
         "pickup|pick|collection|collect|coll|pu|origin|orig|source|from|shipfrom|sender|shipper|loading"},
        {"$delivery",
         "delivery|deliver|deliv|del|dropoff|drop|destination|dest|to|shipto|deliverto|consignee|receiver|"
         "recipient|unloading"},
        {"$collecting", "pickup|pick|collection|collect|coll|pu|origin|loading"},
        {"$delivering", "delivery|deliver|deliv|del|dropoff|drop|destination|dest|unloading"},
        {"$own", "customer|cust|client|stop|site|location|address|store|order|job|visit|gps|geo"},
        {"$spot", "location|address|point|site|gps|geo"},
        {"$lat", "lat|latitude|latitud|breitengrad|breite|breedtegraad|latitudine"},
        {"$lon", "lon|lng|long|longitude|longitud|längengrad|laengengrad|lengtegraad|longitudine"},
        {"$degrees", "deg|degrees|dd|wgs84"},
        {"$point",
         "coordinates|coordinate|coords|latlon|latlng|latlong|latperlon|latperlng|latperlong|"
         "latitudelongitude|"
         "latitudeperlongitude|gps|geo|geolocation|geocode|position|geometry|wkt|location|koordinaten"},
        {"$window",
         "window|windows|timewindow|timewindows|tw|win|slot|booking|bookin|timeslot|appointment|appt|"
         "zeitfenster|"
         "créneau|"
         "creneau|ventana"},
        {"$opens",
         "from|start|starts|begin|beginn|open|opens|earliest|early|after|notbefore|ready|von|ab|début|debut|"
         "desde|inicio"},
        {"$closes",
         "to|end|ends|ende|finish|close|closes|latest|late|before|notafter|until|till|by|due|deadline|bis|"
         "fin|"
         "hasta"},
        {"$earliest", "earliest|early|notbefore|ready|after|start|begin|from|von"},
        {"$latest", "latest|late|notafter|due|deadline|before|until|by|end|finish|to|bis"},
        {"$length_of_time", "time|duration|length"},
        {"$service",
         "service|svc|dwell|handling|turnaround|stoptime|stopduration|visittime|visitduration|onsite|"
         "timeonsite|timeatstop|standzeit|servicezeit|"
         "tempsdeservice|"
         "tiempodeservicio"},
        {"$count", "noof|nrof|numberof|numof|no|num|nr|qty|quantity|total|anzahl"},
        {"$counted", "count|qty|quantity|no|total"},
        {"$weight", "weight|wt|wgt|mass|gewicht|bruttogewicht|poids|peso"},
        {"$volume", "volume|vol|cube|cubage|volumen"},
        {"$pallets", "pallets|pallet|plts|plt|pal|skids|skid|paletten|palettes|palets|pallete|stellplätze"},
        {"$spaces", "spaces|space|positions|places|slots|footprints"},
        {"$cases", "cases|case|cartons|carton|ctns|boxes|box"},
        {"$parcels", "parcels|parcel|packages|package|pkgs|colli|colis"},
        {"$pieces", "pieces|piece|pcs|units|items|item"},
        {"$cages", "cages|cage|rollcages|rollcage"},
        {"$ldm", "ldm|loadingmetres|loadingmeters|loadmetres|loadmeters|lademeter"},
        {"$room",
         "capacity|cap|max|maximum|load|cargo|payload|carrying|vehicle|truck|kapazität|capacité|capacidad"},
        {"$limit", "capacity|cap|limit|max"},
        {"$most", "max|maximum"},
        {"$truck", "vehicle|truck|van|lorry|fleet|unit|asset|fahrzeug|véhicule|vehicule|vehículo|vehiculo"},
        {"$cost", "cost|costs|rate|price|charge|kosten|coût|cout|coste"},
        {"$shift", "shift|work|working|duty|driver|available|availability|day|route|schicht|arbeitszeit"},
        {"$break", "break|breaks|lunch|lunchbreak|mealbreak|meal|rest|restbreak|driverbreak|pause|descanso"},
        {"$home", "depot|base|home|homedepot|homebase|yard|warehouse|garage"},
        {"$needs", "needs|need|requires|require|required|req|has|is|with"},
        {"$needed", "needed|required|reqd|req|fitted|equipped|certified|goods"},
        {"$customer",
         "customer|cust|client|company|business|outlet|shop|account|consignee|recipient|receiver|shipto|"
         "deliverto|store|kunde|"
         "cliente|klant|empfänger"},
        {"$address",
         "address|addr|street|streetaddress|fulladdress|city|town|suburb|postcode|postalcode|zip|zipcode|"
         "state|"
         "county|adresse|strasse|ort|plz|dirección|direccion|ville"},
        {"$phone", "phone|telephone|tel|mobile|cell|cellphone|telefon|téléphone|teléfono|telefono"},
        {"$notes",
         "notes|note|comments|comment|remarks|remark|instructions|instruction|memo|bemerkung|bemerkungen|"
         "hinweis|"
         "notiz|commentaire|remarques|notas|observaciones"},
    };
    return sets;
}

using Patterns = std::initializer_list<std::pair<std::string_view, std::string_view>>;

void add_patterns(std::vector<Phrase>& phrases, Patterns patterns, bool doubtful = false) {
    for (const auto& [key, pattern] : patterns) phrases.emplace_back(key, pattern, word_sets(), doubtful);
}

void add_own_position(std::vector<Phrase>& phrases) {
    add_patterns(phrases, {{"lat", "$own|depot? $lat $degrees?"},
                           {"lon", "$own|depot? $lon $degrees?"},
                           {"coordinates", "$own|depot? $point coordinates?"}});
}

void add_skills(std::vector<Phrase>& phrases) {
    add_patterns(
        phrases,
        {{"skill.tail lift", "$needs? taillift|liftgate|tailgate|hebebühne|hayon $needed?"},
         {"skill.chilled",
          "$needs? chilled|refrigerated|refrigeration|reefer|fridge|cold|temperaturecontrolled $needed?"},
         {"skill.frozen", "$needs? frozen|freezer $needed?"},
         {"skill.adr", "$needs? adr|hazmat|hazardous|dangerous $needed?"},
         {"skill.crane", "$needs? crane|hiab $needed?"},
         {"skill.forklift", "$needs? forklift|moffett $needed?"},
         {"skill.two crew", "$needs? twoman|twoperson|twocrew crew? $needed?"},
         {"skills", "$needs|vehicle|driver? skill|skills|equipment|capabilities|requirements $needed?"}});
}

void add_own_texts(std::vector<Phrase>& phrases) {
    add_patterns(phrases,
                 {{"info.address", "$own|shipping|postal|depot? $address line? 1|2|3?"},
                  {"info.phone", "$own|contact|driver? $phone phone? $number? 1|2?"},
                  {"info.phone", "contact number|no"},
                  {"info.contact", "$own? contact|attention name|person?"},
                  {"info.email", "$own|contact? email address?"},
                  {"info.notes", "$own|driver|special|access|shipping? $notes fordriver|todriver?"}});
}

void add_order_places(std::vector<Phrase>& phrases) {
    add_own_position(phrases);
    add_patterns(phrases, {{"from_lat", "$pickup|start $spot? $lat $degrees?"},
                           {"from_lon", "$pickup|start $spot? $lon $degrees?"},
                           {"from_lat", "$lat $pickup"},
                           {"from_lon", "$lon $pickup"},
                           {"to_lat", "$delivery|end $spot? $lat $degrees?"},
                           {"to_lon", "$delivery|end $spot? $lon $degrees?"},
                           {"to_lat", "$lat $delivery"},
                           {"to_lon", "$lon $delivery"},
                           {"from_coordinates", "$pickup $point"},
                           {"to_coordinates", "$delivery $point"},
                           {"from", "$pickup location|site|place|point|hub $number?"},
                           {"from", "collectfrom|pickupfrom|shipfrom"},
                           {"to", "$delivery location|site|place|point|hub $number?"},
                           {"place", "location|site|place|hub $number?"},
                           {"place", "stopname"}});
}

void add_order_loads(std::vector<Phrase>& phrases) {
    add_patterns(
        phrases,
        {{"load_weight",
          "total|gross|totalgross|order|shipment|load|cargo|demand|actual? $weight total|gross?"},
         {"load_volume", "total|gross|order|shipment|load|cargo|demand? $volume total?"},
         {"load_pallets", "$count|load|euro|order|delivery? $pallets $spaces|$counted|ordered|equivalent?"},
         {"load_cases", "$count? $cases $counted?"},
         {"load_parcels", "$count? $parcels $counted?"},
         {"load_pieces", "$count? $pieces $counted?"},
         {"load_cages", "$count? $cages $counted?"},
         {"load_crates", "$count? crates $counted?"},
         {"load_totes", "$count? totes $counted?"},
         {"load_kegs", "$count? kegs $counted?"},
         {"load_ldm", "total? $ldm"},
         {"load_kg", "total|gross|order|delivery? kg|kgs|kilos|kilograms"},
         {"load_t", "total? tonnes|tonnage"},
         {"load_lb", "total|gross? lb|lbs"},
         {"load_m3", "total? m3|cbm|cubicmetres|cubicmeters"},
         {"load_ft3", "total? ft3|cuft|cubicfeet"},
         {"load_l", "total? litres|liters"},
         {"load_weight", "net|delivery $weight"},
         {"load_quantity", "total|order qty|quantity"},
         {"load", "total|order? load|demand"},
         {"unit", "$weight|$volume? unit|uom|unitofmeasure"}});
}

void add_order_times(std::vector<Phrase>& phrases) {
    add_patterns(
        phrases,
        {{"window_from", "$own|service|requested? $window 1? $opens time? 1?"},
         {"window_to", "$own|service|requested? $window 1? $closes time? 1?"},
         {"window_from", "$opens $window 1?"},
         {"window_to", "$closes $window 1?"},
         {"window", "$own|service|requested? $window time? 1?"},
         {"second_window_from", "$delivering? $window 2 $opens"},
         {"second_window_to", "$delivering? $window 2 $closes"},
         {"second_window_from", "$delivering? $window $opens 2"},
         {"second_window_to", "$delivering? $window $closes 2"},
         {"second_window", "$delivering? $window 2"},
         {"pickup_window_from", "$collecting $window|time? $opens time?"},
         {"pickup_window_to", "$collecting $window|time? $closes time?"},
         {"pickup_window_from", "earliest $collecting time?"},
         {"pickup_window_to", "latest $collecting time?"},
         {"pickup_window", "$collecting $window|time|times|hours"},
         {"delivery_window_from", "$delivering $window|time? $opens time?"},
         {"delivery_window_to", "$delivering $window|time? $closes time?"},
         {"delivery_window_from", "earliest $delivering time?"},
         {"delivery_window_to", "latest $delivering time?"},
         {"delivery_window", "$delivering $window|time|times|hours"},
         {"window_from",
          "time|arrive|arrival|available|visit|service|requested? $earliest arrival|start|service? "
          "time|at|datetime?"},
         {"window_to",
          "time|arrive|arrival|available|visit|service|requested? $latest arrival|start|service|by? "
          "time|at|datetime?"},
         {"window", "time|times"},
         {"opening_hours_from", "$own? open|opens|opening time|from|at|start?"},
         {"opening_hours_from", "$own? openinghours|receiving|receivinghours from|start"},
         {"opening_hours_to", "$own? close|closes|closing time|at?"},
         {"opening_hours_to", "$own? open|opening|openinghours|receiving|receivinghours to|until|till|end"},
         {"opening_hours", "$own? opening|open|business|receiving|trading? hours|times"},
         {"opening_hours", "öffnungszeiten|horaires|horario"},
         {"service", "$own|est|estimated|planned? $service $length_of_time?"},
         {"service (min)", "stop|visit|drop minutes|mins|min"},
         {"service (min)", "minutes|mins onsite|atstop|perstop"},
         {"service", "$own|task? duration|dauer|durée|duración"},
         {"pickup_service", "$collecting $service|duration $length_of_time?"},
         {"pickup_service", "load|loading $length_of_time"},
         {"delivery_service", "$delivering $service|duration $length_of_time?"},
         {"delivery_service", "unload|unloading|offload|offloading $length_of_time?"},
         {"delivery_service", "drop|tip $length_of_time"},
         {"max_ride_time", "$most ride|transit $length_of_time?"},
         {"date", "planned|plan|scheduled|service|route|run|job|visit|stop? date|day|datum|fecha"},
         {"pickup_date", "$collecting date|day"},
         {"delivery_date", "requested|required|planned|scheduled? $delivering date|day"},
         {"delivery_date", "lieferdatum|liefertag|datedelivraison|fechadeentrega"},
         {"date", "due|requested|required date"}});
}

void add_fleet_capacities(std::vector<Phrase>& phrases) {
    add_patterns(
        phrases,
        {{"capacity_weight",
          "$most? payload|nutzlast|zuladung|chargeutile|cargaútil|cargautil $limit|$weight?"},
         {"capacity_weight", "$most? capacity|cap|load|cargo|carrying $weight"},
         {"capacity_weight", "$most? $weight $limit"},
         {"capacity_weight", "$most $weight"},
         {"capacity_volume", "$most? $room? $volume|loadspace|cubiccapacity $limit?"},
         {"capacity_pallets", "$room|$count|euro? $pallets $spaces? $limit|$counted?"},
         {"capacity_cases", "$room|$count? $cases $limit?"},
         {"capacity_parcels", "$room|$count? $parcels $limit?"},
         {"capacity_pieces", "$room $pieces"},
         {"capacity_pieces", "pieces|piece|items|item $limit?"},
         {"capacity_cages", "$room|$count? $cages $limit?"},
         {"capacity_crates", "$room? crates|crate $limit?"},
         {"capacity_totes", "$room? totes|tote $limit?"},
         {"capacity_kegs", "$room? kegs|keg $limit?"},
         {"capacity_ldm", "$room? $ldm"},
         {"capacity_kg", "$most? kg|kgs $limit?"},
         {"capacity_lb", "$most? lb|lbs $limit?"},
         {"capacity_t", "$most tonnes"},
         {"capacity_m3", "$most? m3|cbm $limit?"},
         {"capacity_ft3", "$most? ft3|cuft|cubicfeet $limit?"},
         {"capacity_l", "$most? litres|liters $limit?"},
         {"capacity", "$room? capacity|cap|kapazität|capacité|capacidad"},
         {"capacity", "$most load"},
         {"capacity", "load limit"},
         {"profile.weight", "$most? gvw|gvm|gvwr|gcw|gtw|mam|mgw|zgg|ptac|mma|gesamtgewicht"},
         {"profile.weight", "$most? gross|laden|plated|total vehicle? $weight rating?"},
         {"profile.height", "$most|$truck|overall|travel|clearance? height|höhe|hoehe|hauteur|altura"},
         {"profile.width", "$most|$truck|overall? width|breite|largeur|anchura"},
         {"profile.length", "$most|$truck|overall? length|länge|laenge|longueur"},
         {"profile.speed", "$most|top|limited|governed speed"},
         {"profile.speed", "speed limit|limiter"}});
    // Either may be what the vehicle weighs or what it carries.
    add_patterns(phrases, {{"capacity_weight", "$weight"}, {"profile.weight", "$most $weight"}}, true);
}

void add_fleet_rules(std::vector<Phrase>& phrases) {
    add_patterns(
        phrases,
        {{"shift_from", "$shift time|hours? $opens time|at?"},
         {"shift_to", "$shift time|hours? $closes time|at?"},
         {"shift_from",
          "earliest? start|starts|begin|beginn|departure|depart|onduty|signon|clockin of? $shift|time|at?"},
         {"shift_to", "latest? end|ends|ende|finish|return|offduty|signoff|clockout of? $shift|time|at|by?"},
         {"shift_from", "time|$window? from|von|earliest|start"},
         {"shift_to", "time|$window? to|until|bis|latest|end"},
         {"shift", "$shift|operating hours|time|times|window"},
         {"shift", "shift|duty|available|availability|schicht|arbeitszeit|hours|$window"},
         {"break_window_from", "$break $window? $opens start? time?"},
         {"break_window_to", "$break $window? $closes start? time?"},
         {"break_window_from", "earliest $break start?"},
         {"break_window_to", "latest $break start?"},
         {"break_window", "$break $window|between"},
         {"break_duration", "$break duration|length"},
         {"breaks", "$break time|times?"},
         {"date", "$shift? date|datum"},
         {"cost_per_distance (km)",
          "running|variable|distance|fuel? $cost? per|pro|par|por km|kilometre|kilometer $cost?"},
         {"cost_per_distance (miles)", "running|variable|distance|fuel? $cost? per mile|mi $cost?"},
         {"cost_per_distance (km)", "km $cost"},
         {"cost_per_distance (km)", "$cost km"},
         {"cost_per_distance (miles)", "mile|mileage $cost"},
         {"cost_per_distance (miles)", "$cost mile"},
         {"cost_per_time (h)", "driver|labour|labor? $cost|wage|wages|pay? per|pro hour|hr|h|stunde $cost?"},
         {"cost_per_time (h)", "driver? hourly|hour $cost|wage|pay"},
         {"cost_per_time (min)", "driver? $cost|wage? per minute|min"},
         {"rent", "day|daily|fixed|standing|hire|fixeddaily|dailyfixed $cost|rent|hire|fee perday?"},
         {"rent", "$cost|rent|hire? per day|use|shift|route"},
         {"rent", "fixkosten|tagessatz"},
         {"max_distance", "$most daily|route? distance|range perday?"},
         {"max_distance", "range|distancelimit"},
         {"max_distance (km)", "$most daily? km|kms|kilometres|kilometers perday?"},
         {"max_distance (miles)", "$most daily? miles|mileage perday?"},
         {"driving_hours", "driving|drivers|driver hours rules?"},
         {"max_driving_time", "$most driving|drive time?"},
         {"max_duration", "$most $shift $length_of_time?"},
         {"max_duration", "$most $length_of_time"},
         {"max_duration (h)", "$most daily? hours perday?"},
         {"max_stops", "$most stops|drops perday?"}});
}

}  // namespace

std::vector<Phrase> order_phrases() {
    std::vector<Phrase> phrases;
    add_patterns(
        phrases,
        {{"type", "order|stop|job|task|service|visit|activity|shipment|movement? type|kind|art|typ|tipo"},
         {"type", "action|activity|task|operation|direction|movement|auftragsart"},
         {"type",
          "delivery|del|d|drop|pickup|p|collection|c or|per? delivery|del|d|drop|pickup|p|collection|col|c"},
         {"collection", "is? collection|pickup|collect|return"},
         {"pair", "pair|pairing|paired|linked|related|partner with|to? order|stop|job|shipment? $number?"},
         {"id", "sales|customer|work? $order $number?"},
         {"id", "delivery|deliverynote|stop|task|visit|load|document|doc|po|link|group $number"},
         {"id", "stop|no|nr|number|code|referenz|référence|referencia"}});
    add_order_places(phrases);
    add_order_loads(phrases);
    add_order_times(phrases);
    add_skills(phrases);
    add_patterns(phrases, {{"info.customer", "$customer name?"}, {"info.customer", "name"}});
    add_own_texts(phrases);
    add_patterns(phrases, {{"from_info.customer", "$pickup name|customer|company"},
                           {"from_info.customer", "sender|shipper"},
                           {"from_info.address", "$pickup $address line? 1|2|3?"},
                           {"from_info.phone", "$pickup contact? $phone $number?"},
                           {"from_info.contact", "$pickup contact name?"},
                           {"from_info.notes", "$pickup $notes"},
                           {"to_info.customer", "$delivery name|customer|company"},
                           {"to_info.address", "$delivery $address line? 1|2|3?"},
                           {"to_info.phone", "$delivery contact? $phone $number?"},
                           {"to_info.contact", "$delivery contact name?"},
                           {"to_info.notes", "$delivery $notes"},
                           {"info.goods", "goods|product|item? description|goods|product|contents"},
                           {"info.reference", "sales|customer|your? $order|po|stop $number"},
                           {"info.reference", "customer|your? reference|ref"}});
    return phrases;
}

std::vector<Phrase> fleet_phrases() {
    std::vector<Phrase> phrases;
    add_patterns(phrases, {{"id", "$truck $number?"},
                           {"id",
                            "$truck? "
                            "registration|reg|rego|vrn|plate|licenseplate|licenceplate|numberplate|"
                            "kennzeichen|immatriculation|matrícula|matricula|callsign $number?"},
                           {"count", "$count|available vehicles|trucks"},
                           {"available", "is? available|active|inservice|inuse today?"},
                           {"start_lat", "start|starting $spot? $lat"},
                           {"start_lon", "start|starting $spot? $lon"},
                           {"end_lat", "end|finish $spot? $lat"},
                           {"end_lon", "end|finish $spot? $lon"},
                           {"lat", "$home? $lat"},
                           {"lon", "$home? $lon"},
                           {"coordinates", "$home|start? $point"},
                           {"start", "start|starts|starting location|hub|depot|place|point|at"},
                           {"end", "end|ends|finish location|hub|depot|place|point|at"},
                           {"depot", "$home $number?"}});
    add_fleet_capacities(phrases);
    add_fleet_rules(phrases);
    add_skills(phrases);
    add_patterns(
        phrases,
        {{"info.driver", "assigned? driver|fahrer|chauffeur|conductor name?"},
         {"info.registration",
          "$truck? registration|reg|rego|vrn|plate|licenseplate|licenceplate|numberplate|kennzeichen "
          "$number?"},
         {"info.type", "$truck|body? type|body|class|make|model|description|typ"},
         {"info.name", "$truck? name"},
         {"info.phone", "driver? $phone $number?"},
         {"info.notes", "$truck|driver? $notes"}});
    add_patterns(phrases, {{"id", "driver name?"}}, true);
    return phrases;
}

std::vector<Phrase> hub_phrases() {
    std::vector<Phrase> phrases;
    add_patterns(phrases,
                 {{"id", "hub|depot|warehouse|yard|site|location|$customer $number?"}, {"id", "code"}});
    add_own_position(phrases);
    add_patterns(
        phrases,
        {{"window_from", "$window|open|opening|openinghours|receiving|hours? $opens|opening time|at?"},
         {"window_to", "$window|open|opening|openinghours|receiving|hours? $closes|closing time|at?"},
         {"window", "opening|open|business|receiving|trading|operating? hours|times"},
         {"window", "$window|open|öffnungszeiten|horaires|horario"},
         {"info.customer", "$customer name?"},
         {"info.name", "site|location|depot? name"}});
    add_own_texts(phrases);
    return phrases;
}

}  // namespace haulplan::io
