#pragma once

#include "reroute/trips.hpp"

// What a day so far has used up of a truck, as the keys of a truck for the rest.

namespace haulplan::rerouting {

/// Drops its days before this one, which is then its first.
void begin_on_day(Truck& truck, std::size_t day);

/// It starts no earlier. Breaks that no longer fit are dropped.
void free_from(const Problem& problem, Truck& type, double time);

/// It goes on from there. If that is not where it was, it has set out.
void put_at(const Problem& problem, Truck& type, const std::string& hub);

/// For the trip's own unit, whose first day is the trip's. It may move the trip's times back to before a
/// reload, which is then still to come.
void advance_truck(const Problem& problem, const Matrices& matrices, Trip& trip, Truck& type);

}  // namespace haulplan::rerouting
