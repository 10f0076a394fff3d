#include "io/time_reader.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "io/text.hpp"
#include "io/time_text.hpp"
#include "model/quantity.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

constexpr std::array<std::pair<std::string_view, double>, 3> time_units{
    {{"seconds", 1}, {"minutes", 60}, {"hours", 3600}}};

bool is_time(std::string_view text) {
    return parse_number(text) || parse_hours(text) || parse_stamp(text);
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
    if (const auto seconds = parse_hours(text)) return in_units(*seconds, text, field);
    const auto number = parse_number(text);
    if (!number)
        field.fail(fmt::format("expected a length of time such as 90 or 1:30, found {}", quote(text)));
    return checked_quantity(*number, field);
}

double TimeReader::duration(const Field& field) const {
    return field.json().is_string() ? duration_in(trimmed(field.text()), field) : field.quantity();
}

double TimeReader::time_in(std::string_view text, const Field& field) {
    if (const auto stamp = parse_stamp(text)) {
        const double time = in_units(stamp->seconds, text, field);
        if (time < 0) field.fail(fmt::format("{} is before 1970", quote(text)));
        count_from(stamp->zone ? Origin::zoned_calendar : Origin::local_calendar, field);
        if (clock_.style != Clock::Style::stamp) clock_.zone = stamp->zone;
        clock_.style = Clock::Style::stamp;
        first_stamp_ = std::min(first_stamp_, stamp->seconds);
        return time;
    }
    if (!is_time(text))
        field.fail(
            fmt::format("expected a time such as 510, 08:30 or 2026-03-02T08:30, found {}", quote(text)));
    const double time = duration_in(text, field);
    count_from(Origin::midnight_or_any, field);
    if (parse_hours(text)) clock_.style = Clock::Style::time_of_day;
    return time;
}

double TimeReader::time(const Field& field) {
    if (field.json().is_string()) return time_in(trimmed(field.text()), field);
    const double time = field.quantity();
    if (!follows_) count_from(Origin::midnight_or_any, field);
    return time;
}

/// A dash also stands within stamps, so the one that counts is that with a time on either side.
Window TimeReader::window_in(std::string_view text, const Field& field) {
    for (std::size_t at = 1; at < text.size(); ++at) {
        for (const std::string_view mark : {"-", "/", "\xe2\x80\x93", " to "}) {
            if (!text.substr(at).starts_with(mark)) continue;
            const std::string_view from = trimmed(text.substr(0, at));
            const std::string_view to = trimmed(text.substr(at + mark.size()));
            const bool dated_alike = parse_stamp(from).has_value() == parse_stamp(to).has_value();
            if (is_time(from) && is_time(to) && dated_alike)
                return {time_in(from, field), time_in(to, field)};
        }
    }
    field.fail(fmt::format("expected a window such as [480, 720] or 08:00-12:00, found {}", quote(text)));
}

Window TimeReader::window(const Field& field) {
    if (field.json().is_string()) return window_in(trimmed(field.text()), field);
    if (!field.json().is_array() || field.size() != 2)
        field.fail("expected a window: a list of two times, [from, to]");
    const auto side = [&](std::size_t index, double open) {
        return field.json()[index].is_null() ? open : time(field.item(index));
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
