#include "fleet/instance.hpp"

#include <algorithm>

#include "fleet/tuning.hpp"
#include "model/rules.hpp"
#include "model/windows.hpp"

namespace haulplan::fleet {
namespace {

/// Makes up for rounding to single precision, and for taking nearly equal legs as symmetric.
constexpr double shortening = 1 - 4e-7;
/// Leaves room to add up the loads of a route that is overloaded a thousand times.
constexpr int load_bits = 50;

double with_time_allowance(double limit) {
    return std::min(limit + time_allowance(limit), doomsday);
}

StopRules stop_rules(std::span<const Window> windows, double service, double setup, int hub) {
    const auto [open, close] = span_of(windows);
    return {open,
            with_time_allowance(close),
            service,
            setup,
            windows.size() > 1 ? windows : std::span<const Window>(),
            hub};
}

}  // namespace

Instance::Instance(const search::Task& task, unsigned threads)
    : task_(task),
      dimensions_(static_cast<int>(task.problem.trucks.front().capacity.size())),
      windows_(task.problem),
      expected_(expected_trucks(task.problem)),
      sites_(search::number_sites(task.problem, *task.matrices.distances, task.shipments)) {
    const Problem& problem = task.problem;
    const search::LoadScale scale(problem, task.shipments, load_bits);
    for (const std::size_t index : task.shipments) add_shipment(index, scale);
    for (std::size_t index = 0; index < problem.shipments.size(); ++index) {
        if (!std::ranges::binary_search(task.shipments, index))
            fixed_penalty_ += problem.shipments[index].penalty.value_or(0);
    }

    const auto laden = laden_trucks(problem);
    for (std::size_t index = 0; index < problem.trucks.size(); ++index) {
        const std::int64_t laden_units = laden.contains(problem.trucks[index].id) ? 1 : 0;
        add_units(index, laden_units, true);
        add_units(index, problem.trucks[index].count - laden_units, false);
    }
    for (int index = 0; index < static_cast<int>(kinds_.size()); ++index) {
        complete(kinds_[index], scale, threads);
        if (kinds_[index].laden) load_goods_on_board(index, scale);
    }
    for (int shipment = 0; shipment < shipments(); ++shipment) {
        const int carrier = shipments_[shipment].carrier;
        for (const Kind& kind : kinds_) {
            if (has_fees())
                pays_.push_back(
                    change_fee(problem, *kind.truck, problem.shipments[task.shipments[shipment]]) > 0);
            const bool may_take = carrier == none || &kinds_[carrier] == &kind;
            suits_.push_back(
                may_take && has_skills_for(*kind.truck, problem.shipments[task.shipments[shipment]]) ? 1 : 0);
        }
    }
}

void Instance::add_shipment(std::size_t index, const search::LoadScale& scale) {
    const Shipment& shipment = task_.problem.shipments[index];
    const std::span<const Window> pickup_windows = windows_.at(index, true);
    const std::span<const Window> delivery_windows = windows_.at(index, false);
    const int number = shipments();
    shipments_.push_back(
        {has_pickup(shipment), none, worth_of(shipment, task_.shipments.size()), shipment.penalty.value_or(0),
         shipment.max_ride_time,
         static_cast<float>(std::max(scale.share(shipment.load), scale.share(shipment.collected)))});
    stops_.push_back(stop_rules(pickup_windows, shipment.pickup_service, shipment.pickup_setup,
                                sites_.of_stop[pickup_of(number)]));
    stops_.push_back(stop_rules(delivery_windows, shipment.delivery_service, shipment.delivery_setup,
                                sites_.of_stop[delivery_of(number)]));
    scale.append(shipment.load, loads_);
    scale.append(shipment.collected, collected_);
    for (int dimension = 0; dimension < dimensions_; ++dimension)
        room_gained_.push_back(-load(number)[dimension]);
    for (int dimension = 0; dimension < dimensions_; ++dimension)
        room_gained_.push_back(load(number)[dimension] - collected(number)[dimension]);
    single_stops_ = single_stops_ || !has_pickup(shipment);
    intricate_shipments_ = intricate_shipments_ || pickup_windows.size() > 1 || delivery_windows.size() > 1 ||
                           shipment.max_ride_time != unlimited ||
                           shipment.pickup_setup + shipment.delivery_setup > 0;
}

void Instance::add_units(std::size_t truck, std::int64_t count, bool laden) {
    if (count == 0) return;
    const Truck& own = task_.problem.trucks[truck];
    auto kind = kinds_.begin() +
                static_cast<std::ptrdiff_t>(kind_for(own, laden, kinds_, expected_, tuning::kinds_compared));
    if (kind == kinds_.end()) kind = kinds_.insert(kind, {.truck = &own, .laden = laden});
    kind->types.push_back(truck);
    kind->units.insert(kind->units.end(), std::min<std::int64_t>(count, shipments() - kind->count()), truck);
}

const LegCosts* Instance::legs_for(const HubMatrix& matrix, unsigned threads) {
    return &legs_.try_emplace(&matrix, matrix, sites_.rows, shortening, no_road, threads).first->second;
}

void Instance::complete(Kind& kind, const search::LoadScale& scale, unsigned threads) {
    const Truck& truck = *kind.truck;
    const Matrices& matrices = matrices_of(truck, task_.matrices);
    kind.capacity = scale.capacity(truck);
    kind.start = sites_.of_terminal[2 * kind.units.front()];
    kind.end = sites_.of_terminal[2 * kind.units.front() + 1];
    kind.shift_end = with_time_allowance(truck.shift.to);
    kind.longest_work = std::min(kind.shift_end - truck.shift.from,
                                 truck.max_duration + time_allowance(truck.shift.from + truck.max_duration));
    for (const Break& rest : truck.breaks) kind.longest_work -= rest.duration;
    kind.lengths = legs_for(matrices.prices ? *matrices.prices : *matrices.distances, threads);
    kind.times = legs_for(matrices.times(), threads);
    kind.pace = 1 / truck.speed_factor;
    kind.per_length = static_cast<float>(matrices.prices ? 1 : distance_rate(task_.problem, truck));
    kind.per_time = static_cast<float>(truck.cost_per_driving_time * kind.pace);
    kind.intricate = intricate_shipments_ || !truck.breaks.empty() || truck.cost_per_time > 0 ||
                     truck.max_duration != unlimited || truck.max_distance != unlimited ||
                     truck.max_driving_time != unlimited;
}

void Instance::load_goods_on_board(int index, const search::LoadScale& scale) {
    Kind& kind = kinds_[index];
    for (std::size_t number = 0; number < task_.problem.shipments.size(); ++number) {
        const Shipment& shipment = task_.problem.shipments[number];
        if (shipment.on_board != kind.truck->id) continue;
        const auto planned = std::ranges::lower_bound(task_.shipments, number);
        if (planned != task_.shipments.end() && *planned == number) {
            kind.on_board.push_back(static_cast<int>(planned - task_.shipments.begin()));
            shipments_[kind.on_board.back()].carrier = index;
            continue;
        }
        std::vector<Units> stuck;
        scale.append(shipment.load, stuck);
        std::ranges::transform(kind.capacity, stuck, kind.capacity.begin(), std::minus{});
    }
}

}  // namespace haulplan::fleet
