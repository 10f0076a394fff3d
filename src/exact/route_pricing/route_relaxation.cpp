#include "exact/route_pricing/route_relaxation.hpp"

#include <algorithm>
#include <utility>

#include "exact/route_pricing/tuning.hpp"

namespace haulplan::exact {

RouteRelaxation::RouteRelaxation(const Network& network, Goal& goal, Incumbent& incumbent,
                                 std::span<const double> guess, Allowance& allowance)
    : network_(network), goal_(goal), columns_(network, goal.scope(), incumbent, guess, allowance) {
    if (!network.counts_trucks && network.has_whole_costs()) goal.assume_whole_costs();
}

void RouteRelaxation::offer_solution() {
    if (const auto tours = whole_tours(network_, columns_.master().solution()))
        static_cast<void>(goal_.examine(*tours));
}

Usage RouteRelaxation::usage() const {
    Usage usage = columns_.master().usage();
    if (splits_fleet_) std::erase_if(usage, [](const auto& entry) { return entry.first.fleet == none; });
    return usage;
}

std::vector<std::pair<double, int>> RouteRelaxation::parted_pairs() const {
    const Model& model = network_.model;
    std::vector<double> parted(model.orders().size());
    for (const auto& [walk, value] : columns_.master().solution()) {
        std::map<int, int> on_board;
        for (const int number : walk->nodes) {
            const Node& node = network_.nodes[number];
            if (!network_.is_loose(node)) continue;
            int& count = on_board[node.order];
            if (node.site == model.orders()[node.order].first) {
                ++count;
            } else if (count > 0) {
                --count;
            }
        }
        for (const auto& [order, count] : on_board) parted[order] += value * count;
    }
    std::vector<std::pair<double, int>> pairs;
    for (int order = 0; order < model.order_count(); ++order) {
        if (parted[order] > least_fraction) pairs.emplace_back(parted[order], order);
    }
    return pairs;
}

double RouteRelaxation::fractional_rent() const {
    const Model& model = network_.model;
    std::vector<double> trucks(model.kinds().size());
    for (const auto& [walk, value] : columns_.master().solution()) trucks[walk->kind] += value;
    double most = 0;
    for (int kind = 0; kind < model.kind_count() && !network_.counts_trucks; ++kind) {
        const double missing = std::ceil(trucks[kind] - least_fraction) - trucks[kind];
        if (missing > least_fraction)
            most = std::max(most, model.kinds()[kind].truck->rent * std::max(missing, 0.3));
    }
    return most;
}

/// Whether to go on with a stronger programme, after a round that has closed this share of the gap.
bool RouteRelaxation::strengthen(double closed, bool has_stalled) {
    if (network_.is_loose()) {
        // Tracking more pairs comes before all that is slow.
        if (closed > tuning::loose_stall && columns_.refine()) return true;
        tracks_too_few_ = !parted_pairs().empty();
    }
    return !tracks_too_few_ && !has_stalled && (columns_.refine() || columns_.add_cuts());
}

double RouteRelaxation::bound(const Branch& branch, double known, bool /*root*/) {
    const ColumnGeneration::Aim aim{[&] { return goal_.lapsed() ? -unlimited : goal_.least_excluded(); },
                                    [&](double bound) { goal_.post_for_node(bound); },
                                    [&] { return given_up_ = objective() < weakest_ * goal_.cutoff(); }};
    paused_ = splits_fleet_ = false;
    if (tracks_too_few_ || given_up_) return known;
    columns_.enter(branch, known);
    double before = -unlimited;
    int stalls = 0;
    while ((solved_ = columns_.converge(aim, false))) {
        offer_solution();
        const double gap = goal_.cutoff() - objective();
        const double closed = gap > 0 ? (objective() - std::exchange(before, objective())) / gap : 1;
        stalls = closed < tuning::refining_stall ? stalls + 1 : 0;
        const double others = goal_.least_open_node();
        paused_ =
            others != unlimited && columns_.bound() > others + tuning::node_lead * (goal_.cutoff() - others);
        splits_fleet_ = gap > 0 && fractional_rent() > tuning::telling_fraction * gap;
        if (paused_ || splits_fleet_) break;
        if (strengthen(closed, stalls >= (branch.closes_links() ? 1 : 2))) continue;
        solved_ = !tracks_too_few_ && columns_.converge(aim, true);
        if (solved_) offer_solution();
        break;
    }
    return columns_.bound();
}

}  // namespace haulplan::exact
