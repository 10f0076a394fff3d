#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/itinerary.hpp"

namespace haulplan {

/// One of a list of itineraries, and one of its visits.
struct Place {
    std::size_t route = 0;
    std::size_t visit = 0;
};

struct Handover {
    Place drop;
    Place collection;
};

/// The way of a shipment that changes trucks.
struct Relay {
    std::size_t shipment = 0;
    /// Nothing for goods on board.
    std::optional<Place> pickup{};
    std::vector<Handover> handovers{};
    /// Nothing if the chain is broken.
    std::optional<Place> delivery{};
};

[[nodiscard]] bool has_transfers(std::span<const Itinerary> itineraries);

/// By rising shipment.
[[nodiscard]] std::vector<Relay> relays_of(std::span<const Itinerary> itineraries);

/// All visits, in an order in which they can be made. If trucks wait for one another in a circle, it lacks
/// those that they never get to.
[[nodiscard]] std::vector<Place> in_order_of_events(std::span<const Itinerary> itineraries,
                                                    std::span<const Relay> relays);

/// Takes off all its visits.
void remove_shipment(std::span<Itinerary> itineraries, std::size_t shipment);

}  // namespace haulplan
