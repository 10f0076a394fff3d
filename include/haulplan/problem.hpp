#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "haulplan/matrix.hpp"
#include "haulplan/network.hpp"
#include "haulplan/time.hpp"

namespace haulplan {

/// A load or a capacity: one number for each dimension of the problem.
using Amounts = std::vector<double>;

/// Named texts, such as a customer, a phone number or a driver, in the order in which they are shown. They
/// are carried to every sheet, and never affect the plan.
using Info = std::vector<std::pair<std::string, std::string>>;

/// A named place. With a network it lies at `node`, by default the node that has its id.
struct Hub {
    std::string id{};
    std::optional<Position> position{};
    std::optional<std::string> node{};
    /// Where `snap_hubs` chose the node: how far that is from the position, in kilometres.
    std::optional<double> snapped{};
    /// Opening hours: every pickup and delivery here starts within one of these, if there are any.
    Windows window{};
    Info info{};
};

/// A rest that starts within a window. It may be taken at a stop or on the road.
struct Break {
    Windows windows{};
    double duration = 0;

    bool operator==(const Break&) const = default;
};

/// As a truck's `start` or `end`: the route begins at its first stop, or ends at its last.
inline constexpr const char* open_end = "";

/// A type of truck, of which up to `count` may be used. Each one used costs `rent`.
struct Truck {
    std::string id{};
    Amounts capacity{};
    std::int64_t count = 1;
    double rent = 0;
    /// A hub or `open_end`. By default the problem's depot.
    std::optional<std::string> start{};
    std::optional<std::string> end{};
    /// By default the problem's.
    std::optional<double> cost_per_distance{};
    /// For the time from a route's start to its end, with waiting and breaks.
    double cost_per_time = 0;
    Window shift{};
    double max_distance = unlimited;
    double max_duration = unlimited;
    std::vector<std::string> skills{};
    /// A truck that is used takes all of them, in this order.
    std::vector<Break> breaks{};
    double max_driving_time = unlimited;
    /// Pickups, deliveries and jobs.
    double max_stops = unlimited;
    double cost_per_driving_time = 0;
    /// For setup and service.
    double cost_per_service_time = 0;
    /// Travel times are divided by it.
    double speed_factor = 1;
    /// If they hold distances, they replace the problem's matrices, whose hubs they must have.
    Matrices matrices{};
    /// It has set out already, so it drives to its end even with no work. Its count is at most 1.
    bool under_way = false;
    /// On a map, it replaces the network's profile for this truck.
    std::optional<TruckProfile> profile{};
    Info info{};

    bool operator==(const Truck&) const = default;
};

/// A load that rides whole, on one truck, from one hub to another. With `from` empty it has one stop, and is
/// in the truck from the start: it is `on_board` already or else a job, which any truck may take.
struct Shipment {
    std::string id{};
    std::string from{};
    std::string to{};
    Amounts load{};
    Windows pickup_windows{};
    Windows delivery_windows{};
    double pickup_service = 0;
    double delivery_service = 0;
    /// From the end of loading to the start of unloading. With one stop, from the start of the shift.
    double max_ride_time = unlimited;
    /// The truck needs all of them.
    std::vector<std::string> skills{};
    /// Makes the shipment optional, at this price.
    std::optional<double> penalty{};
    /// The id of the truck whose first unit carries it. Unserved, it stays there and takes up room.
    std::optional<std::string> on_board{};
    /// Added to the service time, unless the truck's previous stop was at the same hub.
    double pickup_setup = 0;
    double delivery_setup = 0;
    /// A whole number up to 100. If not all required shipments can be served, the highest sum of these goes
    /// first.
    double priority = 0;
    /// For a job: what the truck takes on at the stop, and keeps to the end of its route. Empty for nothing.
    Amounts collected{};
    /// The id of the truck that expects it. On any other, it costs the problem's `change_penalty`.
    std::optional<std::string> assigned{};
    Info info{};
};

/// What to minimise, among the plans that serve the most required shipments.
enum class Objective {
    cost,
    trucks_first,  ///< The number of trucks, and then the cost.
};

[[nodiscard]] inline const char* name(Objective objective) {
    return objective == Objective::cost ? "cost" : "trucks-first";
}

enum class DistanceUnit : std::uint8_t { km, miles };

[[nodiscard]] inline const char* name(DistanceUnit unit) {
    return unit == DistanceUnit::km ? "km" : "miles";
}

/// The ids, places and descriptions in a VROOM file, kept to be written back.
struct VroomLabels;

/// What is to be planned. Distances come from `network`, else from `distances`, else they are straight
/// lines between the positions of `hubs`.
struct Problem {
    std::shared_ptr<const Network> network{};
    std::shared_ptr<const HubMatrix> distances{};
    /// Travel times between the hubs of `distances`. Where there are none, they equal the distances.
    std::shared_ptr<const HubMatrix> durations{};
    std::vector<Hub> hubs{};
    /// The dispatch centre. Without one, a route runs from its first pickup to its last delivery.
    std::optional<std::string> depot{};
    double cost_per_distance = 1;
    /// The names of the dimensions of loads and capacities; empty where they have none.
    std::vector<std::string> dimensions{};
    std::vector<Truck> trucks{};
    std::vector<Shipment> shipments{};
    /// What a reader passed over and the user should hear of, such as ignored columns.
    std::vector<std::string> warnings{};
    Objective objective = Objective::cost;
    Clock clock{};
    std::shared_ptr<const VroomLabels> vroom_labels{};
    /// For each shipment that rides on another truck than the one that it is `assigned` to.
    double change_penalty = 0;
    /// The time of the reroute that left this problem. No later one may go back before it.
    std::optional<double> planned_at{};
    /// For maps and coordinates in degrees: the unit of figures, limits and prices. By default kilometres.
    std::optional<DistanceUnit> distance_unit{};
    /// For people: a few lines that say which column of a table was read as what.
    std::vector<std::string> reading{};
    /// The files that it was read from. No output may replace one.
    std::vector<std::filesystem::path> files{};
};

/// Throws InputError with a line for each thing that makes the problem meaningless, such as an unknown hub or
/// a negative load. A shipment that no truck can serve is no error: the plan lists it.
void validate(const Problem& problem);

}  // namespace haulplan
