#pragma once

#include <cstdint>
#include <optional>

#include "haulplan/quadratic_model.hpp"

// Annealing here is a simulation on the processor. No quantum device takes part.

namespace haulplan {

enum class Annealer {
    sqa,  ///< Simulated quantum annealing: path-integral Monte Carlo in a falling transverse field.
    sa,   ///< Plain simulated annealing.
};

/// The number of reads when neither it, nor a time limit, nor a number of iterations is given.
inline constexpr std::uint64_t default_reads = 128;

struct AnnealOptions {
    Annealer annealer = Annealer::sqa;
    /// The CQM is annealed by moves that keep its constraints, and the QUBO by flips of single variables.
    ModelKind model = ModelKind::cqm;
    /// The most runs from a random start. By default, as many as the limits allow.
    std::optional<std::uint64_t> reads{};
    /// The length of a read. By default it follows from the model's size.
    std::optional<std::uint64_t> sweeps{};
    /// The coupled copies in a read of `Annealer::sqa`: from 2 to 256, and by default 8.
    std::optional<unsigned> replicas{};
};

/// What an annealer did.
struct Annealing {
    Annealer annealer = Annealer::sqa;
    ModelKind model = ModelKind::cqm;
    std::uint64_t reads = 0;
    /// Those whose sample keeps every constraint.
    std::uint64_t feasible_reads = 0;
    /// Of all samples, with penalties. For a feasible one it is the cost.
    double best_energy = 0;
    unsigned replicas = 1;
    /// Of a read that no limit shortens.
    std::uint64_t sweeps = 0;
    /// Moves or flips that were offered to a read, each to all of its replicas.
    std::uint64_t updates = 0;
    /// Without the time to build the model.
    double seconds = 0;
    /// The temperatures at which a read begins and ends, in units of energy.
    double hot = 0;
    double cold = 0;

    [[nodiscard]] double feasible_share() const {
        return reads > 0 ? static_cast<double>(feasible_reads) / static_cast<double>(reads) : 0;
    }
};

/// As on the command line.
[[nodiscard]] inline const char* name(Annealer annealer) {
    return annealer == Annealer::sqa ? "sqa" : "sa";
}

}  // namespace haulplan
