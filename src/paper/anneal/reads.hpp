#pragma once

#include <functional>

#include "haulplan/anneal.hpp"
#include "model/budget.hpp"
#include "paper/anneal/batch.hpp"

namespace haulplan::anneal {

struct Sample {
    /// Its place among the reads, which with the seed decides its values.
    std::uint64_t read = 0;
    std::vector<std::uint8_t> values{};
};

struct Listener {
    /// Called on any thread.
    std::function<void(Sample)> on_sample{};
    /// Called about ten times a second on the caller's thread, with the sweeps so far.
    std::function<void(std::uint64_t)> on_tick{};
};

/// Throws InputError for options that are out of range or do not go together.
void validate(const AnnealOptions& options);

/// Makes reads until the options' number or the budget is used up, and always at least one. An iteration is
/// one sweep of one read. The result lacks what only the samples can tell.
[[nodiscard]] Annealing make_reads(const Landscape& landscape, const AnnealOptions& options,
                                   const Budget& budget, std::uint64_t seed, const Listener& listener);

}  // namespace haulplan::anneal
