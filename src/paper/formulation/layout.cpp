#include "paper/formulation/layout.hpp"

#include <algorithm>

#include "model/quantity.hpp"
#include "model/rules.hpp"

namespace haulplan::formulation {
namespace {

std::vector<Unit> fleet_of(const Problem& problem, std::span<const std::size_t> shipments) {
    std::vector<Unit> units;
    for (std::size_t type = 0; type < problem.trucks.size(); ++type) {
        const Truck& truck = problem.trucks[type];
        Unit unit{.type = type, .of = units_of(truck, shipments.size()), .rent = truck.rent};
        for (std::size_t dimension = 0; dimension < truck.capacity.size(); ++dimension) {
            Hold& hold = unit.holds.emplace_back(Hold{truck.capacity[dimension]});
            for (const std::size_t shipment : shipments)
                hold.loads.push_back(problem.shipments[shipment].load[dimension]);
        }
        for (; unit.number < unit.of; ++unit.number) units.push_back(unit);
    }
    return units;
}

}  // namespace

bool Unit::holds_all(std::span<const Index> shipments) const {
    return std::ranges::all_of(holds, [&](const Hold& hold) {
        double load = 0;
        for (const Index shipment : shipments) load += hold.loads[shipment];
        return within_capacity(load, hold.capacity);
    });
}

bool Layout::lacks_roads() const {
    const auto any = [](const std::vector<double>& flags) { return std::ranges::count(flags, 1.0) > 0; };
    return any(missing.between) || any(missing.out) || any(missing.home);
}

std::vector<const Unit*> Layout::types() const {
    std::vector<const Unit*> types;
    for (const Unit& unit : units) {
        if (unit.number == 0) types.push_back(&unit);
    }
    return types;
}

Index units_of(const Truck& truck, std::size_t shipments) {
    return static_cast<Index>(std::min(truck.count, static_cast<std::int64_t>(shipments)));
}

Layout layout_of(const Problem& problem, const HubMatrix& distances, std::vector<std::size_t> shipments) {
    Layout layout{.shipments = std::move(shipments)};
    layout.units = fleet_of(problem, layout.shipments);
    if (layout.units.empty()) return layout;

    const Truck& any_truck = problem.trucks.front();
    const std::string* const depot = start_of(problem, any_truck);
    const double rate = distance_rate(problem, any_truck);
    layout.depot = depot != nullptr;
    const auto hub = [&](Index action) {
        const Shipment& shipment = problem.shipments[layout.shipments[action / 2]];
        return is_pickup(action) ? &shipment.from : &shipment.to;
    };
    const auto add = [&](std::vector<double> Legs::*part, const std::string* from, const std::string* to) {
        const double distance = from != nullptr && to != nullptr ? distances.between(*from, *to) : 0;
        (layout.costs.*part).push_back(distance == unreachable ? 0 : rate * distance);
        (layout.missing.*part).push_back(distance == unreachable ? 1 : 0);
    };
    for (Index action = 0; action < layout.actions(); ++action) {
        for (Index next = 0; next < layout.actions(); ++next) add(&Legs::between, hub(action), hub(next));
        add(&Legs::out, is_pickup(action) ? depot : nullptr, hub(action));
        add(&Legs::home, hub(action), is_pickup(action) ? nullptr : depot);
    }
    return layout;
}

}  // namespace haulplan::formulation
