#include "io/time_text.hpp"

#include <algorithm>
#include <chrono>

#include "io/text.hpp"

namespace haulplan::io {
namespace {

constexpr std::string_view digits = "0123456789";

/// Whether the text has a digit wherever the pattern has a 9, and the pattern's other characters elsewhere.
bool shaped_like(std::string_view text, std::string_view pattern) {
    return std::ranges::equal(text, pattern, [](char letter, char wanted) {
        return wanted == '9' ? digits.find(letter) != std::string_view::npos : letter == wanted;
    });
}

int digits_at(std::string_view text, std::size_t first, std::size_t count) {
    return static_cast<int>(parse_number(text.substr(first, count)).value_or(0));
}

std::optional<int> parse_zone(std::string_view text) {
    if (text == "Z") return 0;
    const std::string_view size = text.substr(1);
    const bool has_minutes = shaped_like(size, "99:99") || shaped_like(size, "9999");
    if (text.front() == 'Z' || !(has_minutes || shaped_like(size, "99"))) return std::nullopt;
    const int hours = digits_at(size, 0, 2);
    const int minutes = has_minutes ? digits_at(size, size.size() - 2, 2) : 0;
    if (hours > 23 || minutes > 59) return std::nullopt;
    return (text.front() == '-' ? -60 : 60) * (60 * hours + minutes);
}

}  // namespace

std::optional<double> parse_hours(std::string_view text) {
    const std::size_t colon = text.find_first_not_of(digits);
    if (colon < 1 || colon > 4 || !shaped_like(text.substr(colon, 3), ":99")) return std::nullopt;
    const std::string_view rest = text.substr(colon + 3);
    double seconds = 0;
    if (!rest.empty()) {
        const bool fraction =
            rest.size() > 4 && rest[3] == '.' && rest.find_first_not_of(digits, 4) == std::string_view::npos;
        if (!shaped_like(fraction ? rest.substr(0, 3) : rest, ":99")) return std::nullopt;
        seconds = parse_number(rest.substr(1)).value_or(60);
    }
    const int minutes = digits_at(text, colon + 1, 2);
    if (minutes > 59 || seconds >= 60) return std::nullopt;
    return 3600.0 * digits_at(text, 0, colon) + 60 * minutes + seconds;
}

std::optional<Stamp> parse_stamp(std::string_view text) {
    const std::string_view day = text.substr(0, 11);
    if (!shaped_like(day, "9999-99-99T") && !shaped_like(day, "9999-99-99 ")) return std::nullopt;
    const auto date = std::chrono::year(digits_at(day, 0, 4)) / digits_at(day, 5, 2) / digits_at(day, 8, 2);
    text.remove_prefix(day.size());
    const std::size_t zone_at = std::min(text.find_first_of("Z+-"), text.size());
    const auto time = parse_hours(text.substr(0, zone_at));
    if (!date.ok() || !time || *time > 86400) return std::nullopt;

    Stamp stamp{86400 * static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) + *time};
    if (zone_at == text.size()) return stamp;
    stamp.zone = parse_zone(text.substr(zone_at));
    if (!stamp.zone) return std::nullopt;
    stamp.seconds -= *stamp.zone;
    return stamp;
}

}  // namespace haulplan::io
