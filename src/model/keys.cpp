#include "model/keys.hpp"

#include <array>

#include "model/rules.hpp"

namespace haulplan {
namespace {

bool never(const Problem& /*problem*/, const Truck& /*truck*/) {
    return false;
}

bool stacks(const Problem& /*problem*/, const Truck& truck) {
    return is_lifo(truck);
}

/// It is the hubs that bring the feature.
bool limits_transfers(const Problem& /*problem*/, const Shipment& /*shipment*/) {
    return false;
}

bool has_incompatible_goods(const Problem& problem, const Shipment& /*shipment*/) {
    return !problem.incompatible.empty();
}

bool has_shift_end(const Problem& /*problem*/, const Truck& truck) {
    return truck.shift.to != unlimited;
}

bool charges_changes(const Problem& problem, const Shipment& /*shipment*/) {
    return problem.change_penalty > 0;
}

}  // namespace

std::span<const Key<Truck>> truck_keys() {
    using enum Feature;
    using enum Meaning;
    // Whether a start, an end or a price for distance is a truck's own depends on the other trucks; see
    // features.cpp. Skills bind only once a shipment needs one.
    static constexpr auto table = std::to_array<Key<Truck>>({
        {"rent", &Truck::rent, rents, price},
        {"cost_per_time", &Truck::cost_per_time, wages, price},
        {"max_distance", &Truck::max_distance, distance_limits, distance},
        {"max_duration", &Truck::max_duration, duration_limits, duration},
        {"max_driving_time", &Truck::max_driving_time, driving_limits, duration},
        {"max_stops", &Truck::max_stops, stop_limits},
        {"cost_per_driving_time", &Truck::cost_per_driving_time, driving_prices, price},
        {"cost_per_service_time", &Truck::cost_per_service_time, service_prices, price},
        {"speed_factor", &Truck::speed_factor, speed_factors},
        {"skills", &Truck::skills, skills, plain, never},
        {"start", &Truck::start, own_terminals, terminal, never},
        {"end", &Truck::end, own_terminals, terminal, never},
        {"cost_per_distance", &Truck::cost_per_distance, own_distance_prices, price, never},
        {"under_way", &Truck::under_way, mandatory_routes, plain, must_drive, false},
        {"on_duty", &Truck::on_duty, wages, plain, nullptr, false},
        {"shift", &Truck::shift, shift_ends, plain, has_shift_end},
        {"breaks", &Truck::breaks, breaks},
        {"breaks_in_order", &Truck::breaks_in_order, breaks, plain, never, false},
        {"max_overtime", &Truck::max_overtime, overtime, duration},
        {"cost_per_overtime", &Truck::cost_per_overtime, overtime, price},
        {"rests", &Truck::rests, rests},
        {"driving_hours", &Truck::driving_hours, rests, choice, nullptr, true, {"eu", "us"}},
        {"days", &Truck::days, days},
        {"first_day", &Truck::first_day, days, plain, nullptr, false},
        {"lease", &Truck::lease, leases, price},
        {"max_trips", &Truck::max_trips, trips},
        {"reload_time", &Truck::reload_time, trips, duration},
        {"base", &Truck::base, trips, terminal, nullptr, false},
        {"loading_order", &Truck::loading_order, loading_orders, choice, stacks, true, {"lifo", "any"}},
    });
    return table;
}

std::span<const Key<Shipment>> shipment_keys() {
    using enum Feature;
    using enum Meaning;
    static constexpr auto table = std::to_array<Key<Shipment>>({
        {"on_board", &Shipment::on_board, goods_on_board, truck},
        {"pickup_window", &Shipment::pickup_windows, windows},
        {"delivery_window", &Shipment::delivery_windows, windows},
        {"assigned", &Shipment::assigned, change_fees, truck, charges_changes, false},
        {"penalty", &Shipment::penalty, optional_work, price},
        {"pickup_service", &Shipment::pickup_service, service_times, duration},
        {"delivery_service", &Shipment::delivery_service, service_times, duration},
        {"max_ride_time", &Shipment::max_ride_time, ride_limits, duration},
        {"pickup_setup", &Shipment::pickup_setup, setups, duration},
        {"delivery_setup", &Shipment::delivery_setup, setups, duration},
        {"priority", &Shipment::priority, priorities},
        {"skills", &Shipment::skills, skills},
        {"cost_per_late", &Shipment::cost_per_late, lateness, price},
        {"max_late", &Shipment::max_late, lateness, duration},
        {"goods", &Shipment::goods, incompatible_goods, plain, has_incompatible_goods},
        {"same_truck", &Shipment::same_truck, links},
        {"after", &Shipment::after, links},
        {"pinned_to", &Shipment::pinned_to, pins, truck},
        {"max_transfers", &Shipment::max_transfers, transfers, plain, limits_transfers},
        {"after_hours", &Shipment::after_hours, opening_hours, plain, nullptr, false},
    });
    return table;
}

}  // namespace haulplan
