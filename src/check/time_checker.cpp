#include "check/time_checker.hpp"

#include <algorithm>
#include <utility>

#include "check/tachograph.hpp"
#include "model/break_matching.hpp"
#include "model/itinerary.hpp"
#include "model/rules.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

bool later(double time, double limit) {
    return time > limit + time_tolerance(time);
}

double arrival_of(const Stop& stop) {
    return std::isnan(stop.times->arrival) ? stop.times->start : stop.times->arrival;
}

/// By how much a time passes a limit, with no more than rounding left out.
double overrun(double time, double limit) {
    return time - limit > time_tolerance(time) / 50 ? time - limit : 0;
}

class TimeChecker {
public:
    TimeChecker(const Problem& problem, const ShipmentsById& shipments, const OpeningHours& hours,
                const Truck& truck, const HubMatrix& durations, const Route& route, Findings& findings)
        : problem_(problem),
          shipments_(shipments),
          hours_(hours),
          truck_(truck),
          durations_(durations),
          route_(route),
          findings_(findings),
          hub_(start_of(problem, truck)),
          breaks_(match_breaks(truck, route)),
          began_(beginning()),
          ready_(began_),
          tachograph_(problem, truck, began_),
          has_left_base_(truck.base.has_value()) {}

    TimeSpent run(const std::string& place) {
        if (route_.stops.front().action != Action::start) to_drive_ = leg_to(next_hub(0));
        for (std::size_t index = 0; index < route_.stops.size(); ++index) {
            const Stop& stop = route_.stops[index];
            const std::string stop_place = fmt::format("{}.stops[{}]", place, index);
            if (stop.action == Action::rest) {
                rest(index, stop_place);
            } else if (serves_shipment(stop)) {
                serve(index, stop_place);
            } else {
                call(index, stop.action == Action::start ? hub_ : end_of(problem_, truck_), 0, stop_place);
            }
        }
        const double ended = drive_until(unlimited, place);
        spent_.duration = ended - began_;
        spent_.driving = tachograph_.driving();
        keep_limits(ended, place);
        keep_breaks(ended, place);
        findings_.compare(place + ".duration", route_.duration.value_or(spent_.duration), spent_.duration,
                          time_tolerance(ended));
        return spent_;
    }

private:
    [[nodiscard]] std::string text(double time) const { return time_text(problem_.clock, time); }

    [[nodiscard]] const std::string& hub_of(const Stop& stop) const {
        if (is_transfer(stop.action)) return stop.hub;
        const Shipment& shipment = *shipments_.at(stop.shipment);
        return stop.action == Action::pickup ? shipment.from : shipment.to;
    }

    /// Of the first call from this stop on.
    [[nodiscard]] const std::string* next_hub(std::size_t index) const {
        const auto next = std::find_if(route_.stops.begin() + static_cast<std::ptrdiff_t>(index),
                                       route_.stops.end(), serves_shipment);
        return next == route_.stops.end() ? end_of(problem_, truck_) : &hub_of(*next);
    }

    [[nodiscard]] double leg_to(const std::string* hub) const {
        return hub_ == nullptr || hub == nullptr ? 0 : durations_.between(*hub_, *hub) / truck_.speed_factor;
    }

    /// A route that does not list its start sets out just in time.
    [[nodiscard]] double beginning() const {
        const std::vector<Stop>& stops = route_.stops;
        if (stops.front().action == Action::start) return stops.front().times->start;
        const auto first = std::ranges::find_if(stops, serves_shipment);
        if (first == stops.end()) return arrival_of(stops.front());
        double time = arrival_of(*first);
        for (const auto& pause : std::span(breaks_).first(first - stops.begin()))
            time -= pause ? truck_.breaks[*pause].duration : 0;
        // Traffic makes the leg longer, and how much depends on when it begins.
        const double leg = leg_to(&hub_of(*first));
        double late = time - leg;
        double early = late;
        for (const Traffic& jam : problem_.traffic) early = std::min(early, time - leg * jam.slowdown);
        for (int step = 0; step < 100 && early < late; ++step) {
            double ground = leg;
            const double middle = (early + late) / 2;
            (Tachograph(problem_, {}, middle).drive(middle, unlimited, ground) > time ? late : early) =
                middle;
        }
        return std::min(early, arrival_of(stops.front()));
    }

    /// It gives the time at which the truck stops.
    double drive_until(double time, const std::string& place) {
        const double stopped = tachograph_.drive(ready_, time, to_drive_);
        if (const auto fault = tachograph_.take_fault()) findings_.broken(place, *fault);
        return stopped;
    }

    void stay(const Stop& stop, double earliest, double dwell, const std::string& place) {
        const StopTimes& times = *stop.times;
        if (later(earliest, times.start)) {
            findings_.broken(place, fmt::format("starts at {}, but the truck is not ready before {}",
                                                text(times.start), text(earliest)));
        }
        const double tolerance = time_tolerance(times.start);
        // How much of a leg comes before its breaks is the plan's choice.
        const bool leeway = stop.action == Action::rest || has_paused_ || stop.action == Action::start;
        const double arrival =
            leeway ? std::max(earliest, std::min(arrival_of(stop), times.start)) : earliest;
        findings_.compare(place + ".arrival", times.arrival, arrival, tolerance);
        findings_.compare(place + ".waiting", times.waiting, times.start - arrival, tolerance);
        ready_ = times.start + dwell;
        findings_.compare(place + ".departure", times.departure, ready_, tolerance);
        has_paused_ = stop.action == Action::rest;
    }

    void call(std::size_t index, const std::string* hub, double dwell, const std::string& place) {
        const Stop& stop = route_.stops[index];
        const double arrival = drive_until(unlimited, place);
        hub_ = hub;
        const std::string* const next = stop.action == Action::end ? nullptr : next_hub(index + 1);
        const std::string* const base = base_of(problem_, truck_);
        const bool sets_out =
            base != nullptr && hub != nullptr && next != nullptr && *hub == *base && *next != *base;
        if (sets_out && std::exchange(has_left_base_, true)) dwell += truck_.reload_time;
        stay(stop, arrival, dwell, place);
        tachograph_.serve(stop.times->start, ready_);
        to_drive_ = leg_to(next);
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

    [[nodiscard]] bool is_taken(std::size_t pause) const { return std::ranges::count(breaks_, pause) > 0; }

    /// A `break` that fits none of the truck's is a rest or else, with its fault, the first that is left.
    void rest(std::size_t index, const std::string& place) {
        const Stop& stop = route_.stops[index];
        std::optional<std::size_t>& own = breaks_[index];
        for (std::size_t pause = 0; !own && truck_.rests.empty() && pause < truck_.breaks.size(); ++pause) {
            if (!is_taken(pause)) own = pause;
        }
        const double stated = stop.times->departure - stop.times->start;
        if (!own && truck_.rests.empty())
            return findings_.broken(place, fmt::format("truck {} has only {}", quote(truck_.id),
                                                       counted(truck_.breaks.size(), "break")));
        if (!own && !(stated >= 0))
            return findings_.broken(place, R"(a rest needs a "departure", no earlier than its start)");
        if (own) keep_windows(truck_.breaks[*own].windows, stop.times->start, place);
        if (own) spent_.breaks.emplace_back(&truck_.breaks[*own], spent_.services.size());
        const bool counts_driving = !truck_.rests.empty() || !problem_.traffic.empty();
        drive_until(counts_driving ? std::min(arrival_of(stop), stop.times->start) : stop.times->start,
                    place);
        stay(stop, ready_,
             own && (truck_.rests.empty() || std::isnan(stated)) ? truck_.breaks[*own].duration : stated,
             place);
    }

    void keep_service_windows(const Stop& stop, const Shipment& shipment, const std::string& place) {
        const Windows& windows =
            stop.action == Action::pickup ? shipment.pickup_windows : shipment.delivery_windows;
        const double start = stop.times->start;
        const double closes = windows.empty() ? unlimited : std::ranges::max(windows, {}, &Window::to).to;
        const double late = most_late(shipment) > 0 ? overrun(start, closes) : 0;
        if (late == 0) keep_windows(windows, start, place);
        if (late > 0 && later(start, closes + most_late(shipment))) {
            findings_.broken(place, fmt::format("starts {} late, over the max_late of {}",
                                                duration_text(problem_.clock, late),
                                                duration_text(problem_.clock, most_late(shipment))));
        }
        findings_.compare(place + ".late", stop.late.value_or(late), late, time_tolerance(start));
        spent_.surcharge += shipment.cost_per_late * late;
    }

    void serve(std::size_t index, const std::string& place) {
        const Stop& stop = route_.stops[index];
        const Shipment& shipment = *shipments_.at(stop.shipment);
        const bool pickup = stop.action == Action::pickup;
        const std::string& hub = hub_of(stop);
        const double start = stop.times->start;
        if (const Windows& open = hours_.at(hub);
            !open.empty() && (!shipment.after_hours || is_transfer(stop.action)))
            keep_windows(open, start, place, fmt::format("the opening hours of {},", quote(hub)));
        if (is_transfer(stop.action)) {
            // The whole ride is the `Custody`'s business.
            loaded_[&shipment] = unlimited;
            spent_.services.push_back({start, start});
            return call(index, &hub, 0, place);
        }
        const auto [service, setup] = work_of(truck_, shipment, pickup);
        const double dwell = service + (hub_ == nullptr || *hub_ != hub ? setup : 0);
        spent_.service += dwell;
        spent_.services.push_back({start, start + dwell});
        keep_service_windows(stop, shipment, place);
        call(index, &hub, dwell, place);
        if (shipment.max_ride_time == unlimited) return;
        const double loaded =
            loaded_.try_emplace(&shipment, pickup ? start + dwell : truck_.shift.from).first->second;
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

    void keep_breaks(double ended, const std::string& place) {
        for (std::size_t pause = 0; pause < truck_.breaks.size(); ++pause) {
            const Windows& windows = truck_.breaks[pause].windows;
            const auto closes_later = [&](const Window& window) { return later(window.to, ended); };
            const auto has_opened = [&](const Window& window) {
                return later(began_, window.from) && !truck_.under_way;
            };
            const bool off_duty = windows.empty() || std::ranges::any_of(windows, closes_later) ||
                                  std::ranges::any_of(windows, has_opened);
            if (is_taken(pause) || (truck_.breaks[pause].unless_off_duty && off_duty)) continue;
            return findings_.broken(
                place, fmt::format("the break at {} is not taken", windows_text(problem_.clock, windows)));
        }
    }

    void keep_limits(double ended, const std::string& place) {
        if (later(truck_.shift.from, began_) || later(ended, truck_.shift.to + truck_.max_overtime)) {
            findings_.broken(place, fmt::format("runs from {} to {}, outside the shift {}{}", text(began_),
                                                text(ended), windows_text(problem_.clock, {&truck_.shift, 1}),
                                                truck_.max_overtime > 0
                                                    ? " and the max_overtime of " +
                                                          duration_text(problem_.clock, truck_.max_overtime)
                                                    : ""));
        }
        if (truck_.on_duty && later(began_, truck_.shift.from))
            findings_.broken(place, fmt::format("starts at {}, but the truck is on_duty from {}",
                                                text(began_), text(truck_.shift.from)));
        const double overtime = truck_.max_overtime > 0 ? overrun(ended, truck_.shift.to) : 0;
        findings_.compare(place + ".overtime", route_.overtime.value_or(overtime), overtime,
                          time_tolerance(ended));
        spent_.surcharge += truck_.cost_per_overtime * overtime;
        if (later(ended, began_ + truck_.max_duration))
            too_long(place, "the route", spent_.duration, "max_duration", truck_.max_duration);
        if (spent_.driving >
            truck_.max_driving_time * (1 + 1e-9) + (problem_.traffic.empty() ? 0 : time_tolerance(ended)))
            too_long(place, "the driving", spent_.driving, "max_driving_time", truck_.max_driving_time);
    }

    const Problem& problem_;
    const ShipmentsById& shipments_;
    const OpeningHours& hours_;
    const Truck& truck_;
    const HubMatrix& durations_;
    const Route& route_;
    Findings& findings_;

    /// The last hub called at.
    const std::string* hub_;
    /// By stop: which of the truck's breaks it is.
    std::vector<std::optional<std::size_t>> breaks_;
    double began_;
    /// The end of the last stop or break, and what is left of the leg, in free flow.
    double ready_;
    double to_drive_ = 0;
    bool has_paused_ = false;
    Tachograph tachograph_;
    bool has_left_base_;
    std::unordered_map<const Shipment*, double> loaded_;
    TimeSpent spent_;
};

}  // namespace

TimeSpent check_times(const Problem& problem, const ShipmentsById& shipments, const OpeningHours& hours,
                      const Truck& truck, const HubMatrix& durations, const Route& route,
                      const std::string& place, Findings& findings) {
    return TimeChecker(problem, shipments, hours, truck, durations, route, findings).run(place);
}

}  // namespace haulplan
