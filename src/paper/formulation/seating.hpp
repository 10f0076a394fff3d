#pragma once

#include "model/itinerary.hpp"
#include "paper/formulation/layout.hpp"

// Between routes and the values of a model's variables.

namespace haulplan::formulation {

/// Each truck's actions, in order.
using Seating = std::vector<std::vector<Index>>;
using Bits = std::vector<std::uint8_t>;

/// The shipments that the truck may take in the tight MILP, in rising order. Equal trucks are in the order of
/// their lowest shipments, so the n-th leaves out the first n - 1 that fit.
[[nodiscard]] std::vector<Index> candidates_of(const Layout& layout, Index truck);

/// Whether its type has a truck for each shipment that fits. Then the truck is used only with the first of
/// its candidates.
[[nodiscard]] bool is_reserved(const Layout& layout, Index truck);

/// Routes that serve all shipments, on the trucks where every form allows them.
[[nodiscard]] Seating seat(const Layout& layout, std::span<const Itinerary> itineraries);

/// The routes, with each shipment that they lack added at the end of one, or else on a new truck.
[[nodiscard]] std::vector<Itinerary> completed(const Layout& layout, std::vector<Itinerary> itineraries);

/// Slack bits are 0.
[[nodiscard]] Bits bits_of(std::span<const Variable> variables, const Seating& seating);

/// The shared variables' values, from those of any form.
[[nodiscard]] Bits shared_bits(const Layout& layout, std::span<const Variable> variables,
                               std::span<const std::uint8_t> bits);

}  // namespace haulplan::formulation
