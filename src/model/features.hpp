#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"

// Each method, bound and model lists the features that it supports. One that is added here is thus refused
// everywhere until it has been argued for.

namespace haulplan {

/// What a problem may have besides the paper's: loads, capacities, rents and one depot.
enum class Feature : std::uint8_t {
    // Of trucks.
    rents,
    shift_starts,
    shift_ends,
    breaks,
    duration_limits,
    driving_limits,
    distance_limits,
    stop_limits,
    wages,
    driving_prices,
    service_prices,
    speed_factors,
    own_distance_prices,
    own_matrices,
    own_profiles,
    own_terminals,
    mandatory_routes,
    off_duty_breaks,
    overtime,
    rests,
    days,
    leases,
    trips,
    loading_orders,
    break_loads,
    // Of shipments and hubs.
    windows,
    service_times,
    setups,
    ride_limits,
    goods_on_board,
    change_fees,
    jobs,
    skills,
    optional_work,
    priorities,
    opening_hours,
    lateness,
    incompatible_goods,
    links,
    pins,
    transfers,
    handling,
    // Of the whole problem.
    margins,
    balance,
    traffic,
    same_hub_legs,
};

class Features {
public:
    constexpr Features(std::initializer_list<Feature> features = {}) {
        for (const Feature feature : features) add(feature);
    }

    constexpr void add(Feature feature) { bits_ |= bit(feature); }
    [[nodiscard]] constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }
    [[nodiscard]] constexpr bool has_any(Features others) const { return (bits_ & others.bits_) != 0; }
    [[nodiscard]] constexpr bool within(Features others) const { return (bits_ & ~others.bits_) == 0; }
    [[nodiscard]] constexpr Features with(Features others) const {
        others.bits_ |= bits_;
        return others;
    }

    [[nodiscard]] constexpr Features complement() const {
        Features others;
        others.bits_ = ~bits_;
        return others;
    }

private:
    [[nodiscard]] static constexpr std::uint64_t bit(Feature feature) {
        return std::uint64_t{1} << static_cast<unsigned>(feature);
    }

    std::uint64_t bits_ = 0;
};

/// Those of the paper's problem, and the times that bear on no route as long as there is no other feature.
inline constexpr Features plain_features{Feature::rents, Feature::shift_starts, Feature::speed_factors,
                                         Feature::service_times, Feature::setups};

/// Those that only VROOM's files have keys for.
inline constexpr Features vroom_features{Feature::break_loads, Feature::handling, Feature::same_hub_legs};

[[nodiscard]] Features features_of(const Problem& problem);

/// The problem's other features by name, each with the first truck, shipment or hub that has it.
[[nodiscard]] std::vector<std::string> unsupported(const Problem& problem, Features supported);

/// Likewise, those that it has of these.
[[nodiscard]] inline std::vector<std::string> uses_of(const Problem& problem, Features features) {
    return unsupported(problem, features.complement());
}

/// Whether any rule but capacity bears on the choice of routes, or trucks differ in more than capacity and
/// rent. Transfers are no rule, since a plan may do without them.
[[nodiscard]] inline bool has_fleet_rules(const Problem& problem) {
    return !features_of(problem).within(plain_features.with({Feature::transfers}));
}

/// Whether the problem states any time, so that its plans carry times.
[[nodiscard]] bool has_times(const Problem& problem);

}  // namespace haulplan
