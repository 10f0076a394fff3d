#include "roads/osm/measures.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <span>
#include <string>

#include "haulplan/time.hpp"
#include "roads/osm/tags.hpp"
#include "text/words.hpp"

namespace haulplan::osm {
namespace {

using Scale = std::pair<std::string_view, double>;

constexpr double foot = 0.3048;
constexpr double inch = 0.0254;
constexpr double pound = 0.45359237e-3;

/// Of the tons that a mapper may mean, the American is the lightest, and so the safe one.
constexpr auto weight_units = std::to_array<Scale>({{"", 1},
                                                    {"t", 1},
                                                    {"tonne", 1},
                                                    {"tonnes", 1},
                                                    {"kg", 1e-3},
                                                    {"st", 2000 * pound},
                                                    {"ton", 2000 * pound},
                                                    {"tons", 2000 * pound},
                                                    {"lt", 2240 * pound},
                                                    {"lb", pound},
                                                    {"lbs", pound},
                                                    {"pounds", pound}});
constexpr auto length_units = std::to_array<Scale>(
    {{"", 1},        {"m", 1},       {"meter", 1},    {"meters", 1}, {"metre", 1}, {"metres", 1},
     {"cm", 0.01},   {"mm", 0.001},  {"'", foot},     {"′", foot},   {"’", foot},  {"ft", foot},
     {"foot", foot}, {"feet", foot}, {"\"", inch},    {"''", inch},  {"″", inch},  {"”", inch},
     {"in", inch},   {"inch", inch}, {"inches", inch}});
constexpr auto speed_units =
    std::to_array<Scale>({{"", 1}, {"km/h", 1}, {"kmh", 1}, {"kph", 1}, {"mph", 1.609344}});

struct Term {
    double number;
    /// The unit's.
    double scale;
    bool bare;
};

/// Takes a number and its unit from the front of the text.
std::optional<Term> take_term(std::string_view& text, std::span<const Scale> units) {
    if (text.empty() || !io::is_digit(text.front())) return std::nullopt;
    double number = 0;
    const auto [rest, error] = std::from_chars(text.begin(), text.end(), number, std::chars_format::fixed);
    if (error != std::errc{}) return std::nullopt;
    const auto* const next = std::find_if(rest, text.end(), io::is_digit);
    std::string_view unit = io::trimmed({rest, next});
    while (unit.size() > 1 && among(unit.substr(unit.size() - 1), {".", "-", " "})) unit.remove_suffix(1);
    text = {next, text.end()};
    const auto known = std::ranges::find(units, unit, &Scale::first);
    return known == units.end() ? std::nullopt : std::optional(Term{number, known->second, unit.empty()});
}

/// A comma is a decimal one, but for that in "10,000 lbs".
std::string with_decimal_point(std::string_view value) {
    std::string text = io::lower_case(value);
    const std::size_t comma = text.find(',');
    if (comma == std::string::npos) return text;
    const std::size_t digits =
        std::min(text.find_first_not_of("0123456789", comma + 1), text.size()) - comma - 1;
    const bool thousands = digits == 3 && among(io::trimmed(std::string_view(text).substr(comma + 4)),
                                                {"kg", "lb", "lbs", "pounds", "mm"});
    return text.replace(comma, 1, thousands ? "" : ".");
}

std::optional<double> parse_one_size(std::string_view value, bool is_weight) {
    const std::string plain = with_decimal_point(value);
    if (among(plain, {"none", "no", "default", "unsigned", "no_sign", "no_indications", "unlimited"}))
        return unlimited;
    std::string_view text = plain;
    const std::span<const Scale> units = is_weight ? std::span<const Scale>(weight_units) : length_units;
    const std::optional<Term> term = take_term(text, units);
    if (!term || !(term->number > 0)) return std::nullopt;
    double size = term->number * term->scale;
    // No sign says 7,500 tonnes or 350 metres: those are kilograms and centimetres.
    const double slip = is_weight ? 1000 : 100;
    if (term->bare && size >= slip) size /= slip;
    if (text.empty()) return size;
    const std::optional<Term> inches = term->scale == foot ? take_term(text, units) : std::nullopt;
    if (!inches || !text.empty() || !(inches->bare || inches->scale == inch)) return std::nullopt;
    return size + inches->number * inch;
}

}  // namespace

std::optional<double> parse_size(std::string_view text, roads::Dimension dimension) {
    double least = unlimited;
    for (const std::string_view part : io::parts_of(text, ";|")) {
        const std::optional<double> size = parse_one_size(part, dimension == roads::Dimension::weight);
        if (!size) return std::nullopt;
        least = std::min(least, *size);
    }
    return least;
}

std::optional<double> parse_speed(std::string_view text) {
    if (text == "walk" || text.ends_with(":living_street")) return 7;
    if (text.ends_with(":urban")) return 50;
    // "DE:zone30" and "DE:zone:30".
    if (text.find(":zone") != std::string_view::npos)
        text.remove_prefix(std::min(text.find_first_of("123456789"), text.size()));
    std::optional<double> least;
    for (const std::string_view part : io::parts_of(text, ";|")) {
        const std::string plain = with_decimal_point(part);
        std::string_view rest = plain;
        if (const auto term = take_term(rest, speed_units); term && rest.empty() && term->number > 0)
            least = std::min(least.value_or(unlimited), std::max(1.0, term->number * term->scale));
    }
    return least;
}

}  // namespace haulplan::osm
