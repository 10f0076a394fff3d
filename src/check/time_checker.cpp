#include "check/time_checker.hpp"

#include <algorithm>

#include "model/itinerary.hpp"
#include "model/rules.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

double time_tolerance(double time) {
    return 1e-6 + 2e-13 * std::abs(time);
}

bool later(double time, double limit) {
    return time > limit + time_tolerance(time);
}

double arrival_of(const Stop& stop) {
    return std::isnan(stop.times->arrival) ? stop.times->start : stop.times->arrival;
}

class TimeChecker {
public:
    TimeChecker(const Problem& problem, const ShipmentsById& shipments, const OpeningHours& hours,
                const Truck& truck, const HubMatrix& durations, Findings& findings)
        : problem_(problem),
          shipments_(shipments),
          hours_(hours),
          truck_(truck),
          durations_(durations),
          findings_(findings),
          hub_(start_of(problem, truck)) {}

    TimeSpent run(const Route& route, const std::string& place) {
        const double began = beginning(route);
        left_ = ready_ = began;
        for (std::size_t index = 0; index < route.stops.size(); ++index) {
            const Stop& stop = route.stops[index];
            const std::string stop_place = fmt::format("{}.stops[{}]", place, index);
            if (stop.action == Action::rest) {
                rest(stop, stop_place);
            } else if (serves_shipment(stop)) {
                serve(stop, stop_place);
            } else {
                call(stop, stop.action == Action::start ? hub_ : end_of(problem_, truck_), 0, stop_place);
            }
        }
        const double ended =
            route.stops.back().action == Action::end ? ready_ : drive_to(end_of(problem_, truck_));
        spent_.duration = ended - began;
        keep_limits(began, ended, place);
        findings_.compare(place + ".duration", route.duration.value_or(spent_.duration), spent_.duration,
                          time_tolerance(ended));
        return spent_;
    }

private:
    [[nodiscard]] std::string text(double time) const { return time_text(problem_.clock, time); }

    [[nodiscard]] const std::string& hub_of(const Stop& stop) const {
        const Shipment& shipment = *shipments_.at(stop.shipment);
        return stop.action == Action::pickup ? shipment.from : shipment.to;
    }

    [[nodiscard]] double leg_to(const std::string* hub) const {
        return hub_ == nullptr || hub == nullptr ? 0 : durations_.between(*hub_, *hub) / truck_.speed_factor;
    }

    /// A route that does not list its start sets out just in time.
    [[nodiscard]] double beginning(const Route& route) const {
        if (route.stops.front().action == Action::start) return route.stops.front().times->start;
        const auto first = std::ranges::find_if(route.stops, serves_shipment);
        double time = arrival_of(*first) - leg_to(&hub_of(*first));
        const auto rests =
            std::min(static_cast<std::size_t>(first - route.stops.begin()), truck_.breaks.size());
        for (std::size_t index = 0; index < rests; ++index) time -= truck_.breaks[index].duration;
        return std::min(time, arrival_of(route.stops.front()));
    }

    /// The earliest arrival.
    double drive_to(const std::string* hub) {
        const double leg = leg_to(hub);
        spent_.driving += leg;
        return std::max(ready_, left_ + leg + rested_);
    }

    void stay(const Stop& stop, double earliest, double dwell, const std::string& place) {
        const StopTimes& times = *stop.times;
        if (later(earliest, times.start)) {
            findings_.broken(place, fmt::format("starts at {}, but the truck is not ready before {}",
                                                text(times.start), text(earliest)));
        }
        const double tolerance = time_tolerance(times.start);
        // How much of a leg comes before its breaks is the plan's choice.
        const bool leeway = stop.action == Action::rest || ready_ != left_ || stop.action == Action::start;
        const double arrival =
            leeway ? std::max(earliest, std::min(arrival_of(stop), times.start)) : earliest;
        findings_.compare(place + ".arrival", times.arrival, arrival, tolerance);
        findings_.compare(place + ".waiting", times.waiting, times.start - arrival, tolerance);
        ready_ = times.start + dwell;
        findings_.compare(place + ".departure", times.departure, ready_, tolerance);
    }

    void call(const Stop& stop, const std::string* hub, double dwell, const std::string& place) {
        stay(stop, drive_to(hub), dwell, place);
        hub_ = hub;
        left_ = ready_;
        rested_ = 0;
    }

    void keep_windows(const Windows& windows, double start, const std::string& place,
                      std::string_view what = "its window") {
        const auto holds = [&](const Window& window) {
            return !later(window.from, start) && !later(start, window.to);
        };
        if (windows.empty() || std::ranges::any_of(windows, holds)) return;
        findings_.broken(place, fmt::format("starts at {}, outside {} {}", text(start), what,
                                            windows_text(problem_.clock, windows)));
    }

    void rest(const Stop& stop, const std::string& place) {
        if (breaks_taken_ == truck_.breaks.size())
            return findings_.broken(place, fmt::format("truck {} has only {}", quote(truck_.id),
                                                       counted(breaks_taken_, "break")));
        const Break& due = truck_.breaks[breaks_taken_++];
        keep_windows(due.windows, stop.times->start, place);
        stay(stop, ready_, due.duration, place);
        rested_ += due.duration;
    }

    void serve(const Stop& stop, const std::string& place) {
        const Shipment& shipment = *shipments_.at(stop.shipment);
        const bool pickup = stop.action == Action::pickup;
        const std::string& hub = hub_of(stop);
        double dwell = pickup ? shipment.pickup_service : shipment.delivery_service;
        if (hub_ == nullptr || *hub_ != hub)
            dwell += pickup ? shipment.pickup_setup : shipment.delivery_setup;
        spent_.service += dwell;
        const double start = stop.times->start;
        keep_windows(pickup ? shipment.pickup_windows : shipment.delivery_windows, start, place);
        if (const Windows& open = hours_.at(hub); !open.empty())
            keep_windows(open, start, place, fmt::format("the opening hours of {},", quote(hub)));
        call(stop, &hub, dwell, place);
        if (shipment.max_ride_time == unlimited) return;
        const double loaded =
            loaded_.try_emplace(&shipment, pickup ? ready_ : truck_.shift.from).first->second;
        if (later(start, loaded + shipment.max_ride_time))
            too_long(place, "the ride of " + quote(shipment.id), start - loaded, "max_ride_time",
                     shipment.max_ride_time);
    }

    void too_long(const std::string& place, std::string_view what, double length, std::string_view key,
                  double limit) {
        findings_.broken(
            place, fmt::format("{} takes {}, over the {} of {}", what, duration_text(problem_.clock, length),
                               key, duration_text(problem_.clock, limit)));
    }

    void keep_limits(double began, double ended, const std::string& place) {
        if (later(truck_.shift.from, began) || later(ended, truck_.shift.to)) {
            findings_.broken(place,
                             fmt::format("runs from {} to {}, outside the shift {}", text(began), text(ended),
                                         windows_text(problem_.clock, {&truck_.shift, 1})));
        }
        if (breaks_taken_ < truck_.breaks.size()) {
            findings_.broken(place,
                             fmt::format("the break at {} is not taken",
                                         windows_text(problem_.clock, truck_.breaks[breaks_taken_].windows)));
        }
        if (later(ended, began + truck_.max_duration))
            too_long(place, "the route", spent_.duration, "max_duration", truck_.max_duration);
        if (spent_.driving > truck_.max_driving_time * (1 + 1e-9))
            too_long(place, "the driving", spent_.driving, "max_driving_time", truck_.max_driving_time);
    }

    const Problem& problem_;
    const ShipmentsById& shipments_;
    const OpeningHours& hours_;
    const Truck& truck_;
    const HubMatrix& durations_;
    Findings& findings_;

    /// The last hub called at, when the truck left it, and the length of its breaks since.
    const std::string* hub_;
    double left_ = 0;
    double rested_ = 0;
    /// The end of the last stop or break.
    double ready_ = 0;
    std::size_t breaks_taken_ = 0;
    std::unordered_map<const Shipment*, double> loaded_;
    TimeSpent spent_;
};

}  // namespace

TimeSpent check_times(const Problem& problem, const ShipmentsById& shipments, const OpeningHours& hours,
                      const Truck& truck, const HubMatrix& durations, const Route& route,
                      const std::string& place, Findings& findings) {
    return TimeChecker(problem, shipments, hours, truck, durations, findings).run(route, place);
}

}  // namespace haulplan
