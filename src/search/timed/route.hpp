#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/timed/travel.hpp"

namespace haulplan::search::timed {

/// What `Propagation` finds out about a route as a whole.
struct RouteTotals {
    /// The slots in which a stop may go, from the first up to, but without, the second.
    int first_slot = 0;
    int beyond_slots = 1;

    int shipments = 0;
    /// Pickups, deliveries and jobs, with those at reloads.
    int stops = 0;
    /// If its class counts them.
    int trips = 0;
    /// Those of its activities.
    std::uint8_t rules = 0;
    double length = 0;
    double time = 0;
    /// Driving, service and the break that has a place.
    double work = 0;
    /// The least possible, as far as is known. With `work`, the next two give it for one window at each stop.
    double duration = 0;
    /// The earliest end less `work`, and the latest start.
    float free_start = 0;
    float latest_start = 0;
    /// The slot of the break, or `none`, and the length of those that have no place.
    int break_slot = none;
    double unplaced_breaks = 0;
    /// The least price of lateness at any of its nodes that has one.
    float late_price = 0;
    /// Nothing for an empty route.
    double cost = 0;
    /// See rules/rebate.hpp. The other says how fast it falls.
    double idle_rent = 0;
    float idle_per_work = 0;

    enum class State : std::uint8_t {
        infeasible,
        unverified,  ///< It keeps the rules that propagation tests, but only the evaluator can tell for sure.
        sketched,    ///< Likewise, but its figures have yet to be worked out in full; see `splice`.
        feasible,
    };
    State state = State::feasible;
    /// The first node that it cannot reach in time, or that breaks another rule; or `none`.
    int late_at = none;
    /// Whether its arrays leave out a rule, so that an insertion may cost more than they say, or not fit at
    /// all.
    bool relaxed = false;
};

/// One truck's route, as arrays with an entry for each node: the start, the stops and reloads, and the end. A
/// node's entry describes the leg that leaves it, which is the *slot* for a stop that follows it. Each array
/// can be read a whole vector past its end.
///
/// A route is put together from pieces of others, and `Propagation` then fills in its figures.
/// If its truck starts or ends at the yard, it has a reload there even with nothing to load or unload.
class Route : public RouteTotals {
public:
    /// Makes it hold only its start, with room for so many more nodes.
    void begin(const Instance& instance, int truck_class, const Legs& own_legs, int room);
    /// Adds a stop or a reload.
    void append(const Instance& instance, int activity);
    /// Adds the nodes of another route from `first` up to, but without, `beyond`. It must have the same legs.
    void append(const Route& other, int first, int beyond);
    /// Adds the end, unless the last piece has brought it.
    void finish(const Instance& instance) { add(none, instance.classes()[truck].end); }
    void erase(int position);
    /// With all its figures, and the memory to grow.
    void copy(const Instance& instance, const Route& other);
    /// Whether it has the memory for another shipment.
    [[nodiscard]] bool can_grow() const { return size_ + 2 + lanes < std::ssize(activities); }
    /// Counts one more node, for which the caller has moved the later ones up.
    void fill_gap(int position, int stop, int hub) {
        activities[position] = stop;
        hubs[position] = hub;
        ++size_;
        link(position - 1);
        link(position);
    }

    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] int slots() const { return size_ - 1; }
    [[nodiscard]] bool empty() const { return shipments == 0; }
    /// Its stops and reloads.
    [[nodiscard]] std::span<const int> listing() const {
        return {activities.data() + 1, activities.data() + slots()};
    }
    /// The search spreads out from `hint`.
    [[nodiscard]] int position_of(int stop, int hint = 0) const;

    /// The latest arrival at the slot's end that costs nothing.
    [[nodiscard]] float aim(int slot) const { return due.empty() ? latest[slot] : due[slot]; }

    /// What is left on each leg.
    [[nodiscard]] const Units* room(int dimension) const { return &spare[dimension * activities.size()]; }
    [[nodiscard]] Units* room(int dimension) { return &spare[dimension * activities.size()]; }
    [[nodiscard]] bool has_room(int slot, const Units* load) const {
        bool fits = spare[slot] >= load[0];
        for (int dimension = 1; dimension < dimensions; ++dimension)
            fits &= room(dimension)[slot] >= load[dimension];
        return fits;
    }

    /// Of eight slots, as bits.
    [[nodiscard]] unsigned slots_with_room(int first, const Units* load) const {
        unsigned bits = (1U << lanes) - 1;
        for (int dimension = 0; dimension < dimensions; ++dimension)
            bits &= lanes_at_least(room(dimension) + first, load[dimension]);
        return bits;
    }
    [[nodiscard]] bool always_has_room(const Units* load) const {
        bool fits = least_spare[0] >= load[0];
        for (int dimension = 1; dimension < dimensions; ++dimension)
            fits &= least_spare[dimension] >= load[dimension];
        return fits;
    }

    /// The class of its truck.
    int truck = 0;
    Legs legs;
    int dimensions = 1;

    /// A stop, `reload`, or `none` for the start and the end.
    std::vector<int> activities;
    std::vector<int> hubs;
    /// The leg's entries in the two tables.
    std::vector<float> lengths;
    std::vector<float> times;

    // What follows is from `Propagation`.

    /// Room left on the leg, dimension by dimension.
    std::vector<Units> spare;
    /// The least of that over all legs.
    std::vector<Units> least_spare;
    /// For a timed class: the earliest departure from the node, the latest arrival at the next that keeps the
    /// rest in time, and all work from the start until that departure. They err on the side of allowing too
    /// much.
    std::vector<float> earliest;
    std::vector<float> latest;
    std::vector<float> worked;
    /// Only with `Instance::has_elastic_times`: the latest arrival that makes no stop any later than it may
    /// be for free, and how many times as long the leg takes as in free flow.
    std::vector<float> due;
    std::vector<float> slowdowns;
    /// And about what each unit of time costs by which the arrival is after `due`.
    std::vector<float> late_prices;
    /// With ride limits: the most work that the leg can take on.
    std::vector<float> ride_slack;
    /// The positions of its reloads.
    std::vector<int> reloads;

private:
    void add(int activity, int hub);
    void link(int position) {
        lengths[position] = (*legs.lengths)(hubs[position], hubs[position + 1]);
        times[position] = (*legs.times)(hubs[position], hubs[position + 1]);
    }

    int size_ = 0;
};

}  // namespace haulplan::search::timed
