#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan::test {

/// What came of holding the proofs against brute force on one problem.
struct ProofTrial {
    /// False bounds, false claims of an optimum, and failures.
    std::vector<std::string> faults{};
    /// Whether `solve` proved its plan the best, which a `partial` plan does by a gap of 0.
    bool proven = false;
    /// Whether the search's one step had missed the optimum, so that the proof had to find it.
    bool search_missed = false;
    /// Whether `solve` gave a worse plan than the brute force, or with times between whole numbers a better
    /// one.
    bool missed_optimum = false;
    bool beat_brute_force = false;
    /// Whether the best plan is one with a transfer.
    bool needs_transfer = false;
    /// The most that any method said are needed.
    std::size_t least_trucks = 0;
};

/// A hostile mix of all rules.
[[nodiscard]] Problem hostile_problem(std::uint64_t seed, std::size_t shipments);

/// With the rules of a working day as well.
[[nodiscard]] Problem working_problem(std::uint64_t seed, std::size_t shipments);

/// Solves one of two to four shipments with the search cut to one step, so that the proof stands alone. Then
/// it runs each proof and bound by itself, in full and cut short at a random moment.
[[nodiscard]] ProofTrial try_proofs(std::uint64_t seed, bool working_rules = false);

/// Likewise with transfers. An odd seed has a `random_relay_problem`. An even one has a `working_problem`
/// whose transfers cost too much to pay, so that its plans without them are the oracle's.
[[nodiscard]] ProofTrial try_relay_proofs(std::uint64_t seed);

}  // namespace haulplan::test
