#pragma once

#include "haulplan/problem.hpp"
#include "io/time_reader.hpp"

// The optional keys of trucks and shipments.

namespace haulplan::io {

void read_rules(const Field& record, TimeReader& times, Truck& truck);
void read_rules(const Field& record, TimeReader& times, Shipment& shipment);

}  // namespace haulplan::io
