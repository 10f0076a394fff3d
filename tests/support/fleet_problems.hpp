#pragma once

#include <cstddef>
#include <cstdint>

#include "haulplan/problem.hpp"

namespace haulplan::test {

struct FleetShape {
    std::size_t shipments = 3;
    /// The chance that the problem uses each rule.
    double rules = 0.35;
    /// Whether the matrices keep the triangle inequality.
    bool metric = true;
    /// Trucks of each type are drawn up to this.
    int units = 2;
    /// Adds what has misled a proof, or might: roads whose times are out of all proportion to their lengths,
    /// legs that are free or missing, paid waiting that no later start can avoid, opening hours, and trucks
    /// that are under way or have matrices of their own.
    bool hostile = false;
};

/// A random mix of all fleet rules on two matrices, with times that `fleet_brute_force` can go through.
[[nodiscard]] Problem random_fleet_problem(std::uint64_t seed, const FleetShape& shape);

}  // namespace haulplan::test
