#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "haulplan/problem.hpp"
#include "haulplan/quadratic_model.hpp"

namespace haulplan::formulation {

using Index = std::uint32_t;

[[nodiscard]] constexpr Index pickup_of(Index shipment) {
    return 2 * shipment;
}
[[nodiscard]] constexpr Index delivery_of(Index shipment) {
    return 2 * shipment + 1;
}
[[nodiscard]] constexpr bool is_pickup(Index action) {
    return action % 2 == 0;
}

/// One dimension of a truck's capacity, and each shipment's load in it.
struct Hold {
    double capacity = 0;
    std::vector<double> loads{};
};

/// One truck.
struct Unit {
    /// An index into `Problem::trucks`.
    std::size_t type = 0;
    /// Among the units of its type, which follow one another.
    Index number = 0;
    Index of = 1;
    double rent = 0;
    std::vector<Hold> holds{};

    /// Whether there is room for these shipments together.
    [[nodiscard]] bool holds_all(std::span<const Index> shipments) const;
    [[nodiscard]] bool fits(std::initializer_list<Index> shipments) const { return holds_all(shipments); }
};

/// A figure for each leg that a route can have.
struct Legs {
    /// By `from * actions + to`.
    std::vector<double> between{};
    /// From the dispatch centre to each action, and back.
    std::vector<double> out{};
    std::vector<double> home{};
};

/// The numbers that all the models are made from, and the order of the variables that they share.
struct Layout {
    /// Indices into `Problem::shipments`.
    std::vector<std::size_t> shipments{};
    std::vector<Unit> units{};
    bool depot = false;
    /// 0 where there is no road.
    Legs costs{};
    /// 1 where there is no road, and otherwise 0.
    Legs missing{};

    [[nodiscard]] Index size() const { return static_cast<Index>(shipments.size()); }
    /// Also the number of stops that each truck may make.
    [[nodiscard]] Index actions() const { return 2 * size(); }
    [[nodiscard]] Index trucks() const { return static_cast<Index>(units.size()); }

    [[nodiscard]] Index at(Index truck, Index stop, Index action) const {
        return (truck * actions() + stop) * actions() + action;
    }
    [[nodiscard]] Index used(Index truck) const { return trucks() * actions() * actions() + truck; }
    [[nodiscard]] Index variables() const { return used(trucks()); }

    [[nodiscard]] bool lacks_roads() const;
    /// The first unit of each type.
    [[nodiscard]] std::vector<const Unit*> types() const;
};

/// How many of a type the models have: more trucks than shipments are of no use.
[[nodiscard]] Index units_of(const Truck& truck, std::size_t shipments);

/// For a problem without fleet rules.
[[nodiscard]] Layout layout_of(const Problem& problem, const HubMatrix& distances,
                               std::vector<std::size_t> shipments);

}  // namespace haulplan::formulation
