#pragma once

#include <array>
#include <string_view>

#include "haulplan/problem.hpp"

// The optional keys that hold one number, listed once for the reader, the writer and validation.

namespace haulplan {

template <class Record>
struct NumberKey {
    std::string_view key;
    double Record::*member;
    /// A length of time, which may also be written as hours and minutes.
    bool duration = false;
};

inline constexpr std::array<NumberKey<Truck>, 9> truck_numbers{{
    {"rent", &Truck::rent},
    {"cost_per_time", &Truck::cost_per_time},
    {"max_distance", &Truck::max_distance},
    {"max_duration", &Truck::max_duration, true},
    {"max_driving_time", &Truck::max_driving_time, true},
    {"max_stops", &Truck::max_stops},
    {"cost_per_driving_time", &Truck::cost_per_driving_time},
    {"cost_per_service_time", &Truck::cost_per_service_time},
    {"speed_factor", &Truck::speed_factor},
}};

inline constexpr std::array<NumberKey<Shipment>, 6> shipment_numbers{{
    {"pickup_service", &Shipment::pickup_service, true},
    {"delivery_service", &Shipment::delivery_service, true},
    {"max_ride_time", &Shipment::max_ride_time, true},
    {"pickup_setup", &Shipment::pickup_setup, true},
    {"delivery_setup", &Shipment::delivery_setup, true},
    {"priority", &Shipment::priority},
}};

}  // namespace haulplan
