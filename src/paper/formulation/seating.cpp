#include "paper/formulation/seating.hpp"

#include <algorithm>

#include "paper/formulation/routes.hpp"

namespace haulplan::formulation {
namespace {

std::vector<Index> shipments_that_fit(const Layout& layout, Index truck) {
    std::vector<Index> shipments;
    for (Index shipment = 0; shipment < layout.size(); ++shipment) {
        if (layout.units[truck].fits({shipment})) shipments.push_back(shipment);
    }
    return shipments;
}

bool is_set(const Variable& variable, const std::vector<Index>& route) {
    const bool does = variable.stop < route.size() && route[variable.stop] == variable.action;
    switch (variable.role) {
        case Variable::Role::stop:
            return does;
        case Variable::Role::used:
            return !route.empty();
        case Variable::Role::leg:
            return does && route[variable.stop - 1] == variable.previous;
        case Variable::Role::last:
            return does && variable.stop + 1 == route.size();
        default:
            return false;
    }
}

}  // namespace

std::vector<Index> candidates_of(const Layout& layout, Index truck) {
    std::vector<Index> shipments = shipments_that_fit(layout, truck);
    const auto taken = std::min<std::size_t>(layout.units[truck].number, shipments.size());
    shipments.erase(shipments.begin(), shipments.begin() + static_cast<std::ptrdiff_t>(taken));
    return shipments;
}

bool is_reserved(const Layout& layout, Index truck) {
    return layout.units[truck].of >= shipments_that_fit(layout, truck).size();
}

Seating seat(const Layout& layout, std::span<const Itinerary> itineraries) {
    Routes routes = routes_of(layout, itineraries);
    std::ranges::sort(routes, {}, [](const TypedRoute& route) { return std::ranges::min(route.actions); });
    const std::vector<const Unit*> types = layout.types();
    Seating seating(layout.trucks());
    for (auto& [type, actions] : routes) {
        Index truck = 0;
        while (layout.units[truck].type != types[type]->type || !seating[truck].empty() ||
               (is_reserved(layout, truck) &&
                candidates_of(layout, truck).front() != std::ranges::min(actions) / 2))
            ++truck;
        seating[truck] = std::move(actions);
    }
    return seating;
}

std::vector<Itinerary> completed(const Layout& layout, std::vector<Itinerary> itineraries) {
    for (Index shipment = 0; shipment < layout.size(); ++shipment) {
        const std::size_t index = layout.shipments[shipment];
        const auto serves = [&](const Itinerary& route) {
            return std::ranges::count(route.visits, index, &Visit::shipment) > 0;
        };
        if (std::ranges::any_of(itineraries, serves)) continue;
        const std::size_t type =
            std::ranges::find_if(layout.units, [&](const Unit& unit) { return unit.fits({shipment}); })->type;
        auto route = std::ranges::find(itineraries, type, &Itinerary::truck);
        if (route == itineraries.end()) route = itineraries.insert(route, {type, {}});
        route->visits.insert(route->visits.end(), {{index, true}, {index, false}});
    }
    return itineraries;
}

Bits bits_of(std::span<const Variable> variables, const Seating& seating) {
    Bits bits;
    bits.reserve(variables.size());
    for (const Variable& variable : variables)
        bits.push_back(is_set(variable, seating[variable.truck]) ? 1 : 0);
    return bits;
}

Bits shared_bits(const Layout& layout, std::span<const Variable> variables,
                 std::span<const std::uint8_t> bits) {
    Bits shared(layout.variables());
    for (std::size_t index = 0; index < variables.size(); ++index) {
        const Variable& variable = variables[index];
        if (variable.role == Variable::Role::stop)
            shared[layout.at(variable.truck, variable.stop, variable.action)] = bits[index];
        if (variable.role == Variable::Role::used) shared[layout.used(variable.truck)] = bits[index];
    }
    return shared;
}

}  // namespace haulplan::formulation
