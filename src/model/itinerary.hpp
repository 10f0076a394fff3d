#pragma once

#include <cstddef>
#include <functional>
#include <variant>
#include <vector>

#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"
#include "model/transfers.hpp"

namespace haulplan {

struct Visit {
    static constexpr int own_hub = -1;

    /// An index into `Problem::shipments`.
    std::size_t shipment = 0;
    /// Whether the goods come on board.
    bool pickup = true;
    /// For a drop or a collection: an index into `Transfers::hubs`.
    int hub = own_hub;

    [[nodiscard]] bool is_transfer() const { return hub != own_hub; }
    bool operator==(const Visit&) const = default;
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
    /// Empty, or for each visit: when other routes need it to start. See `Synchroniser`.
    std::vector<Window> bounds{};
};

/// A route with all its times, or why it has none.
using Schedule = std::variant<Route, std::string>;
using Scheduler = std::function<Schedule(const Itinerary&)>;

[[nodiscard]] Action action_of(const Problem& problem, Visit visit);
[[nodiscard]] const std::string& hub_of(const Problem& problem, const Transfers& transfers, Visit visit);
void erase_visits(Itinerary& itinerary, std::size_t shipment);

[[nodiscard]] inline bool loads_goods(Action action) {
    return action == Action::pickup || action == Action::collect;
}

/// Whether it is any stop but a start, an end or a break.
[[nodiscard]] inline bool serves_shipment(const Stop& stop) {
    return stop.action == Action::pickup || stop.action == Action::delivery || stop.action == Action::job ||
           is_transfer(stop.action);
}

/// A shipment that changes trucks is unloaded no later than the plan says. The itinerary has the route's
/// stops.
void bound_unloadings(const Route& route, Itinerary& itinerary);

/// The routes of a plan that has no route faults. Times that it states become the bounds of its relays.
[[nodiscard]] std::vector<Itinerary> itineraries_of(const Problem& problem, const Plan& plan,
                                                    bool with_empty = false);

/// The `Itinerary::breaks` of a route.
[[nodiscard]] std::vector<std::size_t> stated_breaks(const Route& route);

/// Adds an empty route for each truck that must drive, and has none.
void add_mandatory_routes(const Problem& problem, std::vector<Itinerary>& itineraries);

/// The paths of its stops, joined.
[[nodiscard]] std::vector<std::string> whole_path(const Route& route);

}  // namespace haulplan
