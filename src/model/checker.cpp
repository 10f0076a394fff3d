#include "model/checker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "model/wording.hpp"

namespace haulplan {
namespace {

constexpr double figure_tolerance = 1e-6;
constexpr double load_tolerance = 1e-9;

bool exceeds(double load, double capacity) {
    return load > capacity * (1 + load_tolerance);
}

/// Keeps broken rules apart from false statements: a warm start may hold the second kind.
class Checker {
public:
    Checker(const Problem& problem, const HubMatrix& distances) : problem_(problem), distances_(distances) {
        for (const Truck& truck : problem.trucks) trucks_.emplace(truck.id, &truck);
        for (const Shipment& shipment : problem.shipments)
            shipments_.emplace(shipment.id, Tracked{&shipment});
    }

    void drive_routes(const Plan& plan) {
        for (std::size_t index = 0; index < plan.routes.size(); ++index) {
            drive(plan.routes[index], fmt::format("routes[{}]", index));
        }
    }

    void account_for_shipments(const Plan& plan) {
        for (std::size_t index = 0; index < plan.unserved.size(); ++index) {
            leave_unserved(plan.unserved[index], fmt::format("unserved[{}]", index));
        }
        for (const Shipment& shipment : problem_.shipments) {
            if (shipments_.at(shipment.id).state != State::waiting) continue;
            untrue_.push_back(
                fmt::format("shipment {} is on no route and not listed as unserved", quote(shipment.id)));
        }
        if (plan.unserved.empty() == (plan.status == Status::partial)) {
            untrue_.push_back(fmt::format("status: is {}, with {} unserved", quote(name(plan.status)),
                                          counted(plan.unserved.size(), "shipment")));
        }
    }

    void compare_totals(const Plan& plan) {
        compare("cost", plan.cost, totals_.cost);
        compare("rent", plan.rent, totals_.rent);
        compare("distance", plan.distance, totals_.distance);
        if (!plan.lower_bound || !broken_.empty()) return;
        if (*plan.lower_bound > totals_.cost * (1 + figure_tolerance)) {
            untrue_.push_back(fmt::format("lower_bound: {} is above the plan's cost", *plan.lower_bound));
        }
        const double gap = totals_.cost > 0 ? 1 - *plan.lower_bound / totals_.cost : 0;
        if (plan.gap && std::abs(*plan.gap - gap) > figure_tolerance) {
            untrue_.push_back(
                fmt::format("gap: the plan says {}, but its cost and bound give {}", *plan.gap, gap));
        }
        if (plan.status == Status::optimal && gap > 2 * figure_tolerance) {
            untrue_.push_back(fmt::format("status: is \"optimal\", but the gap is {}", gap));
        }
    }

    [[nodiscard]] const std::vector<std::string>& broken_rules() const { return broken_; }

    [[nodiscard]] Verdict verdict() const {
        Verdict verdict = totals_;
        verdict.faults = broken_;
        verdict.faults.insert(verdict.faults.end(), untrue_.begin(), untrue_.end());
        return verdict;
    }

private:
    enum class State { waiting, on_board, done };

    struct Tracked {
        const Shipment* shipment;
        State state = State::waiting;
    };

    /// One truck on its way.
    struct Trip {
        const Truck* truck;
        const std::string* hub;
        double distance = 0;
        std::vector<Tracked*> on_board{};
    };

    void broken(const std::string& place, std::string_view cause) {
        broken_.push_back(fmt::format("{}: {}", place, cause));
    }

    void untrue(const std::string& place, std::string_view cause) {
        untrue_.push_back(fmt::format("{}: {}", place, cause));
    }

    /// Once a rule is broken the true figures mean nothing, and false ones would only bury the cause.
    void compare(const std::string& place, double stated, double actual) {
        if (!broken_.empty() || std::isnan(stated)) return;
        if (std::abs(stated - actual) <= figure_tolerance * actual) return;
        untrue(place, fmt::format("the plan says {}, but it is {}", stated, actual));
    }

    void drive(const Route& route, const std::string& place) {
        const auto known = trucks_.find(route.truck);
        if (known == trucks_.end()) return broken(place, fmt::format("unknown truck {}", quote(route.truck)));
        const Truck& truck = *known->second;
        if (route.unit < 1 || route.unit > truck.count) {
            broken(place, fmt::format("uses unit {} of truck {}, whose count is {}", route.unit,
                                      quote(truck.id), truck.count));
        } else if (!units_.emplace(&truck, route.unit).second) {
            broken(place,
                   fmt::format("unit {} of truck {} already has a route", route.unit, quote(truck.id)));
        }

        Trip trip{&truck, problem_.depot ? &*problem_.depot : nullptr};
        for (std::size_t index = 0; index < route.stops.size(); ++index) {
            const Stop& stop = route.stops[index];
            const std::string stop_place = fmt::format("{}.stops[{}]", place, index);
            if (stop.action == Action::pickup || stop.action == Action::delivery) {
                serve(trip, stop, stop_place);
            } else if (index != (stop.action == Action::start ? 0 : route.stops.size() - 1)) {
                broken(stop_place, fmt::format("{} in the middle of a route", quote(name(stop.action))));
            } else if (problem_.depot) {
                compare_hub(stop, *problem_.depot, stop_place);
            }
        }
        if (problem_.depot) travel(trip, *problem_.depot, place);
        for (Tracked* left : trip.on_board) {
            broken(place, fmt::format("shipment {} is never delivered", quote(left->shipment->id)));
            left->state = State::done;
        }

        const double cost = truck.rent + problem_.cost_per_distance * trip.distance;
        compare(place + ".distance", route.distance, trip.distance);
        compare(place + ".cost", route.cost, cost);
        totals_.cost += cost;
        totals_.rent += truck.rent;
        totals_.distance += trip.distance;
    }

    void serve(Trip& trip, const Stop& stop, const std::string& place) {
        const auto known = shipments_.find(stop.shipment);
        if (known == shipments_.end())
            return broken(place, fmt::format("unknown shipment {}", quote(stop.shipment)));
        Tracked& tracked = known->second;
        const bool pickup = stop.action == Action::pickup;
        if (pickup) {
            if (tracked.state != State::waiting) {
                return broken(place,
                              fmt::format("shipment {} is picked up a second time", quote(stop.shipment)));
            }
            trip.on_board.push_back(&tracked);
        } else if (std::erase(trip.on_board, &tracked) == 0) {
            return broken(place,
                          fmt::format("shipment {} is delivered but not on board", quote(stop.shipment)));
        }
        tracked.state = pickup ? State::on_board : State::done;
        const std::string& hub = pickup ? tracked.shipment->from : tracked.shipment->to;
        compare_hub(stop, hub, place);
        travel(trip, hub, place);
        weigh(trip, stop, place);
    }

    void compare_hub(const Stop& stop, const std::string& hub, const std::string& place) {
        if (stop.hub.empty() || stop.hub == hub) return;
        untrue(place + ".hub", fmt::format("the plan says {}, but it is {}", quote(stop.hub), quote(hub)));
    }

    void travel(Trip& trip, const std::string& hub, const std::string& place) {
        const double leg = trip.hub == nullptr ? 0 : distances_.between(*trip.hub, hub);
        if (leg == unreachable)
            broken(place, fmt::format("no road leads from {} to {}", quote(*trip.hub), quote(hub)));
        trip.distance += leg;
        trip.hub = &hub;
    }

    void weigh(const Trip& trip, const Stop& stop, const std::string& place) {
        const Amounts& capacity = trip.truck->capacity;
        const bool stated = stop.load.size() == capacity.size();
        if (!stated && !stop.load.empty()) untrue(place + ".load", "has the wrong number of dimensions");
        for (std::size_t dimension = 0; dimension < capacity.size(); ++dimension) {
            double load = 0;
            for (const Tracked* riding : trip.on_board) load += riding->shipment->load[dimension];
            if (stop.action == Action::pickup && exceeds(load, capacity[dimension])) {
                broken(place,
                       fmt::format("picking up {} brings the load to {}, over the capacity {} of truck {}",
                                   quote(stop.shipment), load, capacity[dimension], quote(trip.truck->id)));
            }
            // Other tools keep a running sum, which leaves a trace of rounding in an empty truck.
            if (stated && std::abs(stop.load[dimension] - load) > load_tolerance * capacity[dimension]) {
                compare(place + ".load", stop.load[dimension], load);
            }
        }
    }

    void leave_unserved(const Unserved& entry, const std::string& place) {
        const auto known = shipments_.find(entry.shipment);
        if (known == shipments_.end())
            return untrue(place, fmt::format("unknown shipment {}", quote(entry.shipment)));
        if (known->second.state != State::waiting) {
            return untrue(place,
                          fmt::format("shipment {} is on a route, or listed twice", quote(entry.shipment)));
        }
        known->second.state = State::done;
        if (!could_be_true(entry.reason, *known->second.shipment)) {
            untrue(place, fmt::format("reason {} does not hold for shipment {}", quote(entry.reason),
                                      quote(entry.shipment)));
        }
    }

    [[nodiscard]] bool could_be_true(const std::string& code, const Shipment& shipment) const {
        if (code == reason::unreachable) {
            const auto cut_off = [&](const auto& from, const auto& to) {
                return distances_.between(from, to) == unreachable;
            };
            return cut_off(shipment.from, shipment.to) ||
                   (problem_.depot &&
                    (cut_off(*problem_.depot, shipment.from) || cut_off(shipment.to, *problem_.depot)));
        }
        if (code != reason::too_heavy && code != reason::no_truck) return true;
        return std::ranges::none_of(problem_.trucks, [&](const Truck& truck) {
            return truck.count > 0 && std::ranges::equal(shipment.load, truck.capacity, std::less_equal{});
        });
    }

    const Problem& problem_;
    const HubMatrix& distances_;
    std::unordered_map<std::string_view, const Truck*> trucks_;
    std::unordered_map<std::string_view, Tracked> shipments_;
    std::set<std::pair<const Truck*, std::int64_t>> units_;
    std::vector<std::string> broken_;
    std::vector<std::string> untrue_;
    Verdict totals_;
};

}  // namespace

Verdict check(const Problem& problem, const HubMatrix& distances, const Plan& plan) {
    Checker checker(problem, distances);
    checker.drive_routes(plan);
    checker.account_for_shipments(plan);
    checker.compare_totals(plan);
    return checker.verdict();
}

std::vector<std::string> route_faults(const Problem& problem, const HubMatrix& distances, const Plan& plan) {
    Checker checker(problem, distances);
    checker.drive_routes(plan);
    return checker.broken_rules();
}

}  // namespace haulplan
