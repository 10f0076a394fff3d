#pragma once

#include <algorithm>

#include "model/windows.hpp"
#include "search/timed/rules/timeline.hpp"

// A break starts within its window, at a stop or on the road. The longest one is given a place here, so that
// it prunes as a window does. Any others are left to the evaluator.

namespace haulplan::search::timed::breaks {

/// Puts it in the slot that adds least waiting, and among those in the one with most time in hand. On a leg,
/// it holds the departure to its window's close, and the arrival to its opening.
inline void place(const Instance& instance, Route& route, Timeline& line) {
    const TruckClass& truck = instance.classes()[route.truck];
    const Break& rest = *std::ranges::max_element(truck.truck->breaks, {}, &Break::duration);
    const Window window = span_of(rest.windows);
    const double open = window.from - instance.origin();
    const double close = std::min(window.to + time_allowance(window.to) - instance.origin(), horizon);
    route.unplaced_breaks = -rest.duration;
    for (const Break& any : truck.truck->breaks) route.unplaced_breaks += any.duration;

    struct Choice {
        int slot;
        double opening;
        double closing;
    };
    const auto choice_at = [&](int slot) -> Choice {
        return {slot, std::max(line.opening[slot], open - line.worked[slot] - truck.pace * route.times[slot]),
                std::min(line.closing[slot] - rest.duration, close - line.worked[slot])};
    };
    // A broken bound outweighs any waiting, and waiting any time in hand.
    constexpr double much = 1e6;
    int best = route.first_slot;
    double least = unlimited;
    for (int slot = route.first_slot; slot < route.beyond_slots; ++slot) {
        const auto [_, opening, closing] = choice_at(slot);
        const double waiting =
            std::max(opening, line.free_start - rest.duration) - std::min(closing, line.latest_start);
        const double late = opening - closing;
        const double key =
            late > 0 ? (1 + late) * horizon : much * std::max(waiting, 0.0) + std::max(late, -much);
        best = key < least ? slot : best;
        least = std::min(least, key);
    }

    const Choice choice = choice_at(best);
    route.break_slot = best;
    for (int slot = 0; slot < best; ++slot) line.closing[slot] = std::min(line.closing[slot], choice.closing);
    for (int slot = best + 1; slot < route.slots(); ++slot) {
        line.worked[slot] += rest.duration;
        line.opening[slot] = std::max(line.opening[slot] - rest.duration, choice.opening);
        line.closing[slot] -= rest.duration;
    }
    line.work += rest.duration;
    line.free_start = std::max(line.free_start - rest.duration, choice.opening);
    line.latest_start = std::min(line.latest_start, choice.closing);
    line.margin = std::min(line.margin, choice.closing - choice.opening);
}

}  // namespace haulplan::search::timed::breaks
