#pragma once

#include <cstddef>
#include <functional>
#include <variant>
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
    /// If a plan has stated them: for each break, how many visits come before it. They are tried first.
    std::vector<std::size_t> breaks{};
    /// For a truck with `days`: an index into those, and its unit, or 0 if any will do.
    std::size_t day = 0;
    std::int64_t unit = 0;
};

/// A route with all its times, or why it has none.
using Schedule = std::variant<Route, std::string>;
using Scheduler = std::function<Schedule(const Itinerary&)>;

[[nodiscard]] Action action_of(const Shipment& shipment, bool pickup);

/// Whether the stop is a pickup, a delivery or a job.
[[nodiscard]] inline bool serves_shipment(const Stop& stop) {
    return stop.action == Action::pickup || stop.action == Action::delivery || stop.action == Action::job;
}

/// The routes of a plan that has no route faults.
[[nodiscard]] std::vector<Itinerary> itineraries_of(const Problem& problem, const Plan& plan,
                                                    bool with_empty = false);

/// The `Itinerary::breaks` of a route.
[[nodiscard]] std::vector<std::size_t> stated_breaks(const Route& route);

/// Adds an empty route for each truck that must drive, and has none.
void add_mandatory_routes(const Problem& problem, std::vector<Itinerary>& itineraries);

/// The paths of its stops, joined.
[[nodiscard]] std::vector<std::string> whole_path(const Route& route);

}  // namespace haulplan
