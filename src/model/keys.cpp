#include "model/keys.hpp"

#include <array>

#include "model/rules.hpp"

namespace haulplan {
namespace {

bool never(const Problem& /*problem*/, const Truck& /*truck*/) {
    return false;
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
        {"shift", &Truck::shift, shift_ends, plain, has_shift_end},
        {"breaks", &Truck::breaks, breaks},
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
    });
    return table;
}

}  // namespace haulplan
