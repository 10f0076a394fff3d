#include "exact/state_flow/state_flow.hpp"

#include "exact/branching/tree.hpp"
#include "exact/core/tuning.hpp"
#include "exact/state_flow/flow_relaxation.hpp"

namespace haulplan::exact {

StateFlow::StateFlow(const Model& model, Incumbent& incumbent, const Allowance& allowance)
    : model_(model), incumbent_(incumbent) {
    if (!model.tours_tell_all()) return;
    Allowance building = allowance.part(0.3);
    layers_ = make_layers(model, false, building);
    if (layers_)
        graph_ = StateGraph::build(model, *layers_, tuning::arcs_per_second * std::max(allowance.left(), 0.1),
                                   building);
}

double StateFlow::root_seconds() const {
    return tuning::root_time_per_arc * static_cast<double>(graph_->arcs());
}

/// It charges legs and penalties alone.
double StateFlow::rank_ceiling(int /*most_trucks*/) const {
    double total = model_.fixed_penalty();
    for (const Order& order : model_.orders()) total += order.penalty;
    for (int site = 0; site < model_.terminal(); ++site) {
        double dearest = 0;
        const auto note = [&](double cost) { dearest = std::max(dearest, cost == unlimited ? 0 : cost); };
        for (const Layer& layer : *layers_) {
            for (int from = 0; from <= model_.terminal(); ++from) note(layer.costs(from, site));
            note(layer.costs(site, model_.terminal()));
        }
        total += 2 * dearest;
    }
    return 1.1 * total + 1;
}

bool StateFlow::search(Goal& goal, Allowance& allowance) {
    FlowRelaxation relaxation(*layers_, *graph_, goal, incumbent_.tours(), allowance);
    return branch_and_bound(relaxation, goal, allowance);
}

}  // namespace haulplan::exact
