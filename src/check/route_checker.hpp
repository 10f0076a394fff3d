#pragma once

#include <optional>
#include <set>
#include <tuple>
#include <unordered_set>

#include "check/custody.hpp"
#include "check/time_checker.hpp"
#include "model/itinerary.hpp"

namespace haulplan {

/// Drives the routes of one plan, stop by stop.
class RouteChecker {
public:
    struct Figures {
        double cost = 0;
        double rent = 0;
        double distance = 0;
        /// For the first route of a unit.
        double lease = 0;
        double duration = 0;
    };

    /// Where and when a shipment has been delivered.
    struct Delivery {
        const Truck* truck;
        std::int64_t unit;
        /// The day, and the stop of that day's route.
        std::pair<std::size_t, double> turn;
        std::string place;
    };

    /// Without `on_roads`, every leg is taken as free and instant. See `check_plan` for the scheduler.
    RouteChecker(const Problem& problem, const Matrices& matrices, const Scheduler& scheduler,
                 Findings& findings, bool on_roads);

    Figures drive(const Route& route, const std::string& place);
    /// After the last route.
    void follow_transfers() { custody_.verify(); }

    [[nodiscard]] const ShipmentsById& shipments() const { return shipments_; }
    /// Whether one of the routes so far has taken it on.
    [[nodiscard]] bool served(const Shipment& shipment) const { return served_.contains(&shipment); }
    [[nodiscard]] bool driven(const Truck& truck) const { return units_.contains({&truck, 1, 0}); }
    /// For the shipments that `same_truck` or `after` may bear on.
    [[nodiscard]] const std::unordered_map<const Shipment*, Delivery>& deliveries() const {
        return deliveries_;
    }

private:
    /// One truck on its way.
    struct Trip {
        const Truck& type;
        std::int64_t unit;
        std::size_t day;
        /// On that day.
        const Truck& truck;
        const Matrices& matrices;
        const std::string* hub;
        double departures = 0;
        double distance = 0;
        double price = 0;
        double stops = 0;
        /// Shipments that were assigned to another.
        double moved = 0;
        std::vector<const Shipment*> on_board{};
        Amounts collected{};
        double transfer_fees = 0;
        /// Only where the problem allows transfers.
        std::vector<Custody::Handling> handlings{};
        std::unordered_set<const Shipment*> taken_over{};
        /// Only where a break has a `max_load`: what is on board after so many services.
        std::vector<Amounts> loads{};
    };

    [[nodiscard]] std::optional<std::size_t> take_unit(const Truck& type, const Route& route,
                                                       const std::string& place);
    void keep_apart(const Trip& trip, const Shipment& shipment, const std::string& place);
    void keep_suited(const Trip& trip, const Shipment& shipment, const std::string& place);
    void load_at_start(Trip& trip, const Route& route, const std::string& place);
    void serve(Trip& trip, const Stop& stop, const std::string& place);
    [[nodiscard]] bool hand_over(Trip& trip, const Shipment& shipment, Action action,
                                 const std::string& place);
    [[nodiscard]] bool may_change_at(Trip& trip, const Stop& stop, const std::string& place);
    void compare_hub(const Stop& stop, const std::string& hub, const std::string& place);
    void travel(Trip& trip, const std::string* hub, const std::string& place);
    void weigh(const Trip& trip, const Stop& stop, const std::string& place, std::string_view loading = "");
    static void note_load(Trip& trip);
    void keep_break_loads(const Trip& trip, const TimeSpent& time, const std::string& place);
    void finish(Trip& trip, const std::string& place);
    [[nodiscard]] TimeSpent follow_clock(const Trip& trip, const Route& route, const std::string& place);

    const Problem& problem_;
    const Matrices& matrices_;
    const Scheduler& scheduler_;
    Findings& findings_;
    bool on_roads_;
    bool timed_;
    OpeningHours hours_;
    Custody custody_;
    std::unordered_map<std::string_view, const Truck*> trucks_;
    ShipmentsById shipments_;
    std::unordered_multimap<std::string_view, const Shipment*> goods_on_board_;
    std::unordered_set<const Shipment*> served_;
    bool has_links_;
    std::unordered_map<const Shipment*, Delivery> deliveries_;
    /// With the day.
    std::set<std::tuple<const Truck*, std::int64_t, std::size_t>> units_;
    std::set<std::pair<const Truck*, std::int64_t>> leased_;
    std::set<std::pair<std::string_view, std::string_view>> incompatible_;
};

}  // namespace haulplan
