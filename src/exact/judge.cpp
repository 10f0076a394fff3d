#include "exact/judge.hpp"

#include <algorithm>

#include "model/quantity.hpp"

namespace haulplan::exact {

bool Judge::is_paired(const Tour& tour) const {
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

bool Judge::fits(const Tour& tour, std::size_t dimension) const {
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

Judge::Ruling Judge::rule(const Tour& tour) {
    const Kind& kind = model_.kinds()[tour.kind];
    const auto carried = [&](int site) { return model_.carries(kind, model_.order_at(site)); };
    if (!is_paired(tour) || !std::ranges::all_of(tour.sites, carried)) return {};
    for (std::size_t dimension = 0; dimension < kind.capacity.size(); ++dimension) {
        if (!fits(tour, dimension)) return {};
    }
    return price(tour);
}

Judge::Ruling Judge::price(const Tour& tour) {
    visits_.clear();
    for (const int site : tour.sites) visits_.push_back(model_.visit(site));
    const auto evaluation = evaluator_.evaluate(model_.kinds()[tour.kind].units.front().first, visits_);
    if (!evaluation) return {unlimited, evaluator_.certain()};
    return {evaluation->cost, evaluator_.certain()};
}

}  // namespace haulplan::exact
