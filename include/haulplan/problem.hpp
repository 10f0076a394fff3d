#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/matrix.hpp"
#include "haulplan/network.hpp"

namespace haulplan {

/// A load or a capacity: one number for each dimension of the problem.
using Amounts = std::vector<double>;

/// A named place. With a network it lies at `node`, by default the node that has its id.
struct Hub {
    std::string id{};
    std::optional<Position> position{};
    std::optional<std::string> node{};
};

/// A type of truck, of which up to `count` may be used. Each one used costs `rent`.
struct Truck {
    std::string id{};
    Amounts capacity{};
    std::int64_t count = 1;
    double rent = 0;
};

/// A load that rides whole, on one truck, from one hub to another.
struct Shipment {
    std::string id{};
    std::string from{};
    std::string to{};
    Amounts load{};
};

/// What is to be planned. Distances come from `network`, else from `distances`, else they are straight
/// lines between the positions of `hubs`.
struct Problem {
    std::shared_ptr<const Network> network{};
    std::shared_ptr<const HubMatrix> distances{};
    /// Travel times between the hubs of `distances`. They do not affect cost.
    std::shared_ptr<const HubMatrix> durations{};
    std::vector<Hub> hubs{};
    /// The dispatch centre. Without one, a route runs from its first pickup to its last delivery.
    std::optional<std::string> depot{};
    double cost_per_distance = 1;
    /// The names of the dimensions of loads and capacities; empty where they have none.
    std::vector<std::string> dimensions{};
    std::vector<Truck> trucks{};
    std::vector<Shipment> shipments{};
    /// What a reader passed over and the user should hear of, such as ignored columns.
    std::vector<std::string> warnings{};
};

/// Throws InputError for the first thing that makes the problem meaningless, such as an unknown hub or a
/// negative load. A shipment that no truck can serve is no error: the plan lists it.
void validate(const Problem& problem);

}  // namespace haulplan
