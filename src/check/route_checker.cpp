#include "check/route_checker.hpp"

#include <algorithm>
#include <utility>

#include "model/features.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

constexpr double limit_tolerance = 1e-9;

bool exceeds(double value, double limit) {
    return value > limit * (1 + limit_tolerance);
}

}  // namespace

RouteChecker::RouteChecker(const Problem& problem, const Matrices& matrices, const Scheduler& scheduler,
                           Findings& findings, bool on_roads)
    : problem_(problem),
      matrices_(matrices),
      scheduler_(scheduler),
      findings_(findings),
      on_roads_(on_roads),
      timed_(on_roads && has_times(problem)),
      hours_(problem),
      custody_(problem, findings),
      has_links_(features_of(problem).has(Feature::links)) {
    for (const auto& [one, other] : problem.incompatible) incompatible_.insert({{one, other}, {other, one}});
    for (const Truck& truck : problem.trucks) trucks_.emplace(truck.id, &truck);
    for (const Shipment& shipment : problem.shipments) {
        shipments_.emplace(shipment.id, &shipment);
        if (shipment.on_board) goods_on_board_.emplace(*shipment.on_board, &shipment);
    }
}

/// It gives the route's day.
std::optional<std::size_t> RouteChecker::take_unit(const Truck& type, const Route& route,
                                                   const std::string& place) {
    const std::optional<std::size_t> day = find_day(problem_.clock, type, route.day);
    if (!day) {
        findings_.broken(
            place,
            route.day.empty()
                ? fmt::format(R"(needs a "day", since truck {} has several)", quote(type.id))
                : fmt::format("{} is not among the days of truck {}", quote(route.day), quote(type.id)));
    } else if (route.unit < 1 || route.unit > type.count) {
        findings_.broken(place, fmt::format("uses unit {} of truck {}, whose count is {}", route.unit,
                                            quote(type.id), type.count));
    } else if (!units_.emplace(&type, route.unit, *day).second) {
        findings_.broken(place, fmt::format("unit {} of truck {} already has a route{}", route.unit,
                                            quote(type.id), route.day.empty() ? "" : " on that day"));
    }
    return day;
}

RouteChecker::Figures RouteChecker::drive(const Route& route, const std::string& place) {
    const std::size_t broken_before = findings_.broken_rules.size();
    const auto known = trucks_.find(route.truck);
    if (known == trucks_.end()) {
        findings_.broken(place, fmt::format("unknown truck {}", quote(route.truck)));
        return {};
    }
    const Truck& type = *known->second;
    const std::optional<std::size_t> day = take_unit(type, route, place);
    const Truck truck = on_day(problem_, type, day.value_or(0));

    Trip trip{
        type, route.unit, day.value_or(0), truck, matrices_of(truck, matrices_), start_of(problem_, truck)};
    if (trip.hub == nullptr && !truck.base) trip.departures = 1;
    load_at_start(trip, route, place);
    note_load(trip);
    const std::vector<const Shipment*> loaded = trip.on_board;
    for (std::size_t index = 0; index < route.stops.size(); ++index) {
        const Stop& stop = route.stops[index];
        const std::string stop_place = fmt::format("{}.stops[{}]", place, index);
        if (serves_shipment(stop)) {
            serve(trip, stop, stop_place);
            note_load(trip);
            continue;
        }
        weigh(trip, stop, stop_place);
        if (stop.action == Action::rest) continue;
        const bool start = stop.action == Action::start;
        if (index != (start ? 0 : route.stops.size() - 1)) {
            findings_.broken(stop_place,
                             fmt::format("{} in the middle of a route", quote(name(stop.action))));
        } else if (const std::string* hub = start ? start_of(problem_, truck) : end_of(problem_, truck)) {
            compare_hub(stop, *hub, stop_place);
        }
    }
    finish(trip, place);

    const bool can_be_timed = timed_ && (trip.stops > 0 || must_drive(problem_, truck)) &&
                              findings_.broken_rules.size() == broken_before;
    const TimeSpent time = can_be_timed ? follow_clock(trip, route, place) : TimeSpent{};
    keep_break_loads(trip, time, place);
    for (std::size_t index = 0; index < std::min(trip.handlings.size(), time.services.size()); ++index)
        trip.handlings[index].time = time.services[index];
    if (!trip.handlings.empty()) custody_.add_route(std::move(trip.handlings), loaded, truck.shift.from);
    const double cost = truck.rent + trip.transfer_fees +
                        (trip.matrices.prices ? trip.price : distance_rate(problem_, truck) * trip.distance) +
                        truck.cost_per_time * time.duration + truck.cost_per_driving_time * time.driving +
                        truck.cost_per_service_time * time.service + problem_.change_penalty * trip.moved +
                        time.surcharge;
    findings_.compare(place + ".distance", route.distance, trip.distance);
    findings_.compare(place + ".cost", route.cost, cost);
    return {cost, truck.rent, trip.distance, leased_.emplace(&type, route.unit).second ? type.lease : 0,
            time.duration};
}

void RouteChecker::load_at_start(Trip& trip, const Route& route, const std::string& place) {
    trip.collected.resize(trip.truck.capacity.size());
    if (route.unit == 1 && trip.day == 0) {
        const auto [first, last] = goods_on_board_.equal_range(trip.truck.id);
        for (auto entry = first; entry != last; ++entry) trip.on_board.push_back(entry->second);
    }
    for (const Stop& stop : route.stops) {
        const auto known = shipments_.find(stop.shipment);
        if (known == shipments_.end() || !is_job(*known->second)) continue;
        keep_apart(trip, *known->second, place);
        trip.on_board.push_back(known->second);
    }
    weigh(trip, {}, place, "loading at the start");
}

void RouteChecker::keep_apart(const Trip& trip, const Shipment& shipment, const std::string& place) {
    if (!shipment.goods || incompatible_.empty()) return;
    for (const Shipment* other : trip.on_board) {
        if (!other->goods || !incompatible_.contains({*shipment.goods, *other->goods})) continue;
        return findings_.broken(
            place,
            fmt::format("shipment {} ({}) is on board with {} ({}), and they are incompatible",
                        quote(shipment.id), quote(*shipment.goods), quote(other->id), quote(*other->goods)));
    }
}

void RouteChecker::keep_suited(const Trip& trip, const Shipment& shipment, const std::string& place) {
    for (const std::string& skill : shipment.skills) {
        if (std::ranges::count(trip.truck.skills, skill) > 0) continue;
        findings_.broken(place, fmt::format("shipment {} needs the skill {}, which truck {} lacks",
                                            quote(shipment.id), quote(skill), quote(trip.truck.id)));
    }
    if (!keeps_pin(trip.type, shipment)) {
        findings_.broken(place,
                         fmt::format("shipment {} is pinned to truck {}, but rides on {}", quote(shipment.id),
                                     quote(shipment.pinned_to.value()), quote(trip.truck.id)));
    }
}

bool RouteChecker::hand_over(Trip& trip, const Shipment& shipment, Action action, const std::string& place) {
    const auto refuse = [&](std::string_view cause) {
        findings_.broken(place, fmt::format("shipment {} {}", quote(shipment.id), cause));
        return false;
    };
    if (loads_goods(action)) {
        if (action == Action::collect) {
            if (std::ranges::count(trip.on_board, &shipment) > 0)
                return refuse("is collected, but is on board already");
            trip.taken_over.insert(&shipment);
        } else if (!has_pickup(shipment)) {
            return refuse("has no pickup");
        } else if (!served_.insert(&shipment).second) {
            return refuse("is picked up a second time");
        }
        keep_apart(trip, shipment, place);
        trip.on_board.push_back(&shipment);
        return true;
    }
    const Shipment* const last = trip.on_board.empty() ? nullptr : trip.on_board.back();
    if (std::erase(trip.on_board, &shipment) == 0)
        return refuse(action == Action::drop ? "is dropped but not on board"
                                             : "is delivered but not on board");
    // What is on board from the start may lie in any order.
    if (is_lifo(trip.truck) && last != nullptr && last != &shipment &&
        (has_pickup(*last) || trip.taken_over.contains(last)))
        refuse(fmt::format(R"(lies behind {}, which was loaded later, and the loading_order is "lifo")",
                           quote(last->id)));
    if (action == Action::drop) return true;
    if (!has_pickup(shipment) && !served_.insert(&shipment).second) return refuse("is served a second time");
    for (std::size_t dimension = 0; dimension < shipment.collected.size(); ++dimension)
        trip.collected[dimension] += shipment.collected[dimension];
    return true;
}

bool RouteChecker::may_change_at(Trip& trip, const Stop& stop, const std::string& place) {
    const std::optional<int> hub = custody_.transfers().find(stop.hub);
    if (hub && stop.action == Action::drop) trip.transfer_fees += custody_.transfers().terms(*hub).cost;
    if (hub) return true;
    findings_.broken(
        place,
        stop.hub.empty()
            ? fmt::format(R"(a {} needs a "hub")", name(stop.action))
            : fmt::format(
                  R"(goods cannot change trucks at {}; that needs its "transfer", or --transfers anywhere)",
                  quote(stop.hub)));
    return false;
}

void RouteChecker::serve(Trip& trip, const Stop& stop, const std::string& place) {
    const auto known = shipments_.find(stop.shipment);
    if (known == shipments_.end())
        return findings_.broken(place, fmt::format("unknown shipment {}", quote(stop.shipment)));
    const Shipment& shipment = *known->second;
    const bool pickup = loads_goods(stop.action);
    const bool changes = is_transfer(stop.action);
    const bool delivers = !pickup && !changes;
    if (!hand_over(trip, shipment, stop.action, place) || (changes && !may_change_at(trip, stop, place)))
        return;
    if (!pickup) keep_suited(trip, shipment, place);
    if (delivers && has_links_)
        deliveries_.emplace(&shipment, Delivery{&trip.type, trip.unit, {trip.day, trip.stops}, place});
    ++trip.stops;
    if (delivers && shipment.assigned.value_or(trip.truck.id) != trip.truck.id) ++trip.moved;
    const std::string& hub = changes ? stop.hub : pickup ? shipment.from : shipment.to;
    if (!custody_.transfers().hubs().empty()) trip.handlings.push_back({&shipment, stop.action, &hub, place});
    compare_hub(stop, hub, place);
    travel(trip, &hub, place);
    if (stop.odometer) findings_.compare(place + ".odometer", *stop.odometer, trip.distance);
    weigh(trip, stop, place, pickup || !shipment.collected.empty() ? "picking up " + quote(shipment.id) : "");
}

void RouteChecker::compare_hub(const Stop& stop, const std::string& hub, const std::string& place) {
    if (stop.hub.empty() || stop.hub == hub) return;
    findings_.untrue(place + ".hub",
                     fmt::format("the plan says {}, but it is {}", quote(stop.hub), quote(hub)));
}

void RouteChecker::travel(Trip& trip, const std::string* hub, const std::string& place) {
    const std::string* const from = std::exchange(trip.hub, hub);
    if (from == nullptr || hub == nullptr) return;
    if (const std::string* base = base_of(problem_, trip.truck);
        base != nullptr && *from == *base && *hub != *base)
        ++trip.departures;
    if (!on_roads_) return;
    const double leg = trip.matrices.distances->between(*from, *hub);
    const double price = trip.matrices.prices ? trip.matrices.prices->between(*from, *hub) : 0;
    if (leg + price + trip.matrices.times().between(*from, *hub) == unreachable)
        findings_.broken(place, fmt::format("no road leads from {} to {}", quote(*from), quote(*hub)));
    trip.distance += leg;
    trip.price += price;
}

/// `loading` says what has added to the load, if anything has.
void RouteChecker::weigh(const Trip& trip, const Stop& stop, const std::string& place,
                         std::string_view loading) {
    const Amounts& capacity = trip.truck.capacity;
    const bool stated = stop.load.size() == capacity.size();
    if (!stated && !stop.load.empty())
        findings_.untrue(place + ".load", "has the wrong number of dimensions");
    for (std::size_t dimension = 0; dimension < capacity.size(); ++dimension) {
        double load = trip.collected[dimension];
        for (const Shipment* riding : trip.on_board) load += riding->load[dimension];
        if (!loading.empty() && exceeds(load, capacity[dimension])) {
            findings_.broken(place, fmt::format("{} brings the load to {}, over the capacity {} of truck {}",
                                                loading, load, capacity[dimension], quote(trip.truck.id)));
        }
        // Other tools keep a running sum, which leaves a trace of rounding in an empty truck.
        if (stated && std::abs(stop.load[dimension] - load) > limit_tolerance * capacity[dimension])
            findings_.compare(place + ".load", stop.load[dimension], load);
    }
}

void RouteChecker::note_load(Trip& trip) {
    if (std::ranges::none_of(trip.truck.breaks, limits_load)) return;
    Amounts& load = trip.loads.emplace_back(trip.collected);
    for (const Shipment* riding : trip.on_board)
        std::ranges::transform(load, riding->load, load.begin(), std::plus{});
}

void RouteChecker::keep_break_loads(const Trip& trip, const TimeSpent& time, const std::string& place) {
    for (const auto& [pause, services] : time.breaks) {
        for (std::size_t dimension = 0; dimension < pause->max_load.size(); ++dimension) {
            const double load = trip.loads[services][dimension];
            if (!exceeds(load, pause->max_load[dimension])) continue;
            findings_.broken(place, fmt::format("has a load of {} during a break, over its max_load of {}",
                                                load, pause->max_load[dimension]));
        }
    }
}

void RouteChecker::finish(Trip& trip, const std::string& place) {
    const Truck& truck = trip.truck;
    travel(trip, end_of(problem_, truck), place);
    for (const Shipment* left : trip.on_board) {
        if (has_pickup(*left) || trip.taken_over.contains(left))
            findings_.broken(place, fmt::format("shipment {} is never delivered", quote(left->id)));
    }
    if (trip.distance != unreachable && exceeds(trip.distance, truck.max_distance))
        findings_.broken(
            place, fmt::format("is {} long, over the max_distance of {}", trip.distance, truck.max_distance));
    if (trip.departures > truck.max_trips)
        findings_.broken(
            place, fmt::format("makes {} trips, over the max_trips of {}", trip.departures, truck.max_trips));
    if (trip.stops > truck.max_stops)
        findings_.broken(place,
                         fmt::format("has {} stops, over the max_stops of {}", trip.stops, truck.max_stops));
}

TimeSpent RouteChecker::follow_clock(const Trip& trip, const Route& route, const std::string& place) {
    const auto check = [&](const Route& timed) {
        return check_times(problem_, shipments_, hours_, trip.truck, trip.matrices.times(), timed, place,
                           findings_);
    };
    const auto has_time = [](const Stop& stop) { return stop.times.has_value(); };
    if (!route.stops.empty() && std::ranges::all_of(route.stops, has_time)) return check(route);
    if (std::ranges::any_of(route.stops, has_time)) {
        findings_.broken(place, "states times at some of its stops; give them at all, or at none");
        return {};
    }

    Itinerary itinerary{static_cast<std::size_t>(&trip.type - problem_.trucks.data()), {}};
    itinerary.day = trip.day;
    for (const Stop& stop : route.stops) {
        if (!serves_shipment(stop)) continue;
        const auto shipment =
            static_cast<std::size_t>(shipments_.at(stop.shipment) - problem_.shipments.data());
        itinerary.visits.push_back(
            {shipment, loads_goods(stop.action),
             is_transfer(stop.action) ? custody_.transfers().find(stop.hub).value() : Visit::own_hub});
    }
    itinerary.breaks = stated_breaks(route);
    Schedule schedule = scheduler_(itinerary);
    if (Route* const proposed = std::get_if<Route>(&schedule)) {
        proposed->duration = route.duration;
        proposed->overtime = route.overtime;
        return check(*proposed);
    }
    findings_.broken(place, std::get<std::string>(schedule));
    return {};
}

}  // namespace haulplan
