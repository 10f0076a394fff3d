#include "reroute/fleet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "model/itinerary.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {
namespace {

/// For each truck, the first that is alike, and that the same shipments are pinned to.
std::vector<std::size_t> classes_of(const Problem& problem) {
    std::set<std::string> pins;
    for (const Shipment& shipment : problem.shipments) {
        if (shipment.pinned_to) pins.insert(*shipment.pinned_to);
    }
    std::vector<std::size_t> classes;
    classes.reserve(problem.trucks.size());
    for (const Truck& truck : problem.trucks) {
        const auto first = std::ranges::find_if(problem.trucks, [&](const Truck& other) {
            const auto names_both = [&](const std::string& pin) {
                return is_named_by(truck, pin) == is_named_by(other, pin);
            };
            return alike(truck, other) && std::ranges::all_of(pins, names_both);
        });
        classes.push_back(first - problem.trucks.begin());
    }
    return classes;
}

class DriverMatch {
public:
    DriverMatch(const Problem& problem, const std::vector<Route>& routes,
                const std::vector<std::size_t>& held)
        : problem_(problem),
          index_(index_by_id(problem.trucks)),
          classes_(classes_of(problem)),
          seats_(routes.size()) {
        for (const std::string_view truck : laden_trucks(problem)) taken_.emplace(index_.at(truck), 1);
        for (const std::size_t truck : held) taken_.emplace(truck, 1);
        for (std::size_t route = 0; route < routes.size(); ++route) {
            own_.push_back(unit_of(routes[route]));
            if (taken_.contains(own_.back())) seats_[route] = own_.back();
        }
    }

    void by_overlap(const std::vector<Route>& before, const std::vector<Route>& routes) {
        std::unordered_map<std::string_view, Unit> carriers;
        for (const Route& route : before) {
            for (const Stop& stop : route.stops) carriers.emplace(stop.shipment, unit_of(route));
        }
        std::map<std::pair<std::size_t, Unit>, int> shared;
        for (std::size_t route = 0; route < routes.size(); ++route) {
            for (const Stop& stop : routes[route].stops) {
                const auto old = carriers.find(stop.shipment);
                if (serves_shipment(stop) && old != carriers.end()) --shared[{route, old->second}];
            }
        }
        std::vector<std::pair<int, std::pair<std::size_t, Unit>>> offers;
        offers.reserve(shared.size());
        for (const auto& [offer, count] : shared) offers.emplace_back(count, offer);
        std::ranges::sort(offers);
        for (const auto& [count, offer] : offers) seat(offer.first, offer.second);
    }

    [[nodiscard]] Unit seat_of(std::size_t route) {
        for (std::size_t truck = 0; !seats_[route]; ++truck) {
            if (classes_.at(truck) != classes_[own_[route].first]) continue;
            for (std::int64_t unit = 1; !seats_[route] && unit <= problem_.trucks[truck].count; ++unit)
                seat(route, {truck, unit});
        }
        return seats_[route].value();
    }

private:
    [[nodiscard]] Unit unit_of(const Route& route) const { return {index_.at(route.truck), route.unit}; }

    void seat(std::size_t route, Unit unit) {
        const bool suits = classes_[unit.first] == classes_[own_[route].first] &&
                           unit.second <= problem_.trucks[unit.first].count;
        if (!seats_[route] && suits && taken_.insert(unit).second) seats_[route] = unit;
    }

    const Problem& problem_;
    std::unordered_map<std::string_view, std::size_t> index_;
    std::vector<std::size_t> classes_;
    std::vector<Unit> own_;
    std::vector<std::optional<Unit>> seats_;
    std::set<Unit> taken_;
};

}  // namespace

void refuse(const Events& events, std::string_view list, std::size_t index, std::string_view cause) {
    throw InputError(fmt::format("{}: {}[{}]: {}", events.source, list, index, cause));
}

void for_each_event(std::size_t count, const std::function<void(std::size_t)>& handle) {
    Faults faults;
    for (std::size_t index = 0; index < count; ++index) faults.attempt([&] { handle(index); });
    faults.raise();
}

Unit find_unit(const Problem& problem, const TruckUnit& named, const Events& events, std::string_view list,
               std::size_t index) {
    Unit found;
    try {
        found = truck_named(problem, named.truck, named.unit);
    } catch (const InputError& error) {
        refuse(events, list, index, error.what());
    }
    if (const Truck& truck = problem.trucks[found.first]; truck.count == 0)
        refuse(events, list, index,
               fmt::format("{} is out of service already", printable(unit_label(truck, 1))));
    return found;
}

std::vector<Unit> find_units(const Problem& problem, const std::vector<TruckUnit>& named,
                             const Events& events, std::string_view list) {
    std::vector<Unit> units;
    for_each_event(named.size(), [&](std::size_t index) {
        const Unit unit = find_unit(problem, named[index], events, list, index);
        if (std::ranges::count(units, unit) > 0) refuse(events, list, index, "the truck is listed twice");
        units.push_back(unit);
    });
    return units;
}

DividedFleet::DividedFleet(const std::vector<Truck>& trucks, const std::set<Unit>& singled_out) {
    std::set<std::string> ids;
    for (const Truck& truck : trucks) ids.insert(truck.id);
    for (std::size_t index = 0; index < trucks.size(); ++index) {
        const Truck& whole = trucks[index];
        const UnitRange range = range_of(whole);
        std::set<std::int64_t> cuts{1};
        for (auto unit = singled_out.lower_bound({index, 0}); unit != singled_out.lower_bound({index + 1, 0});
             ++unit)
            cuts.insert({unit->second, unit->second + 1});
        cuts.erase(whole.count + 1);
        cuts.insert(1);
        ids.erase(whole.id);
        for (auto cut = cuts.begin(); cut != cuts.end(); ++cut) {
            parts_.emplace(Unit{index, *cut}, trucks_.size());
            Truck& part = trucks_.emplace_back(whole);
            part.count = (std::next(cut) == cuts.end() ? whole.count + 1 : *std::next(cut)) - *cut;
            part.id = id_of({range.base, range.first + *cut - 1}, part.count);
            while (!ids.insert(part.id).second) part.id += '\'';
        }
    }
}

Unit DividedFleet::operator()(Unit old) const {
    const auto& [first, part] = *std::prev(parts_.upper_bound(old));
    return {part, old.second - first.second + 1};
}

void keep_drivers(const Problem& problem, const std::vector<Route>& before,
                  const std::vector<std::size_t>& held, Plan& plan) {
    // A unit's routes on all its days go to one driver.
    std::vector<Route> weeks;
    std::map<std::pair<std::string, std::int64_t>, std::size_t> week_of;
    for (const Route& route : plan.routes) {
        const auto [entry, is_new] = week_of.try_emplace({route.truck, route.unit}, weeks.size());
        if (is_new) weeks.push_back({route.truck, route.unit});
        for (const Stop& stop : route.stops)
            weeks[entry->second].stops.push_back({stop.action, stop.shipment});
    }
    DriverMatch match(problem, weeks, held);
    match.by_overlap(before, weeks);
    std::map<std::pair<std::size_t, Unit>, Route> ordered;
    for (Route& route : plan.routes) {
        const Unit unit = match.seat_of(week_of.at({route.truck, route.unit}));
        const Truck& truck = problem.trucks[unit.first];
        route.truck = truck.id;
        route.unit = unit.second;
        const std::size_t day = find_day(problem.clock, truck, route.day).value();
        ordered.emplace(std::pair(day, unit), std::move(route));
    }
    plan.routes.clear();
    for (auto& [seat, route] : ordered) plan.routes.push_back(std::move(route));
}

}  // namespace haulplan::rerouting
