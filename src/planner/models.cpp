#include <algorithm>

#include "evaluate/plan_builder.hpp"
#include "haulplan/error.hpp"
#include "haulplan/formulation.hpp"
#include "haulplan/roads.hpp"
#include "paper/formulation/admission.hpp"
#include "paper/formulation/forms.hpp"
#include "paper/formulation/naming.hpp"
#include "paper/formulation/sample_checker.hpp"
#include "planner/finish.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

using formulation::Layout;

Matrices admitted_matrices(const Problem& problem, ModelKind kind, unsigned threads) {
    validate(problem);
    formulation::admit(problem, problem.objective, kind);
    return hub_matrices(problem, threads);
}

Layout servable_layout(const Problem& problem, const Matrices& matrices, const Presolve& presolve) {
    Layout layout = formulation::layout_of(problem, *matrices.distances, presolve.servable());
    if (layout.size() == 0) throw InputError("there is no model: no shipment can be served");
    return layout;
}

QuadraticModel form_of(const Layout& layout, const ModelOptions& options) {
    if (options.kind == ModelKind::cqm) return formulation::cqm(layout);
    if (options.kind == ModelKind::qubo) return formulation::qubo(layout);
    return options.formulation == Formulation::paper ? formulation::paper_milp(layout)
                                                     : formulation::tight_milp(layout);
}

}  // namespace

QuadraticModel build_model(const Problem& problem, const ModelOptions& options) {
    const Matrices matrices = admitted_matrices(problem, options.kind, options.threads);
    const Layout layout = servable_layout(problem, matrices, Presolve(problem, matrices));
    QuadraticModel model = form_of(layout, options);
    for (const std::size_t shipment : layout.shipments)
        model.shipments.push_back(problem.shipments[shipment].id);
    for (const formulation::Unit& unit : layout.units)
        model.trucks.push_back({problem.trucks[unit.type].id, unit.number + 1});
    return model;
}

Decoded decode(const Problem& problem, const std::vector<Value>& values, const ModelOptions& options) {
    const bool by_index = std::ranges::any_of(values, formulation::is_index);
    const Matrices matrices =
        admitted_matrices(problem, by_index ? options.kind : ModelKind::cqm, options.threads);
    const Presolve presolve(problem, matrices);
    const Layout layout = servable_layout(problem, matrices, presolve);
    const formulation::Bits shared =
        formulation::bits_named(layout, values, by_index ? form_of(layout, options) : QuadraticModel());
    Decoded decoded{.faults = formulation::SampleChecker(layout).faults(shared)};
    if (!decoded.faults.empty()) return decoded;
    decoded.plan = finish(problem, matrices, presolve, {{formulation::itineraries_of(layout, shared)}});
    decoded.plan->method = "decode";
    return decoded;
}

Plan best_plan(const Problem& problem, const Samples& samples) {
    const Matrices matrices = admitted_matrices(problem, ModelKind::cqm, 0);
    const Presolve presolve(problem, matrices);
    const Layout layout = servable_layout(problem, matrices, presolve);
    const formulation::SampleChecker checker(layout);
    Sampling sampling{.samples = samples.rows.size()};
    Outcome outcome{.failure = "no sample is feasible, in " + counted(samples.rows.size(), "sample")};
    double least = unlimited;
    std::vector<Value> values;
    for (const std::vector<double>& row : samples.rows) {
        if (row.size() != samples.variables.size())
            throw InputError("a sample needs a value for each variable");
        values.clear();
        for (std::size_t index = 0; index < row.size(); ++index) {
            if (row[index] != 0) values.push_back({samples.variables[index], row[index], "sample"});
        }
        const formulation::Bits shared = formulation::bits_named(layout, values, {});
        if (!checker.accepts(shared)) continue;
        ++sampling.feasible_samples;
        const std::vector<Itinerary> itineraries = formulation::itineraries_of(layout, shared);
        const double cost = plan_of(problem, matrices, itineraries).cost;
        if (cost >= least) continue;
        least = cost;
        outcome = {{itineraries}};
    }
    if (samples.lower_bound && sampling.feasible_samples > 0) {
        outcome.bound = least > 0 ? std::max(*samples.lower_bound, 0.0) : 0;
        outcome.rank_proven = true;
    }
    Plan plan = finish(problem, matrices, presolve, outcome);
    plan.method = "decode";
    plan.sampling = sampling;
    return plan;
}

}  // namespace haulplan
