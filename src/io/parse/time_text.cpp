#include "io/parse/time_text.hpp"

namespace haulplan::io {
namespace {

constexpr double hour = 3600;

/// With its fraction, if it has one.
std::optional<double> take_decimal(Cursor& text) {
    const std::string_view start = text.rest;
    if (text.digits().empty()) return std::nullopt;
    if (Cursor ahead = text; ahead.take(".") && !ahead.digits().empty()) text = ahead;
    return parse_number(start.substr(0, start.size() - text.rest.size()));
}

/// The seconds in what follows the hours and their mark.
std::optional<double> take_minutes(Cursor& text) {
    const auto minutes = text.number(2, 2);
    if (!minutes || *minutes > 59) return std::nullopt;
    if (!text.take(":")) return 60 * *minutes;
    const auto seconds = Cursor(text).number(2, 2) ? take_decimal(text) : std::nullopt;
    return seconds && *seconds < 60 ? std::optional(60 * *minutes + *seconds) : std::nullopt;
}

/// `dated` says that a date came first, so that "8.30" is no number.
std::optional<TimeOfDay> take_time_of_day(Cursor& text, bool dated) {
    const auto hours = text.number(1, 4);
    if (!hours) return std::nullopt;
    const std::string_view mark = text.take_any({":", ".", "h"});
    const bool has_minutes = mark == "h" ? Cursor(text).number(2, 2).has_value() : !mark.empty();
    const auto past = has_minutes ? take_minutes(text) : 0;
    if (!past) return std::nullopt;

    Cursor ahead = text;
    ahead.take_any({" ", "\u00a0", "\u202f"});
    const std::string_view half = ahead.take_any({"am", "pm", "a.m.", "p.m."});
    const bool named = !half.empty() || !ahead.take_any({"uhr"}).empty() ||
                       (mark == ":" && !ahead.take_any({"hrs", "h"}).empty());
    if (named) text = ahead;
    if (!named && (mark.empty() || (mark == "." && !dated))) return std::nullopt;
    if (half.empty()) return TimeOfDay{hour * *hours + *past};
    if (*hours < 1 || *hours > 12) return std::nullopt;
    return TimeOfDay{hour * (*hours % 12 + (half.starts_with('p') ? 12 : 0)) + *past, true};
}

/// "0830" or "083015".
std::optional<TimeOfDay> take_packed_time(Cursor& text) {
    const auto to_minutes = text.number(4, 4);
    const auto all = to_minutes ? 100 * *to_minutes : text.number(6, 6);
    if (!all || *all / 100 % 100 > 59 || *all % 100 > 59) return std::nullopt;
    const int seconds = *all / 10000 * 3600 + *all / 100 % 100 * 60 + *all % 100;
    return TimeOfDay{static_cast<double>(seconds)};
}

std::optional<int> take_zone(Cursor& text) {
    text.skip(" ");
    if (!text.take_any({"z", "utc", "gmt"}).empty() && text.done()) return 0;
    const std::string_view sign = text.take_any({"+", "-"});
    std::optional<int> size = text.number(4, 4);
    if (const auto hours = size ? std::nullopt : text.number(2, 2))
        size = 100 * *hours + (text.take(":") ? text.number(2, 2).value_or(99) : 0);
    if (sign.empty() || !size || *size / 100 > 23 || *size % 100 > 59) return std::nullopt;
    return (sign == "-" ? -60 : 60) * (*size / 100 * 60 + *size % 100);
}

std::optional<double> seconds_in_word(std::string_view word) {
    if (has_word({"d", "day", "days"}, word)) return 24 * hour;
    if (has_word({"h", "hr", "hrs", "hour", "hours"}, word)) return hour;
    if (has_word({"m", "min", "mins", "minute", "minutes"}, word)) return 60;
    if (has_word({"s", "sec", "secs", "second", "seconds"}, word)) return 1;
    return std::nullopt;
}

}  // namespace

std::optional<TimeOfDay> parse_time_of_day(std::string_view text) {
    const std::string lower = lower_case(text);
    Cursor cursor{lower};
    const auto time = take_time_of_day(cursor, false);
    return cursor.done() ? time : std::nullopt;
}

std::optional<double> parse_bare_time(std::string_view text) {
    const bool dotted = text.find('.') != std::string_view::npos;
    const std::string padded = (text.size() == 3 ? "0" : "") + std::string(text);
    Cursor cursor{padded};
    const auto time = dotted ? take_time_of_day(cursor, true) : take_packed_time(cursor);
    if (!time || !cursor.done() || text.size() > 5 || time->seconds > 24 * hour) return std::nullopt;
    return time->seconds;
}

std::optional<double> parse_length(std::string_view text) {
    const std::string lower = lower_case(text);
    if (const auto time = parse_time_of_day(text); time && !time->by_halves) return time->seconds;
    Cursor cursor{lower};
    cursor.take("pt");
    double seconds = 0;
    double last_unit = 48 * hour;
    do {
        const auto count = take_decimal(cursor);
        cursor.skip(" ");
        const auto unit = seconds_in_word(cursor.word());
        if (!count || !unit || *unit >= last_unit) return std::nullopt;
        last_unit = *unit;
        seconds += *count * *unit;
        cursor.skip(" .");
    } while (!cursor.done());
    return seconds;
}

std::optional<Stamp> parse_stamp(std::string_view text) {
    const std::string lower = lower_case(text);
    Cursor cursor{lower};
    const auto date = take_date(cursor);
    if (!date) return std::nullopt;
    Stamp stamp{*date};
    if (cursor.done()) return stamp;
    const std::string_view gap = cursor.take_any({"t", " at ", ",", " "});
    if (gap.empty()) return std::nullopt;
    cursor.skip(" ");
    Cursor packed = cursor;
    stamp.time = take_time_of_day(cursor, true);
    if (!stamp.time && gap == "t") {
        stamp.time = take_packed_time(packed);
        cursor = packed;
    }
    if (!stamp.time || stamp.time->seconds > 24 * hour) return std::nullopt;
    if (cursor.done()) return stamp;
    stamp.zone = take_zone(cursor);
    return stamp.zone && cursor.done() ? std::optional(stamp) : std::nullopt;
}

std::optional<Stamp> parse_day(std::string_view text) {
    const bool packed = text.size() == 8 && text.starts_with("20") && std::ranges::all_of(text, is_digit);
    return packed ? parse_stamp(std::string(text) + "T0000") : parse_stamp(text);
}

}  // namespace haulplan::io
