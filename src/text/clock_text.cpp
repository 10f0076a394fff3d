#include "text/clock_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>

namespace haulplan {
namespace {

/// The calendar ends soon after this many seconds.
constexpr double last_second = 2.5e11;

bool shown_as_number(const Clock& clock, double time) {
    return clock.style == Clock::Style::number || !(time >= 0 && time * *clock.unit < last_second);
}

std::string number_text(double value) {
    return fmt::format("{:.15g}", std::abs(value) < 1e9 ? std::round(value * 1e6) / 1e6 : value);
}

std::string hours_text(std::int64_t seconds, int hour_digits) {
    const std::string minutes = fmt::format("{:0{}}:{:02}", seconds / 3600, hour_digits, seconds / 60 % 60);
    return seconds % 60 == 0 ? minutes : fmt::format("{}:{:02}", minutes, seconds % 60);
}

}  // namespace

std::optional<int> zone_at(const Clock& clock, double time) {
    std::optional<int> zone = clock.zone;
    // Times are shown to the second, so one that rounds to the moment of a change lies after it.
    const double rounding = 0.5 / clock.unit.value_or(1);
    for (const Clock::ZoneChange& change : clock.zone_changes) {
        if (change.from <= time + rounding) zone = change.zone;
    }
    return zone;
}

std::string zone_text(std::optional<int> zone) {
    if (!zone) return "";
    return *zone == 0 ? "Z" : (*zone < 0 ? "-" : "+") + hours_text(std::abs(*zone), 2);
}

std::optional<std::int64_t> wall_seconds(const Clock& clock, double time) {
    if (shown_as_number(clock, time)) return std::nullopt;
    return std::llround(time * *clock.unit) + zone_at(clock, time).value_or(0);
}

std::string day_text(std::int64_t day) {
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
    return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                       static_cast<unsigned>(date.day()));
}

std::string time_text(const Clock& clock, double time) {
    const std::optional<std::int64_t> wall = wall_seconds(clock, time);
    if (!wall) return number_text(time);
    if (clock.style == Clock::Style::time_of_day) return hours_text(*wall, 2);
    const std::int64_t day = std::chrono::floor<std::chrono::days>(std::chrono::seconds(*wall)).count();
    return fmt::format("{}T{}{}", day_text(day), hours_text(*wall - day * seconds_in_a_day, 2),
                       zone_text(zone_at(clock, time)));
}

std::string duration_text(const Clock& clock, double duration) {
    return shown_as_number(clock, duration) ? number_text(duration)
                                            : hours_text(std::llround(duration * *clock.unit), 1);
}

std::string delay_text(const Clock& clock, double delay) {
    const double step = clock.style == Clock::Style::number ? 0.01 : 60 / clock.unit.value_or(60);
    return duration_text(clock, std::max(1.0, std::ceil(delay / step - 1e-6)) * step);
}

std::string windows_text(const Clock& clock, std::span<const Window> windows) {
    std::string text;
    for (const auto [from, to] : windows) {
        text += (text.empty() ? "" : " or ") + time_text(clock, from) +
                (to == unlimited ? " onwards" : " to " + time_text(clock, to));
    }
    return text.empty() ? "any time" : text;
}

}  // namespace haulplan
