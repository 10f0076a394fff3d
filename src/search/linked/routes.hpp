#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/ranking.hpp"
#include "search/linked/relaxation.hpp"
#include "system/random.hpp"

namespace haulplan::search::linked {

/// One change to the routes, with enough to repeat it on a copy or to take it back.
struct Edit {
    enum class Kind : std::uint8_t {
        insert,    ///< Shipment `subject`; its pickup follows node `from`, and its delivery node `to`.
        remove,    ///< The reverse.
        move_run,  ///< The stops after node `from`, up to and including `subject`, now follow node `to`.
        retype,    ///< Route `subject` changes from truck type `from` to `to`.
    };
    Kind kind;
    int subject;
    int from;
    int to;
};

/// Where a shipment goes. If both are the same node, its delivery directly follows its pickup.
struct Slot {
    int after_pickup = none;
    int after_delivery = none;
};

/// A stop, or the start or end of a route, with the leg that leaves it.
struct alignas(32) Node {
    /// Room left on that leg, in the first dimension. It is negative at the end of a route and for a stop
    /// that is on no route, so one test ends a scan and also skips such stops.
    Units spare = -1;
    int next = none;
    /// Stale, but still some node, for a stop that is on no route.
    int prev = 0;
    int hub = 0;
    int next_hub = 0;
    float leg = 0;
    /// The bulk on board on that leg.
    int fill = 0;
};

/// A plan under change. Routes are linked lists, so an edit costs what it touches however long its route is.
/// Edits are journalled until `commit` or `undo`. Capacities and truck counts hold after every edit.
class Routes {
public:
    /// With every shipment unserved.
    explicit Routes(const Relaxation& instance);

    [[nodiscard]] const Relaxation& instance() const { return *instance_; }
    [[nodiscard]] int unserved() const { return unserved_; }
    /// Each unserved shipment counts as 1.
    [[nodiscard]] Score score() const { return {unserved_, 0, committed_cost_ + change_}; }
    /// What the uncommitted edits have added to the cost.
    [[nodiscard]] double change() const { return change_; }
    /// The same, with a `congestion` charge: a leg costs that much more when the largest truck would be full.
    [[nodiscard]] double change(double congestion) const {
        return change_ + congestion / full_truck * haulage_change_;
    }
    /// Whether the uncommitted edits add up to anything.
    [[nodiscard]] bool changed() const { return fingerprint_ != 0; }

    [[nodiscard]] const Node& operator[](int node) const { return nodes_[node]; }
    [[nodiscard]] int node_count() const { return static_cast<int>(nodes_.size()); }
    [[nodiscard]] int last_stop(int route) const { return nodes_[end(route)].prev; }
    [[nodiscard]] bool is_stop(int node) const { return node < stops_; }
    [[nodiscard]] bool served(int shipment) const { return nodes_[pickup_of(shipment)].spare >= 0; }
    /// Whether a truck leaves this node with nothing on board. A route can be cut there.
    [[nodiscard]] bool leaves_empty(int node) const {
        return nodes_[node].fill == 0 && nodes_[node].spare >= 0;
    }
    [[nodiscard]] int route_of(int node) const { return places_[node].route; }
    /// For two nodes of one route.
    [[nodiscard]] bool precedes(int node, int other) const {
        return places_[node].rank < places_[other].rank;
    }
    /// Whether the leg that leaves this node has room for the load.
    [[nodiscard]] bool has_room(int node, const Units* load) const {
        return nodes_[node].spare >= load[0] && (extra_ == 0 || has_extra_room(node, load));
    }

    [[nodiscard]] int start(int route) const { return stops_ + 2 * route; }
    [[nodiscard]] int end(int route) const { return start(route) + 1; }
    [[nodiscard]] bool in_use(int route) const { return is_stop(nodes_[start(route)].next); }
    [[nodiscard]] const std::vector<int>& routes_in_use() const { return in_use_; }
    [[nodiscard]] int type_of(int route) const { return types_[route]; }
    [[nodiscard]] double rent_of(int route) const { return instance_->types()[types_[route]].rent; }
    [[nodiscard]] bool available(int type) const { return used_[type] < instance_->types()[type].count(); }
    /// A route with no stops, given this type. It is picked at random so that copies seldom take the same
    /// one.
    int open_route(int type, Random& random);

    // Each `can_` tells whether its edit is allowed; the edit itself does not check.
    [[nodiscard]] bool can_insert(int shipment, Slot slot) const;
    [[nodiscard]] bool can_move_run(int before, int last, int after) const;
    [[nodiscard]] bool can_retype(int route, int type) const;
    /// Whether the legs that leave the nodes from `first` up to, but without, `beyond` would fit this type.
    [[nodiscard]] bool fits(int first, int beyond, int type) const;

    void insert(int shipment, Slot slot);
    void remove(int shipment);
    /// Moves the stops after `before`, up to and including `last`, behind `after`. The truck must leave all
    /// three empty.
    void move_run(int before, int last, int after);
    void retype(int route, int type);

    /// Makes an edit that was journalled on a copy, if it is allowed here.
    [[nodiscard]] bool try_edit(const Edit& edit);
    [[nodiscard]] std::span<const Edit> journal() const { return journal_; }
    void commit();
    void undo();

    /// Whether its links, loads and counts agree with one another. It is for assertions.
    [[nodiscard]] bool is_consistent() const;

private:
    struct Place {
        /// Rises along a route, with gaps for stops to come.
        std::uint64_t rank = 0;
        int route = none;
    };

    [[nodiscard]] bool has_extra_room(int node, const Units* load) const;
    [[nodiscard]] bool can_take_stops(int node) const;
    [[nodiscard]] Units* extra_spare(int node) {
        return extra_spare_.data() + static_cast<std::size_t>(node) * extra_;
    }
    [[nodiscard]] const Units* extra_spare(int node) const {
        return extra_spare_.data() + static_cast<std::size_t>(node) * extra_;
    }

    void link(int tail, int head);
    void attach(int stop, int after);
    int detach(int stop);
    void shift_load(int shipment, int sign);
    void shift_capacity(int first, int beyond, int old_type, int new_type);
    void place_run(int before, int beyond);
    void hire(int route);
    void release(int route);

    const Relaxation* instance_;
    int stops_;
    /// Dimensions beyond the first.
    int extra_;
    std::vector<Node> nodes_;
    std::vector<Place> places_;
    std::vector<Units> extra_spare_;
    std::vector<int> types_;
    std::vector<int> used_;
    std::vector<int> in_use_;
    std::vector<int> index_in_use_;
    int unserved_;
    double committed_cost_ = 0;
    double change_ = 0;
    /// Of the sum over legs of price times fill.
    double haulage_change_ = 0;
    std::uint64_t fingerprint_ = 0;
    std::vector<Edit> journal_;
};

}  // namespace haulplan::search::linked
