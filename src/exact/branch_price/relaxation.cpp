#include "exact/branch_price/relaxation.hpp"

#include "exact/branch_price/brancher.hpp"
#include "exact/branch_price/cut_finder.hpp"
#include "exact/branch_price/path_cut_finder.hpp"
#include "exact/core/tuning.hpp"

namespace haulplan::exact {

Relaxation::Relaxation(FlowModel& flow, Goal& goal, Allowance& allowance)
    : flow_(flow), goal_(goal), allowance_(allowance), master_(flow, allowance), pricer_(flow, allowance) {}

void Relaxation::seed(const std::vector<Tour>& tours) {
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

std::optional<std::vector<Tour>> Relaxation::tours() const {
    std::vector<Link> links;
    for (const auto& [subject, value] : usage_of(flow_, master_.flows())) {
        if (subject.fleet != none || value < 1e-5) continue;
        if (value < 1 - 1e-5) return std::nullopt;
        links.push_back(subject.link);
    }
    return tours_along(flow_.model, links);
}

double Relaxation::price_out(const Branch& branch, double& best, bool root) {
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

bool Relaxation::add_rows(double violation) {
    const bool cut_paths = master_.add_path_cuts(find_path_cuts(flow_, master_.flows(), allowance_));
    if (master_.add_cuts(find_cuts(flow_, master_.flows(), violation, allowance_)) || cut_paths) return true;
    const auto whole = tours();
    return whole && master_.add_path_cuts(goal_.examine(*whole).path_cuts);
}

double Relaxation::bound(const Branch& branch, double known, bool root) {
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

void Relaxation::rate_arcs(double bound) {
    std::vector<double> bounds = pricer_.bounds_through(bound);
    if (bounds.size() == bounds_through_.size())
        std::ranges::transform(bounds, bounds_through_, bounds.begin(), std::ranges::max);
    bounds_through_ = std::move(bounds);
    pruned_at_ = unlimited;
}

void Relaxation::prune_graph() {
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
