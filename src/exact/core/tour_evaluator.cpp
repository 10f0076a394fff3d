#include "exact/core/tour_evaluator.hpp"

#include <algorithm>

#include "model/quantity.hpp"

namespace haulplan::exact {

bool TourEvaluator::is_paired(const Tour& tour) const {
    std::vector<int> open;
    for (const int site : tour.sites) {
        const Order& order = model_.order_at(site);
        if (!order.paired()) continue;
        if (site == order.first) {
            open.push_back(site);
        } else if (std::erase(open, order.first) == 0) {
            return false;
        }
    }
    return open.empty();
}

bool TourEvaluator::fits(const Tour& tour, std::size_t dimension) const {
    const Kind& kind = model_.kinds()[tour.kind];
    const auto amount = [&](int cargo) {
        return cargo == none ? 0 : (*model_.cargoes()[cargo].load)[dimension];
    };
    double load = kind.aboard[dimension];
    for (const int site : tour.sites) {
        if (model_.order_at(site).job()) load += amount(model_.sites()[site].unloads);
    }
    double peak = load;
    for (const int site : tour.sites) {
        load += amount(model_.sites()[site].loads) - amount(model_.sites()[site].unloads);
        peak = std::max(peak, load);
    }
    return within_capacity(peak, kind.truck->capacity[dimension]);
}

TourEvaluator::Evaluation TourEvaluator::evaluate(const Tour& tour) {
    const Kind& kind = model_.kinds()[tour.kind];
    const auto carried = [&](int site) { return model_.carries(kind, model_.order_at(site)); };
    if (!is_paired(tour) || !std::ranges::all_of(tour.sites, carried)) return {};
    for (std::size_t dimension = 0; dimension < kind.capacity.size(); ++dimension) {
        if (!fits(tour, dimension)) return {};
    }
    return price(tour);
}

TourEvaluator::Evaluation TourEvaluator::price(const Tour& tour) {
    model_.spell_out(tour, itinerary_);
    const auto evaluation = evaluator_.evaluate(itinerary_);
    if (!evaluation) return {unlimited, evaluator_.certain()};
    return {evaluation->cost, evaluator_.certain()};
}

}  // namespace haulplan::exact
