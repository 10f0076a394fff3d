#include "evaluate/route_evaluator.hpp"

#include "model/quantity.hpp"
#include "model/rules.hpp"

namespace haulplan {

RouteEvaluator::RouteEvaluator(const Problem& problem, const Matrices& matrices, Effort effort,
                               std::optional<double> margin)
    : problem_(problem),
      matrices_(matrices),
      effort_(effort),
      roster_(problem, margin.value_or(problem.margin)),
      windows_(problem, margin.value_or(problem.margin)),
      traffic_(problem.traffic),
      loading_(problem),
      transfers_(problem),
      aboard_(problem.trucks.size()),
      pickup_calls_(problem.shipments.size()) {
    const auto row = [&](const std::string* hub) {
        return hub != nullptr ? matrices.distances->find(*hub).value_or(open) : open;
    };
    const auto types = index_by_id(problem.trucks);
    for (const Shipment& shipment : problem.shipments) {
        if (shipment.on_board) aboard_[types.at(*shipment.on_board)].push_back(shipment_rows_.size());
        shipment_rows_.push_back({row(&first_hub(shipment)), row(&shipment.to)});
    }
    for (const Hub& hub : transfers_.hubs()) transfer_rows_.push_back(row(&hub.id));
    for (const Duty& duty : roster_.all()) {
        const Truck& truck = duty.truck;
        terms_.push_back({{row(start_of(problem, truck)), row(end_of(problem, truck))},
                          row(base_of(problem, truck)),
                          break_orders(truck)});
    }
}

void RouteEvaluator::refresh(std::size_t type) {
    roster_.refresh(problem_, type);
    terms_[roster_.index_of(type, 0)].orders = break_orders(roster_.at(type, 0).truck);
}

std::nullopt_t RouteEvaluator::fail(const Violation& violation) {
    violation_ = violation;
    return std::nullopt;
}

/// A ride that began on another truck counts from the collection, if at all.
Call RouteEvaluator::call_at(const Truck& truck, std::span<const Visit> visits, std::size_t index,
                             bool sets_up) {
    const Visit visit = visits[index - 1];
    const Shipment& shipment = problem_.shipments[visit.shipment];
    std::size_t& pickup = pickup_calls_[visit.shipment];
    if (visit.pickup) pickup = index;
    if (pickup > index || (pickup > 0 && visits[pickup - 1].shipment != visit.shipment) ||
        (pickup == index && !visit.pickup))
        pickup = 0;
    if (visit.is_transfer()) return {.windows = transfers_.hubs()[visit.hub].window, .pickup = pickup};
    const auto [service, setup] = work_of(truck, shipment, visit.pickup);
    Call call{.dwell = service + (sets_up ? setup : 0),
              .windows = windows_.at(visit.shipment, visit.pickup),
              .pickup = pickup,
              .due = windows_.due(visit.shipment, visit.pickup)};
    if (call.due != unlimited) call.late_price = shipment.cost_per_late;
    if (!visit.pickup &&
        (pickup > 0 || (!has_pickup(shipment) && shipment.on_board.value_or(truck.id) == truck.id)))
        call.max_ride = shipment.max_ride_time;
    return call;
}

void RouteEvaluator::add_loads(const Truck& truck, const Itinerary& itinerary) {
    const std::size_t dimensions = truck.capacity.size();
    loads_.assign(calls_.size() * dimensions, 0);
    const auto add = [&](std::size_t call, const Amounts& amounts, double sign) {
        for (std::size_t dimension = 0; dimension < amounts.size(); ++dimension)
            loads_[call * dimensions + dimension] += sign * amounts[dimension];
    };
    // First what changes before each call, and then the sums of that.
    for (const std::size_t shipment : aboard_[itinerary.truck])
        add(0, problem_.shipments[shipment].load, itinerary.laden ? 1 : 0);
    std::size_t next = 2;
    for (const Visit visit : itinerary.visits) {
        const Shipment& shipment = problem_.shipments[visit.shipment];
        if (is_job(shipment)) add(0, shipment.load, 1);
        add(next, shipment.load, visit.pickup ? 1 : -1);
        add(next++, shipment.collected, 1);
    }
    for (std::size_t entry = dimensions; entry < loads_.size(); ++entry) {
        loads_[entry] += loads_[entry - dimensions];
        // A running sum of fractions does not come back to zero.
        if (loads_[entry] < 1e-12 * loads_[entry - dimensions]) loads_[entry] = 0;
    }
    for (std::size_t call = 0; call < calls_.size(); ++call)
        calls_[call].load = std::span(loads_).subspan(call * dimensions, dimensions);
}

void RouteEvaluator::add_bounds(std::span<const Window> bounds) {
    bounded_.resize(std::max(bounded_.size(), bounds.size()));
    for (std::size_t visit = 0; visit < bounds.size(); ++visit) {
        const auto [from, to] = bounds[visit];
        if (from <= 0 && to == unlimited) continue;
        Windows& own = bounded_[visit];
        Call& call = calls_[visit + 1];
        own.clear();
        if (call.windows.empty()) own.push_back(bounds[visit]);
        for (const Window& window : call.windows) {
            const Window both{std::max(window.from, from), std::min(window.to, to)};
            if (both.from <= both.to + time_allowance(both.to))
                own.push_back({both.from, std::max(both.from, both.to)});
        }
        if (own.empty()) own.push_back({-1, -1});
        call.windows = own;
    }
}

std::size_t RouteEvaluator::row_of(Visit visit) const {
    if (visit.is_transfer()) return transfer_rows_[visit.hub];
    return visit.pickup ? shipment_rows_[visit.shipment].first : shipment_rows_[visit.shipment].last;
}

std::optional<Violation> RouteEvaluator::list_calls(const Truck& truck, const Terms& terms,
                                                    std::span<const Visit> visits, const Shortcut& shortcut,
                                                    Totals& totals) {
    const Matrices& matrices = matrices_of(truck, matrices_);
    rows_.assign(1, terms.rows.first);
    const auto drive = [&](std::size_t there, Call& call) {
        const std::size_t here = rows_.back();
        const auto leg = [&](const HubMatrix& matrix) {
            return shortcut ? shortcut(matrix, here, there) : matrix.at(here, there);
        };
        if (here != open && there != open && (here != there || problem_.same_hub_legs)) {
            const double distance = leg(*matrices.distances);
            totals.distance += distance;
            call.travel = (&matrices.times() == matrices.distances.get() ? distance : leg(matrices.times())) /
                          truck.speed_factor;
            totals.driving += call.travel;
            if (matrices.prices) totals.price += leg(*matrices.prices);
        }
        rows_.push_back(there);
        call.odometer = totals.distance;
        return totals.distance + totals.driving + totals.price != unreachable;
    };

    calls_.resize(visits.size() + 2);
    calls_.front() = calls_.back() = {};
    for (std::size_t index = 1; index <= visits.size(); ++index) {
        const auto [number, pickup, hub] = visits[index - 1];
        const bool changes = hub != Visit::own_hub;
        const std::size_t there = row_of(visits[index - 1]);
        Call& call = calls_[index] = call_at(truck, visits, index, there != rows_.back() && !shortcut);
        totals.service += call.dwell;
        if (!pickup)
            totals.fees += changes ? transfers_.terms(hub).cost
                                   : change_fee(problem_, truck, problem_.shipments[number]);
        if (!drive(there, call)) return Violation{Violation::Kind::no_road, index};
    }
    if (!drive(terms.rows.last, calls_.back())) return Violation{Violation::Kind::no_road, visits.size() + 1};
    if (!matrices.prices) totals.price = distance_rate(problem_, truck) * totals.distance;
    return std::nullopt;
}

/// A reload lengthens the last call before a trip, but is part of the ride of what that call has loaded.
std::optional<Violation> RouteEvaluator::add_reloads(const Truck& truck, std::size_t base) {
    double trips = start_of(problem_, truck) == nullptr && !truck.base ? 1 : 0;
    std::size_t last_trip = 0;
    for (std::size_t call = 0; base != open && call + 1 < calls_.size(); ++call) {
        if (rows_[call] != base || rows_[call + 1] == base || rows_[call + 1] == open) continue;
        last_trip = call;
        if (++trips == 1 && !truck.base) continue;
        calls_[call].dwell += truck.reload_time;
        for (Call& later : std::span(calls_).subspan(call + 1)) {
            if (call > 0 && later.pickup == call) later.max_ride -= truck.reload_time;
        }
    }
    if (trips > truck.max_trips)
        return Violation{Violation::Kind::trips, last_trip + 1, trips, truck.max_trips};
    return std::nullopt;
}

std::optional<Violation> RouteEvaluator::test_loading(const Itinerary& itinerary) {
    const std::span<const std::size_t> aboard = aboard_[itinerary.truck];
    return loading_.test(roster_.at(itinerary.truck, itinerary.day).truck, itinerary.visits,
                         aboard.first(itinerary.laden ? aboard.size() : 0));
}

TimeRules RouteEvaluator::rules_of(const Truck& truck) const {
    const bool meets_traffic = !traffic_.is_free_between(truck.shift.from, truck.shift.to);
    return {.rests = truck.rests,
            .traffic = meets_traffic ? &traffic_ : nullptr,
            .ready = truck.shift.from,
            .max_duration = std::min(truck.max_duration, most_duration_),
            .max_driving = with_allowance(truck.max_driving_time),
            .wage = truck.cost_per_time,
            .driving_price = truck.cost_per_driving_time,
            .shortest = problem_.cost_per_longest_route > 0};
}

std::optional<RouteEvaluator::Evaluation> RouteEvaluator::evaluate(const Itinerary& itinerary,
                                                                   const Shortcut& shortcut) {
    const Duty& duty = roster_.at(itinerary.truck, itinerary.day);
    const Terms& terms = terms_[roster_.index_of(itinerary.truck, itinerary.day)];
    const Truck& truck = duty.truck;
    is_timed_ = false;
    Totals totals;
    std::optional<Violation> violation = list_calls(truck, terms, itinerary.visits, shortcut, totals);
    if (!violation && counts_trips(truck)) violation = add_reloads(truck, terms.base);
    if (!violation && tests_loading_) violation = test_loading(itinerary);
    if (violation) return fail(*violation);

    const auto stops = static_cast<double>(itinerary.visits.size());
    if (stops > truck.max_stops) return fail({Violation::Kind::stops, 0, stops, truck.max_stops});
    if (totals.distance > with_allowance(truck.max_distance))
        return fail({Violation::Kind::distance, 0, totals.distance, truck.max_distance});
    if (totals.driving > with_allowance(truck.max_driving_time))
        return fail({Violation::Kind::driving_time, 0, totals.driving, truck.max_driving_time});
    if (truck.max_overtime > 0) {
        calls_.back().due = duty.due;
        calls_.back().late_price = truck.cost_per_overtime;
    }
    add_bounds(itinerary.bounds);
    if (std::ranges::any_of(truck.breaks, limits_load)) add_loads(truck, itinerary);
    is_timed_ = true;
    driving_cost_ = truck.cost_per_driving_time * totals.driving;
    untimed_cost_ = truck.rent + totals.price + truck.cost_per_service_time * totals.service + totals.fees;
    const auto timed = timing_.solve(calls_, rules_of(truck), terms.orders, itinerary.breaks, effort_);
    if (!timed) return fail(timing_.violation());
    return Evaluation{totals.distance, untimed_cost_ + timed->cost, timed->duration};
}

const Times& RouteEvaluator::times(bool tidy) {
    timing_.find_times(times_, tidy);
    return times_;
}

}  // namespace haulplan
