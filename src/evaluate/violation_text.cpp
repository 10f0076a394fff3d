#include "evaluate/violation_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/windows.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

std::string hub_at_call(const Problem& problem, const Itinerary& itinerary, std::size_t call) {
    const Truck truck = on_day(problem, problem.trucks[itinerary.truck], itinerary.day);
    const std::string* hub = call == 0 ? start_of(problem, truck) : end_of(problem, truck);
    const Transfers transfers(problem);
    if (call > 0 && call <= itinerary.visits.size())
        hub = &hub_of(problem, transfers, itinerary.visits[call - 1]);
    return (*hub == problem.depot ? "the depot " : "") + quote(*hub);
}

std::string breaks_text(const Clock& clock, const Truck& truck) {
    std::vector<std::string> parts;
    for (const Break& rest : truck.breaks) {
        parts.push_back(fmt::format("{} starting {}", duration_text(clock, rest.duration),
                                    windows_text(clock, rest.windows)));
    }
    return fmt::format(
        "no time is left for the break{}{} ({})", parts.size() > 1 ? "s" : "",
        std::ranges::any_of(truck.breaks, limits_load) ? " with no more than the max_load on board" : "",
        fmt::join(parts, "; "));
}

/// What moves a deadline: `grace` is the value of the key that allows lateness.
std::string deadline_note(const Clock& clock, double margin, std::string_view key, double grace) {
    return (margin > 0 ? ", with a margin of " + duration_text(clock, margin) : "") +
           (grace > 0 ? fmt::format(", {} is {}", key, duration_text(clock, grace)) : "");
}

std::string lateness_text(const Problem& problem, Visit visit, const Violation& violation, double margin) {
    const Clock& clock = problem.clock;
    if (visit.is_transfer()) {
        const Hub hub = Transfers(problem).hubs()[visit.hub];
        return fmt::format("earliest arrival {}, but {} is open {}", time_text(clock, violation.value),
                           quote(hub.id), windows_text(clock, hub.window));
    }
    const Shipment& shipment = problem.shipments[visit.shipment];
    const Windows& own = visit.pickup ? shipment.pickup_windows : shipment.delivery_windows;
    const std::string& id = visit.pickup ? shipment.from : shipment.to;
    const std::string arrival = time_text(clock, violation.value);
    const auto hub = std::ranges::find(problem.hubs, id, &Hub::id);
    const double closes = span_of(own).to;
    if (hub == problem.hubs.end() || hub->window.empty() ||
        violation.limit == closes - margin + most_late(shipment)) {
        return fmt::format("earliest arrival {}, window closes {}{}", arrival, time_text(clock, closes),
                           deadline_note(clock, margin, "max_late", most_late(shipment)));
    }
    const std::string hours = windows_text(clock, hub->window);
    if (violation.limit < 0) {
        return fmt::format("the window {} lies outside the opening hours of {}, {}", windows_text(clock, own),
                           quote(id), hours);
    }
    return fmt::format("earliest arrival {}, but {} is open {}{}", arrival, quote(id), hours,
                       own.empty() ? "" : ", and the window is " + windows_text(clock, own));
}

ViolationText text_of(const Problem& problem, const Truck& truck, const Itinerary& itinerary,
                      const Violation& violation, double margin) {
    const Clock& clock = problem.clock;
    const auto visit = [&] { return itinerary.visits.at(violation.call - 1); };
    const auto shipment = [&]() -> const Shipment& { return problem.shipments[visit().shipment]; };
    const auto too_long = [&](const char* reason, std::string_view what) {
        return ViolationText{
            reason, fmt::format("{} takes at least {}, {} is {}", what, duration_text(clock, violation.value),
                                reason, duration_text(clock, violation.limit))};
    };
    switch (violation.kind) {
        case Violation::Kind::no_road:
            return {reason::unreachable, fmt::format("no road leads from {} to {}",
                                                     hub_at_call(problem, itinerary, violation.call - 1),
                                                     hub_at_call(problem, itinerary, violation.call))};
        case Violation::Kind::stops:
            return {reason::max_stops,
                    fmt::format("the route has {}, max_stops is {}", counted(itinerary.visits.size(), "stop"),
                                violation.limit)};
        case Violation::Kind::distance:
            return {reason::max_distance, fmt::format("the route is {:.10g} long, max_distance is {:.10g}",
                                                      violation.value, violation.limit)};
        case Violation::Kind::driving_time:
            return too_long(reason::max_driving_time, "the driving");
        case Violation::Kind::duration:
            return too_long(reason::max_duration, "the route");
        case Violation::Kind::ride:
            return too_long(reason::max_ride_time, "the ride of " + quote(shipment().id));
        case Violation::Kind::ride_with_waiting:
            return {
                reason::max_ride_time,
                fmt::format(
                    "waiting makes the ride of {} (pickup {}, delivery {}) too long, max_ride_time is {}",
                    quote(shipment().id), windows_text(clock, shipment().pickup_windows),
                    windows_text(clock, shipment().delivery_windows), duration_text(clock, violation.limit))};
        case Violation::Kind::late:
            if (violation.call > itinerary.visits.size()) {
                return {reason::shift,
                        fmt::format("earliest finish {}, shift ends {}{}", time_text(clock, violation.value),
                                    time_text(clock, truck.shift.to),
                                    deadline_note(clock, margin, "max_overtime", truck.max_overtime))};
            }
            return {reason::time_window,
                    fmt::format("at the {} of {}, {}", name(action_of(problem, visit())),
                                quote(shipment().id), lateness_text(problem, visit(), violation, margin))};
        case Violation::Kind::rests:
            return {reason::rests, "no times were found that leave room for the driver's rests"};
        case Violation::Kind::trips:
            return {reason::max_trips,
                    fmt::format("the route has {}, max_trips is {}",
                                counted(static_cast<std::size_t>(violation.value), "trip"), violation.limit)};
        case Violation::Kind::loading_order:
            return {reason::did_not_fit, quote(shipment().id) + " lies behind goods that were loaded later"};
        case Violation::Kind::incompatible:
            return {reason::did_not_fit, quote(shipment().id) + " would be on board with incompatible goods"};
        case Violation::Kind::precedence:
            return {reason::did_not_fit,
                    quote(shipment().id) + " is delivered later than one that comes after it"};
        case Violation::Kind::breaks:
            break;
    }
    return {reason::breaks, breaks_text(clock, truck)};
}

}  // namespace

ViolationText describe(const Problem& problem, const Itinerary& itinerary, const Violation& violation,
                       std::optional<double> margin) {
    const Truck truck = on_day(problem, problem.trucks[itinerary.truck], itinerary.day);
    ViolationText text = text_of(problem, truck, itinerary, violation, margin.value_or(problem.margin));
    using enum Violation::Kind;
    if (violation.kind != late && violation.kind != duration && violation.kind != ride) return text;
    std::vector<std::string_view> delays;
    if (!truck.rests.empty()) delays.emplace_back("the driver's rests");
    if (!TrafficProfile(problem.traffic).is_free_between(truck.shift.from, truck.shift.to))
        delays.emplace_back("traffic");
    if (!delays.empty()) text.message += fmt::format(" (counting {})", fmt::join(delays, " and "));
    return text;
}

}  // namespace haulplan
