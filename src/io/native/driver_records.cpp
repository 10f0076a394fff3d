#include "io/native/driver_records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/parse/number_text.hpp"
#include "system/limits.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

/// "0:45 after 4:30", or with a duty "10:00 after 11:00 or 14:00".
Rest rest_in(std::string_view text, const Field& field, const TimeReader& times) {
    const std::size_t after = text.find(" after ");
    if (after == std::string_view::npos)
        field.fail(fmt::format("expected a rest such as 0:45 after 4:30, found {}", quote(text)));
    const std::string_view limits = text.substr(after + 7);
    const std::size_t second = limits.find(" or ");
    const auto length = [&](std::string_view part) { return times.duration_in(trimmed(part), field); };
    return {length(limits.substr(0, second)), length(text.substr(0, after)),
            second == std::string_view::npos ? unlimited : length(limits.substr(second + 4))};
}

/// Calls `visit` with each entry's text, and its field.
template <class Visit>
void for_each_day(const Field& days, const Visit& visit) {
    if (days.json().is_string()) {
        for (const std::string_view part : parts_of(days.json().get_ref<const std::string&>(), ";|\n"))
            visit(part, days);
        return;
    }
    for (const Field& item : days.items())
        visit(item.json().is_string() ? item.text() : item.json().dump(), item);
}

}  // namespace

std::vector<Rest> read_rests(const Field& field, TimeReader& times) {
    std::vector<Rest> rests;
    if (field.json().is_string()) {
        const std::string text = lower_case(field.text());
        for (const std::string_view part : parts_of(text, ";|\n"))
            rests.push_back(rest_in(part, field, times));
        return rests;
    }
    for (const Field& item : field.items()) {
        item.allow_only({{"after_driving", "duration", "after_duty", "driven", "since"}});
        Rest& rest =
            rests.emplace_back(Rest{times.duration(item["after_driving"]), times.duration(item["duration"])});
        item.with("after_duty", [&](const Field& limit) { rest.after_duty = times.duration(limit); });
        item.with("driven", [&](const Field& driven) { rest.driven = times.duration(driven); });
        item.with("since", [&](const Field& since) { rest.since = times.time(since); });
    }
    return rests;
}

std::vector<int> read_dates(const Field& days, const TimeReader& times) {
    std::vector<int> dates;
    for_each_day(days, [&](std::string_view text, const Field& field) {
        if (parse_number(text)) return;
        const std::size_t to = text.find(" to ");
        const int first = times.day_in(text.substr(0, to), field);
        const int last = to == std::string_view::npos ? first : times.day_in(text.substr(to + 4), field);
        if (last < first || last - first >= static_cast<int>(limits::details))
            field.fail(
                fmt::format("{} must run forwards, over at most {} days", quote(text), limits::details));
        for (int date = first; date <= last; ++date) dates.push_back(date);
    });
    std::ranges::sort(dates);
    if (const auto twice = std::ranges::adjacent_find(dates); twice != dates.end())
        days.fail(fmt::format("has {} twice", day_text(*twice)));
    return dates;
}

std::vector<double> read_days(const Field& days, TimeReader& times) {
    std::vector<double> midnights;
    for (const int date : read_dates(days, times)) midnights.push_back(times.midnight_of(date, days));
    const bool has_dates = !midnights.empty();
    for_each_day(days, [&](std::string_view text, const Field& field) {
        if (!parse_number(text)) return;
        if (has_dates) field.fail("give all days as dates, or none");
        midnights.push_back(times.duration_in(text, field));
    });
    if (midnights.empty()) days.fail("has no day; for a truck that is not to be used, set its count to 0");
    std::ranges::sort(midnights);
    return midnights;
}

}  // namespace haulplan::io
