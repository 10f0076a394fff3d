#pragma once

#include <map>
#include <mutex>

#include "paper/anneal/reads.hpp"
#include "paper/formulation/decoder.hpp"
#include "paper/formulation/seating.hpp"

namespace haulplan::anneal {

/// Judges samples by a model's own energy and rules, and keeps the cheapest that is feasible. Threads share
/// it.
class SampleBox {
public:
    using Energy = std::function<double(formulation::Values)>;

    struct Best {
        double cost = 0;
        formulation::Bits values{};
    };

    /// The decoder must outlive it.
    SampleBox(const formulation::Decoder& decoder, Energy energy)
        : decoder_(decoder), energy_(std::move(energy)) {}

    /// Makes the reads, and says how they ended. See `make_reads`.
    [[nodiscard]] Annealing fill(const Landscape& landscape, const AnnealOptions& options,
                                 const Budget& budget, std::uint64_t seed,
                                 std::function<void(std::uint64_t)> on_tick = nullptr);

    /// Nothing before the first feasible sample.
    [[nodiscard]] std::optional<Best> best();

private:
    void add(Sample sample);

    const formulation::Decoder& decoder_;
    Energy energy_;
    std::mutex mutex_;
    /// By energy and cost, which is `unlimited` for those that are not feasible.
    std::map<std::pair<double, double>, std::uint64_t> counts_;
    /// The cost, and the read.
    std::pair<double, std::uint64_t> rank_{unlimited, 0};
    formulation::Bits best_;
};

}  // namespace haulplan::anneal
