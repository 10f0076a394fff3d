#include "model/break_matching.hpp"

#include <algorithm>
#include <cmath>

namespace haulplan {
namespace {

/// By augmenting paths (Kuhn, 1955).
class BreakMatching {
public:
    BreakMatching(const Truck& truck, const Route& route)
        : truck_(truck), stops_(route.stops), matches_(stops_.size()) {}

    std::vector<std::optional<std::size_t>> run() && {
        for (const bool excusable : {false, true}) {
            for (std::size_t pause = 0; pause < truck_.breaks.size(); ++pause) {
                seen_.assign(stops_.size(), false);
                if (truck_.breaks[pause].unless_off_duty == excusable) place(pause);
            }
        }
        return std::move(matches_);
    }

private:
    [[nodiscard]] bool fits(const Break& pause, std::size_t index) const {
        if (stops_[index].action != Action::rest) return false;
        const StopTimes& times = stops_[index].times.value();
        const double tolerance = 1e-6 + 2e-13 * std::abs(times.start);
        const auto holds = [&](const Window& window) {
            return window.from <= times.start + tolerance && times.start <= window.to + tolerance;
        };
        if (!pause.windows.empty() && std::ranges::none_of(pause.windows, holds)) return false;
        const double end = times.start + pause.duration;
        if (std::isnan(times.departure))
            return index + 1 == stops_.size() || end <= stops_[index + 1].times.value().start + tolerance;
        // A rest may hold a break.
        return end <= times.departure + tolerance &&
               (!truck_.rests.empty() || times.departure <= end + tolerance);
    }

    // Recursive: one level for each break.
    bool place(std::size_t pause) {
        for (std::size_t index = 0; index < stops_.size(); ++index) {
            if (seen_[index] || !fits(truck_.breaks[pause], index)) continue;
            seen_[index] = true;
            if (const auto other = matches_[index]; other && !place(*other)) continue;
            matches_[index] = pause;
            return true;
        }
        return false;
    }

    const Truck& truck_;
    const std::vector<Stop>& stops_;
    std::vector<std::optional<std::size_t>> matches_;
    std::vector<bool> seen_;
};

}  // namespace

std::vector<std::optional<std::size_t>> match_breaks(const Truck& truck, const Route& route) {
    if (!truck.breaks_in_order || !truck.rests.empty()) return BreakMatching(truck, route).run();
    std::vector<std::optional<std::size_t>> matches;
    std::size_t taken = 0;
    for (const Stop& stop : route.stops) {
        const bool is_next = stop.action == Action::rest && taken < truck.breaks.size();
        matches.push_back(is_next ? std::optional(taken++) : std::nullopt);
    }
    return matches;
}

}  // namespace haulplan
