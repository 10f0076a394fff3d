#include "paper/anneal/weighing.hpp"

#include <algorithm>

#include "paper/anneal/reads.hpp"
#include "paper/anneal/spins.hpp"

namespace haulplan::anneal {
namespace {

constexpr std::uint64_t trial_reads = 16;
constexpr int most_rises = 8;
constexpr double rise_factor = 1.4;

bool gives_feasible(const QuadraticModel& model, const formulation::Decoder& decoder, AnnealOptions options,
                    const Budget& budget, std::uint64_t seed) {
    options.reads = std::min(options.reads.value_or(trial_reads), trial_reads);
    std::atomic<bool> found{false};
    const auto judge = [&](const Sample& sample) {
        if (decoder.accepts(sample.values)) found = true;
    };
    static_cast<void>(
        make_reads(*spin_landscape(model.objective, model.variables.size()), options, budget, seed, {judge}));
    return found;
}

}  // namespace

Penalties penalties_of(const AnnealOptions& options) {
    Penalties penalties = options.penalties;
    penalties.weighting = penalties.weighting.value_or(Weighting::light);
    return penalties;
}

QuadraticModel weighed_qubo(const std::function<QuadraticModel(const Penalties&)>& build,
                            const formulation::Decoder& decoder, const AnnealOptions& options,
                            const Budget& budget, std::uint64_t seed) {
    const Penalties given = penalties_of(options);
    QuadraticModel model = build(given);
    const auto is_open = [&](const PenaltyGroup& group) { return !(given.*group.weight); };
    if (given.weighting != Weighting::light || std::ranges::none_of(penalty_groups, is_open)) return model;

    Budget trials = budget;
    trials.deadline -= 0.75 * (budget.deadline == unlimited ? 0 : budget.deadline - budget.clock.seconds());
    // The trial's reads are the run's first, so the run has their feasible sample too.
    for (int rises = 0; rises < most_rises && !trials.expired(); ++rises) {
        if (gives_feasible(model, decoder, options, trials, seed)) break;
        Penalties heavier = model.penalties;
        for (const PenaltyGroup& group : penalty_groups) {
            if (is_open(group)) heavier.*group.weight = rise_factor * (heavier.*group.weight).value();
        }
        model = {};
        model = build(heavier);
    }
    return model;
}

}  // namespace haulplan::anneal
