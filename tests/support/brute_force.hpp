#pragma once

#include <cstddef>
#include <vector>

#include "haulplan/network.hpp"
#include "haulplan/problem.hpp"

// Slow, plain answers that use none of the library's algorithms.

namespace haulplan::test {

struct Optimum {
    std::size_t served = 0;
    double cost = 0;
};

/// Tries every assignment of shipments to trucks and every order of stops. The problem needs a matrix.
[[nodiscard]] Optimum brute_force(const Problem& problem);

/// Floyd and Warshall's distances between all nodes, by index.
[[nodiscard]] std::vector<std::vector<double>> all_pairs(const Network& network);

}  // namespace haulplan::test
