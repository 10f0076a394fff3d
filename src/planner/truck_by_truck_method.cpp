#include <fmt/format.h>

#include <cmath>

#include "paper/anneal/sample_box.hpp"
#include "paper/anneal/spins.hpp"
#include "paper/anneal/weighing.hpp"
#include "paper/compact/sequence_models.hpp"
#include "paper/compact/stretches.hpp"
#include "planner/model_methods.hpp"
#include "planner/modeller.hpp"
#include "system/random.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

using compact::Sequence;
using formulation::Bits;

/// The time is shared out as if each model served so many shipments.
constexpr double shipments_in_stretch = 2;

std::optional<Bits> best_sampled(const Sequence& part, const Problem& problem, const SolveOptions& options) {
    QuadraticModel model = options.annealing.model == ModelKind::qubo
                               ? compact::qubo(part, anneal::penalties_of(options.annealing))
                               : compact::cqm(part);
    add_ids(model, problem, part.layout(), true);
    const Samples samples = options.sampler(model);
    const formulation::Names names(part.variables(), formulation::Family::sequence,
                                   counted(part.layout().size(), "shipment"));
    std::optional<Bits> best;
    for (std::size_t row = 0; row < samples.rows.size(); ++row) {
        Bits bits = names.bits(samples, row);
        if (part.accepts(bits) && (!best || part.cost(bits) < part.cost(*best))) best = std::move(bits);
    }
    return best;
}

std::optional<Bits> best_annealed(const Sequence& part, AnnealOptions options, const Budget& budget,
                                  std::uint64_t seed, Outcome& outcome) {
    options.model = ModelKind::qubo;
    const QuadraticModel model =
        anneal::weighed_qubo([&](const Penalties& penalties) { return compact::qubo(part, penalties); }, part,
                             options, budget, seed);
    anneal::SampleBox box(part, [&](formulation::Values values) { return model.objective.at(values); });
    Annealing annealing =
        box.fill(*anneal::spin_landscape(model.objective, model.variables.size()), options, budget, seed);
    annealing.formulation = Formulation::compact;
    annealing.penalties = model.penalties;
    outcome.result.iterations += annealing.updates / model.variables.size();
    outcome.route_annealing.push_back(std::move(annealing));
    const std::optional<anneal::SampleBox::Best> best = box.best();
    return best ? std::optional(best->values) : std::nullopt;
}

Budget share_of(Budget budget, std::size_t shipments_left, std::uint64_t iterations_made) {
    const double models = std::ceil(static_cast<double>(shipments_left) / shipments_in_stretch);
    const double now = budget.clock.seconds();
    budget.deadline = now + (budget.deadline - now) / models - 0.002;
    if (budget.iterations)
        budget.iterations = (*budget.iterations - std::min(*budget.iterations, iterations_made)) /
                            static_cast<std::uint64_t>(models);
    return budget;
}

}  // namespace

Outcome solve_truck_by_truck(const search::Task& task, const Budget& budget, const SolveOptions& options) {
    if (task.shipments.empty()) return {};
    const formulation::Layout layout =
        formulation::layout_of(task.problem, *task.matrices.distances, task.shipments);
    compact::Stretches stretches(layout);
    Outcome outcome;
    Random seeds(task.seed);
    const auto solver = [&](const Sequence& part) -> std::vector<formulation::Index> {
        if (budget.expired()) return {};
        const std::optional<Bits> best =
            options.sampler ? best_sampled(part, task.problem, options)
                            : best_annealed(part, options.annealing,
                                            share_of(budget, stretches.left(), outcome.result.iterations),
                                            seeds.bits(), outcome);
        if (!best) return {};
        return part.routes(*best).front().actions;
    };
    std::size_t singles = 0;
    while (stretches.left() > 0 && outcome.failure.empty()) {
        const compact::Stretches::Step step = stretches.add_one(solver);
        singles += step == compact::Stretches::Step::single ? 1 : 0;
        if (step == compact::Stretches::Step::stuck)
            outcome.failure = "no truck has a road to it from where its earlier work has left it";
        if (!task.on_progress) continue;
        task.on_progress({budget.clock.seconds(), outcome.result.iterations,
                          cost_of(layout, stretches.routes()), stretches.routes().size(),
                          task.problem.shipments.size() - layout.size() + stretches.left()});
    }
    outcome.result.itineraries = itineraries_of(layout, stretches.routes());
    if (singles > 0)
        outcome.warnings.push_back(fmt::format(
            "{} went into the plan singly, since time had run out or a model gave no feasible sample",
            counted(singles, "shipment")));
    return outcome;
}

}  // namespace haulplan
