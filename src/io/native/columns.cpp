#include "io/native/columns.hpp"

#include "io/native/phrases.hpp"
#include "model/keys.hpp"

namespace haulplan::io {
namespace {

template <class Record>
Columns with_keys(Columns columns, std::span<const Key<Record>> keys) {
    for (const Key<Record>& key : keys) {
        (key.in_tables ? columns.keys : columns.json_keys).push_back(key.name);
        if (!key.in_tables) continue;
        const auto list_if = [&](bool belongs, Words& list) {
            if (belongs) list.push_back(key.name);
        };
        const bool window = key.template holds<Window>() || key.template holds<Windows>();
        const bool names = key.template holds<std::vector<std::string>>();
        list_if(window, columns.windows);
        const bool schedule =
            key.template holds<std::vector<Rest>>() || key.template holds<std::vector<double>>();
        list_if(window || names || schedule || key.template holds<std::vector<Break>>(), columns.lists);
        list_if(names || schedule || key.template holds<std::optional<std::string>>(), columns.texts);
        list_if(key.meaning == Meaning::terminal, columns.nullable);
        list_if(key.meaning == Meaning::duration, columns.durations);
        if (key.meaning == Meaning::price) columns.contents.emplace_back(key.name, Content::price);
        if (key.meaning == Meaning::distance) columns.contents.emplace_back(key.name, Content::measure);
    }
    return columns;
}

}  // namespace

const Columns& hub_columns() {
    static const Columns columns{
        .sheets = {"hubs", "hub", "locations", "places", "sites"},
        .keys = {"id", "lat", "lon", "x", "y", "node", "window", "info", "transfer", "transfer_time",
                 "transfer_cost", "max_visits"},
        .required = {"id"},
        .synonyms = {{"id", {"hub", "hubid", "locationid", "siteid"}, {"name", "location", "place", "site"}},
                     {"lat", {"latitude"}},
                     {"lon", {"longitude", "lng", "long"}},
                     {"transfer",
                      {"crossdock", "transferhub", "transfers", "transshipment", "transhipment"}}},
        .texts = {"id", "node", "info"},
        .lists = {"window", "info"},
        .windows = {"window"},
        .durations = {"transfer_time"},
        .extras = {"coordinates"},
        .groups = {"info"},
        .contents = {{"coordinates", Content::point},
                     {"transfer", Content::flag},
                     {"transfer_cost", Content::price}},
        .phrases = hub_phrases()};
    return columns;
}

const Columns& depot_columns() {
    static const Columns columns = [] {
        Columns own = hub_columns();
        own.sheets = {"depot", "depots", "warehouse", "yard", "base"};
        own.required.clear();
        own.synonyms.front() = {"id", {"name", "hub", "location", "place", "site"}};
        return own;
    }();
    return columns;
}

const Columns& customer_columns() {
    static const Columns columns = [] {
        Columns own = hub_columns();
        own.sheets = {"customers", "addresses", "stores"};
        return own;
    }();
    return columns;
}

const Columns& truck_columns() {
    using enum Content;
    static const Columns columns = with_keys(
        {.sheets = {"trucks", "truck", "vehicles", "fleet", "vehicle", "vans", "fahrzeuge"},
         .keys = {"id", "capacity", "count", "profile", "info"},
         .required = {"id", "capacity"},
         .synonyms = {{"id",
                       {"truck", "truckid", "vehicle", "vehicleid"},
                       {"name", "type", "trucktype", "vehicletype"}},
                      {"capacity", {"payload", "maxload", "maxweight"}},
                      {"count", {"numberoftrucks", "numberofvehicles"}, {"quantity", "qty"}},
                      {"rent", {"fixedcost", "rental", "rentalcost"}}},
         .texts = {"id", "depot", "info"},
         .amounts = "capacity",
         .lists = {"capacity", "profile", "info"},
         .windows = {"break_window"},
         .durations = {"break_duration"},
         .extras = {"break_window", "break_duration", "date", "available", "skill", "depot", "lat", "lon",
                    "coordinates", "start_lat", "start_lon", "end_lat", "end_lon", "unless_off_duty"},
         .groups = {"info", "profile", "skill"},
         .contents = {{"breaks", breaks},
                      {"date", date},
                      {"available", flag},
                      {"unless_off_duty", flag},
                      {"skill", flag},
                      {"profile", measure},
                      {"coordinates", point},
                      {"start_lat", coordinate},
                      {"start_lon", coordinate},
                      {"end_lat", coordinate},
                      {"end_lon", coordinate}},
         .phrases = fleet_phrases(),
         .everyday = {"days", "lease", "rests"}},
        truck_keys());
    return columns;
}

const Columns& shipment_columns() {
    using enum Content;
    static const Columns columns = with_keys(
        {.sheets = {"shipments", "shipment", "orders", "loads", "order", "stops", "jobs", "aufträge"},
         .keys = {"id", "from", "to", "load", "info"},
         .required = {"id", "load"},
         .synonyms = {{"id",
                       {"shipment", "shipmentid", "shipmentno", "order", "orderid", "orderno", "ordernumber"},
                       {"name", "reference", "ref"}},
                      {"from", {"origin", "fromhub", "pickuplocation", "pickuphub"}, {"source", "pickup"}},
                      {"to",
                       {"destination", "dest", "tohub", "deliverylocation", "deliveryhub"},
                       {"target", "delivery", "dropoff"}},
                      {"load", {"weight", "demand"}, {"amount", "quantity", "qty", "volume", "size"}}},
         .texts = {"id", "from", "to", "place", "pair", "info", "from_info", "to_info"},
         .amounts = "load",
         .lists = {"load", "window", "opening_hours", "info"},
         .windows = {"window", "second_window", "opening_hours"},
         .durations = {"service"},
         .extras = {"type",
                    "collection",
                    "pair",
                    "place",
                    "lat",
                    "lon",
                    "x",
                    "y",
                    "coordinates",
                    "from_lat",
                    "from_lon",
                    "from_x",
                    "from_y",
                    "from_coordinates",
                    "to_lat",
                    "to_lon",
                    "to_x",
                    "to_y",
                    "to_coordinates",
                    "window",
                    "second_window",
                    "opening_hours",
                    "service",
                    "date",
                    "pickup_date",
                    "delivery_date",
                    "unit",
                    "skill",
                    "from_info",
                    "to_info"},
         .json_keys = {"job", "collected"},
         .groups = {"info", "from_info", "to_info", "skill"},
         .places = {"from", "to", "place", "lat", "x", "coordinates", "from_lat", "from_x",
                    "from_coordinates", "to_lat", "to_x", "to_coordinates"},
         .contents = {{"type", stop_type},
                      {"collection", flag},
                      {"skill", flag},
                      {"unit", unit},
                      {"date", date},
                      {"pickup_date", date},
                      {"delivery_date", date},
                      {"coordinates", point},
                      {"from_coordinates", point},
                      {"to_coordinates", point},
                      {"from_lat", coordinate},
                      {"from_lon", coordinate},
                      {"to_lat", coordinate},
                      {"to_lon", coordinate}},
         .phrases = order_phrases(),
         .everyday = {"after", "goods"}},
        shipment_keys());
    return columns;
}

const Columns& node_columns() {
    static const Columns columns{.sheets = {"nodes"},
                                 .keys = {"id", "lat", "lon", "x", "y"},
                                 .required = {"id"},
                                 .synonyms = {{"id", {"node", "nodeid"}, {"name"}},
                                              {"lat", {"latitude"}},
                                              {"lon", {"longitude", "lng", "long"}}},
                                 .texts = {"id"}};
    return columns;
}

Columns link_columns(const std::optional<std::string>& cost) {
    const std::string_view distance = cost ? std::string_view(*cost) : "length";
    Columns columns{.sheets = {"links", "roads", "network"},
                    .keys = {"from", "to", distance, "duration", "two_way"},
                    .required = {"from", "to", distance},
                    .synonyms = {{"from", {"origin", "source", "fromnode", "initnode"}},
                                 {"to", {"destination", "target", "tonode", "termnode"}},
                                 {"duration", {"traveltime"}},
                                 {"two_way", {"bidirectional", "bothways"}}},
                    .texts = {"from", "to", "two_way"}};
    if (!cost) columns.synonyms.push_back({distance, {"distance"}, {"dist", "km", "miles"}});
    return columns;
}

}  // namespace haulplan::io
