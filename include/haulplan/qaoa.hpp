#pragma once

#include <complex>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// The circuits here are simulated on the processor. No quantum device takes part.

namespace haulplan {

/// What proposes routes in `Method::qaoa`. The last two are controls.
enum class Proposer {
    qaoa,   ///< Measurements of a circuit with three slots, each of which holds a shipment or none.
    slots,  ///< The same slots, filled at random.
    sets,   ///< Sets of one to three shipments, drawn at random.
};

struct QaoaOptions {
    Proposer proposer = Proposer::qaoa;
    /// Of the circuit: from 1 to 16.
    unsigned layers = 2;
    /// Draws for each type of truck, in each round of pricing.
    std::uint64_t shots = 32;
};

struct Circuit {
    struct Amplitude {
        /// The qubits that are 1.
        std::vector<unsigned> qubits{};
        std::complex<double> value{};
    };

    /// In OpenQASM 3, with the angles that were found for it.
    std::string qasm{};
    /// What our simulator makes of it, before the measurement. All other amplitudes are 0.
    std::vector<Amplitude> state{};
};

/// Where the routes of a branch and price came from.
struct Pricing {
    QaoaOptions options{};
    /// 0 for the controls.
    unsigned qubits = 0;
    std::uint64_t rounds = 0;
    /// The rounds in which no proposal was of use, so that exact pricing was needed.
    std::uint64_t exact_rounds = 0;
    std::uint64_t proposed_routes = 0;
    std::uint64_t exact_routes = 0;
    /// The first that was run. A plan file does not hold it.
    std::optional<Circuit> circuit{};
};

[[nodiscard]] inline const char* name(Proposer proposer) {
    if (proposer == Proposer::qaoa) return "qaoa";
    return proposer == Proposer::slots ? "slots" : "sets";
}

}  // namespace haulplan
