#include "exact/branch_price/goal.hpp"

namespace haulplan::exact {
namespace {

constexpr double rounding_margin = 0.01;

bool has_whole_costs(const FlowModel& flow) {
    const auto whole = [](double cost) { return cost == std::floor(cost); };
    const Model& model = flow.model;
    for (const Layer& layer : flow.layers) {
        for (int from = 0; from <= model.terminal(); ++from) {
            for (int to = 0; to <= model.terminal(); ++to) {
                if (!whole(layer.costs(from, to))) return false;
            }
        }
    }
    return whole(model.fixed_penalty()) && std::ranges::all_of(model.orders(), whole, &Order::penalty);
}

}  // namespace

Goal::Goal(const FlowModel& flow, Incumbent& incumbent, bool for_cost)
    : flow_(flow),
      incumbent_(incumbent),
      evaluator_(flow.model),
      for_cost_(for_cost),
      rank_(incumbent.summary().best->rank()),
      whole_(has_whole_costs(flow) && flow.ceiling < 1e8),
      cheapest_(flow.ceiling) {}

double Goal::cutoff() {
    if (for_cost_) cheapest_ = std::min(cheapest_, incumbent_.summary().best->cost);
    return cheapest_;
}

double Goal::least_excluded() {
    const double limit = cutoff() * (1 - tolerance);
    return whole_ ? std::min(limit, std::ceil(limit) - 1 + rounding_margin) : limit;
}

void Goal::post(double bound) {
    if (!for_cost_) return;
    if (whole_) bound = std::max(bound, std::ceil(bound - rounding_margin / 2));
    incumbent_.raise(std::min(bound, cutoff()));
}

Goal::Finding Goal::examine(const std::vector<Tour>& tours) {
    const Model& model = flow_.model;
    Finding finding;
    bool valid = true;
    std::vector<int> used(model.kinds().size());
    for (const Tour& tour : tours) {
        const TourEvaluator::Evaluation evaluation = evaluator_.evaluate(tour);
        finding.certain = finding.certain && evaluation.is_certain();
        valid = ++used[tour.kind] <= model.kinds()[tour.kind].count && evaluation.cost != unlimited && valid;
        if (evaluation.cost != unlimited || !evaluation.is_certain()) continue;
        PathCut& path_cut = finding.path_cuts.emplace_back(PathCut{tour.kind, tour.sites});
        path_cut.sites.insert(path_cut.sites.begin(), model.terminal());
        path_cut.sites.push_back(model.terminal());
    }
    if (!valid) return finding;
    const Score score = incumbent_.offer(tours);
    // The routes' times are chosen one by one, and the longest route may pay for other ones.
    if (for_cost_ && model.features().has(Feature::balance)) finding.certain = false;
    if (for_cost_ && static_cast<double>(score.missed) <= flow_.most_missed &&
        static_cast<int>(tours.size()) <= flow_.most_trucks)
        cheapest_ = std::min(cheapest_, score.cost);
    return finding;
}

}  // namespace haulplan::exact
