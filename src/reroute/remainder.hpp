#pragma once

#include "reroute/fleet.hpp"

namespace haulplan::rerouting {

/// A stop that starts no further from its old time counts as having kept it.
inline constexpr double time_slack = 1e-5;

/// The rest of the day.
struct Remainder {
    Problem problem;
    /// What is left of the old routes, on the problem's trucks. They state only their decisions, and the old
    /// times.
    Plan kept;
    Repair repair;
    /// For each of the events' broken trucks, its index in the problem.
    std::vector<std::size_t> broken{};
    /// For the goods on board that were picked up, how long that took.
    std::map<std::string, double> loading{};
    /// By finished shipment, the index of its truck in the problem.
    std::map<std::string, std::size_t> delivered_by{};
    /// For the trucks that unload last in, first out: what they have picked up, in order.
    std::map<std::size_t, std::vector<std::string>> stacks{};
    // Likewise for the events' frozen trucks, delays and progress.
    std::vector<std::size_t> frozen{};
    std::vector<std::size_t> delayed{};
    std::vector<std::size_t> reported{};
    /// The trucks that are taken to have left for their next stop before the events' time.
    std::set<std::size_t> on_the_road{};
    /// By truck that has not started: when it was to.
    std::map<std::size_t, double> departures{};
    /// By shipment whose ride has begun: when.
    std::map<std::string, double> loaded_at{};
};

/// Whether the events ask for a repair that stays close to the running plan.
[[nodiscard]] inline bool is_steady(const Events& events) {
    return events.keep == Keep::routes || events.cost_per_changed_time > 0;
}

/// After a truck's work has been put off: drops those of its days that begin before the one before has ended.
/// Old routes of days that are gone count as routes of its first.
void drop_lost_days(Remainder& rest);

/// A ride that has begun has a fixed deadline.
void end_ride_by_window(Shipment& shipment, double loaded);

[[nodiscard]] inline bool has_load(const Amounts& amounts) {
    return std::ranges::any_of(amounts, [](double amount) { return amount > 0; });
}

/// Takes away what is done. Of the events, it uses only the time and the progress, and makes each truck that
/// the others bear on a type of its own.
[[nodiscard]] Remainder remainder_of(const Problem& problem, const Plan& plan, const Events& events,
                                     const SolveOptions& options);

}  // namespace haulplan::rerouting
