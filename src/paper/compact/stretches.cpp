#include "paper/compact/stretches.hpp"

#include <algorithm>
#include <numeric>

namespace haulplan::compact {
namespace {

using formulation::delivery_of;
using formulation::pickup_of;

/// A model chooses among so many shipments, and serves at most so many of them.
constexpr std::size_t most_offered = 9;
constexpr std::size_t most_served = 3;
/// Later, a haul may share a truck with another, so only this part of it is sure to be saved.
constexpr double own_part_of_haul = 0.8;

}  // namespace

Stretches::Stretches(const Layout& layout) : layout_(layout), types_(layout.types()), left_(layout.size()) {
    std::iota(left_.begin(), left_.end(), 0);
    for (Index type = 0; type < types_.size(); ++type) order_.push_back(type);
    std::ranges::stable_sort(order_, std::greater{}, [&](Index type) {
        return std::pair(types_[type]->holds.empty() ? 0 : types_[type]->holds.front().capacity,
                         -types_[type]->rent);
    });
}

double Stretches::leg(Index from, Index to) const {
    const Index cell = from * layout_.actions() + to;
    if (layout_.missing.between[cell] != 0) return unlimited;
    return layout_.costs.between[cell];
}

double Stretches::haul(Index shipment) const {
    return leg(pickup_of(shipment), delivery_of(shipment));
}

Stretches::Start Stretches::start_of(Index type, Index shipment) const {
    Start best{unlimited, routes_.size()};
    const Index pickup = pickup_of(shipment);
    if (layout_.missing.out[pickup] == 0 &&
        std::ranges::count(routes_, type, &formulation::TypedRoute::type) < types_[type]->of)
        best.cost = types_[type]->rent + layout_.costs.out[pickup];
    for (std::size_t route = 0; route < routes_.size(); ++route) {
        const Index last = routes_[route].actions.back();
        const double cost = leg(last, pickup) - layout_.costs.home[last];
        if (routes_[route].type == type && cost <= best.cost) best = {cost, route};
    }
    return best;
}

/// The largest truck that can serve anything, and the shipment that it gets to the most cheaply.
std::optional<std::pair<Index, Index>> Stretches::type_and_seed() const {
    for (const Index type : order_) {
        std::tuple<double, double, Index> best{unlimited, 0, 0};
        for (const Index shipment : left_) {
            if (types_[type]->fits({shipment}) && haul(shipment) < unlimited &&
                layout_.missing.home[delivery_of(shipment)] == 0)
                best = std::min(best, {start_of(type, shipment).cost, -haul(shipment), shipment});
        }
        if (std::get<0>(best) < unlimited) return std::pair(type, std::get<2>(best));
    }
    return std::nullopt;
}

/// What the other adds to the seed's haul, beyond its own: after it, or on board with it.
double Stretches::distance(Index type, Index seed, Index other) const {
    if (other == seed) return -unlimited;
    if (haul(other) == unlimited) return unlimited;
    double best = haul(seed) + leg(delivery_of(seed), pickup_of(other)) + haul(other);
    for (const auto& [first, second] : {std::pair(seed, other), {other, seed}}) {
        if (!types_[type]->fits({seed, other})) break;
        const double loading = leg(pickup_of(first), pickup_of(second));
        best = std::min({best, loading + haul(second) + leg(delivery_of(second), delivery_of(first)),
                         loading + leg(pickup_of(second), delivery_of(first)) +
                             leg(delivery_of(first), delivery_of(second))});
    }
    return best - haul(seed) - haul(other);
}

/// About what the shipment will cost if it is left for later.
double Stretches::reward(Index type, Index shipment) const {
    std::vector<double> ways{types_[type]->rent + layout_.costs.out[pickup_of(shipment)] +
                             layout_.costs.home[delivery_of(shipment)]};
    for (const Index other : left_) {
        if (other != shipment)
            ways.push_back(std::min(ways.front(), leg(delivery_of(other), pickup_of(shipment))));
    }
    std::ranges::sort(ways);
    return own_part_of_haul * (haul(shipment) < unlimited ? haul(shipment) : 0) + ways[ways.size() / 8];
}

Layout Stretches::layout_for(Index type, const std::vector<Index>& shipments) const {
    Layout part{.units = {{.type = types_[type]->type}}, .depot = layout_.depot};
    std::vector<Index> actions;
    double least = unlimited;
    for (const Index shipment : shipments) {
        part.shipments.push_back(layout_.shipments[shipment]);
        actions.insert(actions.end(), {pickup_of(shipment), delivery_of(shipment)});
        least = std::min(least, start_of(type, shipment).cost);
    }
    for (const formulation::Hold& hold : types_[type]->holds) {
        formulation::Hold& own = part.units.front().holds.emplace_back(formulation::Hold{hold.capacity});
        for (const Index shipment : shipments) own.loads.push_back(hold.loads[shipment]);
    }
    const auto add = [&](std::vector<double> formulation::Legs::*legs, double cost) {
        (part.costs.*legs).push_back(cost < unlimited ? cost : 0);
        (part.missing.*legs).push_back(cost < unlimited ? 0 : 1);
    };
    // Until the end, it is likelier that another stretch follows than that the truck goes home.
    const double homeward = left_.size() <= most_served ? 1 : 0;
    for (const Index action : actions) {
        for (const Index next : actions) add(&formulation::Legs::between, leg(action, next));
        add(&formulation::Legs::out,
            formulation::is_pickup(action) ? start_of(type, action / 2).cost - least : 0);
        add(&formulation::Legs::home,
            layout_.missing.home[action] != 0 ? unlimited : homeward * layout_.costs.home[action]);
    }
    return part;
}

Stretches::Step Stretches::add_one(const Solver& solver) {
    const auto chosen = type_and_seed();
    if (!chosen) return Step::stuck;
    const Index type = chosen->first;
    std::vector<Index> offered;
    std::ranges::copy_if(left_, std::back_inserter(offered),
                         [&](Index shipment) { return types_[type]->fits({shipment}); });
    std::ranges::stable_sort(offered, {},
                             [&](Index shipment) { return distance(type, chosen->second, shipment); });
    offered.resize(std::min(offered.size(), most_offered));

    Sequence::Part part{static_cast<Index>(2 * std::min(offered.size(), most_served))};
    for (const Index shipment : offered) part.rewards.push_back(reward(type, shipment));
    const Layout small = layout_for(type, offered);
    std::vector<Index> actions = solver(Sequence(small, std::move(part)));
    const Step step = actions.empty() ? Step::single : Step::solved;
    if (actions.empty()) actions = {pickup_of(0), delivery_of(0)};

    const std::size_t route = start_of(type, offered[actions.front() / 2]).route;
    if (route == routes_.size()) routes_.push_back({type});
    for (const Index action : actions) {
        routes_[route].actions.push_back(pickup_of(offered[action / 2]) + action % 2);
        std::erase(left_, offered[action / 2]);
    }
    return step;
}

}  // namespace haulplan::compact
