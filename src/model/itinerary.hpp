#pragma once

#include <cstddef>
#include <vector>

#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

struct Visit {
    /// An index into `Problem::shipments`.
    std::size_t shipment = 0;
    bool pickup = true;
};

/// A route as solvers take and give it: only the decisions, by index.
struct Itinerary {
    /// An index into `Problem::trucks`.
    std::size_t truck = 0;
    std::vector<Visit> visits;
    /// Whether this is the unit that has the type's goods on board.
    bool laden = false;
};

[[nodiscard]] Action action_of(const Shipment& shipment, bool pickup);

/// Whether the stop is a pickup, a delivery or a job.
[[nodiscard]] inline bool serves_shipment(const Stop& stop) {
    return stop.action == Action::pickup || stop.action == Action::delivery || stop.action == Action::job;
}

/// The routes of a plan that has no route faults.
[[nodiscard]] std::vector<Itinerary> itineraries_of(const Problem& problem, const Plan& plan,
                                                    bool with_empty = false);

/// The paths of its stops, joined.
[[nodiscard]] std::vector<std::string> whole_path(const Route& route);

}  // namespace haulplan
