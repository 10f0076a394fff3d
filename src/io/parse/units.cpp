#include "io/parse/units.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "io/parse/number_text.hpp"
#include "io/parse/spelling.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t longest_unit = 24;
constexpr double metres_in_foot = 0.3048;
constexpr double cubic_foot = metres_in_foot * metres_in_foot * metres_in_foot;

/// With their other spellings, in lower case and without spaces.
constexpr auto known_units = std::to_array<std::pair<Unit, std::string_view>>({
    {{"kg", "weight", 1}, "kgs kgm kilo kilos kilogram kilograms kilogramme kilogrammes"},
    {{"t", "weight", 1000}, "tonne tonnes mt metricton metrictons tonnen"},
    {{"tons", "weight", 1000}, "ton"},
    {{"lb", "weight", 0.45359237}, "lbs pound pounds"},
    {{"g", "weight", 0.001}, "gram grams grammes"},
    {{"m3", "volume", 1}, "cbm cum cubicm cubicmetre cubicmetres cubicmeter cubicmeters"},
    {{"l", "volume", 0.001}, "ltr ltrs litre litres liter liters dm3"},
    {{"hl", "volume", 0.1}, "hectolitres hectoliters"},
    {{"cm3", "volume", 1e-6}, "ccm"},
    {{"ft3", "volume", cubic_foot}, "cuft cft cf cubicft cubicfoot cubicfeet"},
    {{"yd3", "volume", 27 * cubic_foot}, "cuyd cubicyards"},
    {{"gallons", "gallons"}, "gal gals gallon"},
    {{"pallets", "pallets"}, "pallet plt plts pal pll skid skids paletten palettes palets"},
    {{"cases", "cases"}, "case cs carton cartons ctn ctns box boxes"},
    {{"parcels", "parcels"}, "parcel package packages pkg pkgs colli colis"},
    {{"pieces", "pieces"}, "piece pcs pc units items item"},
    {{"cages", "cages"}, "cage rollcage rollcages"},
    {{"crates", "crates"}, "crate"},
    {{"totes", "totes"}, "tote"},
    {{"kegs", "kegs"}, "keg"},
    {{"ldm", "ldm"}, "loadingmetres loadingmeters loadmetres loadmeters lademeter"},
    {{"km", "length", 1000}, "kms kilometre kilometres kilometer kilometers"},
    {{"miles", "length", 1609.344}, "mi mile"},
    {{"m", "length", 1}, "metre metres meter meters"},
    {{"cm", "length", 0.01}, ""},
    {{"mm", "length", 0.001}, ""},
    {{"ft", "length", metres_in_foot}, "foot feet"},
    {{"in", "length", metres_in_foot / 12}, "inch inches"},
    {{"s", "time", 1}, "sec secs second seconds"},
    {{"min", "time", 60}, "mins minute minutes minuten minutos"},
    {{"h", "time", 3600}, "hr hrs hour hours std stunde stunden"},
    {{"km/h", "speed", 1}, "kmh kph kmph kmperh kmperhour"},
    {{"mph", "speed", 1.609344}, "milesperhour"},
});

}  // namespace

std::optional<Unit> unit_named(std::string_view text) {
    static const auto by_spelling = [] {
        std::map<std::string_view, Unit> units;
        for (const auto& [unit, others] : known_units) {
            units.emplace(unit.name, unit);
            for (const std::string_view other : parts_of(others, " ")) units.emplace(other, unit);
        }
        return units;
    }();
    if (text.empty() || text.size() > longest_unit) return std::nullopt;
    auto known = by_spelling.find(text);
    if (known == by_spelling.end()) known = by_spelling.find(squashed(text));
    return known == by_spelling.end() ? std::nullopt : std::optional(known->second);
}

std::optional<double> converted(double value, const Unit& from, const Unit& to) {
    if (from.name == to.name) return value;
    const auto has = [&](std::string_view name) { return from.name == name || to.name == name; };
    if (from.kind != to.kind || (has("tons") && has("lb"))) return std::nullopt;
    return value * from.size / to.size;
}

Figure figure_in(std::string_view cell) {
    cell = trimmed(cell);
    const auto begins_unit = [](char letter) {
        return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '/';
    };
    const auto letter_from = [&](std::size_t first) {
        return static_cast<std::size_t>(std::find_if(cell.begin() + first, cell.end(), begins_unit) -
                                        cell.begin());
    };
    std::size_t cut = letter_from(0);
    // The letter may be that of an exponent.
    if (cut < cell.size() && is_number(trimmed(cell.substr(0, letter_from(cut + 1)))))
        cut = letter_from(cut + 1);
    if (cut == cell.size()) return {cell};
    return {trimmed(cell.substr(0, cut)), cell.substr(cut)};
}

std::string without_currency(std::string_view cell) {
    std::string plain(cell);
    for (const std::string_view sign :
         {"US$", "$", "€", "£", "¥", "₹", "EUR", "GBP", "USD", "CHF", "CAD", "AUD"}) {
        if (const std::size_t at = plain.find(sign); at != std::string::npos) plain.erase(at, sign.size());
    }
    return std::string(trimmed(plain));
}

}  // namespace haulplan::io
