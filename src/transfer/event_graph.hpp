#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "transfer/route.hpp"

namespace haulplan::transfer {

/// One change of trucks.
struct Change {
    int dock = none;
    int giver = none;
    int taker = none;
    /// The earliest time at which the goods are ready, and the latest at which they can be collected.
    double ready = 0;
    double due = unlimited;
    /// The last pass that came by its drop.
    std::uint64_t pass = 0;
};

/// Where an order rides.
struct Journey {
    /// Its first route, or `none` if it is on none.
    int first = none;
    std::vector<Change> changes{};
    /// For a relay with a ride limit, in a pass that fixes bounds: its pickup, and the time before which that
    /// may not start.
    double loaded = 0;
    double release = 0;

    [[nodiscard]] int last() const { return changes.empty() ? first : changes.back().taker; }
};

/// The earliest and latest times of routes that hand goods to one another, by longest paths (Masson, Lehuédé
/// and Péton, 2013). Routes can be driven if no circle forms, and the earliest times keep the windows.
class EventGraph {
public:
    /// All three must outlive it.
    EventGraph(const Model& model, std::deque<Route>& routes, std::vector<Journey>& journeys)
        : model_(model), routes_(routes), journeys_(journeys) {}

    /// One route's times, from the others' as they stand. Those that it bears on become stale. False if it is
    /// late.
    [[nodiscard]] bool refresh(int route);
    /// All routes' times. False if one is late, or trucks wait in a circle.
    [[nodiscard]] bool synchronise();

    /// How `fix_bounds` chooses.
    struct Policy {
        /// How far from its earliest time to its latest a new cut lies.
        double fraction = 0;
        /// Whether the route's old cuts are chosen afresh too.
        std::function<bool(int)> is_retimed{};
        /// Called before a route's bounds change.
        std::function<void(int)> touch{};
    };
    /// After `synchronise`: gives each relay's nodes bounds, within which each route can be timed alone.
    void fix_bounds(const Policy& policy);

private:
    /// Nodes of one route that a pass has taken in one go.
    struct Stretch {
        int route;
        int first;
        int beyond;
    };

    [[nodiscard]] Change& change_at(const Node& node) { return journeys_[node.order].changes[node.change]; }
    template <bool waits>
    [[nodiscard]] int advance(Route& route, int node, bool& in_time);
    void go_back(Route& route, int first, int beyond, bool marks);
    [[nodiscard]] bool bound_stretch(const Stretch& stretch, const Policy& policy);
    [[nodiscard]] bool bound_ride(const Node& node, double start, Window& bounds);

    const Model& model_;
    std::deque<Route>& routes_;
    std::vector<Journey>& journeys_;
    std::uint64_t passes_ = 0;
    std::vector<Stretch> stretches_;
    std::vector<Stretch> waiting_;
    /// By route, while bounds are fixed.
    std::vector<double> clocks_;
};

}  // namespace haulplan::transfer
