#pragma once

#include "search/timed/route.hpp"

namespace haulplan::search::timed {

/// Puts a shipment's stops in these slots, and shifts the route's figures instead of working them out afresh.
/// That is several times as quick, and leaves the route `sketched`: rounding adds up, and its break stays
/// where it is. The route must have the memory, and the place must be `Insertion::certain`.
void splice(const Instance& instance, Route& route, int shipment, int first_slot, int last_slot);

}  // namespace haulplan::search::timed
