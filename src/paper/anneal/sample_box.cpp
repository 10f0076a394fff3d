#include "paper/anneal/sample_box.hpp"

#include <cmath>

namespace haulplan::anneal {
namespace {

/// To about twelve digits, so that sums in another order count as the same.
double rounded(double value) {
    const auto leading = static_cast<int>(std::floor(std::log10(std::clamp(std::abs(value), 1e-9, 1e11))));
    const double scale = std::pow(10.0, 11 - leading);
    return std::round(value * scale) / scale;
}

}  // namespace

void SampleBox::add(Sample sample) {
    const double energy = energy_(sample.values);
    const double cost = decoder_.accepts(sample.values) ? decoder_.cost(sample.values) : unlimited;
    const std::scoped_lock lock(mutex_);
    ++counts_[{rounded(energy), rounded(cost)}];
    if (std::pair(cost, sample.read) >= rank_) return;
    rank_ = {cost, sample.read};
    best_ = std::move(sample.values);
}

std::optional<SampleBox::Best> SampleBox::best() {
    const std::scoped_lock lock(mutex_);
    if (rank_.first == unlimited) return std::nullopt;
    return Best{rank_.first, best_};
}

Annealing SampleBox::fill(const Landscape& landscape, const AnnealOptions& options, const Budget& budget,
                          std::uint64_t seed, std::function<void(std::uint64_t)> on_tick) {
    Annealing annealing = make_reads(landscape, options, budget, seed,
                                     {[&](Sample sample) { add(std::move(sample)); }, std::move(on_tick)});
    for (const auto& [end, count] : counts_) {
        const auto [energy, cost] = end;
        annealing.outcomes.push_back({energy, cost < unlimited ? std::optional(cost) : std::nullopt, count});
        if (cost < unlimited) annealing.feasible_reads += count;
    }
    annealing.best_energy = counts_.begin()->first.first;
    annealing.time_to_solution = time_to_solution(annealing.outcomes, annealing.seconds, options.target);
    return annealing;
}

}  // namespace haulplan::anneal
