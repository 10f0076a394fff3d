#include <algorithm>
#include <map>

#include "haulplan/error.hpp"
#include "haulplan/formulation.hpp"
#include "haulplan/roads.hpp"
#include "paper/formulation/admission.hpp"
#include "planner/modeller.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

using formulation::Family;

Matrices admitted_matrices(const Problem& problem, const ModelOptions& options, bool is_built) {
    validate(problem);
    formulation::admit(problem, problem.objective, options, is_built);
    return hub_matrices(problem, options.threads);
}

struct Modelled {
    Modelled(const Problem& problem, const ModelOptions& options, bool is_built)
        : matrices(admitted_matrices(problem, options, is_built)),
          presolve(problem, matrices),
          modeller(problem, matrices, presolve.servable(), formulation::family_of(options)) {
        if (modeller.is_empty()) throw InputError("there is no model: no shipment can be served");
    }

    Matrices matrices;
    Presolve presolve;
    Modeller modeller;
};

/// Those of a model that has these variables.
ModelOptions options_for(std::span<const std::string> names, unsigned threads) {
    const Family family = formulation::family_of(names);
    const Formulation others = family == Family::paths ? Formulation::paths : Formulation::compact;
    return {family == Family::arcs ? ModelKind::milp : ModelKind::cqm,
            family == Family::stops ? Formulation::paper : others, threads};
}

Sampling sampling_of(const std::map<double, std::uint64_t>& counts_by_cost) {
    Sampling sampling;
    for (const auto& [cost, count] : counts_by_cost) {
        sampling.outcomes.push_back(
            {std::nullopt, cost < unlimited ? std::optional(cost) : std::nullopt, count});
        sampling.samples += count;
        if (cost < unlimited) sampling.feasible_samples += count;
    }
    sampling.time_to_solution = time_to_solution(sampling.outcomes, std::nullopt);
    return sampling;
}

}  // namespace

QuadraticModel build_model(const Problem& problem, const ModelOptions& options) {
    return Modelled(problem, options, true).modeller.model(options);
}

Decoded decode(const Problem& problem, const std::vector<Value>& values, const ModelOptions& options) {
    const bool by_index = std::ranges::any_of(values, formulation::is_index);
    std::vector<std::string> names(values.size());
    std::ranges::transform(values, names.begin(), &Value::variable);
    const Modelled modelled(problem, by_index ? options : options_for(names, options.threads), by_index);
    const Modeller& modeller = modelled.modeller;
    std::vector<Value> named = values;
    if (by_index) formulation::name_indices(named, modeller.model(options));
    const formulation::Bits bits = modeller.names().bits(named);
    Decoded decoded{.faults = modeller.decoder().faults(bits)};
    if (!decoded.faults.empty()) return decoded;
    decoded.plan = finish(problem, modelled.matrices, modelled.presolve, modeller.outcome(bits));
    decoded.plan->method = "decode";
    return decoded;
}

Plan best_plan(const Problem& problem, const Samples& samples) {
    if (!samples.counts.empty() && samples.counts.size() != samples.rows.size())
        throw InputError("each sample needs a count, or none may have one");
    const Modelled modelled(problem, options_for(samples.variables, 0), false);
    const formulation::Decoder& decoder = modelled.modeller.decoder();
    const formulation::Names names = modelled.modeller.names();
    std::map<double, std::uint64_t> counts_by_cost;
    formulation::Bits best;
    double least = unlimited;
    for (std::size_t row = 0; row < samples.rows.size(); ++row) {
        formulation::Bits bits = names.bits(samples, row);
        const double cost = decoder.accepts(bits) ? decoder.cost(bits) : unlimited;
        counts_by_cost[cost] += samples.counts.empty() ? 1 : samples.counts[row];
        if (cost < least) std::tie(least, best) = std::pair(cost, std::move(bits));
    }
    const Sampling sampling = sampling_of(counts_by_cost);
    Outcome outcome =
        least < unlimited
            ? modelled.modeller.outcome(best)
            : Outcome{.failure = "no sample is feasible, in " + counted(sampling.samples, "sample")};
    // A load plan's bound is none for routes.
    if (samples.lower_bound && least < unlimited && !outcome.load_plan) {
        outcome.bound = least > 0 ? std::max(*samples.lower_bound, 0.0) : 0;
        outcome.rank_proven = true;
    }
    Plan plan = finish(problem, modelled.matrices, modelled.presolve, outcome);
    plan.method = "decode";
    plan.sampling = sampling;
    return plan;
}

}  // namespace haulplan
