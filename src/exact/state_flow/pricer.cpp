#include "exact/state_flow/pricer.hpp"

#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

/// A gain below this share of the ceiling is rounding.
constexpr double least_gain = 2e-12;
constexpr int most_sweeps = 300;

/// The reduced costs of a kind's legs, but for the potentials, the cuts and the path cuts.
LegTable tolls_of(const FlowModel& flow, int kind, const Duals& duals, const Branch& branch) {
    const Model& model = flow.model;
    const Layer& layer = flow.layers[kind];
    const int terminal = model.terminal();
    std::vector<double> rewards(terminal + 1);
    for (int order = 0; order < model.order_count(); ++order)
        rewards[model.orders()[order].last] = duals.serving[order];
    LegTable tolls = layer.costs;
    for (int from = 0; from <= terminal; ++from) {
        const int starts = from == terminal ? 1 : 0;
        for (int to = 0; to <= terminal; ++to) {
            double& cost = tolls(from, to);
            if (cost == unlimited) continue;
            if (!branch.open({from + starts * kind, to})) cost = unlimited;
            cost -= starts * duals.starting[kind] + rewards[to];
            if (!layer.resource.empty()) cost -= duals.resource[kind] * (layer.resource(from, to) - starts);
        }
    }
    return tolls;
}

}  // namespace

void Pricer::weigh_arcs(const Duals& duals, const CutBoard& cuts, const Branch& branch) {
    const Model& model = flow_.model;
    const StateGraph& graph = flow_.graph;
    const int terminal = model.terminal();
    std::vector<LegTable> tolls;
    tolls.reserve(model.kinds().size());
    for (int kind = 0; kind < model.kind_count(); ++kind)
        tolls.push_back(tolls_of(flow_, kind, duals, branch));
    for (const auto& [path_cut, price] : duals.path_cuts) {
        for (std::size_t leg = 1; leg < path_cut->sites.size(); ++leg)
            tolls[path_cut->kind](path_cut->sites[leg - 1], path_cut->sites[leg]) -= price;
    }

    weights_.resize(graph.arcs());
    double* weight = weights_.data();
    for (int from = 0; from < graph.size(); ++from) {
        for (const int to : graph.heads(from)) {
            double cost = tolls[graph[from].kind](graph[from].site, graph[to].site);
            cuts.for_each_crossed({from, to}, duals.priced_cuts, [&](int slot) { cost -= duals.cuts[slot]; });
            *weight++ = cost;
        }
    }
    allowance_.spend(20 * static_cast<double>(graph.arcs()) + 5.0 * model.kind_count() * terminal * terminal);
}

bool Pricer::sweep() {
    const StateGraph& graph = flow_.graph;
    const double least = least_gain * flow_.ceiling;
    std::size_t work = 0;
    for (int from = 0; from < graph.size(); ++from) {
        if (std::exchange(changed_[from], 0) == 0) continue;
        const double* weight = weights_.data() + graph.first_arc(from);
        work += graph.heads(from).size();
        for (const int to : graph.heads(from)) {
            const double potential = potentials_[from] + *weight++;
            const double gain = potentials_[to] - potential;
            if (!(gain > least)) continue;
            if (fixed_[to] == 0) {
                potentials_[to] = potential;
                parents_[to] = from;
                changed_[to] = 1;
            } else if (to == graph.end()) {
                endings_[graph[from].site] =
                    std::ranges::max(endings_[graph[from].site], {gain, from}, {}, &Offer::gain);
            } else if (gain > offers_[to].gain) {
                offers_[to] = {gain, from};
            }
        }
    }
    allowance_.spend(3.0 * static_cast<double>(work) + graph.size());
    return work > 0;
}

/// Back to a state with a fixed potential, or round a cycle.
void Pricer::trace(Arc last, std::vector<Arc>& arcs) {
    arcs.push_back(last);
    for (int state = last.from; fixed_[state] == 0 && std::exchange(traced_[state], 1) == 0;
         state = parents_[state])
        arcs.push_back({parents_[state], state});
}

std::vector<Arc> Pricer::improving_arcs(bool settled) {
    const StateGraph& graph = flow_.graph;
    std::vector<std::pair<double, Arc>> lasts;
    for (int state = 0; state < graph.size(); ++state) {
        if (offers_[state].from != none)
            lasts.push_back({-offers_[state].gain, {offers_[state].from, state}});
    }
    for (const Offer& ending : endings_) {
        if (ending.from != none) lasts.push_back({-ending.gain, {ending.from, graph.end()}});
    }
    std::ranges::sort(lasts);
    lasts.resize(std::min(lasts.size(), tuning::most_paths));
    std::vector<Arc> arcs;
    traced_.assign(graph.size(), 0);
    for (const auto& last : lasts) trace(last.second, arcs);
    // Potentials that never settle lie behind a negative cycle.
    for (int state = 0; !settled && lasts.empty() && state < graph.size() && arcs.size() < 1000; ++state) {
        if (changed_[state] != 0) trace({parents_[state], state}, arcs);
    }
    return arcs;
}

/// A plan enters each site once at most, and ends once at most after each.
double Pricer::shortfall() const {
    const StateGraph& graph = flow_.graph;
    const int terminal = flow_.model.terminal();
    std::vector<double> least(2 * static_cast<std::size_t>(terminal));
    for (int from = 0; from < graph.size(); ++from) {
        if (potentials_[from] == unlimited) continue;
        const double* weight = weights_.data() + graph.first_arc(from);
        for (const int to : graph.heads(from)) {
            const double cost = potentials_[from] + *weight++;
            if (cost >= potentials_[to]) continue;
            double& worst = least[to == graph.end() ? terminal + graph[from].site : graph[to].site];
            worst = std::min(worst, cost - potentials_[to]);
        }
    }
    double total = 0;
    for (const double worst : least) total += worst;
    return total;
}

Pricer::Round Pricer::price(const Duals& duals, const CutBoard& cuts, const Branch& branch) {
    const StateGraph& graph = flow_.graph;
    weigh_arcs(duals, cuts, branch);
    potentials_.assign(graph.size(), unlimited);
    fixed_.assign(graph.size(), 0);
    parents_.assign(graph.size(), none);
    offers_.assign(graph.size(), {});
    endings_.assign(flow_.model.terminal(), {});
    for (int state = 0; state <= graph.end(); ++state)
        std::tie(potentials_[state], fixed_[state]) = std::pair(0.0, char{1});
    for (const auto& [state, potential] : duals.potentials)
        std::tie(potentials_[state], fixed_[state]) = std::pair(potential, char{1});
    changed_ = fixed_;

    const auto has_offer = [&] {
        const auto worthwhile = [&](const Offer& offer) { return offer.gain > 1e-7 * flow_.ceiling; };
        return std::ranges::any_of(offers_, worthwhile) || std::ranges::any_of(endings_, worthwhile);
    };
    bool settled = false;
    for (int sweeps = 1; !settled && sweeps <= most_sweeps && !allowance_.over(); ++sweeps) {
        settled = !sweep();
        if (sweeps >= tuning::sweeps && has_offer()) break;
    }
    if (allowance_.over()) return {};
    return {duals.constant + shortfall(), improving_arcs(settled)};
}

std::vector<double> Pricer::bounds_through(double bound) {
    const StateGraph& graph = flow_.graph;
    std::vector<double>& costs = weights_;
    for (int from = 0; from < graph.size(); ++from) {
        for (std::size_t arc = graph.first_arc(from); arc < graph.first_arc(from + 1); ++arc) {
            costs[arc] += potentials_[from];
            if (costs[arc] != unlimited)
                costs[arc] = std::max(0.0, costs[arc] - potentials_[graph.head(arc)]);
        }
    }
    // What it takes to get from each state to the end. The way there costs next to nothing, as potentials are
    // distances.
    std::vector<double> onward(graph.size(), unlimited);
    onward[graph.end()] = 0;
    for (bool more = true; more;) {
        more = false;
        for (int from = graph.size() - 1; from >= 0; --from) {
            double least = unlimited;
            for (std::size_t arc = graph.first_arc(from); arc < graph.first_arc(from + 1); ++arc)
                least = std::min(least, costs[arc] + onward[graph.head(arc)]);
            if (least < onward[from]) std::tie(onward[from], more) = std::pair(least, true);
        }
        if (!allowance_.spend(2 * static_cast<double>(graph.arcs()))) return {};
    }
    for (std::size_t arc = 0; arc < costs.size(); ++arc) costs[arc] += bound + onward[graph.head(arc)];
    return std::exchange(weights_, {});
}

}  // namespace haulplan::exact
