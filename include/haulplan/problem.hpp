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

/// The terms on which goods may change trucks at a hub.
struct Transfer {
    /// Goods are ready so long after they are dropped.
    double time = 0;
    /// For each change.
    double cost = 0;
    /// How often one truck may call there to drop or to collect.
    double max_visits = unlimited;
};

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
    std::optional<Transfer> transfer{};
};

/// A rest that starts within a window. It may be taken at a stop or on the road.
struct Break {
    Windows windows{};
    double duration = 0;
    /// It is not owed if the route ends before its window closes, or starts after it opens.
    bool unless_off_duty = false;
    /// The most that may be on board meanwhile. Empty for no limit.
    Amounts max_load{};

    bool operator==(const Break&) const = default;
};

/// Since its start, or its last unbroken pause of at least `duration`, a truck drives at most
/// `after_driving`, and not once `after_duty` has elapsed. Waiting and breaks are pauses, and service is not.
struct Rest {
    double after_driving = 0;
    double duration = 0;
    double after_duty = unlimited;
    /// For a driver who is at work as the shift begins: the driving since the last such pause, and its end.
    double driven = 0;
    std::optional<double> since{};

    bool operator==(const Rest&) const = default;
};

/// Within the window, trucks cover ground `slowdown` times more slowly.
struct Traffic {
    Window window{};
    double slowdown = 1;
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
    /// A truck that is used takes all that it owes, in any order.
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
    /// The route may end this long after the shift, at this further price for each unit of time.
    double max_overtime = 0;
    double cost_per_overtime = 0;
    /// They all hold at once.
    std::vector<Rest> rests{};
    /// "eu" or "us": further rests, as the law there has them.
    std::optional<std::string> driving_hours{};
    /// The midnights, in order, at which its days begin. Each unit has at most one route a day, and pays
    /// `rent` for each. `shift` and `breaks` count from each of these times.
    std::vector<double> days{};
    /// Paid once for each unit that is used at all.
    double lease = 0;
    /// A trip is a departure from the start hub. Each but the first comes `reload_time` after the last stop
    /// there.
    double max_trips = unlimited;
    double reload_time = 0;
    /// "lifo": only the shipment that was loaded last can be unloaded.
    std::optional<std::string> loading_order{};
    /// For a truck that has made a trip already: the hub from which its further trips leave.
    std::optional<std::string> base{};
    /// It takes its breaks in the order of the list, as in VROOM.
    bool breaks_in_order = false;
    /// At most one, with no `days`: the truck as it stands on the first of its days, once that has begun.
    std::vector<Truck> first_day{};
    /// Its driver is at work as the shift begins, so a route starts then, and all waiting is paid.
    bool on_duty = false;
    /// A label for `Shipment::handling`.
    std::string kind{};

    bool operator==(const Truck&) const = default;
};

/// How long trucks of one `Truck::kind` take over a shipment, in place of the shipment's own figures.
struct Handling {
    std::string kind{};
    double pickup_service = 0;
    double delivery_service = 0;
    double pickup_setup = 0;
    double delivery_setup = 0;
};

/// A load that rides whole from one hub to another. With `from` empty it has one stop, and is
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
    /// Without a pickup: what the truck takes on at the stop, and keeps to the end of its route. Empty for
    /// nothing.
    Amounts collected{};
    /// The id of the truck that expects it. On any other, it costs the problem's `change_penalty`.
    std::optional<std::string> assigned{};
    Info info{};
    /// Pickup and delivery may each start after their last window closes, at this price for each unit of
    /// time, and by `max_late` at most. That is by default unlimited with a price, and 0 without.
    double cost_per_late = 0;
    std::optional<double> max_late{};
    /// A label for `Problem::incompatible`.
    std::optional<std::string> goods{};
    /// A label. Those of its shipments that are served ride on one unit.
    std::optional<std::string> same_truck{};
    /// The ids of shipments. Where both are served, they ride on one unit, and this one is delivered later.
    std::vector<std::string> after{};
    /// The id of the only type of truck that may take it.
    std::optional<std::string> pinned_to{};
    /// How often it may change trucks.
    double max_transfers = unlimited;
    /// The opening hours of its hubs do not bind it.
    bool after_hours = false;
    /// At most one for each kind of truck.
    std::vector<Handling> handling{};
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
    /// Plans are made as if every pickup and delivery window closed, and every shift ended, this much
    /// earlier.
    double margin = 0;
    /// Pairs of `Shipment::goods` that are never on board together.
    std::vector<std::pair<std::string, std::string>> incompatible{};
    /// Paid once, for each unit of the longest route's duration.
    double cost_per_longest_route = 0;
    /// The windows may touch, but not overlap.
    std::vector<Traffic> traffic{};
    /// Goods may change trucks at every hub in use, and not only at those with a `transfer`.
    bool transfers_anywhere = false;
    /// Between two stops at one hub, a truck drives what the diagonals of the matrices say. Without this they
    /// must be 0.
    bool same_hub_legs = false;
};

/// Throws InputError with a line for each thing that makes the problem meaningless, such as an unknown hub or
/// a negative load. A shipment that no truck can serve is no error: the plan lists it.
void validate(const Problem& problem);

}  // namespace haulplan
