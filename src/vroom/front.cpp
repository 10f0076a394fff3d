#include "vroom/front.hpp"

#include <fmt/format.h>

#include <cmath>

#include "check/checker.hpp"
#include "evaluate/scheduler.hpp"
#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "io/parse/encoding.hpp"
#include "io/vroom/reader.hpp"
#include "model/itinerary.hpp"
#include "model/rules.hpp"
#include "planner/solve_on.hpp"
#include "vroom/polyline.hpp"
#include "vroom/route_tracer.hpp"

namespace haulplan::vroom {
namespace {

using Step = VroomLabels::Step;

/// With no `-l`, a solve ends by then. With one, it takes at most so many times its usual seconds.
constexpr double most_usual_seconds = 60;
constexpr double patience_under_limit = 10;
/// Up to this size, a proof mostly ends the solve early. Beyond it, the search has all the time.
constexpr std::size_t most_orders_for_proof = 10;

Problem read(std::string text, const std::string& name, const Options& options, io::Router& router) {
    // Of a key that is given twice, VROOM takes the first. A number that JSON does not have fails where it is
    // read.
    Faults passed_over;
    io::Intake intake;
    const io::Json document = io::parse_json(io::decoded(std::move(text), name, intake), name, passed_over);
    Faults faults;
    Problem problem;
    const bool is_read = faults.attempt([&] {
        problem =
            io::read_vroom(io::Field::document(document, name, faults), {.router = &router,
                                                                         .as_vroom = true,
                                                                         .geometry = options.geometry,
                                                                         .plan_mode = options.plan_mode});
    });
    if (!is_read) faults.attempt([&] { passed_over.raise(); });
    faults.raise();
    problem.warnings.insert(problem.warnings.end(), intake.warnings.begin(), intake.warnings.end());
    return problem;
}

void require_valid_steps(const Problem& problem) {
    const std::optional<Plan>& start = problem.vroom_labels->start;
    if (!start) return;
    const Matrices matrices = hub_matrices(problem);
    const Scheduler scheduler = scheduler_for(problem, matrices, *start);
    Faults faults;
    for (const Route& route : start->routes) {
        for (const std::string& fault : route_faults(problem, matrices, scheduler, {.routes = {route}}))
            faults.add(fmt::format("Infeasible route for vehicle {}: {}", route.truck,
                                   fault.substr(fault.find(": ") + 2)));
    }
    faults.raise();
}

/// The cost that VROOM reports pays for breaks as it does for tasks. A vehicle that is used takes them all.
Problem with_paid_breaks(Problem problem) {
    for (Truck& truck : problem.trucks) {
        for (const Break& pause : truck.breaks) truck.rent += truck.cost_per_service_time * pause.duration;
    }
    return problem;
}

Plan search(const Problem& problem, const Options& options, double spent) {
    require_valid_steps(problem);
    const double usual = std::ldexp(
        usual_seconds(problem.shipments.size()),
        static_cast<int>(std::min(options.exploration, deepest_exploration) - deepest_exploration));
    const double seconds =
        std::min(options.limit ? patience_under_limit * usual : std::min(usual, most_usual_seconds),
                 options.most_seconds);
    SolveOptions solve = options.solve;
    solve.method = problem.shipments.size() <= most_orders_for_proof ? Method::automatic : Method::search;
    solve.seconds_spent += spent;
    // Time for reading counts, but leaves the search a third of its own.
    solve.time_limit =
        std::min(std::max(seconds, solve.seconds_spent + seconds / 3), options.limit.value_or(unlimited));
    return haulplan::solve(with_paid_breaks(problem), solve);
}

std::vector<Step> steps_of(const Route& route,
                           const std::unordered_map<std::string_view, std::size_t>& shipments) {
    std::vector<Step> steps{{Action::start}};
    std::size_t breaks = 0;
    for (const Stop& stop : route.stops) {
        if (stop.action == Action::rest) steps.push_back({stop.action, breaks++});
        if (serves_shipment(stop)) steps.push_back({stop.action, shipments.at(stop.shipment)});
    }
    steps.push_back({Action::end});
    return steps;
}

/// A task that no road leads to is unassigned. Where that leaves no route at all, the roads are at fault.
void require_some_road(const Problem& problem, const Plan& plan) {
    const auto has_no_road = [](const Unserved& entry) { return entry.reason == reason::unreachable; };
    if (!std::ranges::all_of(plan.unserved, has_no_road) || !plan.routes.empty()) return;
    const Shipment& first = problem.shipments.front();
    const auto hub = std::ranges::find(problem.hubs, first.to, &Hub::id);
    throw io::RoutingError(fmt::format("Unfound route(s) to location {}, and no other task can be reached",
                                       io::location_text(hub->position.value())));
}

std::vector<TracedRoute> solved_routes(const Problem& problem, const Options& options, double spent) {
    const Plan plan = search(problem, options, spent);
    require_some_road(problem, plan);
    const auto shipments = index_by_id(problem.shipments);
    const auto trucks = index_by_id(problem.trucks);
    std::vector<TracedRoute> routes;
    for (const Route& route : plan.routes)
        routes.push_back(trace_route(problem, problem.trucks[trucks.at(route.truck)],
                                     steps_of(route, shipments), TimeAim::earliest_end));
    return routes;
}

std::vector<TracedRoute> given_routes(const Problem& problem) {
    std::vector<TracedRoute> routes;
    for (const Truck& truck : problem.trucks) {
        const std::vector<Step>& steps = problem.vroom_labels->trucks.at(truck.id).steps;
        if (!steps.empty()) routes.push_back(trace_route(problem, truck, steps, TimeAim::shortest_route));
    }
    return routes;
}

void add_geometry(const Problem& problem, std::vector<TracedRoute>& routes, io::Router& router) {
    const auto hubs = index_by_id(problem.hubs);
    std::map<std::string, std::vector<TracedRoute*>> by_profile;
    for (TracedRoute& traced : routes)
        by_profile[problem.vroom_labels->trucks.at(traced.route.truck).profile].push_back(&traced);
    for (const auto& [profile, own] : by_profile) {
        std::vector<std::vector<Hub>> places;
        for (const TracedRoute* traced : own) {
            places.emplace_back();
            for (const Stop& stop : traced->route.stops) {
                if (!stop.hub.empty()) places.back().push_back(problem.hubs[hubs.at(stop.hub)]);
            }
            if (places.back().size() == 1) places.back().push_back(places.back().front());
        }
        std::vector<std::vector<Position>> lines = router.lines(profile, places);
        for (std::size_t route = 0; route < own.size(); ++route) {
            if (lines[route].size() == 1) lines[route].push_back(lines[route].front());
            own[route]->notes.geometry = encode_polyline(lines[route]);
        }
    }
}

}  // namespace

double usual_seconds(std::size_t orders) {
    return std::max(0.05, 0.15 * std::pow(static_cast<double>(orders) / 20, 1.5));
}

io::Json answer(std::string text, const std::string& name, const Options& options, io::Router& router,
                std::vector<std::string>& warnings) {
    const Stopwatch clock;
    const Problem problem = read(std::move(text), name, options, router);
    warnings.insert(warnings.end(), problem.warnings.begin(), problem.warnings.end());
    Plan plan;
    plan.seconds.read = clock.seconds();
    std::vector<TracedRoute> routes =
        options.plan_mode ? given_routes(problem) : solved_routes(problem, options, plan.seconds.read);
    const double solved = clock.seconds();
    plan.seconds.solve = solved - plan.seconds.read;
    if (options.geometry) add_geometry(problem, routes, router);
    const double routing = options.geometry ? clock.seconds() - solved : 0;

    std::vector<io::VroomRouteNotes> notes;
    for (TracedRoute& traced : routes) {
        plan.routes.push_back(std::move(traced.route));
        notes.push_back(std::move(traced.notes));
    }
    io::Json json = io::vroom_answer(problem, plan, notes);
    json["summary"]["computing_times"]["routing"] = std::llround(1000 * routing);
    return json;
}

std::pair<Code, std::string> failure_of(const std::exception& error) {
    if (dynamic_cast<const InputError*>(&error) != nullptr) return {Code::input, error.what()};
    if (dynamic_cast<const io::RoutingError*>(&error) != nullptr) return {Code::routing, error.what()};
    return {Code::internal,
            dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory" : error.what()};
}

io::Json error_json(Code code, const std::string& message) {
    return {{"code", static_cast<int>(code)}, {"error", message}};
}

std::string compact(const io::Json& json) {
    return json.dump(-1, ' ', false, io::Json::error_handler_t::replace) + '\n';
}

}  // namespace haulplan::vroom
