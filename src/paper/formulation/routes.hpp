#pragma once

#include <string>

#include "model/itinerary.hpp"
#include "paper/formulation/layout.hpp"

// Routes in a layout's numbers, as they are read off the values of a model's variables.

namespace haulplan::formulation {

struct TypedRoute {
    /// An index into `Layout::types`.
    Index type = 0;
    std::vector<Index> actions{};
};

using Routes = std::vector<TypedRoute>;

/// Each rule of the problem that they break, in words. Shipments have their numbers in the model.
[[nodiscard]] std::vector<std::string> faults_of(const Layout& layout, const Routes& routes,
                                                 bool serves_all = true);
/// None may be empty.
[[nodiscard]] double cost_of(const Layout& layout, const Routes& routes);

[[nodiscard]] std::vector<Itinerary> itineraries_of(const Layout& layout, const Routes& routes);
[[nodiscard]] Routes routes_of(const Layout& layout, std::span<const Itinerary> itineraries);

[[nodiscard]] std::string action_text(Index action);

}  // namespace haulplan::formulation
