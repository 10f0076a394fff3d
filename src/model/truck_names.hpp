#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

// A reroute divides a type of truck, and names each part for its units: "rigid#3" or "rigid#4-9".

namespace haulplan {

struct UnitRange {
    std::string base;
    /// The number under `base` of the truck's unit 1.
    std::int64_t first = 1;
};

[[nodiscard]] UnitRange range_of(const Truck& truck);
[[nodiscard]] std::string id_of(const UnitRange& range, std::int64_t count);

/// One truck: an index into `Problem::trucks`, and its unit.
using UnitIndex = std::pair<std::size_t, std::int64_t>;

/// By its name in a route, its name before a reroute divided its type, or its label. Throws InputError, with
/// no place, if there is none.
[[nodiscard]] UnitIndex truck_named(const Problem& problem, const std::string& truck, std::int64_t unit = 1);

/// "rigid #3".
[[nodiscard]] std::string unit_label(const Truck& truck, std::int64_t unit);
/// "rigid #3, 2026-03-02", if the route has a day.
[[nodiscard]] inline std::string with_day(const std::string& label, const Route& route) {
    return route.day.empty() ? label : label + ", " + route.day;
}
[[nodiscard]] std::string unit_label(const Problem& problem, const Route& route);

}  // namespace haulplan
