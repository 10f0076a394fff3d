#include "evaluate/violation_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/rules.hpp"
#include "model/windows.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

std::string hub_at_call(const Problem& problem, const Itinerary& itinerary, std::size_t call) {
    const Truck& truck = problem.trucks[itinerary.truck];
    const std::string* hub = call == 0 ? start_of(problem, truck) : end_of(problem, truck);
    if (call > 0 && call <= itinerary.visits.size()) {
        const auto [shipment, pickup] = itinerary.visits[call - 1];
        hub = pickup ? &problem.shipments[shipment].from : &problem.shipments[shipment].to;
    }
    return (*hub == problem.depot ? "the depot " : "") + quote(*hub);
}

std::string breaks_text(const Clock& clock, const Truck& truck) {
    std::vector<std::string> parts;
    for (const Break& rest : truck.breaks) {
        parts.push_back(fmt::format("{} starting {}", duration_text(clock, rest.duration),
                                    windows_text(clock, rest.windows)));
    }
    return fmt::format("no time is left for the break{} ({})", parts.size() > 1 ? "s" : "",
                       fmt::join(parts, "; "));
}

std::string lateness_text(const Problem& problem, Visit visit, const Violation& violation) {
    const Clock& clock = problem.clock;
    const Shipment& shipment = problem.shipments[visit.shipment];
    const Windows& own = visit.pickup ? shipment.pickup_windows : shipment.delivery_windows;
    const std::string& id = visit.pickup ? shipment.from : shipment.to;
    const std::string arrival = time_text(clock, violation.value);
    if (violation.limit == span_of(own).to)
        return fmt::format("earliest arrival {}, window closes {}", arrival,
                           time_text(clock, violation.limit));
    const std::string hours = windows_text(clock, std::ranges::find(problem.hubs, id, &Hub::id)->window);
    if (violation.limit < 0) {
        return fmt::format("the window {} lies outside the opening hours of {}, {}", windows_text(clock, own),
                           quote(id), hours);
    }
    return fmt::format("earliest arrival {}, but {} is open {}{}", arrival, quote(id), hours,
                       own.empty() ? "" : ", and the window is " + windows_text(clock, own));
}

}  // namespace

ViolationText describe(const Problem& problem, const Itinerary& itinerary, const Violation& violation) {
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
                        fmt::format("earliest finish {}, shift ends {}", time_text(clock, violation.value),
                                    time_text(clock, violation.limit))};
            }
            return {reason::time_window,
                    fmt::format("at the {} of {}, {}", name(action_of(shipment(), visit().pickup)),
                                quote(shipment().id), lateness_text(problem, visit(), violation))};
        case Violation::Kind::breaks:
            break;
    }
    return {reason::breaks, breaks_text(clock, problem.trucks[itinerary.truck])};
}

}  // namespace haulplan
