#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "haulplan/problem.hpp"

// What a problem's optional keys come to, with their defaults filled in.

namespace haulplan {

/// The hub where the truck starts, or null for an open start.
[[nodiscard]] const std::string* start_of(const Problem& problem, const Truck& truck);
[[nodiscard]] const std::string* end_of(const Problem& problem, const Truck& truck);

[[nodiscard]] inline double distance_rate(const Problem& problem, const Truck& truck) {
    return truck.cost_per_distance.value_or(problem.cost_per_distance);
}

[[nodiscard]] inline const Matrices& matrices_of(const Truck& truck, const Matrices& common) {
    if (truck.matrices.distances) return truck.matrices;
    for (const auto& [profile, matrices] : common.of_profiles) {
        if (truck.profile == profile) return *matrices;
    }
    return common;
}

/// False for a job and for goods on board, which have one stop.
[[nodiscard]] inline bool has_pickup(const Shipment& shipment) {
    return !shipment.from.empty();
}

[[nodiscard]] inline bool is_job(const Shipment& shipment) {
    return !has_pickup(shipment) && !shipment.on_board;
}

/// The hub of the shipment's first stop.
[[nodiscard]] inline const std::string& first_hub(const Shipment& shipment) {
    return has_pickup(shipment) ? shipment.from : shipment.to;
}

[[nodiscard]] inline bool has_skills_for(const Truck& truck, const Shipment& shipment) {
    return std::ranges::all_of(shipment.skills, [&](const std::string& skill) {
        return std::ranges::count(truck.skills, skill) > 0;
    });
}

/// Whether the truck is of the type that a pin names. After a reroute, that may be its type as it was, or it
/// alone.
[[nodiscard]] bool is_named_by(const Truck& truck, const std::string& pin);

[[nodiscard]] inline bool keeps_pin(const Truck& truck, const Shipment& shipment) {
    return !shipment.pinned_to || is_named_by(truck, *shipment.pinned_to);
}

[[nodiscard]] inline bool may_take(const Truck& truck, const Shipment& shipment) {
    return keeps_pin(truck, shipment) && has_skills_for(truck, shipment);
}

/// How long a stop takes.
struct StopWork {
    double service = 0;
    /// Besides, unless the truck's previous stop was at the same hub.
    double setup = 0;
};

/// Of a shipment, or of one of its `handling`.
template <class Figures>
[[nodiscard]] StopWork work_in(const Figures& figures, bool pickup) {
    return pickup ? StopWork{figures.pickup_service, figures.pickup_setup}
                  : StopWork{figures.delivery_service, figures.delivery_setup};
}

[[nodiscard]] inline StopWork work_of(const Truck& truck, const Shipment& shipment, bool pickup) {
    for (const Handling& own : shipment.handling) {
        if (own.kind == truck.kind) return work_in(own, pickup);
    }
    return work_in(shipment, pickup);
}

/// For a shipment that is now on board.
inline void forget_pickup_work(Shipment& shipment) {
    shipment.pickup_service = shipment.pickup_setup = 0;
    for (Handling& own : shipment.handling) own.pickup_service = own.pickup_setup = 0;
}

[[nodiscard]] inline bool limits_load(const Break& pause) {
    return !pause.max_load.empty();
}

[[nodiscard]] inline double most_late(const Shipment& shipment) {
    return shipment.max_late.value_or(shipment.cost_per_late > 0 ? unlimited : 0);
}

[[nodiscard]] inline bool is_lifo(const Truck& truck) {
    return truck.loading_order == "lifo";
}

[[nodiscard]] inline bool counts_trips(const Truck& truck) {
    return truck.max_trips != unlimited || truck.reload_time > 0;
}

/// The hub from which its trips leave, or null.
[[nodiscard]] inline const std::string* base_of(const Problem& problem, const Truck& truck) {
    return truck.base ? &*truck.base : start_of(problem, truck);
}

/// The truck as it stands now.
[[nodiscard]] inline const Truck& at_present(const Truck& truck) {
    return truck.first_day.empty() ? truck : truck.first_day.front();
}

[[nodiscard]] inline Truck& at_present(Truck& truck) {
    return truck.first_day.empty() ? truck : truck.first_day.front();
}

/// How much it counts to serve one of so many shipments; 0 for an optional one. One point of priority
/// outweighs any number of shipments. A job counts for half, as it does in VROOM.
[[nodiscard]] inline std::int64_t worth_of(const Shipment& shipment, std::size_t shipments) {
    if (shipment.penalty) return 0;
    const auto rank =
        static_cast<std::int64_t>(shipment.priority) * static_cast<std::int64_t>(2 * shipments + 1) + 1;
    return is_job(shipment) ? rank : 2 * rank;
}

/// Whether the truck has a route even with no work; on its first day, if it has several.
[[nodiscard]] bool must_drive(const Problem& problem, const Truck& type);

/// What it costs that the shipment rides on this truck, and not on another.
[[nodiscard]] inline double change_fee(const Problem& problem, const Truck& truck, const Shipment& shipment) {
    return shipment.assigned && *shipment.assigned != truck.id ? problem.change_penalty : 0;
}

/// Whether the trucks differ only in name, count and `info`.
[[nodiscard]] bool alike(const Truck& one, const Truck& other);

/// Among a solver's kinds of truck, each with its `truck` and whether it is `laden`: the index of one that
/// can stand in for these units, or else their number. `expected` is from `expected_trucks`. Only the last
/// kinds are compared.
template <class Kinds>
[[nodiscard]] std::size_t kind_for(const Truck& truck, bool laden, const Kinds& kinds,
                                   const std::unordered_set<std::string_view>& expected,
                                   std::size_t most_compared) {
    if (laden || expected.contains(truck.id)) return kinds.size();
    const std::size_t first = kinds.size() - std::min(kinds.size(), most_compared);
    const auto stands_in = [&](const auto& kind) {
        return !kind.laden && !expected.contains(kind.truck->id) && alike(truck, *kind.truck);
    };
    return std::find_if(kinds.begin() + static_cast<std::ptrdiff_t>(first), kinds.end(), stands_in) -
           kinds.begin();
}

/// The ids of the trucks that spare some shipment a change fee, that have one pinned to them, or that work on
/// several days. No other can stand in for them.
[[nodiscard]] std::unordered_set<std::string_view> expected_trucks(const Problem& problem);

/// The items must outlive them.
template <class Items>
[[nodiscard]] std::vector<std::string_view> ids_of(const Items& items) {
    std::vector<std::string_view> ids;
    ids.reserve(items.size());
    for (const auto& item : items) ids.emplace_back(item.id);
    return ids;
}

/// The items must outlive it.
template <class Items>
[[nodiscard]] std::unordered_map<std::string_view, std::size_t> index_by_id(const Items& items) {
    std::unordered_map<std::string_view, std::size_t> index;
    for (const auto& item : items) index.emplace(item.id, index.size());
    return index;
}

/// The ids of the trucks that have goods on board.
[[nodiscard]] std::unordered_set<std::string_view> laden_trucks(const Problem& problem);

}  // namespace haulplan
