#include "evaluate/relays.hpp"

#include <algorithm>
#include <map>

namespace haulplan {
namespace {

/// `places` are all of the shipment's, in order.
Relay trace(std::span<const Itinerary> itineraries, std::size_t shipment, const std::vector<Place>& places) {
    const auto visit = [&](Place place) { return itineraries[place.route].visits[place.visit]; };
    const auto loading_at = [&](int hub) {
        return std::ranges::find_if(
            places, [&](Place place) { return visit(place).pickup && visit(place).hub == hub; });
    };
    const auto after = [&](auto loading) {
        return loading + 1 != places.end() && loading[1].route == loading->route ? loading + 1 : places.end();
    };
    Relay relay{shipment};
    auto unloading = places.begin();
    if (const auto pickup = loading_at(Visit::own_hub); pickup != places.end()) {
        relay.pickup = *pickup;
        unloading = after(pickup);
    }
    // Goods on board come off where they have not been loaded.
    while (!relay.pickup && unloading != places.end() && visit(*unloading).pickup)
        unloading = after(unloading) == places.end() ? unloading + 1 : unloading + 2;
    while (unloading != places.end() && !visit(*unloading).pickup && relay.handovers.size() < places.size()) {
        if (!visit(*unloading).is_transfer()) {
            if (places.size() == 2 * relay.handovers.size() + (relay.pickup ? 2 : 1))
                relay.delivery = *unloading;
            break;
        }
        const auto collection = loading_at(visit(*unloading).hub);
        if (collection == places.end() || collection->route == unloading->route) break;
        relay.handovers.push_back({*unloading, *collection});
        unloading = after(collection);
    }
    return relay;
}

}  // namespace

bool has_transfers(std::span<const Itinerary> itineraries) {
    return std::ranges::any_of(itineraries, [](const Itinerary& own) {
        return std::ranges::any_of(own.visits, &Visit::is_transfer);
    });
}

std::vector<Relay> relays_of(std::span<const Itinerary> itineraries) {
    std::map<std::size_t, std::vector<Place>> places;
    for (const Itinerary& itinerary : itineraries) {
        for (const Visit visit : itinerary.visits) {
            if (visit.is_transfer()) places.try_emplace(visit.shipment);
        }
    }
    for (std::size_t route = 0; route < itineraries.size() && !places.empty(); ++route) {
        for (std::size_t visit = 0; visit < itineraries[route].visits.size(); ++visit) {
            const auto own = places.find(itineraries[route].visits[visit].shipment);
            if (own != places.end()) own->second.push_back({route, visit});
        }
    }
    std::vector<Relay> relays;
    relays.reserve(places.size());
    for (const auto& [shipment, own] : places) relays.push_back(trace(itineraries, shipment, own));
    return relays;
}

std::vector<Place> in_order_of_events(std::span<const Itinerary> itineraries, std::span<const Relay> relays) {
    std::vector<std::vector<std::optional<Place>>> awaited;
    for (const Itinerary& itinerary : itineraries) awaited.emplace_back(itinerary.visits.size());
    for (const Relay& relay : relays) {
        for (const auto [drop, collection] : relay.handovers)
            awaited[collection.route][collection.visit] = drop;
    }
    std::vector<std::size_t> done(itineraries.size());
    std::vector<Place> order;
    for (std::size_t before = 1; before != order.size();) {
        before = order.size();
        for (std::size_t route = 0; route < itineraries.size(); ++route) {
            for (std::size_t& next = done[route]; next < awaited[route].size(); ++next) {
                if (const auto& drop = awaited[route][next]; drop && done[drop->route] <= drop->visit) break;
                order.push_back({route, next});
            }
        }
    }
    return order;
}

void remove_shipment(std::span<Itinerary> itineraries, std::size_t shipment) {
    for (Itinerary& itinerary : itineraries) erase_visits(itinerary, shipment);
}

}  // namespace haulplan
