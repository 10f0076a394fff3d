#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "model/features.hpp"
#include "search/core/task.hpp"

namespace haulplan::search {

/// The timed store's. The linked one supports the `plain_features`.
inline constexpr Features supported_features = plain_features.with({Feature::shift_ends,
                                                                    Feature::breaks,
                                                                    Feature::duration_limits,
                                                                    Feature::driving_limits,
                                                                    Feature::distance_limits,
                                                                    Feature::stop_limits,
                                                                    Feature::wages,
                                                                    Feature::driving_prices,
                                                                    Feature::service_prices,
                                                                    Feature::own_distance_prices,
                                                                    Feature::own_matrices,
                                                                    Feature::own_profiles,
                                                                    Feature::own_terminals,
                                                                    Feature::mandatory_routes,
                                                                    Feature::windows,
                                                                    Feature::ride_limits,
                                                                    Feature::goods_on_board,
                                                                    Feature::change_fees,
                                                                    Feature::jobs,
                                                                    Feature::skills,
                                                                    Feature::optional_work,
                                                                    Feature::priorities,
                                                                    Feature::opening_hours,
                                                                    Feature::off_duty_breaks,
                                                                    Feature::overtime,
                                                                    Feature::rests,
                                                                    Feature::days,
                                                                    Feature::leases,
                                                                    Feature::trips,
                                                                    Feature::loading_orders,
                                                                    Feature::lateness,
                                                                    Feature::incompatible_goods,
                                                                    Feature::links,
                                                                    Feature::pins,
                                                                    Feature::margins,
                                                                    Feature::balance,
                                                                    Feature::traffic,
                                                                    Feature::break_loads,
                                                                    Feature::handling,
                                                                    Feature::same_hub_legs});

/// Whether it has no rule but capacity, and only cost counts.
[[nodiscard]] bool is_plain(const Task& task);

struct Result {
    std::vector<Itinerary> itineraries{};
    std::uint64_t iterations = 0;
    /// For an unserved shipment that has a place: what the cheapest one found would add to the cost.
    std::unordered_map<std::size_t, double> prices{};
};

/// Ruin and recreate (Schrimpf and others, 2000) under simulated annealing. It ends with the budget, or
/// sooner on a problem so small that more steps have long stopped helping.
[[nodiscard]] Result run(const Task& task, const Budget& budget);

}  // namespace haulplan::search
