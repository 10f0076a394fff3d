#pragma once

#include <map>
#include <set>

#include "haulplan/reroute.hpp"

namespace haulplan::rerouting {

/// One truck: an index into `Problem::trucks`, and its unit.
using Unit = std::pair<std::size_t, std::int64_t>;

/// Throws InputError for a key of the events, such as "cancelled[2]".
[[noreturn]] void refuse(const Events& events, std::string_view list, std::size_t index,
                         std::string_view cause);

/// Calls `handle` with each index of a list, and at the end throws InputError with all that it has thrown.
void for_each_event(std::size_t count, const std::function<void(std::size_t)>& handle);

/// By its name in a route, or by its name before a reroute divided its type.
[[nodiscard]] Unit find_unit(const Problem& problem, const TruckUnit& named, const Events& events,
                             std::string_view list, std::size_t index);

/// A problem's trucks, with some units made types of their own.
class DividedFleet {
public:
    DividedFleet(const std::vector<Truck>& trucks, const std::set<Unit>& singled_out);

    [[nodiscard]] const std::vector<Truck>& trucks() const { return trucks_; }
    /// Where a unit of the old trucks is now.
    [[nodiscard]] Unit operator()(Unit old) const;

private:
    std::vector<Truck> trucks_;
    /// By the first old unit of each.
    std::map<Unit, std::size_t> parts_;
};

/// Of trucks that are alike, gives each route to the one that had most of its shipments in `before`.
void keep_drivers(const Problem& problem, const std::vector<Route>& before, Plan& plan);

}  // namespace haulplan::rerouting
