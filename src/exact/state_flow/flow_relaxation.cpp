#include "exact/state_flow/flow_relaxation.hpp"

#include "exact/core/tuning.hpp"
#include "exact/state_flow/cut_finder.hpp"
#include "exact/state_flow/path_cut_finder.hpp"

namespace haulplan::exact {
namespace {

bool has_whole_costs(const Model& model, const Layer& layer) {
    for (int from = 0; from <= model.terminal(); ++from) {
        for (int to = 0; to <= model.terminal(); ++to) {
            if (!is_whole(layer.costs(from, to))) return false;
        }
    }
    return true;
}

}  // namespace

FlowRelaxation::FlowRelaxation(std::span<const Layer> layers, StateGraph graph, Goal& goal,
                               std::vector<Tour> tours, Allowance& allowance)
    : flow_{goal.scope(), layers, std::move(graph)},
      goal_(goal),
      allowance_(allowance),
      master_(flow_, allowance),
      pricer_(flow_, allowance) {
    const Model& model = flow_.model;
    if (std::ranges::all_of(layers, [&](const Layer& layer) { return has_whole_costs(model, layer); }))
        goal.assume_whole_costs();
    for (int kind = 0; kind < model.kind_count() && kind < 4; ++kind) {
        for (const Order& order : model.orders()) {
            tours.push_back({kind, {order.last}});
            if (order.paired()) tours.back().sites = {order.first, order.last};
        }
    }
    seed(tours);
}

Usage FlowRelaxation::usage() const {
    const Flows& flows = master_.flows();
    const Model& model = flow_.model;
    Usage usage;
    for (const auto& [arc, value] : flows.arcs) {
        if (arc.to != flow_.graph.end()) usage[{link_of(flow_.graph, arc)}] += value;
        if (!flow_.graph.is_start(arc.from)) continue;
        if (model.kind_count() > 1) usage[{.fleet = arc.from}] += value;
        usage[{.fleet = model.kind_count()}] += value;
    }
    for (int order = 0; order < model.order_count(); ++order) {
        const int site = model.orders()[order].last;
        if (flows.skipped[order] > least_fraction) usage[{{site, site}}] = flows.skipped[order];
    }
    return usage;
}

void FlowRelaxation::seed(const std::vector<Tour>& tours) {
    const StateGraph& graph = flow_.graph;
    std::vector<Arc> arcs;
    for (const Tour& tour : tours) {
        int state = tour.kind;
        for (std::size_t stop = 0; stop <= tour.sites.size(); ++stop) {
            const int site = stop < tour.sites.size() ? tour.sites[stop] : flow_.model.terminal();
            const std::span<const int> heads = graph.heads(state);
            const auto next = std::ranges::find(heads, site, [&](int head) { return graph[head].site; });
            if (next == heads.end()) break;
            arcs.push_back({state, *next});
            state = *next;
        }
    }
    master_.add_arcs(arcs);
}

std::optional<std::vector<Tour>> FlowRelaxation::tours() const {
    std::vector<Link> links;
    for (const auto& [subject, value] : usage()) {
        if (subject.fleet != none || value < 1e-5) continue;
        if (value < 1 - 1e-5) return std::nullopt;
        links.push_back(subject.link);
    }
    return tours_along(flow_.model, links);
}

double FlowRelaxation::price_out(const Branch& branch, double& best, bool root) {
    double tidied_at = unlimited;
    while ((solved_ = master_.solve())) {
        const Pricer::Round round = pricer_.price(master_.duals(), master_.cuts(), branch);
        best = std::max(best, round.bound);
        if (root) goal_.post(best);
        solved_ = !allowance_.over() && !goal_.lapsed();
        const bool tight = round.bound >= master_.objective() - 0.1 * tolerance * flow_.ceiling;
        if (!solved_ || tight || goal_.excludes(best) || !master_.add_arcs(round.arcs)) return round.bound;
        // Only after a gain, or the same arcs could come and go for ever.
        if (root && master_.objective() < tidied_at - 1e-6 * flow_.ceiling) master_.tidy();
        tidied_at = master_.objective();
    }
    return 0;
}

bool FlowRelaxation::add_rows(double violation) {
    const bool cut_paths = master_.add_path_cuts(find_path_cuts(flow_, master_.flows(), allowance_));
    if (master_.add_cuts(find_cuts(flow_, master_.flows(), violation, allowance_)) || cut_paths) return true;
    const auto whole = tours();
    if (!whole) return false;
    std::vector<PathCut> path_cuts;
    for (const Tour& tour : goal_.examine(*whole).impossible) {
        PathCut& path_cut = path_cuts.emplace_back(PathCut{tour.kind, tour.sites});
        path_cut.sites.insert(path_cut.sites.begin(), flow_.model.terminal());
        path_cut.sites.push_back(flow_.model.terminal());
    }
    return master_.add_path_cuts(path_cuts);
}

double FlowRelaxation::bound(const Branch& branch, double known, bool root) {
    prune_graph();
    master_.tidy();
    master_.restrict(branch);
    const std::size_t patience = root ? 8 : 1;
    const double stall = root ? tuning::root_stall : tuning::node_stall;
    std::vector<double> objectives;
    double gap_at_pruning = unlimited;
    while (true) {
        const double last = price_out(branch, known, root);
        if (!solved_ || goal_.excludes(known)) return known;
        const double objective = master_.objective();
        const double room = std::min(goal_.cutoff() - objective, 0.05 * objective);
        const bool stalled =
            objectives.size() >= patience && objective - objectives[objectives.size() - patience] <
                                                 stall * static_cast<double>(patience) * room;
        objectives.push_back(objective);
        const bool more =
            (!stalled || tours()) && add_rows(root ? tuning::root_violation : tuning::node_violation);
        if (root && last > -unlimited && (!more || goal_.cutoff() - last < 0.8 * gap_at_pruning)) {
            gap_at_pruning = goal_.cutoff() - last;
            rate_arcs(last);
            if (more) prune_graph();
        }
        if (!more) return known;
    }
}

void FlowRelaxation::rate_arcs(double bound) {
    std::vector<double> bounds = pricer_.bounds_through(bound);
    if (bounds.size() == bounds_through_.size())
        std::ranges::transform(bounds, bounds_through_, bounds.begin(), std::ranges::max);
    bounds_through_ = std::move(bounds);
    pruned_at_ = unlimited;
}

void FlowRelaxation::prune_graph() {
    const double cutoff = goal_.cutoff();
    if (cutoff >= pruned_at_ || bounds_through_.empty()) return;
    pruned_at_ = cutoff;
    const double limit = goal_.least_excluded();
    std::vector<bool> kept;
    for (const double bound : bounds_through_) kept.push_back(bound < limit);
    if (std::erase_if(bounds_through_, [&](double bound) { return !(bound < limit); }) == 0) return;
    flow_.graph.keep_arcs(kept);
    master_.follow_graph();
}

}  // namespace haulplan::exact
