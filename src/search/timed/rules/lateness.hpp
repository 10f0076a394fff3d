#pragma once

#include <algorithm>
#include <vector>

#include "search/timed/rules/timeline.hpp"
#include "search/timed/tuning.hpp"

// A stop may start after it is due, and a route may end after its shift, at a price. The timeline closes each
// stop when it is due or, if it is late, when it starts. A scan then prices what an insertion overruns.

namespace haulplan::search::timed::lateness {

[[nodiscard]] inline Deadline deadline_at(const Instance& instance, const Route& route, int node) {
    if (node == route.slots()) return instance.classes()[route.truck].overtime;
    return route.activities[node] >= 0 ? instance.deadline(route.activities[node]) : Deadline{};
}

/// The least of its prices; 0 if it has none.
[[nodiscard]] inline double least_price(const Instance& instance, const Route& route) {
    double least = unlimited;
    for (int node = 1; instance.has_deadlines() && node < route.size(); ++node) {
        if (const double price = deadline_at(instance, route, node).price; price > 0)
            least = std::min(least, price);
    }
    return least == unlimited ? 0 : least;
}

/// For one window at each stop and no break, once the timeline has been propagated. The cost is convex in the
/// route's start, which is put off while that saves more wages than it adds lateness. It fills in when each
/// node `starts`, and gives what their lateness costs.
inline double schedule(const Instance& instance, const Route& route, const Timeline& line,
                       std::vector<double>& starts, std::vector<Deadline>& thresholds) {
    const TruckClass& truck = instance.classes()[route.truck];
    const auto opening = [&](int node) {
        return node < route.slots() ? line.opening[node] : line.free_start;
    };
    const auto work_before = [&](int node) {
        return line.worked[node - 1] + truck.pace * route.times[node - 1];
    };
    double start = std::min(line.free_start, line.latest_start);
    thresholds.clear();
    for (int node = 1; node < route.size(); ++node) {
        const auto [due, price] = deadline_at(instance, route, node);
        const double last_free = std::max(opening(node), due - work_before(node));
        if (price >= truck.wage && price > 0) start = std::min(start, last_free);
        if (price < truck.wage && last_free < start) thresholds.push_back({last_free, price});
    }
    std::ranges::sort(thresholds, {}, &Deadline::due);
    double slope = -truck.wage;
    for (const auto [last_free, price] : thresholds) {
        if ((slope += price) >= 0) start = std::min(start, last_free);
    }
    start = std::max(start, line.free_start + line.work - truck.truck->max_duration);

    starts.resize(route.size());
    double cost = 0;
    for (int node = 1; node < route.size(); ++node) {
        const auto [due, price] = deadline_at(instance, route, node);
        starts[node] = std::max(start, opening(node)) + work_before(node);
        cost += price * std::max(starts[node] - due, 0.0);
    }
    return cost;
}

/// Closes each node when it is due or, if it is late already, when `start_at` says that it starts. It
/// says whether any is late.
template <class Starts>
bool close_when_due(const Instance& instance, const Route& route, Timeline& line, const Starts& start_at) {
    bool is_late = false;
    for (int node = 1; node < route.size(); ++node) {
        const double due = deadline_at(instance, route, node).due;
        is_late = is_late || start_at(node) > due;
        line.close[node] = std::min(line.close[node], std::max(due, start_at(node)));
    }
    return is_late;
}

/// After the timeline has been closed so and propagated. A delay makes the tightest stop late first, and
/// others count for less the more time they have in hand, as a share of what a new stop usually takes.
inline void sum_prices(const Instance& instance, Route& route, const Timeline& line) {
    const double per_time = route.slots() / (tuning::late_horizon * line.work + 1e-9);
    const auto weight = [&](double in_hand) { return std::max(1 - in_hand * per_time, 0.0); };
    double sum = 0;
    for (int slot = route.slots() - 1; slot >= 0; --slot) {
        const double next = slot + 1 < route.slots() ? line.worked[slot + 1] : line.work;
        const double own = line.close[slot + 1] - (next - line.dwell[slot + 1]);
        if (slot + 1 < route.slots()) sum *= weight(line.closing[slot + 1] - line.closing[slot]);
        sum += deadline_at(instance, route, slot + 1).price * weight(own - line.closing[slot]);
        route.late_prices[slot] = std::max(static_cast<float>(sum), route.late_price);
    }
}

}  // namespace haulplan::search::timed::lateness
