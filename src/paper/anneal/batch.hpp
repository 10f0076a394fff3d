#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "haulplan/anneal.hpp"
#include "system/vectors.hpp"

namespace haulplan::anneal {

/// A point of the schedule. A read's weight is `exp(-beta * E + coupling * S)`, where `E` is the sum of its
/// replicas' energies, and `S` that of the products of each spin (-1 or 1) with itself in the next replica.
struct Stage {
    double beta = 0;
    double coupling = 0;
};

/// Where a read begins and ends.
struct Schedule {
    double hot = 1;
    double cold = 1;
    /// The transverse field, times the imaginary time between two replicas.
    double first_field = 1;
    double last_field = 1;
    Cooling cooling = Cooling::geometric;
};

/// Reads that advance together, one in each lane, for one thread.
class Batch {
public:
    Batch() = default;
    Batch(const Batch&) = delete;
    Batch& operator=(const Batch&) = delete;
    virtual ~Batch() = default;

    /// Starts from random values.
    virtual void scatter(std::uint64_t seed) = 0;
    /// Offers updates to each replica alone or, `together`, to all of a read's replicas at once.
    virtual void sweep(Stage stage, bool together) = 0;
    /// The values with the lowest energy that the read has to show.
    [[nodiscard]] virtual std::vector<std::uint8_t> sample(int lane) const = 0;
};

/// A model, prepared for annealing. Threads share it.
class Landscape {
public:
    Landscape() = default;
    Landscape(const Landscape&) = delete;
    Landscape& operator=(const Landscape&) = delete;
    virtual ~Landscape() = default;

    [[nodiscard]] virtual std::unique_ptr<Batch> batch(unsigned replicas) const = 0;
    /// The reads in a batch.
    [[nodiscard]] virtual int width() const { return lanes; }
    /// Its temperatures are measured on the model, from the sizes of the steps in its energy.
    [[nodiscard]] virtual Schedule schedule() const = 0;
    [[nodiscard]] virtual std::uint64_t updates_in_sweep() const = 0;
    [[nodiscard]] virtual std::uint64_t default_sweeps() const = 0;
};

}  // namespace haulplan::anneal
