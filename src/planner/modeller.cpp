#include "planner/modeller.hpp"

#include <fmt/format.h>

#include "evaluate/synchroniser.hpp"
#include "paper/compact/arcs.hpp"
#include "paper/compact/sequence_models.hpp"
#include "paper/formulation/forms.hpp"
#include "text/wording.hpp"

namespace haulplan {

using formulation::Family;

Modeller::Modeller(const Problem& problem, const Matrices& matrices, std::vector<std::size_t> shipments,
                   Family family)
    : problem_(problem), matrices_(matrices), family_(family) {
    const HubMatrix& distances = *matrices.distances;
    std::erase_if(shipments, [&](std::size_t index) {
        const Shipment& shipment = problem.shipments[index];
        return family == Family::paths && distances.between(shipment.from, shipment.to) == unreachable;
    });
    layout_ = formulation::layout_of(problem, distances, std::move(shipments));
    if (layout_.size() == 0) return;
    if (family == Family::stops) decoder_ = formulation::stop_decoder(layout_);
    if (family == Family::sequence) decoder_ = std::make_unique<compact::Sequence>(layout_);
    if (family == Family::arcs) decoder_ = compact::arc_decoder(layout_);
    if (family == Family::paths) decoder_ = std::make_unique<paths::PathModel>(problem, distances, layout_);
}

formulation::Names Modeller::names() const {
    return {
        decoder_->variables(), family_,
        fmt::format("{} and {}", counted(layout_.size(), "shipment"), counted(layout_.trucks(), "truck"))};
}

QuadraticModel Modeller::bare_model(const ModelOptions& options) const {
    const bool is_qubo = options.kind == ModelKind::qubo;
    if (const auto* const sequence = dynamic_cast<const compact::Sequence*>(decoder_.get()))
        return is_qubo ? compact::qubo(*sequence, options.penalties) : compact::cqm(*sequence);
    if (const auto* const paths = dynamic_cast<const paths::PathModel*>(decoder_.get()))
        return is_qubo ? paths->qubo(options.penalties) : paths->milp(options.kind);
    if (family_ == Family::arcs) return compact::arc_milp(layout_);
    if (is_qubo) return formulation::qubo(layout_, options.penalties);
    if (options.kind == ModelKind::cqm) return formulation::cqm(layout_, options.linear);
    return options.formulation == Formulation::paper ? formulation::paper_milp(layout_)
                                                     : formulation::tight_milp(layout_);
}

QuadraticModel Modeller::model(const ModelOptions& options) const {
    QuadraticModel model = bare_model(options);
    add_ids(model, problem_, layout_, family_ != Family::stops);
    return model;
}

Outcome Modeller::outcome(formulation::Values values) const {
    formulation::Answer answer = decoder_->answer(values);
    Outcome outcome{.result = {std::move(answer.itineraries)}, .load_plan = std::move(answer.load_plan)};
    if (!outcome.load_plan) return outcome;
    std::vector<Itinerary>& routes = outcome.result.itineraries;
    RouteEvaluator evaluator(problem_, matrices_);
    if (!mend_relays(problem_, matrices_, evaluator, routes) || routes.empty())
        outcome.failure = "no way was found to drive its part of the load plan";
    std::erase_if(routes, [](const Itinerary& route) { return route.visits.empty(); });
    if (!allows_transfers(problem_)) {
        outcome.warnings.emplace_back(
            "the problem has no transfer hub, so every shipment has only its direct path; "
            "--transfers anywhere lets goods change trucks at any hub");
    }
    return outcome;
}

void add_ids(QuadraticModel& model, const Problem& problem, const formulation::Layout& layout, bool by_type) {
    for (const std::size_t shipment : layout.shipments)
        model.shipments.push_back(problem.shipments[shipment].id);
    for (const formulation::Unit& unit : layout.units) {
        if (!by_type || unit.number == 0)
            model.trucks.push_back({problem.trucks[unit.type].id, unit.number + 1});
    }
}

}  // namespace haulplan
