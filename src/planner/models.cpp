#include <algorithm>

#include "formulation/admission.hpp"
#include "formulation/forms.hpp"
#include "formulation/naming.hpp"
#include "formulation/referee.hpp"
#include "haulplan/error.hpp"
#include "haulplan/formulation.hpp"
#include "haulplan/roads.hpp"
#include "planner/finish.hpp"

namespace haulplan {
namespace {

using formulation::Layout;

Matrices admitted_matrices(const Problem& problem, ModelKind kind, unsigned threads) {
    validate(problem);
    formulation::admit(problem, problem.objective, kind);
    return hub_matrices(problem, threads);
}

Layout servable_layout(const Problem& problem, const Matrices& matrices, const Obstacles& obstacles) {
    Layout layout = formulation::layout_of(problem, *matrices.distances, obstacles.servable());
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
    const Layout layout = servable_layout(problem, matrices, Obstacles(problem, matrices));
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
    const Obstacles obstacles(problem, matrices);
    const Layout layout = servable_layout(problem, matrices, obstacles);
    const formulation::Bits shared =
        formulation::bits_named(layout, values, by_index ? form_of(layout, options) : QuadraticModel());
    Decoded decoded{.faults = formulation::Referee(layout).faults(shared)};
    if (!decoded.faults.empty()) return decoded;
    decoded.plan = finish(problem, matrices, obstacles, {{formulation::itineraries_of(layout, shared)}});
    decoded.plan->method = "decode";
    return decoded;
}

}  // namespace haulplan
