#pragma once

#include <vector>

#include "evaluate/route_evaluator.hpp"

namespace haulplan {

/// What the problem allows of a plan that was made for other orders, trucks or roads: valid routes, none of
/// them empty. With `other_trucks`, a route whose truck is gone goes to the spare one that can do most of it.
[[nodiscard]] std::vector<Itinerary> salvage(const Problem& problem, const Matrices& matrices,
                                             const Plan& plan, bool other_trucks);

/// By shipment: whether one of the routes has it.
[[nodiscard]] std::vector<bool> served_by(const Problem& problem, std::span<const Itinerary> itineraries);

}  // namespace haulplan
