#include <fmt/format.h>

#include "paper/anneal/lineups.hpp"
#include "paper/anneal/sample_box.hpp"
#include "paper/anneal/slots.hpp"
#include "paper/anneal/spins.hpp"
#include "paper/anneal/weighing.hpp"
#include "paper/formulation/penalties.hpp"
#include "planner/model_methods.hpp"
#include "planner/modeller.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

/// A model, ready to be annealed. It does not move, since the energy may refer to it.
struct Prepared {
    Prepared(const Modeller& modeller, ModelOptions form, const AnnealOptions& options, const Budget& budget,
             std::uint64_t seed) {
        const formulation::Layout& layout = modeller.layout();
        energy = [this](formulation::Values values) { return model.objective.at(values); };
        if (form.kind == ModelKind::qubo) {
            const auto build = [&](const Penalties& penalties) {
                form.penalties = penalties;
                return modeller.model(form);
            };
            model = anneal::weighed_qubo(build, modeller.decoder(), options, budget, seed);
            landscape = anneal::spin_landscape(model.objective, model.variables.size());
        } else if (const auto* const sequence = dynamic_cast<const compact::Sequence*>(&modeller.decoder())) {
            // Its objective is far larger than the table of coefficients that it repeats at each place.
            priced = layout;
            priced.costs = formulation::priced_legs(layout);
            energy = [this, sequence](formulation::Values values) {
                return cost_of(priced, sequence->routes(values));
            };
            landscape = anneal::lineup_landscape(*sequence);
        } else {
            model.objective = formulation::priced_objective(layout).objective;
            landscape = anneal::slot_landscape(layout, model.objective);
        }
    }

    QuadraticModel model;
    formulation::Layout priced;
    anneal::SampleBox::Energy energy;
    std::unique_ptr<anneal::Landscape> landscape;
};

}  // namespace

Outcome solve_by_annealing(const search::Task& task, const Budget& budget, Formulation form,
                           const AnnealOptions& options) {
    const ModelOptions model_options{.kind = options.model,
                                     .formulation = form == Formulation::tight ? Formulation::paper : form};
    const Modeller modeller(task.problem, task.matrices, task.shipments,
                            formulation::family_of(model_options));
    if (modeller.is_empty()) return {};
    const Prepared prepared(modeller, model_options, options, budget, task.seed);
    anneal::SampleBox box(modeller.decoder(), prepared.energy);
    const auto tick = [&](std::uint64_t sweeps) {
        const std::optional<anneal::SampleBox::Best> best = box.best();
        if (!best || (!task.on_pause && !task.on_progress)) return;
        const std::vector<Itinerary> routes = modeller.outcome(best->values).result.itineraries;
        if (task.on_pause) task.on_pause({[&] { return std::vector(routes); }});
        if (task.on_progress)
            task.on_progress({budget.clock.seconds(), sweeps, best->cost, routes.size(),
                              task.problem.shipments.size() - modeller.layout().size()});
    };
    // Judging the samples of the last reads takes time too.
    Budget for_reads = budget;
    for_reads.deadline -= 0.002 + 2e-8 * static_cast<double>(prepared.model.objective.products.size() +
                                                             4 * modeller.layout().costs.between.size());
    Annealing annealing = box.fill(*prepared.landscape, options, for_reads, task.seed, tick);
    annealing.formulation = model_options.formulation;
    annealing.penalties = prepared.model.penalties;

    const std::optional<anneal::SampleBox::Best> best = box.best();
    Outcome outcome = best ? modeller.outcome(best->values)
                           : Outcome{.failure = fmt::format("no sample is feasible, in {}",
                                                            counted(annealing.reads, "read"))};
    outcome.result.iterations = annealing.updates / prepared.landscape->updates_in_sweep();
    outcome.annealing = std::move(annealing);
    return outcome;
}

}  // namespace haulplan
