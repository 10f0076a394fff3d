#include "exact/core/tour_evaluator.hpp"

#include <algorithm>

#include "evaluate/plan_pricing.hpp"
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
    model_.spell_out(tour, itinerary_);
    const auto evaluation = evaluator_.evaluate(itinerary_);
    if (!evaluation) return {unlimited, evaluator_.least_cost()};
    return {evaluation->cost, evaluator_.least_cost()};
}

double TourEvaluator::price(std::span<const Tour> tours) {
    std::vector<Itinerary> itineraries(tours.size());
    for (std::size_t index = 0; index < tours.size(); ++index)
        model_.spell_out(tours[index], itineraries[index]);
    if (!parted_mates(model_.problem(), model_.links(), itineraries).empty()) return unlimited;
    return price_plan(model_.problem(), evaluator_, itineraries).cost;
}

}  // namespace haulplan::exact
