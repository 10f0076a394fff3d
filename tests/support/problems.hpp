#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"
#include "system/random.hpp"

namespace haulplan::test {

/// Hubs "0" to "40" on a straight two-way road, one apart.
[[nodiscard]] Problem on_a_line(std::vector<Truck> trucks, std::vector<Shipment> shipments,
                                std::optional<std::string> depot);

struct Shape {
    std::size_t shipments = 5;
    std::size_t hubs = 6;
    /// The share of the matrix with no road.
    double missing = 0;
    /// Capacities are drawn up to this, and loads up to 6.
    int capacity = 12;
};

/// An asymmetric, non-metric matrix, one to three truck types and dimensions, and half the time a depot.
[[nodiscard]] Problem random_problem(std::uint64_t seed, const Shape& shape);

/// A grid of streets of random length, some one-way, some doubled or of length zero, with a few zones.
[[nodiscard]] Network random_grid(std::uint64_t seed, int side);

}  // namespace haulplan::test
