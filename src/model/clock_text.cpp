#include "model/clock_text.hpp"

#include <fmt/format.h>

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

std::string time_text(const Clock& clock, double time) {
    if (shown_as_number(clock, time)) return number_text(time);
    const std::chrono::seconds since(std::llround(time * *clock.unit) + clock.zone.value_or(0));
    if (clock.style == Clock::Style::time_of_day) return hours_text(since.count(), 2);

    const auto days = std::chrono::floor<std::chrono::days>(since);
    const std::chrono::year_month_day date{std::chrono::sys_days(days)};
    std::string zone;
    if (clock.zone)
        zone = *clock.zone == 0 ? "Z" : (*clock.zone < 0 ? "-" : "+") + hours_text(std::abs(*clock.zone), 2);
    return fmt::format("{}-{:02}-{:02}T{}{}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       hours_text((since - days).count(), 2), zone);
}

std::string duration_text(const Clock& clock, double duration) {
    return shown_as_number(clock, duration) ? number_text(duration)
                                            : hours_text(std::llround(duration * *clock.unit), 1);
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
