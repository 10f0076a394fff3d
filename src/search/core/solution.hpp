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
        double duration = 0;
    };

    std::vector<Route> routes{};
    std::vector<int> unassigned{};
    /// Summed afresh, so that solutions from different runs compare fairly.
    Score score{};
    /// The part of its cost that belongs to no route or shipment: the `idle_lease`, and the price of the
    /// longest route.
    double shared = 0;

    /// Adds another part. What they share is then to be worked out again.
    void append(const Solution& part);
    void add_shared_cost(const Instance& instance);
};

/// What the leases come to beyond the routes' shares of them, for so many routes of each class.
[[nodiscard]] double idle_lease(const Instance& instance, std::span<const int> used);

/// Its routes, less the mandatory ones. Only these count in a score.
[[nodiscard]] std::size_t hired_trucks(const Instance& instance, const Solution& solution);

/// It has no costs yet. An order that is loaded a trip early is taken to be loaded for its own trip, so a
/// route may need mending.
[[nodiscard]] Solution solution_of(const Instance& instance, const std::vector<Itinerary>& itineraries);

/// A route's stops, with each reload spelt out: first what it unloads, and then what it loads. `ends` gets
/// the number of visits up to the end of each activity.
void list_visits(const Instance& instance, int truck, std::span<const int> activities, Itinerary& itinerary,
                 std::vector<int>* ends = nullptr);

[[nodiscard]] std::vector<Itinerary> itineraries_of(const Instance& instance, const Solution& solution);

}  // namespace haulplan::search
