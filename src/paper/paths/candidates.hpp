#pragma once

#include <string>

#include "model/transfers.hpp"
#include "paper/formulation/layout.hpp"

namespace haulplan::paths {

using formulation::Index;
using formulation::Layout;

/// The hubs of the shipments and those for transfers, and the paths among them that the model may choose.
struct Candidates {
    struct Place {
        std::string id{};
        /// An index into `Transfers::hubs`.
        std::optional<int> transfer{};
        double fee = 0;
        /// The cost of the way from the dispatch centre, and back.
        double out = 0;
        double home = 0;
    };

    /// Places, from a shipment's source to its destination.
    using Path = std::vector<Index>;

    std::vector<Place> places{};
    /// By `from * places + to`. It is `unlimited` where there is no road.
    std::vector<double> costs{};
    /// By shipment. The first is the direct one.
    std::vector<std::vector<Path>> paths{};

    [[nodiscard]] double cost(Index from, Index to) const { return costs[from * places.size() + to]; }
    [[nodiscard]] double fees(const Path& path) const;
};

/// Beside the direct path, a shipment gets those few on which it saves the most by sharing a leg with
/// another. Each shipment must have a direct road.
[[nodiscard]] Candidates candidates_of(const Problem& problem, const HubMatrix& distances,
                                       const Layout& layout);

}  // namespace haulplan::paths
