#pragma once

#include <vector>

#include "search/linked/neighbours.hpp"
#include "search/linked/routes.hpp"

namespace haulplan::search::linked {

/// Moves within one route that need no empty truck: 2-opt, and or-opt with or without reversal, as far as
/// each pickup stays before its delivery (Pacheco, Martinelli, Subramanian, Toffolo and Vidal, 2023).
class TourMoves {
public:
    TourMoves(Routes& routes, const Neighbours& neighbours, Random& random)
        : routes_(routes), neighbours_(neighbours), random_(random) {}

    /// Makes the cheapest move found that replaces the leg into this stop and adds less than `bound`, if any.
    /// If the loads then do not fit, it leaves shipments unserved.
    bool improve(int stop, double bound);

private:
    /// The stops from `first` to `last` come to follow `after`.
    struct Move {
        int first = none;
        int last = none;
        int after = none;
        bool reversed = false;
        double cost = 0;
    };

    /// A run of stops, and what its order asks of its place.
    struct Run {
        int first;
        int last;
        /// The last pickup before it, and the first delivery after it, that belong to its stops.
        int floor;
        int ceiling;
        /// Whether it holds no whole shipment, and what driving it backwards adds.
        bool reversible = true;
        double reversal = 0;
    };

    [[nodiscard]] double leg(int tail, int head) const {
        return routes_.instance().legs()(routes_[tail].hub, routes_[head].hub);
    }
    void note_partner(Run& run) const;
    void try_place(const Run& run, double saving, int after, bool reversed);
    void try_run(const Run& run);
    void make_best();

    Routes& routes_;
    const Neighbours& neighbours_;
    Random& random_;
    Move best_;
    std::vector<int> order_;
    std::vector<int> moved_;
    std::vector<int> places_;
};

}  // namespace haulplan::search::linked
