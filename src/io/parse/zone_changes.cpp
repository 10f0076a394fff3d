#include "io/parse/zone_changes.hpp"

#include <cmath>
#include <optional>

namespace haulplan::io {
namespace {

constexpr double seconds_in_week = 7 * 86400;
/// 4 January 1970.
constexpr double first_sunday = 3 * 86400;

/// Clocks change on a Sunday: in Europe at 01:00 UTC, and elsewhere at 02:00 by the clock.
std::optional<double> change_between(double before, int zone, double after) {
    const double first = first_sunday + (zone >= 0 && zone <= 3 * 3600 ? 3600 : 7200 - zone);
    const double change = first + seconds_in_week * std::floor((after - first) / seconds_in_week);
    return change > before ? std::optional(change) : std::nullopt;
}

}  // namespace

void add_zone_changes(Clock& clock, const std::map<double, int>& zones) {
    if (zones.empty() || !clock.unit) return;
    std::vector<Clock::ZoneChange> changes;
    std::pair<double, int> last = *zones.begin();
    for (const auto& [time, zone] : zones) {
        if (zone != last.second) {
            const std::optional<double> change = change_between(last.first, last.second, time);
            if (!change || std::abs(zone - last.second) != 3600) return;
            changes.push_back({*change / *clock.unit, zone});
        }
        last = {time, zone};
    }
    if (changes.empty()) return;
    clock.zone = zones.begin()->second;
    clock.zone_changes = std::move(changes);
}

}  // namespace haulplan::io
