#include "exact/core/incumbent.hpp"

#include <algorithm>
#include <limits>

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

    tours_ = tours;
    summary_.best = score;
    summary_.routes = tours.size();
    summary_.unserved = model_.problem().shipments.size() -
                        std::count(served.begin(), served.begin() + model_.shipment_count(), true);
    for (const auto& cases : posted_) apply(cases);
    review();
    return score;
}

void Incumbent::raise(double bound) {
    const std::scoped_lock lock(mutex_);
    summary_.bound = std::max(summary_.bound, bound);
    review();
}

void Incumbent::apply(const std::vector<DualBound>& cases) {
    double least = unlimited;
    for (const DualBound& dual : cases)
        least = std::min(least, least_cost(model_, dual, static_cast<double>(summary_.best->missed)));
    summary_.bound = std::max(summary_.bound, least);
}

void Incumbent::post(std::vector<DualBound> cases) {
    const std::scoped_lock lock(mutex_);
    if (posted_.size() == 2) posted_.pop_back();
    posted_.push_back(std::move(cases));
    if (!summary_.best) return;
    apply(posted_.back());
    review();
}

void Incumbent::settle_missed(std::int64_t missed) {
    const std::scoped_lock lock(mutex_);
    least_.missed = std::max(least_.missed, missed);
    review();
}

void Incumbent::settle_trucks(int trucks) {
    const std::scoped_lock lock(mutex_);
    least_.trucks = std::max(least_.trucks, trucks);
    review();
}

void Incumbent::review() {
    if (!summary_.best) return;
    const Rank rank = summary_.best->rank();
    const double cost = summary_.best->cost;
    const bool outranks =
        rank.missed < least_.missed || (rank.missed == least_.missed && rank.trucks < least_.trucks);
    summary_.contradicted = summary_.contradicted || outranks || contradicts(summary_.bound, cost);
    if (summary_.contradicted) return;
    summary_.missed_proven = rank.missed <= least_.missed;
    const auto needs_a_truck = [&] {
        double worth = 0;
        for (const Order& order : model_.orders()) worth += order.worth;
        return worth > static_cast<double>(rank.missed);
    };
    summary_.rank_proven =
        summary_.missed_proven && (rank.trucks <= least_.trucks || (rank.trucks == 1 && needs_a_truck()));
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
