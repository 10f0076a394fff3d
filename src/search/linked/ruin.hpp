#pragma once

#include <cstddef>
#include <vector>

#include "search/linked/neighbours.hpp"
#include "search/linked/routes.hpp"

namespace haulplan::search::linked {

/// Takes shipments off their routes, to be placed again.
class Ruin {
public:
    Ruin(Routes& routes, const Neighbours& neighbours, Random& random);

    /// The shipments to place, since the last `reset`.
    [[nodiscard]] std::vector<int>& removed() { return removed_; }
    void reset() { removed_.clear(); }

    /// Short strings of stops at this stop and at its neighbours: those near it, or those on similar lanes.
    void strings_around(int stop);
    /// A whole route, unless it has more than `most` shipments.
    void clear_route(int route, std::size_t most);
    /// Gives the route another type of truck, by trade if none is free, and takes off what no longer fits.
    void change_truck(int route, int type);
    /// Adds up to `most` of the unserved shipments. Call it before any other.
    void recall_unserved(std::size_t most);

private:
    void take(int shipment);
    void take_string(int stop, int length);
    [[nodiscard]] bool lighten(int route, int type);

    Routes& routes_;
    const Neighbours& neighbours_;
    Random& random_;
    double mean_removed_;
    std::vector<int> removed_;
    std::vector<int> string_;
};

}  // namespace haulplan::search::linked
