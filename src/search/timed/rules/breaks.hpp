#pragma once

#include <algorithm>

#include "model/windows.hpp"
#include "search/timed/rules/timeline.hpp"

// A break starts within its window, at a stop or on the road. The longest one is given a place here, so that
// it prunes as a window does, and so are others that fit well beside it. The rest is left to the evaluator,
// as is a break from which other times might excuse the route.

namespace haulplan::search::timed::breaks {

inline constexpr std::size_t most_placed = 3;

/// Whether it is owed however the route is timed.
[[nodiscard]] inline bool is_owed(const Instance& instance, const Break& rest, const Timeline& line) {
    if (!rest.unless_off_duty) return true;
    const auto [opens, closes] = span_of(rest.windows);
    const double rounding = leniency * line.work;
    return line.free_start + line.work - rounding >= closes - instance.origin() &&
           line.latest_start + rounding <= opens - instance.origin();
}

/// Whether the route ends well before the window closes.
[[nodiscard]] inline bool is_excused(const Instance& instance, const Break& rest, const Timeline& line) {
    const double closes = span_of(rest.windows).to;
    return rest.unless_off_duty &&
           line.free_start + line.work * (1 + leniency) + 1e4 * time_allowance(closes) <
               closes - instance.origin();
}

/// Puts it in the slot that adds least waiting, and among those in the one with most time in hand. On a leg,
/// it holds the departure to its window's close, and the arrival to its opening. Any but the first gets
/// a slot of its own, and only if that is sure to be as good as any; it says whether it has.
inline bool place(const Instance& instance, const Break& rest, Route& route, Timeline& line) {
    const TruckClass& truck = instance.classes()[route.truck];
    const Window window = span_of(rest.windows);
    const double open = window.from - instance.origin();
    const double close = std::min(window.to + time_allowance(window.to) - instance.origin(), horizon);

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
    const Units* const room = limits_load(rest)
                                  ? &truck.break_room[(&rest - truck.truck->breaks.data()) * route.dimensions]
                                  : nullptr;
    int best = route.first_slot;
    double least = unlimited;
    for (int slot = route.first_slot; slot < route.beyond_slots; ++slot) {
        if (std::ranges::count(line.break_slots, slot) > 0 ||
            (room != nullptr && !route.has_room(slot, room)))
            continue;
        const auto [_, opening, closing] = choice_at(slot);
        const double waiting =
            std::max(opening, line.free_start - rest.duration) - std::min(closing, line.latest_start);
        const double late = opening - closing;
        const double key =
            late > 0 ? (1 + late) * horizon : much * std::max(waiting, 0.0) + std::max(late, -much);
        best = key < least ? slot : best;
        least = std::min(least, key);
    }

    if (room != nullptr && least == unlimited) {
        // An earlier break may have taken the only leg that is light enough.
        if (line.break_slots.empty()) line.margin = -horizon;
        return false;
    }
    const Choice choice = choice_at(best);
    const bool waits = least > 0 && (truck.wage > 0 || instance.balance_price() > 0);
    if (!line.break_slots.empty() &&
        (waits || least >= horizon || choice.opening > choice.closing - leniency * line.work))
        return false;
    if (line.break_slots.empty()) route.break_slot = best;
    line.break_slots.push_back(best);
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
    return true;
}

/// False if only the evaluator can tell what the breaks come to.
[[nodiscard]] inline bool add(const Instance& instance, Route& route, Timeline& line) {
    const Truck& truck = *instance.classes()[route.truck].truck;
    line.owed.clear();
    line.break_slots.clear();
    for (const Break& rest : truck.breaks) {
        if (is_owed(instance, rest, line)) line.owed.push_back(&rest);
    }
    if (line.owed.size() > 1)
        std::iter_swap(line.owed.begin(), std::ranges::max_element(line.owed, {}, &Break::duration));
    // With a few in any order, and no limit on the duration, the evaluator is sure to find times too.
    const bool places_all = line.owed.size() <= most_placed && !truck.breaks_in_order &&
                            truck.max_duration == unlimited && truck.rests.empty();
    bool known = true;
    route.unplaced_breaks = 0;
    for (const Break* rest : line.owed) {
        const bool placed =
            (line.break_slots.empty() || (places_all && known)) && place(instance, *rest, route, line);
        route.unplaced_breaks += placed ? 0 : rest->duration;
        known = known && placed && rest->windows.size() < 2 && !limits_load(*rest);
    }
    return known && std::ranges::all_of(truck.breaks, [&](const Break& rest) {
               return std::ranges::count(line.owed, &rest) > 0 || is_excused(instance, rest, line);
           });
}

}  // namespace haulplan::search::timed::breaks
