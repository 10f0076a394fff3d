#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

enum class Action { pickup, delivery, start, end };

enum class Status {
    optimal,   ///< Proven to be the cheapest plan.
    feasible,  ///< Serves every shipment.
    partial,   ///< Leaves a shipment unserved.
};

struct Stop {
    Action action = Action::pickup;
    /// Empty at the start and the end of a route.
    std::string shipment{};
    std::string hub{};
    /// What is on board when the truck leaves.
    Amounts load{};
    /// The network's nodes from the previous stop to this one, both included, where paths were asked for.
    std::vector<std::string> path{};
};

struct Route {
    std::string truck{};
    /// Which truck of its type this is, counted from 1.
    std::int64_t unit = 1;
    double cost = 0;
    double distance = 0;
    std::vector<Stop> stops{};
};

struct Unserved {
    std::string shipment{};
    /// One of the codes in `haulplan::reason`.
    std::string reason{};
    std::string message{};
};

namespace reason {
inline constexpr const char* no_truck = "no_truck";
inline constexpr const char* too_heavy = "too_heavy";
inline constexpr const char* unreachable = "unreachable";
inline constexpr const char* did_not_fit = "did_not_fit";
}  // namespace reason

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
    std::optional<double> lower_bound{};
    std::optional<double> gap{};
    Seconds seconds{};
    std::uint64_t iterations = 0;
    std::vector<std::string> dimensions{};
    std::vector<Route> routes{};
    std::vector<Unserved> unserved{};
};

/// The words that plan files use.
[[nodiscard]] const char* name(Action action);
[[nodiscard]] const char* name(Status status);

}  // namespace haulplan
