#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/anneal.hpp"
#include "haulplan/load_plan.hpp"
#include "haulplan/problem.hpp"
#include "haulplan/qaoa.hpp"
#include "haulplan/repair.hpp"

namespace haulplan {

/// `rest` is a break, and `job` the stop of a shipment that has neither a pickup nor a given truck. Goods
/// change trucks by a `drop` and a `collect` at one hub.
enum class Action { pickup, delivery, start, end, rest, job, drop, collect };

enum class Status {
    optimal,   ///< Proven to be the cheapest plan.
    feasible,  ///< Serves every required shipment.
    partial,   ///< Leaves a required shipment unserved.
};

/// A truck arrives, waits, starts its service or its break, and departs.
struct StopTimes {
    double arrival = 0;
    double start = 0;
    double waiting = 0;
    double departure = 0;
};

struct Stop {
    Action action = Action::pickup;
    /// Empty at the start and the end of a route, and for a break.
    std::string shipment{};
    /// Empty for a break on the road.
    std::string hub{};
    /// What is on board when the truck leaves.
    Amounts load{};
    /// The network's nodes from the previous stop to this one, both included, where paths were asked for.
    std::vector<std::string> path{};
    /// Where the problem has times.
    std::optional<StopTimes> times{};
    /// The distance driven to get here. It comes with the times.
    std::optional<double> odometer{};
    /// For a service that starts after its last window has closed: by how much.
    std::optional<double> late{};
};

struct Route {
    std::string truck{};
    /// Which truck of its type this is, counted from 1.
    std::int64_t unit = 1;
    double cost = 0;
    double distance = 0;
    std::vector<Stop> stops{};
    /// From the arrival at the first stop to the departure from the last, where the problem has times.
    std::optional<double> duration{};
    /// For a route that ends after its shift: by how much.
    std::optional<double> overtime{};
    /// For a truck with `days`: the date, as "2026-03-02", or else the day's number in that list's terms.
    std::string day{};
};

struct Unserved {
    std::string shipment{};
    /// One of the codes in `haulplan::reason`.
    std::string reason{};
    std::string message{};
};

namespace reason {
// No truck can serve it, in any plan.
inline constexpr const char* no_truck = "no_truck";
inline constexpr const char* too_heavy = "too_heavy";
inline constexpr const char* unreachable = "unreachable";
inline constexpr const char* skills = "skills";
inline constexpr const char* time_window = "time_window";
inline constexpr const char* shift = "shift";
inline constexpr const char* breaks = "breaks";
inline constexpr const char* max_ride_time = "max_ride_time";
inline constexpr const char* max_distance = "max_distance";
inline constexpr const char* max_duration = "max_duration";
inline constexpr const char* max_driving_time = "max_driving_time";
inline constexpr const char* max_stops = "max_stops";
inline constexpr const char* max_trips = "max_trips";
inline constexpr const char* rests = "rests";
// Another plan might serve it.
inline constexpr const char* did_not_fit = "did_not_fit";
inline constexpr const char* cheaper_to_skip = "cheaper_to_skip";
inline constexpr const char* no_solution = "no_solution";
}  // namespace reason

/// What another solver did, whose samples a plan was chosen from.
struct Sampling {
    std::string solver{};
    std::uint64_t samples = 0;
    std::uint64_t feasible_samples = 0;
    /// In seconds, as the solver reports it.
    std::optional<double> run_time{};
    /// By rising cost.
    std::vector<Reads> outcomes{};
    TimeToSolution time_to_solution{};
};

/// The best plan that a run found in which no goods change trucks.
struct WithoutTransfers {
    double cost = 0;
    /// The number of required shipments that it leaves out.
    std::uint64_t unserved = 0;
};

struct Seconds {
    double read = 0;
    double paths = 0;
    double solve = 0;
};

/// Trucks, their stops and what they cost. In a plan read from a file, a cost or distance that the file
/// leaves out is NaN, and a hub or load that it leaves out is empty; the checker tests what is stated.
struct Plan {
    Status status = Status::feasible;
    std::string method{};
    double cost = 0;
    double rent = 0;
    double distance = 0;
    /// No plan costs less that serves as much of the required work and, where trucks come first, has no more
    /// trucks.
    std::optional<double> lower_bound{};
    /// `(cost - lower_bound) / cost`.
    std::optional<double> gap{};
    Seconds seconds{};
    std::uint64_t iterations = 0;
    std::vector<std::string> dimensions{};
    std::vector<Route> routes{};
    std::vector<Unserved> unserved{};
    /// For the optional shipments that are unserved. It is part of the cost.
    double penalty = 0;
    /// For `Method::qa`, and the QUBO of `Method::paths`.
    std::optional<Annealing> annealing{};
    /// For a plan from `reroute`.
    std::optional<Repair> repair{};
    /// For a plan from `best_plan`.
    std::optional<Sampling> sampling{};
    /// What the user should hear of, such as a bound that had to be withdrawn.
    std::vector<std::string> warnings{};
    /// The parts of the cost that belong to no route: the leases, and the price of the longest route.
    double lease = 0;
    double balance = 0;
    /// Where the problem allows transfers.
    std::optional<WithoutTransfers> without_transfers{};
    /// No plan that serves as much of the required work has fewer routes.
    std::optional<std::uint64_t> least_trucks{};
    /// For the paths model: its own answer, from which the routes were made.
    std::optional<LoadPlan> load_plan{};
    /// For `Method::truck_by_truck`: each model that was annealed, in turn.
    std::vector<Annealing> route_annealing{};
    /// For `Method::qaoa`.
    std::optional<Pricing> pricing{};
};

/// The words that plan files use.
[[nodiscard]] const char* name(Action action);
[[nodiscard]] const char* name(Status status);

}  // namespace haulplan
