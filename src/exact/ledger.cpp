#include "exact/ledger.hpp"

#include <algorithm>

namespace haulplan::exact {

Standing Ledger::offer(const std::vector<Tour>& tours) {
    const std::scoped_lock lock(mutex_);
    Standing standing{{0, model_.trucks_first() ? static_cast<int>(tours.size()) : 0},
                      model_.fixed_penalty()};
    std::vector<bool> served(model_.orders().size());
    for (const Tour& tour : tours) {
        standing.cost += judge_.price(tour).cost;
        for (const int site : tour.sites) served[model_.sites()[site].order] = true;
    }
    for (int order = 0; order < model_.order_count(); ++order) {
        if (!served[order]) standing.leave_out(model_.orders()[order]);
    }
    if (summary_.best && !standing.beats(*summary_.best)) return standing;

    tours_ = tours;
    summary_.best = standing;
    summary_.routes = tours.size();
    summary_.unserved = model_.problem().shipments.size() - std::count(served.begin(), served.end(), true);
    for (const auto& cases : tariffs_) apply(cases);
    review();
    return standing;
}

void Ledger::raise(double bound) {
    const std::scoped_lock lock(mutex_);
    summary_.bound = std::max(summary_.bound, bound);
    review();
}

void Ledger::apply(const std::vector<Tariff>& cases) {
    double least = unlimited;
    for (const Tariff& tariff : cases)
        least = std::min(least, least_cost(model_, tariff, summary_.best->rank.missed));
    summary_.bound = std::max(summary_.bound, least);
}

void Ledger::post(std::vector<Tariff> cases) {
    const std::scoped_lock lock(mutex_);
    if (tariffs_.size() == 2) tariffs_.pop_back();
    tariffs_.push_back(std::move(cases));
    if (!summary_.best) return;
    apply(tariffs_.back());
    review();
}

void Ledger::settle_missed(double missed) {
    const std::scoped_lock lock(mutex_);
    least_.missed = std::max(least_.missed, missed);
    review();
}

void Ledger::settle_trucks(int trucks) {
    const std::scoped_lock lock(mutex_);
    least_.trucks = std::max(least_.trucks, trucks);
    review();
}

void Ledger::review() {
    if (!summary_.best) return;
    const Rank rank = summary_.best->rank;
    const double cost = summary_.best->cost;
    const bool outranks =
        rank.missed < least_.missed || (rank.missed == least_.missed && rank.trucks < least_.trucks);
    summary_.contradicted = summary_.contradicted || outranks || contradicts(summary_.bound, cost);
    if (summary_.contradicted) return;
    summary_.missed_proven = rank.missed <= least_.missed;
    const auto needs_a_truck = [&] {
        double worth = 0;
        for (const Order& order : model_.orders()) worth += order.worth;
        return worth > rank.missed;
    };
    summary_.rank_proven =
        summary_.missed_proven && (rank.trucks <= least_.trucks || (rank.trucks == 1 && needs_a_truck()));
    if (summary_.rank_proven && summary_.bound >= cost * (1 - std::max(gap_, 2 * tolerance)))
        finished_ = true;
}

Ledger::Summary Ledger::summary() const {
    const std::scoped_lock lock(mutex_);
    return summary_;
}

std::vector<Tour> Ledger::tours() const {
    const std::scoped_lock lock(mutex_);
    return tours_;
}

}  // namespace haulplan::exact
