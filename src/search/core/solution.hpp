#pragma once

#include <span>
#include <vector>

#include "model/ranking.hpp"
#include "search/core/instance.hpp"

namespace haulplan::search {

/// A plan at rest, or a part of one.
struct Solution {
    struct Route {
        /// Its class.
        int truck = 0;
        /// Stops and reloads, without the start and the end.
        std::vector<int> activities{};
        double cost = 0;
    };

    std::vector<Route> routes{};
    std::vector<int> unassigned{};
    /// Summed afresh, so that solutions from different runs compare fairly.
    Score score{};

    /// Adds another part.
    void append(const Solution& part);
};

/// Its routes, less the mandatory ones. Only these count in a score.
[[nodiscard]] std::size_t hired_trucks(const Instance& instance, const Solution& solution);

/// It has no costs yet. An order that is loaded a trip early is taken to be loaded for its own trip, so a
/// route may need mending.
[[nodiscard]] Solution solution_of(const Instance& instance, const std::vector<Itinerary>& itineraries);

/// A route's stops, with each reload spelt out: first what it unloads, and then what it loads.
void list_visits(const Instance& instance, std::span<const int> activities, std::vector<Visit>& visits);

[[nodiscard]] std::vector<Itinerary> itineraries_of(const Instance& instance, const Solution& solution);

}  // namespace haulplan::search
