#include "io/time_reader.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "model/quantity.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

constexpr std::array<std::pair<std::string_view, double>, 3> time_units{
    {{"seconds", 1}, {"minutes", 60}, {"hours", 3600}}};

/// No window is longer, and the search for its middle takes the square of its length.
constexpr std::size_t longest_window = 400;

bool is_time(std::string_view text) {
    return parse_number(text) || parse_time_of_day(text) || parse_stamp(text);
}

/// Such as "03/04", or "03/04 08:00".
bool lacks_year(std::string_view text) {
    Cursor cursor{text};
    const bool padded = text.starts_with('0') || text.find("/0") == 2;
    const auto day = cursor.number(2, 2);
    const auto month = cursor.take("/") ? cursor.number(2, 2) : std::nullopt;
    return day > 0 && month > 0 && (cursor.done() ? padded : cursor.take(" "));
}

/// In "2-4 pm" and "11:30-1:30 pm", the start is the last such time before the end.
std::optional<double> start_before(std::string_view from, const TimeOfDay& end) {
    const auto morning = end.by_halves ? parse_time_of_day(std::string(from) + " am") : std::nullopt;
    if (!morning) return std::nullopt;
    return morning->seconds + (morning->seconds + 43200 <= end.seconds ? 43200 : 0);
}

double checked_quantity(double value, const Field& field) {
    if (const auto fault = quantity_fault(value)) field.fail(*fault);
    return value;
}

}  // namespace

std::optional<double> seconds_in(std::string_view unit) {
    for (const auto& [name, seconds] : time_units) {
        if (name == unit) return seconds;
    }
    return std::nullopt;
}

std::optional<std::string_view> unit_name(double seconds) {
    for (const auto& [name, length] : time_units) {
        if (length == seconds) return name;
    }
    return std::nullopt;
}

TimeReader TimeReader::following(const Clock& clock) {
    TimeReader reader(clock.unit);
    reader.clock_ = clock;
    reader.follows_ = true;
    reader.first_place_ = "the problem's times";
    reader.origin_ = Origin::midnight_or_any;
    if (clock.style == Clock::Style::stamp)
        reader.origin_ = clock.zone ? Origin::zoned_calendar : Origin::local_calendar;
    return reader;
}

double TimeReader::in_units(double seconds, std::string_view text, const Field& field) const {
    if (!clock_.unit) {
        if (std::exchange(asked_for_unit_, true)) throw Faults::known();
        field.fail(fmt::format(
            R"({} needs the unit of travel times; set "time_unit" (for tables, --time-unit))", quote(text)));
    }
    return seconds / *clock_.unit;
}

void TimeReader::count_from(Origin origin, const Field& field) {
    if (!origin_) first_place_ = field.place();
    if (origin_.value_or(origin) != origin) {
        const bool both_stamps = origin != Origin::midnight_or_any && origin_ != Origin::midnight_or_any;
        field.fail(fmt::format("give all times {0}, or none; see also {1}", both_stamps ? "a zone" : "a date",
                               first_place_));
    }
    origin_ = origin;
}

double TimeReader::duration_in(std::string_view text, const Field& field) const {
    if (const auto number = parse_number(text)) return checked_quantity(*number, field);
    const auto seconds = parse_length(text);
    if (!seconds)
        field.fail(
            fmt::format("expected a length of time such as 90, 1:30 or 90 min, found {}", quote(text)));
    return checked_quantity(in_units(*seconds, text, field), field);
}

double TimeReader::duration(const Field& field) const {
    return field.json().is_string() ? duration_in(trimmed(field.text()), field) : field.quantity();
}

int TimeReader::day_of(const Date& date, std::string_view text, const Field& field) const {
    if (date.day_first == date.month_first) return date.day_first.value();
    if (!habits_.date_order) {
        if (!date.day_first || !date.month_first)
            return date.day_first.value_or(date.month_first.value_or(0));
        if (std::exchange(asked_for_order_, true)) throw Faults::known();
        field.fail(fmt::format(
            "{} is ambiguous: give --date-order dmy if the day comes first, or mdy if the month does",
            quote(text)));
    }
    const std::optional<int> day =
        habits_.date_order == DateOrder::day_first ? date.day_first : date.month_first;
    if (!day)
        field.fail(fmt::format("{} is no date in the order {}", quote(text), name(*habits_.date_order)));
    return *day;
}

double TimeReader::stamp_time(const Stamp& stamp, std::string_view text, const Field& field, bool closing) {
    // A date alone closes with its last second, since midnight would be shown as the next day.
    const double of_day = stamp.time.value_or(TimeOfDay{closing ? 86399.0 : 0.0}).seconds;
    const double seconds = 86400.0 * day_of(stamp.date, text, field) + of_day - stamp.zone.value_or(0);
    const double time = in_units(seconds, text, field);
    if (time < 0) field.fail(fmt::format("{} is before 1970", quote(text)));
    count_from(stamp.zone ? Origin::zoned_calendar : Origin::local_calendar, field);
    if (clock_.style != Clock::Style::stamp) clock_.zone = stamp.zone;
    clock_.style = Clock::Style::stamp;
    first_stamp_ = std::min(first_stamp_, stamp.time ? seconds : seconds - of_day);
    return time;
}

double TimeReader::clock_time(double seconds, std::string_view text, const Field& field) {
    const double time = in_units(seconds, text, field);
    count_from(Origin::midnight_or_any, field);
    clock_.style = Clock::Style::time_of_day;
    return time;
}

double TimeReader::time_in(std::string_view text, const Field& field, bool closing) {
    if (const auto bare = habits_.bare_times ? parse_bare_time(text) : std::nullopt)
        return clock_time(*bare, text, field);
    if (const auto number = parse_number(text)) {
        count_from(Origin::midnight_or_any, field);
        return checked_quantity(*number, field);
    }
    if (const auto stamp = parse_stamp(text)) return stamp_time(*stamp, text, field, closing);
    if (const auto time = parse_time_of_day(text)) return clock_time(time->seconds, text, field);
    if (lacks_year(text)) field.fail(fmt::format("{} needs a year", quote(text)));
    field.fail(fmt::format("expected a time such as 510, 08:30 or 2026-03-02T08:30, found {}", quote(text)));
}

double TimeReader::time(const Field& field, bool closing) {
    if (field.json().is_string()) return time_in(trimmed(field.text()), field, closing);
    const double time = field.quantity();
    if (!follows_) count_from(Origin::midnight_or_any, field);
    return time;
}

std::optional<Window> TimeReader::window_of(std::string_view from, std::string_view to, const Field& field) {
    const auto end = parse_time_of_day(to);
    if (auto stamp = parse_stamp(from)) {
        if (parse_stamp(to)) return Window{time_in(from, field, false), time_in(to, field, true)};
        if (!stamp->time || !end) return std::nullopt;
        if (end->by_halves && !stamp->time->by_halves && stamp->time->seconds + 43200 <= end->seconds)
            field.fail(fmt::format(R"(say whether {} is "am" or "pm")", quote(from)));
        const double start = stamp_time(*stamp, from, field, false);
        stamp->time = end;
        return Window{start, stamp_time(*stamp, from, field, true)};
    }
    if (const auto start = end ? start_before(from, *end) : std::nullopt)
        return Window{clock_time(*start, from, field), time_in(to, field, true)};
    if (!is_time(from) || !is_time(to) || parse_stamp(to)) return std::nullopt;
    // In "8-12h" or "9am-11", the number is no count of units.
    const auto in_words = [](std::string_view time) {
        return time.find_first_not_of("0123456789:.") != std::string_view::npos && !parse_number(time);
    };
    if ((parse_number(from) && in_words(to)) || (parse_number(to) && in_words(from))) return std::nullopt;
    return Window{time_in(from, field, false), time_in(to, field, true)};
}

/// A dash also stands within dates, so the one that counts is that with a time on either side.
Window TimeReader::window_in(std::string_view text, const Field& field) {
    if (lacks_year(text))
        field.fail(
            fmt::format("{} looks like a date, and needs a year; or write a window as 3-4", quote(text)));
    const auto whole = parse_stamp(text);
    if (whole && !whole->time) return {time_in(text, field, false), time_in(text, field, true)};
    // After a T, "08:00-12:00" is one time and its zone.
    const bool one_time =
        whole && text.find('T') != std::string_view::npos && text.find(' ') == std::string_view::npos;
    for (std::size_t at = 1; at < text.size() && text.size() <= longest_window && !one_time; ++at) {
        Cursor rest{text.substr(at)};
        if (rest.take_any({"-", "/", "\u2013", "\u2014", " to "}).empty()) continue;
        if (const auto window = window_of(trimmed(text.substr(0, at)), trimmed(rest.rest), field))
            return *window;
    }
    field.fail(fmt::format("expected a window such as [480, 720] or 08:00-12:00, found {}", quote(text)));
}

Window TimeReader::window(const Field& field) {
    if (field.json().is_string()) return window_in(trimmed(field.text()), field);
    if (!field.json().is_array() || field.size() != 2)
        field.fail("expected a window: a list of two times, [from, to]");
    const auto side = [&](std::size_t index, double open) {
        return field.json()[index].is_null() ? open : time(field.item(index), index == 1);
    };
    return {side(0, 0), side(1, unlimited)};
}

Windows TimeReader::windows(const Field& field) {
    Windows list;
    const Json& json = field.json();
    const auto is_window = [](const Json& item) {
        return item.is_array() || (item.is_string() && !is_time(trimmed(item.get_ref<const std::string&>())));
    };
    if (json.is_string()) {
        for (const std::string_view part : parts_of(json.get_ref<const std::string&>(), "|;"))
            list.push_back(window_in(part, field));
    } else if (json.is_array() && std::all_of(json.begin(), json.end(), is_window)) {
        for (const Field& item : field.items()) list.push_back(window(item));
    } else {
        list.push_back(window(field));
    }
    if (list.empty()) field.fail("has no window; leave the key out to allow any time");
    return list;
}

double TimeReader::origin() const {
    if (first_stamp_ == unlimited) return 0;
    const int zone = clock_.zone.value_or(0);
    return std::max(0.0, std::floor((first_stamp_ + zone) / 86400) * 86400 - zone) / *clock_.unit;
}

}  // namespace haulplan::io
