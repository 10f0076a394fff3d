#pragma once

#include <cstddef>

#include "haulplan/plan.hpp"

namespace haulplan::test {

struct FleetOptimum {
    /// Of the required shipments that are unserved. A job counts once, and any other twice.
    double missed_priority = 0;
    std::size_t missed = 0;
    /// 0 unless trucks come first.
    std::size_t trucks = 0;
    double cost = 0;

    void miss(const Shipment& shipment);
};

[[nodiscard]] FleetOptimum score_of(const Problem& problem, const Plan& plan);

/// Tries every assignment, every order of stops, every start, every delay of a pickup and every place for a
/// break, with none of the library's code. The problem needs matrices or a network, and times that are small
/// whole numbers. With rests or traffic, shifts must end.
[[nodiscard]] FleetOptimum fleet_brute_force(const Problem& given);

/// Otherwise times between whole numbers can do better, and the brute force only gives a plan that exists.
[[nodiscard]] bool whole_times_suffice(const Problem& problem);

}  // namespace haulplan::test
