#include "planner/review.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <set>

#include "check/checker.hpp"
#include "evaluate/leniency.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/scheduler.hpp"
#include "model/features.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "planner/retiming.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

/// More false figures than this are told in one line.
constexpr std::size_t most_falsehoods_listed = 5;

/// Takes "routes[3]" or ".stops[3]" off the front of a fault.
std::optional<std::size_t> take_index(std::string_view& fault, std::string_view list) {
    if (!fault.starts_with(list)) return std::nullopt;
    std::size_t index = 0;
    const char* const end =
        std::from_chars(fault.data() + list.size(), fault.data() + fault.size(), index).ptr;
    fault.remove_prefix(end + 1 - fault.data());
    return index;
}

std::set<std::size_t> routes_named_in(const std::vector<std::string>& faults) {
    std::set<std::size_t> routes;
    for (std::string_view fault : faults) {
        if (const auto route = take_index(fault, "routes[")) routes.insert(*route);
    }
    return routes;
}

Breach breach_in(const Problem& problem, const Plan& plan, const std::string& fault) {
    Breach breach;
    std::string_view rest = fault;
    if (const auto route = take_index(rest, "routes[")) {
        breach.truck = unit_label(problem, plan.routes.at(*route));
        if (const auto stop = take_index(rest, ".stops["); stop && *stop < plan.routes[*route].stops.size())
            breach.shipment = plan.routes[*route].stops[*stop].shipment;
    }
    breach.message = rest.substr(rest.find(": ") + 2);
    return breach;
}

bool changes_goods(const Route& route) {
    return std::ranges::any_of(route.stops, is_transfer, &Stop::action);
}

/// Leaves only its decisions.
void strip(Route& route) {
    route.cost = route.distance = NAN;
    route.duration = route.overtime = std::nullopt;
    for (Stop& stop : route.stops)
        stop = {stop.action, stop.shipment, is_transfer(stop.action) ? stop.hub : ""};
}

/// A plan whose faulty routes state only their decisions, and the checker's word on that.
class Stripped {
public:
    Stripped(const Problem& problem, const Matrices& matrices, Plan plan, Verdict verdict)
        : plan_(std::move(plan)), verdict_(std::move(verdict)) {
        plan_.cost = plan_.rent = plan_.distance = plan_.penalty = plan_.lease = plan_.balance = NAN;
        plan_.lower_bound = plan_.gap = std::nullopt;
        plan_.least_trucks.reset();
        if (plan_.status == Status::optimal) plan_.status = Status::feasible;
        // A broken rule hides the false figures of later routes, so it may take several turns.
        for (bool is_first = true; strip_faulty() || is_first; is_first = false)
            verdict_ = check_plan(problem, matrices, scheduler_for(problem, matrices, plan_), plan_);
        breaches_ = route_faults(problem, matrices, scheduler_for(problem, matrices, plan_), plan_);
        if (breaches_.empty()) return;
        std::ranges::for_each(plan_.routes, strip);
        verdict_ = check_plan(problem, matrices, scheduler_for(problem, matrices, plan_), plan_);
    }

    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] const Verdict& verdict() const { return verdict_; }
    /// The rules that its routes break, whatever their times.
    [[nodiscard]] const std::vector<std::string>& breaches() const { return breaches_; }

private:
    /// Routes with transfers are timed together.
    bool strip_faulty() {
        const std::size_t before = stripped_.size();
        stripped_.merge(routes_named_in(verdict_.faults));
        for (std::size_t route = 0; route < plan_.routes.size(); ++route) {
            if (changes_goods(plan_.routes[route])) stripped_.insert(route);
        }
        for (const std::size_t route : stripped_) strip(plan_.routes[route]);
        return stripped_.size() > before;
    }

    Plan plan_;
    Verdict verdict_;
    std::set<std::size_t> stripped_;
    std::vector<std::string> breaches_;
};

bool names_only_known_things(const Problem& problem, const Plan& plan) {
    const auto trucks = index_by_id(problem.trucks);
    const auto shipments = index_by_id(problem.shipments);
    const auto is_known = [&](const Stop& stop) {
        return !serves_shipment(stop) || (shipments.contains(stop.shipment) &&
                                          (stop.action != Action::pickup ||
                                           has_pickup(problem.shipments[shipments.at(stop.shipment)])));
    };
    return std::ranges::all_of(plan.routes, [&](const Route& route) {
        return trucks.contains(route.truck) &&
               find_day(problem.clock, problem.trucks[trucks.at(route.truck)], route.day) &&
               std::ranges::all_of(route.stops, is_known);
    });
}

/// Empty if one of them cannot even be drawn.
std::vector<Route> forced_routes(const Problem& problem, const Matrices& matrices, const Plan& plan) {
    if (has_transfers(plan) || !names_only_known_things(problem, plan)) return {};
    RouteEvaluator evaluator(problem, matrices, Effort::thorough, 0.0);
    evaluator.waive_loading_rules();
    Leniency leniency(problem, matrices);
    std::vector<Route> routes;
    for (const Itinerary& itinerary : itineraries_of(problem, plan, true)) {
        std::optional<Route> route = route_of(problem, evaluator, itinerary, true);
        if (!route) route = leniency.route(itinerary);
        if (!route) return {};
        route->unit = plan.routes[routes.size()].unit;
        routes.push_back(*std::move(route));
    }
    return routes;
}

/// Lists just the shipments that are on no route, and adds up the cost.
void settle_accounts(const Problem& problem, Plan& plan) {
    std::set<std::string_view> served;
    for (const Route& route : plan.routes) {
        for (const Stop& stop : route.stops) served.insert(stop.shipment);
    }
    const std::vector<Unserved> listed = std::exchange(plan.unserved, {});
    plan.penalty = 0;
    if (plan.status == Status::partial) plan.status = Status::feasible;
    for (const Shipment& shipment : problem.shipments) {
        if (served.contains(shipment.id)) continue;
        const auto entry = std::ranges::find(listed, shipment.id, &Unserved::shipment);
        plan.unserved.push_back(entry != listed.end() ? *entry
                                                      : Unserved{shipment.id, reason::did_not_fit,
                                                                 "the plan does not mention it"});
        plan.penalty += shipment.penalty.value_or(0);
        if (!shipment.penalty) plan.status = Status::partial;
    }
    add_up_routes(problem, plan);
    plan.cost += plan.penalty;
    plan.dimensions = problem.dimensions;
}

/// A valid plan may still state only its decisions.
Plan with_all_figures(const Problem& problem, const Matrices& matrices, const Plan& plan,
                      const Verdict& verdict) {
    Plan full = plan;
    full.routes = retraced(problem, matrices, plan);
    for (std::size_t route = 0; route < plan.routes.size(); ++route) {
        if (!std::isnan(plan.routes[route].cost)) full.routes[route].cost = plan.routes[route].cost;
    }
    settle_accounts(problem, full);
    full.unserved = plan.unserved;
    full.cost = verdict.cost;
    full.rent = verdict.rent;
    full.distance = verdict.distance;
    return full;
}

void drop_idle_routes(const Problem& problem, Plan& plan) {
    std::erase_if(plan.routes, [&](const Route& route) {
        return std::ranges::none_of(route.stops, serves_shipment) &&
               !must_drive(problem, *std::ranges::find(problem.trucks, route.truck, &Truck::id));
    });
}

Retimed review_stops(const Problem& problem, const Matrices& matrices, const Plan& plan,
                     std::string_view subject) {
    const Verdict verdict = check_plan(problem, matrices, scheduler_for(problem, matrices, plan), plan);
    if (verdict.valid()) return {with_all_figures(problem, matrices, plan, verdict)};
    const Stripped stripped(problem, matrices, plan, verdict);
    Retimed result{stripped.plan()};
    if (stripped.breaches().empty()) {
        result.plan = with_all_figures(problem, matrices, stripped.plan(), stripped.verdict());
    } else {
        result.plan.routes = forced_routes(problem, matrices, stripped.plan());
        if (result.plan.routes.empty())
            raise_all(fmt::format("{} does not suit this problem", subject), stripped.breaches());
    }
    for (const std::string& fault : stripped.breaches())
        result.breaches.push_back(breach_in(problem, plan, fault));
    drop_idle_routes(problem, result.plan);
    settle_accounts(problem, result.plan);
    std::vector<Itinerary> missing = itineraries_of(problem, result.plan, true);
    add_mandatory_routes(problem, missing);
    for (const Itinerary& route : std::span(missing).subspan(result.plan.routes.size()))
        result.breaches.push_back({unit_label(problem.trucks[route.truck], 1), "",
                                   "it is under way, and needs a route to its end"});
    const std::string before = std::isnan(plan.cost) ? "" : fmt::format(" in place of {:.2f}", plan.cost);
    result.warnings = {
        fmt::format("the plan's stops are kept, and timed and priced afresh; it costs {:.2f}{}",
                    result.plan.cost, before)};
    return result;
}

Retimed review_on_map(const Problem& problem, const Matrices& matrices, Plan plan) {
    Retimed result{std::move(plan)};
    result.warnings = result.plan.warnings;
    for (const std::string& fault :
         route_faults(problem, matrices, scheduler_for(problem, matrices, result.plan), result.plan))
        result.breaches.push_back(breach_in(problem, result.plan, fault));
    return result;
}

}  // namespace

Verdict check_edited(const Problem& problem, const Matrices& matrices, const Plan& plan) {
    Verdict verdict = check_plan(problem, matrices, scheduler_for(problem, matrices, plan), plan);
    if (verdict.faults.size() < 2) return verdict;
    const Stripped stripped(problem, matrices, plan, verdict);
    if (!stripped.breaches().empty()) return stripped.verdict();
    const std::size_t stale =
        verdict.faults.size() - std::min(verdict.faults.size(), stripped.verdict().faults.size());
    if (stale <= most_falsehoods_listed) return verdict;
    Verdict brief = stripped.verdict();
    brief.faults.push_back(
        fmt::format("its stops keep every rule, but {} of its times and figures are not theirs. With "
                    "--retime it is valid, and costs {:.2f}. For one, {}",
                    stale, brief.cost, verdict.faults.front()));
    return brief;
}

Retimed review(const Problem& problem, const Matrices& matrices, const Plan& plan, std::string_view subject) {
    std::optional<Plan> on_new_map = retimed(problem, matrices, plan);
    Retimed result = on_new_map ? review_on_map(problem, matrices, *std::move(on_new_map))
                                : review_stops(problem, matrices, plan, subject);
    for (const Unserved& entry : result.plan.unserved) {
        if (result.warnings.empty() ||
            std::ranges::count(plan.unserved, entry.shipment, &Unserved::shipment) > 0)
            continue;
        result.warnings.push_back(
            fmt::format("shipment {} is unserved: {}", quote(entry.shipment), entry.message));
    }
    return result;
}

std::vector<std::string> all_warnings(const Retimed& retimed) {
    std::vector<std::string> warnings = retimed.warnings;
    for (const Breach& breach : retimed.breaches)
        warnings.push_back(fmt::format("{} breaks a rule: {}",
                                       breach.truck.empty() ? "the plan" : breach.truck, breach.message));
    return warnings;
}

void drop_needless_times(const Problem& problem, Plan& plan) {
    if (has_times(problem)) return;
    for (Route& route : plan.routes) {
        route.duration.reset();
        for (Stop& stop : route.stops) {
            stop.times.reset();
            stop.odometer.reset();
        }
    }
}

}  // namespace haulplan
