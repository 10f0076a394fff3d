#include "io/parse/time_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "io/parse/weekly_hours.hpp"
#include "io/parse/zone_changes.hpp"
#include "model/quantity.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

constexpr std::array<std::pair<std::string_view, double>, 3> time_units{
    {{"seconds", 1}, {"minutes", 60}, {"hours", 3600}}};

/// No window is longer, and the search for its middle takes the square of its length.
constexpr std::size_t longest_window = 400;
/// A window that ends before it starts runs past midnight if that makes it no longer, and is otherwise a
/// slip.
constexpr double longest_night = 14 * 3600;
/// Opening hours are repeated for so many days at most.
constexpr int most_days = 62;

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

bool is_closed(const Field& hours, int day) {
    if (!hours.json().is_string()) return false;
    const std::vector<ListedWindow> listed = windows_listed_in(hours.json().get_ref<const std::string&>());
    return !listed.empty() &&
           std::ranges::none_of(listed, [&](const ListedWindow& one) { return one.holds_on(day); });
}

/// Databases write a time of day with the first date that they know.
std::optional<TimeOfDay> time_on_no_day(std::string_view text) {
    for (const std::string_view date : {"1899-12-30", "1899-12-31", "1900-01-01"}) {
        if (text.size() > date.size() && text.starts_with(date))
            return parse_time_of_day(text.substr(date.size() + 1));
    }
    return std::nullopt;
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

TimeReader TimeReader::silenced() const {
    TimeReader copy = *this;
    copy.intake_ = nullptr;
    return copy;
}

void TimeReader::warn_once(const Field& field, const std::string& cause) {
    if (intake_ != nullptr && warned_of_.insert(cause).second)
        intake_->warnings.push_back(fmt::format("{}: {}", field.place(), cause));
}

void TimeReader::set_working_day(const WorkingDay& day) {
    working_day_ = day;
    forget_day();
}

void TimeReader::forget_day() {
    day_ = working_day_ && working_day_->for_all ? std::optional(working_day_->day) : std::nullopt;
    has_own_day_ = false;
}

int TimeReader::day_in(std::string_view text, const Field& field) const {
    const std::optional<Stamp> stamp = parse_day(trimmed(text));
    if (!stamp) field.fail(fmt::format("expected a date such as 2026-03-02, found {}", quote(text)));
    return day_of(stamp->date, text, field);
}

double TimeReader::midnight_of(int day, const Field& field) {
    std::optional<int> zone = follows_ ? clock_.zone : working_day_.value_or(WorkingDay{}).zone;
    if (zone && clock_.unit)
        zone = zone_at(final_clock(), (86400.0 * day + 43200 - *zone) / *clock_.unit).value_or(*zone);
    std::map<double, int> stated = std::exchange(zones_, {});
    const double time = stamp_time({{day, day}, TimeOfDay{0}, zone}, day_text(day), field, false);
    zones_ = std::move(stated);
    return time;
}

TimeReader TimeReader::within_a_day() const {
    TimeReader reader(clock_.unit);
    reader.habits_ = habits_;
    reader.intake_ = intake_;
    reader.refuses_dates_ = true;
    return reader;
}

Windows TimeReader::on_days(const std::vector<int>& days, const std::function<Windows()>& read) {
    if (days.empty()) return read();
    const std::pair before(day_, has_own_day_);
    Windows all;
    for (const int day : days) {
        day_ = day;
        has_own_day_ = true;
        for (const Window& window : read()) {
            if (std::ranges::count(all, window) == 0) all.push_back(window);
        }
    }
    std::tie(day_, has_own_day_) = before;
    return all;
}

Windows TimeReader::on_every_day(const std::function<Windows()>& read) {
    forget_day();
    std::vector<int> days;
    for (int later = 0; working_day_ && later <= std::min(working_day_->later_days + 1, most_days); ++later)
        days.push_back(working_day_->day + later);
    return on_days(days, read);
}

Windows TimeReader::on_rostered_days(const std::function<Windows()>& read) {
    return working_day_ && !has_own_day_ ? on_days(working_day_->rostered, read) : read();
}

std::optional<Window> TimeReader::begin_record(const Field& record, std::string_view date_key) {
    day_ = working_day_ ? std::optional(working_day_->day) : std::nullopt;
    has_own_day_ = false;
    std::optional<Window> whole;
    if (!takes_dates() || date_key.empty()) return whole;
    record.with(date_key, [&](const Field& date) {
        day_ = day_in(date);
        has_own_day_ = true;
        if (!working_day_ || working_day_->later_days > 0 || day_ != working_day_->day)
            whole = Window{clock_time(0, date.text(), date), clock_time(86399, date.text(), date)};
    });
    return whole;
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
    if (refuses_dates_) field.fail(R"(has a date, but with "days" it must be a time of day)");
    // A date alone closes with its last second, since midnight would be shown as the next day.
    const double of_day = stamp.time.value_or(TimeOfDay{closing ? 86399.0 : 0.0}).seconds;
    const double seconds = 86400.0 * day_of(stamp.date, text, field) + of_day - stamp.zone.value_or(0);
    const double time = in_units(seconds, text, field);
    if (time < 0) field.fail(fmt::format("{} is before 1970", quote(text)));
    count_from(stamp.zone ? Origin::zoned_calendar : Origin::local_calendar, field);
    if (clock_.style != Clock::Style::stamp) clock_.zone = stamp.zone;
    clock_.style = Clock::Style::stamp;
    if (stamp.zone && stamp.time) zones_.emplace(seconds, *stamp.zone);
    first_stamp_ = std::min(first_stamp_, stamp.time ? seconds : seconds - of_day);
    return time;
}

double TimeReader::clock_time(double seconds, std::string_view text, const Field& field) {
    if (day_) {
        const WorkingDay working = working_day_.value_or(WorkingDay{});
        if (working.later_days > 0 && !has_own_day_) {
            const std::string midnight = time_text({1, Clock::Style::stamp}, 86400.0 * working.day);
            warn_once(field,
                      fmt::format("has no date, and falls on {}, the first of the orders' days; plan each "
                                  "day by itself, or give the shifts their dates",
                                  midnight.substr(0, midnight.find('T'))));
        }
        // Its offset is borrowed, and so tells nothing of summer time.
        std::map<double, int> stated = std::exchange(zones_, {});
        const double time = stamp_time({{day_, day_}, TimeOfDay{seconds}, working.zone}, text, field, false);
        zones_ = std::move(stated);
        return time;
    }
    const double time = in_units(seconds, text, field);
    count_from(Origin::midnight_or_any, field);
    clock_.style = Clock::Style::time_of_day;
    return time;
}

double TimeReader::time_in(std::string_view text, const Field& field, bool closing) {
    if (const auto bare = habits_.bare_times ? parse_bare_time(text) : std::nullopt)
        return clock_time(*bare, text, field);
    if (const auto number = parse_number(text)) {
        if (habits_.seconds_in_number && field.tabular() && *number >= 0 &&
            *number * *habits_.seconds_in_number <= 86400)
            return clock_time(60 * std::round(*number * *habits_.seconds_in_number / 60), text, field);
        count_from(Origin::midnight_or_any, field);
        return checked_quantity(*number, field);
    }
    if (const auto time = time_on_no_day(text)) return clock_time(time->seconds, text, field);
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

Window TimeReader::overnight(Window window, const Field& field) {
    if (!field.tabular() || window.to > window.from || clock_.style == Clock::Style::number) return window;
    const double day = in_units(86400, "", field);
    if (window.to == window.from) {
        if (std::fmod(window.to, day) != 0) return window;
        warn_once(field, "is from midnight to midnight, and is taken to be the whole day");
        return {window.from, window.to + day};
    }
    const double length = window.to + day - window.from;
    const bool to_midnight = std::fmod(window.to, day) == 0;
    if (length <= 0 || (length > in_units(longest_night, "", field) && !to_midnight)) return window;
    if (!to_midnight) warn_once(field, "ends before it starts, so it is taken to run past midnight");
    return {window.from, window.to + day};
}

/// "before 12:00" or "from 2 pm".
std::optional<Window> TimeReader::open_window(std::string_view text, const Field& field) {
    const std::string lower = lower_case(text.substr(0, longest_window));
    Cursor cursor{lower};
    const bool closes = !cursor.take_any({"before ", "by ", "until ", "till ", "pre ", "pre-", "<"}).empty();
    if (!closes && cursor.take_any({"after ", "from ", ">"}).empty()) return std::nullopt;
    const std::string_view time = trimmed(cursor.rest);
    if (!is_time(time)) return std::nullopt;
    if (!closes) return Window{time_in(time, field, false), unlimited};
    return Window{has_own_day_ ? clock_time(0, time, field) : 0, time_in(time, field, true)};
}

Window TimeReader::window_in(std::string_view text, const Field& field) {
    if (has_word({"24h", "24 h", "24 hours", "24 hrs", "24hr"}, text))
        return plain_window("00:00-24:00", field);
    const std::optional<Window> open = open_window(text, field);
    return open ? *open : overnight(plain_window(text, field), field);
}

/// A dash also stands within dates, so the one that counts is that with a time on either side.
Window TimeReader::plain_window(std::string_view text, const Field& field) {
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
    // An open side stays within the record's own date.
    const double first = has_own_day_ ? clock_time(0, "", field) : 0;
    const double last = has_own_day_ ? clock_time(86399, "", field) : unlimited;
    return overnight({side(0, first), side(1, last)}, field);
}

Windows TimeReader::listed_windows(std::string_view text, const Field& field) {
    const std::vector<ListedWindow> listed = windows_listed_in(text);
    Windows list;
    for (const ListedWindow& one : listed) {
        if (one.weekdays && !day_)
            warn_once(field, "has weekdays, but the orders have no date, so the first hours count");
        if (day_ ? one.holds_on(*day_) : one.weekdays == listed.front().weekdays)
            list.push_back(window_in(one.text, field));
    }
    if (list.empty() && !listed.empty()) field.fail("has no hours for the weekday of the order");
    return list;
}

Windows TimeReader::windows(const Field& field) {
    Windows list;
    const Json& json = field.json();
    const auto is_window = [](const Json& item) {
        return item.is_array() || (item.is_string() && !is_time(trimmed(item.get_ref<const std::string&>())));
    };
    if (json.is_string()) {
        list = listed_windows(json.get_ref<const std::string&>(), field);
    } else if (json.is_array() && std::all_of(json.begin(), json.end(), is_window)) {
        for (const Field& item : field.items()) list.push_back(window(item));
    } else {
        list.push_back(window(field));
    }
    if (list.empty()) field.fail("has no window; leave the key out to allow any time");
    return list;
}

Windows TimeReader::daily_windows(const Field& field) {
    forget_day();
    if (!working_day_) return windows(field);
    Windows all;
    for (int later = 0; later <= std::min(working_day_->later_days, most_days); ++later) {
        day_ = working_day_->day + later;
        has_own_day_ = true;
        if (is_closed(field, *day_)) continue;
        for (const Window& window : windows(field)) {
            if (std::ranges::count(all, window) == 0) all.push_back(window);
        }
    }
    if (all.empty()) {
        // A window that has closed before the day begins keeps every truck away.
        day_ = working_day_->day;
        const double before = std::max(0.0, clock_time(0, "", field) - in_units(60, "", field));
        all.push_back({before, before});
        warn_once(field, "is closed on the orders' day");
    }
    forget_day();
    return all;
}

Clock TimeReader::final_clock() const {
    Clock clock = clock_;
    if (!follows_) add_zone_changes(clock, zones_);
    return clock;
}

double TimeReader::origin() const {
    if (first_stamp_ == unlimited) return 0;
    const int zone = clock_.zone.value_or(0);
    return std::max(0.0, std::floor((first_stamp_ + zone) / 86400) * 86400 - zone) / *clock_.unit;
}

}  // namespace haulplan::io
