#include "evaluate/route_evaluator.hpp"

#include "model/quantity.hpp"
#include "model/rules.hpp"

namespace haulplan {
namespace {

Call call_at(const Shipment& shipment, bool pickup, bool sets_up, std::span<const Window> windows) {
    if (pickup) return {0, shipment.pickup_service + (sets_up ? shipment.pickup_setup : 0), windows};
    return {0, shipment.delivery_service + (sets_up ? shipment.delivery_setup : 0), windows,
            shipment.max_ride_time};
}

}  // namespace

RouteEvaluator::RouteEvaluator(const Problem& problem, const Matrices& matrices)
    : problem_(problem), matrices_(matrices), windows_(problem), pickup_calls_(problem.shipments.size()) {
    const auto row = [&](const std::string* hub) {
        return hub != nullptr ? matrices.distances->find(*hub).value() : open;
    };
    for (const Shipment& shipment : problem.shipments)
        shipment_rows_.push_back({row(&first_hub(shipment)), row(&shipment.to)});
    for (const Truck& truck : problem.trucks)
        truck_rows_.push_back({row(start_of(problem, truck)), row(end_of(problem, truck))});
}

std::nullopt_t RouteEvaluator::fail(const Violation& violation) {
    violation_ = violation;
    return std::nullopt;
}

std::optional<RouteEvaluator::Evaluation> RouteEvaluator::evaluate(std::size_t truck_index,
                                                                   std::span<const Visit> visits,
                                                                   std::span<const std::size_t> breaks,
                                                                   const Shortcut& shortcut) {
    const Truck& truck = problem_.trucks[truck_index];
    const Matrices& matrices = matrices_of(truck, matrices_);
    double distance = 0;
    double driving = 0;
    double price = 0;
    double service = 0;
    double fees = 0;
    std::size_t here = truck_rows_[truck_index].first;
    const auto drive = [&](std::size_t there, Call& call) {
        const auto leg = [&](const HubMatrix& matrix) {
            return shortcut ? shortcut(matrix, here, there) : matrix.at(here, there);
        };
        if (here != open && there != open) {
            distance += leg(*matrices.distances);
            call.travel = leg(matrices.times()) / truck.speed_factor;
            driving += call.travel;
            if (matrices.prices) price += leg(*matrices.prices);
        }
        here = there;
        call.odometer = distance;
        return distance + driving + price != unreachable;
    };

    certain_ = true;
    calls_.assign(visits.size() + 2, {.windows = {&truck.shift, 1}});
    for (std::size_t index = 1; index <= visits.size(); ++index) {
        const auto [number, pickup] = visits[index - 1];
        const Shipment& shipment = problem_.shipments[number];
        const std::size_t there = pickup ? shipment_rows_[number].first : shipment_rows_[number].last;
        const bool sets_up = there != here && !shortcut;
        Call& call = calls_[index];
        call = call_at(shipment, pickup, sets_up, windows_.at(number, pickup));
        if (pickup) pickup_calls_[number] = index;
        call.pickup = pickup_calls_[number];
        service += call.dwell;
        if (!pickup) fees += change_fee(problem_, truck, shipment);
        if (!drive(there, call)) return fail({Violation::Kind::no_road, index});
    }
    if (!drive(truck_rows_[truck_index].last, calls_.back()))
        return fail({Violation::Kind::no_road, visits.size() + 1});

    const auto stops = static_cast<double>(visits.size());
    if (stops > truck.max_stops) return fail({Violation::Kind::stops, 0, stops, truck.max_stops});
    if (distance > with_allowance(truck.max_distance))
        return fail({Violation::Kind::distance, 0, distance, truck.max_distance});
    if (driving > with_allowance(truck.max_driving_time))
        return fail({Violation::Kind::driving_time, 0, driving, truck.max_driving_time});
    const bool in_time = timetable_.solve(calls_, truck, breaks);
    certain_ = timetable_.certain();
    if (!in_time) return fail(timetable_.violation());

    if (!matrices.prices) price = distance_rate(problem_, truck) * distance;
    const double wages = truck.cost_per_time * timetable_.duration();
    return Evaluation{distance,
                      truck.rent + price + truck.cost_per_driving_time * driving +
                          truck.cost_per_service_time * service + wages + fees,
                      wages};
}

}  // namespace haulplan
