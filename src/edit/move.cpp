#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "check/checker.hpp"
#include "edit/placer.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/plan_pricing.hpp"
#include "evaluate/relays.hpp"
#include "evaluate/scheduler.hpp"
#include "model/features.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "planner/review.hpp"
#include "roads/lean_matrices.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

/// A plan from which one shipment has been lifted.
class Mover {
public:
    /// The plan has all its figures.
    Mover(const Problem& problem, const Matrices& matrices, const Plan& plan, std::size_t shipment)
        : problem_(problem),
          matrices_(matrices),
          shipment_(shipment),
          id_(problem.shipments[shipment].id),
          evaluator_(problem, matrices, Effort::thorough, 0.0),
          placer_(problem, matrices, evaluator_),
          links_(problem),
          cost_before_(plan.cost),
          plan_(plan),
          routes_(itineraries_of(problem, plan, true)) {
        for (std::size_t index = 0; index < routes_.size(); ++index) {
            bound_loadings(index);
            lift_from(index);
        }
        if (std::erase_if(plan_.unserved, [&](const Unserved& entry) { return entry.shipment == id_; }) > 0)
            plan_.penalty = std::max(0.0, plan_.penalty - problem.shipments[shipment].penalty.value_or(0));
    }

    /// Gives the unit an empty route on each day on which it has none.
    void add_idle(UnitIndex unit) {
        const Truck& truck = problem_.trucks[unit.first];
        for (std::size_t day = 0; day < day_count(truck) && unit.second <= truck.count; ++day) {
            if (std::ranges::any_of(routes_of(unit),
                                    [&](std::size_t index) { return routes_[index].day == day; }))
                continue;
            routes_.push_back(
                {.truck = unit.first,
                 .visits = {},
                 .laden = unit.second == 1 && day == 0 && laden_trucks(problem_).contains(truck.id),
                 .day = day,
                 .unit = truck.days.empty() ? 0 : unit.second});
            plan_.routes.push_back(
                {.truck = truck.id, .unit = unit.second, .day = day_label(problem_.clock, truck, day)});
        }
    }

    /// For all units in use, and the first of each type that is not.
    void add_all_idle() {
        for (std::size_t type = 0; type < problem_.trucks.size(); ++type) {
            std::set<std::int64_t> units;
            for (std::size_t index = 0; index < routes_.size(); ++index) {
                if (routes_[index].truck == type) units.insert(plan_.routes[index].unit);
            }
            std::int64_t spare = 1;
            while (units.contains(spare)) ++spare;
            units.insert(spare);
            for (const std::int64_t unit : units) add_idle({type, unit});
        }
    }

    [[nodiscard]] std::vector<std::size_t> routes_of(std::optional<UnitIndex> unit) const {
        std::vector<std::size_t> indices;
        for (std::size_t index = 0; index < routes_.size(); ++index) {
            if (!unit || *unit == UnitIndex(routes_[index].truck, plan_.routes[index].unit))
                indices.push_back(index);
        }
        return indices;
    }

    struct Offer {
        Placement placement;
        std::size_t index = 0;
        Route route{};
    };

    [[nodiscard]] Offer offer(std::size_t index) {
        Offer offer{{.truck = unit_label(problem_, plan_.routes[index]),
                     .is_current = carrier_ == index,
                     .is_idle = routes_[index].visits.empty()},
                    index};
        Placement& placement = offer.placement;
        const auto found = placer_.cheapest(routes_[index], {shipment_}, [&](const Itinerary& route) {
            const auto evaluation = evaluator_.evaluate(route);
            return evaluation ? std::optional(evaluation->cost) : std::nullopt;
        });
        if (!found || parts_mates(index, found->route)) {
            const auto [code, message] =
                found ? ViolationText{reason::did_not_fit, "its same_truck or after ties it to another truck"}
                      : placer_.obstacle(routes_[index], shipment_);
            placement.reason = code;
            placement.message = message;
            return offer;
        }
        offer.route = timed(index, found->route).value();
        placement.price = totals_with(offer).cost - cost_before_;
        if (std::abs(*placement.price) <= 1e-9 * cost_before_) placement.price = 0;
        std::string before;
        for (const Stop& stop : offer.route.stops) {
            if (stop.shipment == id_)
                (stop.action == Action::pickup ? placement.pickup_after : placement.delivery_after) = before;
            if (stop.shipment == id_ && has_times(problem_))
                placement.delivery_time = stop.times.value().start;
            if (serves_shipment(stop)) before = stop.hub;
        }
        return offer;
    }

    [[nodiscard]] Plan accept(const Offer& offer) && {
        const Plan totals = totals_with(offer);
        plan_.routes[offer.index] = offer.route;
        std::erase_if(plan_.routes, [](const Route& route) { return route.stops.empty(); });
        const auto shipments = index_by_id(problem_.shipments);
        const bool misses = std::ranges::any_of(plan_.unserved, [&](const Unserved& entry) {
            return !problem_.shipments[shipments.at(entry.shipment)].penalty;
        });
        Plan moved{.status = misses ? Status::partial : Status::feasible,
                   .method = "move",
                   .cost = totals.cost,
                   .rent = totals.rent,
                   .distance = totals.distance,
                   .dimensions = problem_.dimensions,
                   .routes = std::move(plan_.routes),
                   .unserved = std::move(plan_.unserved),
                   .penalty = plan_.penalty,
                   .lease = totals.lease,
                   .balance = totals.balance};
        drop_needless_times(problem_, moved);
        raise_all(fmt::format("with {} moved, the plan breaks a rule", quote(id_)),
                  check_edited(problem_, matrices_, moved).faults);
        return moved;
    }

private:
    [[nodiscard]] std::optional<Route> timed(std::size_t index, const Itinerary& itinerary) {
        std::optional<Route> route = route_of(problem_, evaluator_, itinerary, true);
        if (route) route->unit = plan_.routes[index].unit;
        return route;
    }

    /// Goods that change trucks are loaded no earlier than they were, so the other truck keeps its times.
    void bound_loadings(std::size_t index) {
        Itinerary& own = routes_[index];
        if (own.bounds.empty()) return;
        std::size_t visit = 0;
        for (const Stop& stop : plan_.routes[index].stops) {
            if (!serves_shipment(stop)) continue;
            const bool is_timed_ride =
                problem_.shipments[own.visits[visit].shipment].max_ride_time != unlimited;
            if (stop.action == Action::collect || (stop.action == Action::pickup && is_timed_ride))
                own.bounds[visit].from = stop.times.value().start;
            ++visit;
        }
    }

    /// A route that is left with nothing to do loses its stops.
    void lift_from(std::size_t index) {
        Itinerary& own = routes_[index];
        if (std::ranges::count(own.visits, shipment_, &Visit::shipment) == 0) return;
        if (std::ranges::count(own.visits, Visit{shipment_, false}) > 0) carrier_ = index;
        erase_visits(own, shipment_);
        own.breaks.clear();
        Route& route = plan_.routes[index];
        if (own.visits.empty() && (own.day > 0 || !must_drive(problem_, problem_.trucks[own.truck]))) {
            route = {.truck = route.truck, .unit = route.unit, .day = route.day};
        } else if (std::optional<Route> shorter = timed(index, own)) {
            route = *std::move(shorter);
        } else {
            throw InputError(fmt::format("without {}, the route of {} cannot be driven: {}", quote(id_),
                                         printable(unit_label(problem_, route)),
                                         describe(problem_, own, evaluator_.violation(), 0.0).message));
        }
    }

    [[nodiscard]] bool parts_mates(std::size_t index, const Itinerary& route) const {
        if (!links_.has_mates(shipment_)) return false;
        std::vector<Itinerary> routes = routes_;
        routes[index] = route;
        return !parted_mates(problem_, links_, routes).empty();
    }

    /// Its routes have no stops.
    [[nodiscard]] Plan totals_with(const Offer& offer) const {
        Plan totals;
        for (std::size_t index = 0; index < routes_.size(); ++index) {
            const Route& route = index == offer.index ? offer.route : plan_.routes[index];
            if (!route.stops.empty())
                totals.routes.push_back(
                    {route.truck, route.unit, route.cost, route.distance, {}, route.duration, {}, route.day});
        }
        add_up_routes(problem_, totals);
        totals.cost += plan_.penalty;
        return totals;
    }

    const Problem& problem_;
    const Matrices& matrices_;
    std::size_t shipment_;
    const std::string& id_;
    RouteEvaluator evaluator_;
    editing::Placer placer_;
    Links links_;
    double cost_before_;
    /// Each of its routes has one of the itineraries.
    Plan plan_;
    std::vector<Itinerary> routes_;
    std::optional<std::size_t> carrier_;
};

}  // namespace

Move move_shipment(const Problem& problem, const Plan& plan, const std::string& shipment,
                   const std::optional<std::string>& to) {
    validate(problem);
    const auto known = std::ranges::find(problem.shipments, shipment, &Shipment::id);
    if (known == problem.shipments.end())
        throw InputError(fmt::format("unknown shipment {}{}", quote(shipment),
                                     suggestion(shipment, ids_of(problem.shipments))));
    const std::optional<UnitIndex> target = to ? std::optional(truck_named(problem, *to)) : std::nullopt;
    if (target && problem.trucks[target->first].count == 0)
        throw InputError(fmt::format("truck {} is out of service", quote(*to)));
    const Matrices matrices = roads::lean_matrices(problem, 0);
    Retimed given = review(problem, matrices, plan);
    Mover mover(problem, matrices, given.plan, known - problem.shipments.begin());
    target ? mover.add_idle(*target) : mover.add_all_idle();

    std::vector<Mover::Offer> offers;
    for (const std::size_t index : mover.routes_of(target)) offers.push_back(mover.offer(index));
    std::ranges::stable_sort(
        offers, {}, [](const Mover::Offer& offer) { return offer.placement.price.value_or(unlimited); });
    Move result{.warnings = std::move(given.warnings)};
    for (const Mover::Offer& offer : offers) result.placements.push_back(offer.placement);
    if (target && offers.front().placement.price) result.plan = std::move(mover).accept(offers.front());
    return result;
}

}  // namespace haulplan
