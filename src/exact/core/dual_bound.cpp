#include "exact/core/dual_bound.hpp"

#include <algorithm>
#include <cmath>

namespace haulplan::exact {

std::vector<double> cheapest_service(const Model& model, const DualBound& dual, double missed) {
    const std::vector<Order>& orders = model.orders();
    std::vector<double> served(orders.size(), 1);
    std::vector<int> spared;
    for (int order = 0; order < model.order_count(); ++order) {
        const double price = dual.prices[order];
        if (orders[order].worth == 0) {
            served[order] = price < orders[order].penalty ? 1 : 0;
        } else if (price > 0 && orders[order].worth <= missed) {
            spared.push_back(order);
        }
    }
    std::ranges::stable_sort(spared, std::greater{},
                             [&](int order) { return dual.prices[order] / orders[order].worth; });
    for (const int order : spared) {
        const double left_out = std::min(missed, orders[order].worth);
        served[order] = 1 - left_out / orders[order].worth;
        missed -= left_out;
    }
    return served;
}

double least_cost(const Model& model, const DualBound& dual, double missed) {
    const std::vector<double> served = cheapest_service(model, dual, missed);
    double total = dual.base;
    double magnitude = std::abs(total);
    double idle = 0;
    double worth = 0;
    for (int order = 0; order < model.order_count(); ++order) {
        const double penalty = model.orders()[order].penalty;
        const double term = served[order] > 0 ? served[order] * dual.prices[order] : penalty;
        total += term;
        magnitude += std::abs(term);
        idle += penalty;
        worth += model.orders()[order].worth;
    }
    if (magnitude != unlimited) total -= 1e-12 * magnitude;
    // A plan with no routes pays no base.
    return model.fixed_penalty() + std::max(0.0, worth <= missed ? std::min(total, idle) : total);
}

double fewest_trucks(const Model& model, const DualBound& trucks, double missed) {
    const std::vector<double> served = cheapest_service(model, trucks, missed);
    double total = 0;
    for (int order = 0; order < model.order_count(); ++order)
        total +=
            model.orders()[order].worth > 0 && served[order] > 0 ? served[order] * trucks.prices[order] : 0;
    return std::clamp<double>(total * (1 - 1e-8) + trucks.base, 0, model.order_count());
}

}  // namespace haulplan::exact
