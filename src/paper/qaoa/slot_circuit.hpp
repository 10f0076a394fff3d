#pragma once

#include <array>
#include <complex>
#include <span>
#include <vector>

#include "haulplan/qaoa.hpp"

namespace haulplan::qaoa {

inline constexpr std::size_t slots = 3;
/// What each slot holds. Its qubit is `slot * choices + choice`.
using Filling = std::array<std::size_t, slots>;

/// A quadratic in the qubits of three one-hot slots.
struct Hamiltonian {
    static constexpr std::array<std::pair<std::size_t, std::size_t>, 3> pairs{{{0, 1}, {1, 2}, {0, 2}}};

    /// By choice, the same in each slot.
    std::vector<double> own{};
    /// For each of the pairs of slots, by `first * choices + second`.
    std::array<std::vector<double>, pairs.size()> joint{};

    [[nodiscard]] std::size_t choices() const { return own.size(); }
};

/// QAOA with a mixer that keeps each slot one-hot (Hadfield and others, 2019). Each slot starts in the W
/// state. A layer turns the phases by the Hamiltonian, and then applies XY gates round the ring of each slot.
/// Only the one-hot states can be reached, so only they are simulated.
class SlotCircuit {
public:
    explicit SlotCircuit(Hamiltonian hamiltonian);

    /// A layer has two angles: for its phases, in units of the energies' spread, and for its mixer. Returns
    /// the mean energy.
    double run(std::span<const double> angles);
    /// Lowers the mean energy by a compass search from these angles, and ends with a run of the best.
    void tune(std::vector<double>& angles);
    /// An even ramp, as in an anneal.
    [[nodiscard]] static std::vector<double> first_angles(unsigned layers);

    /// Of the last run: by state, the probability of it and of those before it.
    [[nodiscard]] std::vector<double> cumulative() const;
    [[nodiscard]] Filling filling(std::size_t state) const;
    /// For the angles of the last run.
    [[nodiscard]] Circuit exported(std::span<const double> angles) const;

private:
    void turn_phases(double gamma);
    void mix(std::size_t stride, double beta);

    Hamiltonian hamiltonian_;
    std::size_t choices_;
    std::vector<double> energies_;
    double spread_ = 1;
    std::vector<std::complex<double>> state_;
};

}  // namespace haulplan::qaoa
