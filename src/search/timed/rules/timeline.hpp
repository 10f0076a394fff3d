#pragma once

#include <vector>

#include "search/timed/route.hpp"

namespace haulplan::search::timed {

/// A route as one window and one dwell for each node, on which the rules of time work one after another.
///
/// A bound on a node's time is kept as the start of the route that would just meet it with no waiting. A
/// stretch of nodes then has two figures, the latest of its openings and the earliest of its closings, and
/// extra work before it shifts both. They are the duration segments of Vidal, Crainic, Gendreau and Prins
/// (2013), without time warp.
struct Timeline {
    // By node.
    std::vector<double> open;
    std::vector<double> close;
    std::vector<double> dwell;

    // By slot: the work until its departure, the opening of all nodes before it, and the closing of all after
    // it.
    std::vector<double> worked;
    std::vector<double> opening;
    std::vector<double> closing;
    /// What traffic and pauses add to its leg; see rules/delays.hpp.
    std::vector<double> delay;

    /// A pair with a ride limit, by its nodes, and by how much the work between them keeps the limit.
    struct Ride {
        int pickup;
        int delivery;
        double slack;
    };
    std::vector<Ride> rides;
    /// The breaks that the route owes in any case, and the slots of those that have a place.
    std::vector<const Break*> owed;
    std::vector<int> break_slots;

    double work = 0;
    /// Of the whole route.
    double free_start = 0;
    double latest_start = 0;
    /// By how much the tightest bound is kept. It is negative if one is broken.
    double margin = 0;

    void reserve(std::size_t nodes) {
        if (open.size() >= nodes) return;
        for (std::vector<double>* column : {&open, &close, &dwell, &worked, &opening, &closing, &delay})
            column->resize(2 * nodes);
    }

    [[nodiscard]] double waiting() const { return std::max(free_start - latest_start, 0.0); }
};

}  // namespace haulplan::search::timed
