#include "exact/core/incumbent.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

#include "exact/core/limits.hpp"

namespace haulplan::exact {

Score Incumbent::offer(const std::vector<Tour>& tours) {
    const std::scoped_lock lock(mutex_);
    Score score{0, model_.trucks_first() ? static_cast<int>(tours.size()) : 0,
                model_.fixed_penalty() + evaluator_.price(tours)};
    if (score.cost == unlimited) return {std::numeric_limits<std::int64_t>::max(), 0, unlimited};
    std::vector<bool> served(model_.orders().size());
    for (const Tour& tour : tours) {
        for (const int site : tour.sites) served[model_.sites()[site].order] = true;
    }
    for (int order = 0; order < model_.order_count(); ++order) {
        if (!served[order]) leave_out(score, model_.orders()[order]);
    }
    if (summary_.best && !score.beats(*summary_.best)) return score;

    const bool has_new_rank = !summary_.best || score.missed != summary_.best->missed;
    tours_ = tours;
    summary_.best = score;
    summary_.routes = tours.size();
    summary_.unserved = model_.problem().shipments.size() -
                        std::count(served.begin(), served.begin() + model_.shipment_count(), true);
    if (has_new_rank) apply_all();
    review();
    return score;
}

void Incumbent::pool(std::vector<Tour> tours) {
    const std::scoped_lock lock(mutex_);
    std::ranges::move(tours, std::back_inserter(pool_));
    while (pool_.size() > limits::pooled_tours) pool_.pop_front();
}

std::vector<Tour> Incumbent::take_pool() {
    const std::scoped_lock lock(mutex_);
    std::vector<Tour> tours(std::move_iterator(pool_.begin()), std::move_iterator(pool_.end()));
    pool_.clear();
    return tours;
}

void Incumbent::raise(double bound) {
    const std::scoped_lock lock(mutex_);
    summary_.bound = std::max(summary_.bound, bound);
    review();
}

void Incumbent::apply(const std::vector<DualBound>& cases) {
    double least = unlimited;
    for (const DualBound& dual : cases)
        least = std::min(least, least_cost(model_, dual, static_cast<double>(summary_.best->missed)) +
                                    dual.per_truck * summary_.least_trucks);
    if (!cases.empty()) summary_.bound = std::max(summary_.bound, least);
}

void Incumbent::apply_all() {
    if (!summary_.best) return;
    const auto missed = static_cast<double>(summary_.best->missed);
    double worth = 0;
    for (const Order& order : model_.orders()) worth += order.worth;
    const double trucks =
        std::max(worth > missed ? 1 : 0.0, trucks_ ? fewest_trucks(model_, *trucks_, missed) : 0);
    summary_.least_trucks = std::max(summary_.least_trucks, static_cast<int>(std::ceil(trucks - 1e-6)));
    for (const auto& cases : posted_) apply(cases);
}

void Incumbent::post(std::vector<DualBound> cases, Source source) {
    const std::scoped_lock lock(mutex_);
    std::vector<DualBound>& kept = posted_.at(static_cast<std::size_t>(source)) = std::move(cases);
    if (!summary_.best) return;
    apply(kept);
    review();
}

void Incumbent::post_trucks(DualBound trucks) {
    const std::scoped_lock lock(mutex_);
    trucks_ = std::move(trucks);
    apply_all();
    review();
}

void Incumbent::settle_missed(std::int64_t missed) {
    const std::scoped_lock lock(mutex_);
    least_missed_ = std::max(least_missed_, missed);
    review();
}

void Incumbent::settle_trucks(int trucks) {
    const std::scoped_lock lock(mutex_);
    summary_.least_trucks = std::max(summary_.least_trucks, trucks);
    apply_all();
    review();
}

void Incumbent::review() {
    if (!summary_.best) return;
    const Rank rank = summary_.best->rank();
    const double cost = summary_.best->cost;
    const auto trucks = static_cast<int>(summary_.routes);
    const bool outranks = rank.missed < least_missed_ || trucks < summary_.least_trucks;
    summary_.contradicted = summary_.contradicted || outranks || contradicts(summary_.bound, cost);
    if (summary_.contradicted) return;
    if (whole_ != nullptr) whole_->raise(summary_.bound);
    summary_.missed_proven = rank.missed <= least_missed_;
    summary_.rank_proven = summary_.missed_proven && rank.trucks <= summary_.least_trucks;
    if (summary_.rank_proven && summary_.bound >= cost * (1 - std::max(gap_, 2 * tolerance)))
        finished_ = true;
}

Incumbent::Summary Incumbent::summary() const {
    const std::scoped_lock lock(mutex_);
    return summary_;
}

std::vector<Tour> Incumbent::tours() const {
    const std::scoped_lock lock(mutex_);
    return tours_;
}

}  // namespace haulplan::exact
