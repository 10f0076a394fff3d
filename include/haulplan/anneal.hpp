#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "haulplan/quadratic_model.hpp"

// Annealing here is a simulation on the processor. No quantum device takes part.

namespace haulplan {

enum class Annealer {
    sqa,  ///< Simulated quantum annealing: path-integral Monte Carlo in a falling transverse field.
    sa,   ///< Plain simulated annealing.
};

/// What changes at an even pace, as a read goes from hot to cold.
enum class Cooling {
    geometric,  ///< The logarithm of the temperature.
    linear,     ///< Its inverse.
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
    /// For a QUBO.
    Penalties penalties{};
    /// The temperatures at which a read begins and ends. By default they are measured on the model.
    std::optional<double> hot{};
    std::optional<double> cold{};
    Cooling cooling = Cooling::geometric;
    /// For `Annealer::sqa`: the transverse field, times the imaginary time between two replicas.
    std::optional<double> first_field{};
    std::optional<double> last_field{};
    /// The cost that counts as solving the problem. By default, the lowest that a read reaches.
    std::optional<double> target{};
};

/// Reads that came to the same end.
struct Reads {
    /// With penalties. Other solvers' samples have none.
    std::optional<double> energy{};
    /// Nothing if they are not feasible.
    std::optional<double> cost{};
    std::uint64_t count = 1;
};

struct TimeToSolution {
    /// Nothing if none was given, and no read is feasible.
    std::optional<double> target{};
    /// The reads that cost no more.
    std::uint64_t successes = 0;
    /// What it takes to have one such read with a probability of 99%. Nothing if there was none.
    std::optional<double> seconds{};
};

/// What an annealer did.
struct Annealing {
    Annealer annealer = Annealer::sqa;
    ModelKind model = ModelKind::cqm;
    std::uint64_t reads = 0;
    /// Those whose sample keeps every constraint.
    std::uint64_t feasible_reads = 0;
    /// Of all samples, with penalties.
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
    Cooling cooling = Cooling::geometric;
    /// 0 for `Annealer::sa`.
    double first_field = 0;
    double last_field = 0;
    Formulation formulation = Formulation::paper;
    /// For a QUBO.
    Penalties penalties{};
    /// All reads, by rising energy.
    std::vector<Reads> outcomes{};
    TimeToSolution time_to_solution{};

    [[nodiscard]] double feasible_share() const {
        return reads > 0 ? static_cast<double>(feasible_reads) / static_cast<double>(reads) : 0;
    }
};

/// As on the command line.
[[nodiscard]] inline const char* name(Annealer annealer) {
    return annealer == Annealer::sqa ? "sqa" : "sa";
}

[[nodiscard]] inline const char* name(Cooling cooling) {
    return cooling == Cooling::geometric ? "geometric" : "linear";
}

/// For reads that took so many seconds in all. It is never less than one read takes.
[[nodiscard]] TimeToSolution time_to_solution(const std::vector<Reads>& outcomes,
                                              std::optional<double> seconds,
                                              std::optional<double> target = std::nullopt);

}  // namespace haulplan
