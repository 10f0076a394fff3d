#include "exact/branching/goal.hpp"

namespace haulplan::exact {
namespace {

constexpr double rounding_margin = 0.01;

}  // namespace

Goal::Goal(const Scope& scope, Incumbent& incumbent, bool for_cost)
    : scope_(scope),
      incumbent_(incumbent),
      evaluator_(scope.model),
      for_cost_(for_cost),
      rank_(incumbent.summary().best->rank()),
      cheapest_(scope.ceiling) {}

void Goal::assume_whole_costs() {
    whole_ = scope_.ceiling < 1e8 && is_whole(scope_.model.fixed_penalty()) &&
             std::ranges::all_of(scope_.model.orders(), is_whole, &Order::penalty);
}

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
    const Model& model = scope_.model;
    Finding finding{.certain = model.tours_tell_all()};
    bool valid = true;
    std::vector<int> used(model.kinds().size());
    for (const Tour& tour : tours) {
        const TourEvaluator::Evaluation evaluation = evaluator_.evaluate(tour);
        finding.certain = finding.certain && evaluation.is_certain();
        valid = ++used[tour.kind] <= model.kinds()[tour.kind].count && evaluation.cost != unlimited && valid;
        if (evaluation.cost == unlimited && evaluation.is_certain()) finding.impossible.push_back(tour);
    }
    if (!valid) return finding;
    const Score score = incumbent_.offer(tours);
    // The routes' times are chosen one by one, and the longest route may pay for other ones.
    if (for_cost_ && model.features().has(Feature::balance)) finding.certain = false;
    if (for_cost_ && static_cast<double>(score.missed) <= scope_.most_missed &&
        static_cast<int>(tours.size()) <= scope_.most_trucks)
        cheapest_ = std::min(cheapest_, score.cost);
    return finding;
}

}  // namespace haulplan::exact
