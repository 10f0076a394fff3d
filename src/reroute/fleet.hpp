#pragma once

#include <map>
#include <set>

#include "haulplan/reroute.hpp"
#include "model/truck_names.hpp"

namespace haulplan::rerouting {

using Unit = UnitIndex;

/// Throws InputError for a key of the events, such as "cancelled[2]".
[[noreturn]] void refuse(const Events& events, std::string_view list, std::size_t index,
                         std::string_view cause);

/// Calls `handle` with each index of a list, and at the end throws InputError with all that it has thrown.
void for_each_event(std::size_t count, const std::function<void(std::size_t)>& handle);

/// `truck_named`, for one that is in service.
[[nodiscard]] Unit find_unit(const Problem& problem, const TruckUnit& named, const Events& events,
                             std::string_view list, std::size_t index);

/// No two may be the same.
[[nodiscard]] std::vector<Unit> find_units(const Problem& problem, const std::vector<TruckUnit>& named,
                                           const Events& events, std::string_view list);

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

/// Of trucks that are alike, gives each route to the one that had most of its shipments in `before`. The
/// `held` ones stay as they are.
void keep_drivers(const Problem& problem, const std::vector<Route>& before,
                  const std::vector<std::size_t>& held, Plan& plan);

}  // namespace haulplan::rerouting
