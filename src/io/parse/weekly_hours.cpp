#include "io/parse/weekly_hours.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "io/parse/cursor.hpp"
#include "io/parse/time_text.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t longest_hours_text = 400;

std::optional<unsigned> take_weekday(Cursor& text) {
    constexpr std::array<std::string_view, 7> names{"monday", "tuesday",  "wednesday", "thursday",
                                                    "friday", "saturday", "sunday"};
    Cursor ahead = text;
    const std::string_view word = ahead.word();
    const auto* name =
        std::ranges::find_if(names, [&](std::string_view whole) { return whole.starts_with(word); });
    if (word.size() < 2 || name == names.end()) return std::nullopt;
    ahead.skip(" .");
    text = ahead;
    return static_cast<unsigned>(name - names.begin());
}

/// "Mon-Fri" or "Sat, Sun".
std::optional<unsigned> take_weekdays(Cursor& text) {
    unsigned days = 0;
    while (const auto first = take_weekday(text)) {
        unsigned last = *first;
        if (!text.take_any({"-", "\u2013", "to "}).empty()) {
            text.skip(" ");
            last = take_weekday(text).value_or(last);
        }
        for (unsigned day = *first; day != last; day = (day + 1) % 7) days |= 1U << day;
        days |= 1U << last;
        text.skip(" ,:");
    }
    return days == 0 ? std::nullopt : std::optional(days);
}

/// Such as "9:00-13:00" or "9am to 1pm".
bool is_span_of_day(std::string_view text) {
    return std::ranges::any_of(std::array{"-", "\u2013", " to "}, [&](std::string_view dash) {
        const std::size_t at = text.find(dash);
        return at <= 9 && is_digit(text[0]) && parse_time_of_day(trimmed(text.substr(at + dash.size())));
    });
}

/// The length of the window with which the text begins, and that of the separator after it.
std::pair<std::size_t, std::size_t> first_window_of(std::string_view text) {
    for (std::size_t at = 1; at < text.size(); ++at) {
        const std::size_t gap = Cursor{text.substr(at)}.take_any({",", "/", " and ", "\n"}).size();
        if (gap > 0 && is_span_of_day(trimmed(text.substr(0, at)))) return {at, gap};
    }
    return {text.size(), 0};
}

}  // namespace

std::vector<ListedWindow> windows_listed_in(std::string_view text) {
    std::vector<ListedWindow> windows;
    std::optional<unsigned> weekdays;
    for (std::string_view part : parts_of(text, "|;&")) {
        if (part.size() > longest_hours_text) windows.push_back({std::exchange(part, {})});
        while (!part.empty()) {
            const std::string lower = lower_case(part);
            Cursor cursor{lower};
            // In "Fri, April 3rd, 2026", the weekday is part of a date.
            Cursor dated = cursor;
            if (const auto days = take_date(dated) ? std::nullopt : take_weekdays(cursor)) weekdays = days;
            part.remove_prefix(lower.size() - cursor.rest.size());
            const auto [length, gap] = first_window_of(cursor.rest);
            if (!weekdays || cursor.rest != "closed")
                windows.push_back({trimmed(part.substr(0, length)), weekdays});
            part = trimmed(part.substr(length + gap));
        }
    }
    return windows;
}

}  // namespace haulplan::io
