#include "paper/formulation/routes.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haulplan::formulation {
namespace {

double sum_along(const Layout& layout, const Legs& legs, const std::vector<Index>& actions) {
    double sum = legs.out[actions.front()] + legs.home[actions.back()];
    for (std::size_t stop = 1; stop < actions.size(); ++stop)
        sum += legs.between[actions[stop - 1] * layout.actions() + actions[stop]];
    return sum;
}

void add_faults_of_route(const Layout& layout, const Unit& unit, const std::vector<Index>& actions,
                         std::vector<std::string>& faults) {
    std::vector<Index> on_board;
    for (const Index action : actions) {
        if (is_pickup(action)) {
            on_board.push_back(action / 2);
            if (!unit.holds_all(on_board))
                faults.push_back(fmt::format("there is no room for {}", action_text(action)));
        } else if (std::erase(on_board, action / 2) == 0) {
            faults.push_back(
                fmt::format("{} does not follow its pickup on the same route", action_text(action)));
        }
    }
    for (const Index shipment : on_board)
        faults.push_back(fmt::format("shipment {} is still on board when its route ends", shipment + 1));
    if (sum_along(layout, layout.missing, actions) > 0)
        faults.push_back(fmt::format("the route that begins with {} has a leg with no road",
                                     action_text(actions.front())));
}

}  // namespace

std::string action_text(Index action) {
    return fmt::format("the {} of shipment {}", is_pickup(action) ? "pickup" : "delivery", action / 2 + 1);
}

std::vector<std::string> faults_of(const Layout& layout, const Routes& routes, bool serves_all) {
    std::vector<std::string> faults;
    const std::vector<const Unit*> types = layout.types();
    std::vector<Index> done(layout.actions());
    for (const auto& [type, actions] : routes) {
        for (const Index action : actions) ++done[action];
        add_faults_of_route(layout, *types[type], actions, faults);
    }
    for (Index action = 0; action < layout.actions(); ++action) {
        if (done[action] > 1 || (serves_all && done[action] == 0))
            faults.push_back(fmt::format("{} is on the routes {} times, and must be once",
                                         action_text(action), done[action]));
    }
    for (Index type = 0; type < types.size(); ++type) {
        if (const auto used = std::ranges::count(routes, type, &TypedRoute::type); used > types[type]->of)
            faults.push_back(
                fmt::format("type {} has {} routes, and trucks for {}", type + 1, used, types[type]->of));
    }
    return faults;
}

double cost_of(const Layout& layout, const Routes& routes) {
    const std::vector<const Unit*> types = layout.types();
    double cost = 0;
    for (const auto& [type, actions] : routes)
        cost += types[type]->rent + sum_along(layout, layout.costs, actions);
    return cost;
}

std::vector<Itinerary> itineraries_of(const Layout& layout, const Routes& routes) {
    const std::vector<const Unit*> types = layout.types();
    std::vector<Itinerary> itineraries;
    for (const auto& [type, actions] : routes) {
        Itinerary& itinerary = itineraries.emplace_back(Itinerary{types[type]->type, {}});
        for (const Index action : actions)
            itinerary.visits.push_back({layout.shipments[action / 2], is_pickup(action)});
    }
    return itineraries;
}

Routes routes_of(const Layout& layout, std::span<const Itinerary> itineraries) {
    const std::vector<const Unit*> types = layout.types();
    Routes routes;
    for (const Itinerary& itinerary : itineraries) {
        TypedRoute& route = routes.emplace_back(TypedRoute{
            static_cast<Index>(std::ranges::find(types, itinerary.truck, &Unit::type) - types.begin())});
        for (const Visit visit : itinerary.visits) {
            const auto shipment = static_cast<Index>(std::ranges::find(layout.shipments, visit.shipment) -
                                                     layout.shipments.begin());
            route.actions.push_back(visit.pickup ? pickup_of(shipment) : delivery_of(shipment));
        }
    }
    return routes;
}

}  // namespace haulplan::formulation
