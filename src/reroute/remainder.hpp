#pragma once

#include "reroute/fleet.hpp"

namespace haulplan::rerouting {

/// The rest of the day.
struct Remainder {
    Problem problem;
    /// What is left of the old routes, on the problem's trucks. They state only their decisions.
    Plan kept;
    Repair repair;
    /// For each of the events' broken trucks, its index in the problem.
    std::vector<std::size_t> broken{};
    /// For the goods on board that were picked up, how long that took.
    std::map<std::string, double> loading{};
    /// Set if some truck is taken to have left before the events' time.
    bool has_head_starts = false;
    /// By finished shipment, the index of its truck in the problem.
    std::map<std::string, std::size_t> delivered_by{};
    /// For the trucks that unload last in, first out: what they have picked up, in order.
    std::map<std::size_t, std::vector<std::string>> stacks{};
};

/// Takes away what is done. Of the events, it uses only the time and the progress, and makes each truck that
/// the others bear on a type of its own.
[[nodiscard]] Remainder remainder_of(const Problem& problem, const Plan& plan, const Events& events,
                                     const SolveOptions& options);

}  // namespace haulplan::rerouting
