#include "evaluate/plan_pricing.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/rules.hpp"

namespace haulplan {
namespace {

/// The routes' costs with the price of the longest, under a limit on all their durations.
class Balancing {
public:
    Balancing(const Problem& problem, RouteEvaluator& evaluator, std::span<const Itinerary> itineraries)
        : rate_(problem.cost_per_longest_route), evaluator_(evaluator), itineraries_(itineraries) {
        for (const Itinerary& itinerary : itineraries) {
            free_.push_back(
                evaluator.evaluate(itinerary).value_or(RouteEvaluator::Evaluation{.cost = unlimited}));
            longest_ = std::max(longest_, free_.back().duration);
        }
    }

    /// By golden section, which finds the best limit where the cost is convex in it.
    PlanPrice run() {
        attempt(unlimited);
        if (rate_ == 0 || best_.cost == unlimited || attempt(longest_ * (1 - 1e-6) - 1e-6) == unlimited)
            return best_;
        constexpr double ratio = 0.6180339887498949;
        double low = 0;
        double high = longest_;
        double inner = ratio * high;
        double at_inner = attempt(inner);
        for (int step = 0; step < 48; ++step) {
            const double other = low + high - inner;
            const double at_other = attempt(other);
            const auto [left, right] = std::minmax({std::pair(inner, at_inner), std::pair(other, at_other)});
            const bool goes_left = left.second < right.second;
            (goes_left ? high : low) = goes_left ? right.first : left.first;
            std::tie(inner, at_inner) = goes_left ? left : right;
            inner = std::clamp(inner, low, high);
        }
        return best_;
    }

private:
    double attempt(double most) {
        evaluator_.limit_duration(most);
        double cost = 0;
        double longest = 0;
        for (std::size_t index = 0; index < free_.size() && cost != unlimited; ++index) {
            const auto own = free_[index].duration <= most
                                 ? free_[index]
                                 : evaluator_.evaluate(itineraries_[index])
                                       .value_or(RouteEvaluator::Evaluation{.cost = unlimited});
            cost += own.cost;
            longest = std::max(longest, own.duration);
        }
        evaluator_.limit_duration(unlimited);
        cost += rate_ * longest;
        if (cost < best_.cost * (1 - 1e-11)) best_ = {cost, most};
        return cost;
    }

    double rate_;
    RouteEvaluator& evaluator_;
    std::span<const Itinerary> itineraries_;
    std::vector<RouteEvaluator::Evaluation> free_;
    double longest_ = 0;
    PlanPrice best_{unlimited};
};

}  // namespace

std::vector<std::int64_t> number_units(const Problem& problem, std::span<const Itinerary> itineraries) {
    const auto laden = laden_trucks(problem);
    std::set<std::size_t> laden_in_use;
    for (const Itinerary& own : itineraries) {
        if (own.laden) laden_in_use.insert(own.truck);
    }
    std::map<std::pair<std::size_t, std::size_t>, std::int64_t> used;
    std::vector<std::int64_t> units;
    for (const Itinerary& own : itineraries) {
        const Truck& truck = problem.trucks[own.truck];
        if (own.laden || own.unit > 0) {
            units.push_back(own.laden ? 1 : own.unit);
            continue;
        }
        // Unit 1 has its goods on board on the first day. If it stays idle then, it is the last choice later.
        const bool spares_first =
            laden.contains(truck.id) && (own.day == 0 || !laden_in_use.contains(own.truck));
        const std::int64_t unit = ++used[{own.truck, own.day}] + (spares_first ? 1 : 0);
        units.push_back(unit > truck.count ? 1 : unit);
    }
    return units;
}

std::vector<std::size_t> parted_mates(const Problem& problem, const Links& links,
                                      std::span<const Itinerary> itineraries) {
    std::vector<std::size_t> parted;
    if (!links.any()) return parted;
    const std::vector<std::int64_t> units = number_units(problem, itineraries);
    std::vector<std::optional<std::size_t>> routes(problem.shipments.size());
    for (std::size_t route = 0; route < itineraries.size(); ++route) {
        const Itinerary& own = itineraries[route];
        const auto is_apart = [&](std::size_t mate) {
            return routes[mate] &&
                   (itineraries[*routes[mate]].truck != own.truck || units[*routes[mate]] != units[route]);
        };
        const auto is_later = [&](std::size_t mate) {
            return routes[mate] && itineraries[*routes[mate]].day > own.day;
        };
        const auto is_earlier = [&](std::size_t mate) {
            return routes[mate] && itineraries[*routes[mate]].day < own.day;
        };
        for (const auto [shipment, pickup, hub] : own.visits) {
            if (pickup || !links.has_mates(shipment)) continue;
            if (std::ranges::any_of(links.mates(shipment), is_apart) ||
                std::ranges::any_of(links.earlier(shipment), is_later) ||
                std::ranges::any_of(links.later(shipment), is_earlier)) {
                parted.push_back(shipment);
            } else {
                routes[shipment] = route;
            }
        }
    }
    return parted;
}

double idle_lease(const Problem& problem, const Roster& roster, std::span<const Itinerary> itineraries) {
    const std::vector<std::int64_t> units = number_units(problem, itineraries);
    std::set<std::pair<std::size_t, std::int64_t>> leased;
    double total = 0;
    for (std::size_t index = 0; index < itineraries.size(); ++index) {
        const Itinerary& own = itineraries[index];
        if (problem.trucks[own.truck].days.empty()) continue;
        if (leased.emplace(own.truck, units[index]).second) total += problem.trucks[own.truck].lease;
        total -= roster.at(own.truck, own.day).lease_share;
    }
    return total;
}

PlanPrice price_plan(const Problem& problem, RouteEvaluator& evaluator,
                     std::span<const Itinerary> itineraries) {
    PlanPrice price = Balancing(problem, evaluator, itineraries).run();
    const auto is_leased = [&](const Itinerary& own) { return problem.trucks[own.truck].lease > 0; };
    if (std::ranges::any_of(itineraries, is_leased))
        price.cost += idle_lease(problem, evaluator.roster(), itineraries);
    return price;
}

}  // namespace haulplan
