#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace haulplan {

/// The answer of the paths model. It says what rides together between which hubs, and has no rent, no empty
/// runs and no routes. Its cost is no bound on a plan's.
struct LoadPlan {
    struct Leg {
        std::string from{};
        std::string to{};
        /// As many as the loads need in all, as if they could be divided.
        std::uint64_t trucks = 0;
        std::vector<std::string> shipments{};
    };

    /// Of the trucks' distance and the transfers.
    double cost = 0;
    /// Whether it is proven that the candidate paths allow no cheaper one.
    bool optimal = false;
    std::vector<Leg> legs{};
};

}  // namespace haulplan
