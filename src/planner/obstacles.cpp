#include "planner/obstacles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "model/quantity.hpp"
#include "model/wording.hpp"

namespace haulplan {
namespace {

using Leg = std::pair<const std::string*, const std::string*>;

/// The drives that any route with this shipment makes, directly or by way of other stops.
std::vector<Leg> legs_needed(const Problem& problem, const Shipment& shipment) {
    std::vector<Leg> legs{{&shipment.from, &shipment.to}};
    if (problem.depot)
        legs.insert(legs.end(), {{&*problem.depot, &shipment.from}, {&shipment.to, &*problem.depot}});
    return legs;
}

bool fits_a_truck(const Problem& problem, const Shipment& shipment) {
    return std::ranges::any_of(problem.trucks, [&](const Truck& truck) {
        return truck.count > 0 && std::ranges::equal(shipment.load, truck.capacity, within_capacity);
    });
}

/// Whether one hub leads to another in any number of legs. A matrix may lack a direct leg and have a longer
/// way, and so may a network: a truck can stop in a zone that it may not drive through.
class Reach {
public:
    explicit Reach(const HubMatrix& distances) : distances_(distances), reached_(distances.size()) {}

    bool operator()(const Leg& leg) {
        const std::size_t from = distances_.find(*leg.first).value();
        const std::size_t to = distances_.find(*leg.second).value();
        if (distances_.row(from)[to] != unreachable) return true;
        if (reached_[from].empty()) reached_[from] = explore(from);
        return reached_[from][to];
    }

private:
    /// Hubs that were explored before give all that they reach at once, so few searches are long.
    [[nodiscard]] std::vector<bool> explore(std::size_t from) const {
        std::vector<bool> reached(distances_.size());
        std::vector<std::size_t> open{from};
        reached[from] = true;
        while (!open.empty()) {
            const std::span<const double> row = distances_.row(open.back());
            open.pop_back();
            for (std::size_t hub = 0; hub < row.size(); ++hub) {
                if (reached[hub] || row[hub] == unreachable) continue;
                reached[hub] = true;
                if (reached_[hub].empty()) {
                    open.push_back(hub);
                    continue;
                }
                std::transform(reached.begin(), reached.end(), reached_[hub].begin(), reached.begin(),
                               std::logical_or{});
                std::erase_if(open, [&](std::size_t other) { return reached_[hub][other]; });
            }
        }
        return reached;
    }

    const HubMatrix& distances_;
    std::vector<std::vector<bool>> reached_;
};

std::string too_heavy_message(const Problem& problem, const Shipment& shipment) {
    for (std::size_t dimension = 0; dimension < shipment.load.size(); ++dimension) {
        double largest = 0;
        for (const Truck& truck : problem.trucks) {
            if (truck.count > 0) largest = std::max(largest, truck.capacity[dimension]);
        }
        if (within_capacity(shipment.load[dimension], largest)) continue;
        std::string unit = shipment.load.size() > 1 ? fmt::format(" in dimension {}", dimension + 1) : "";
        if (!problem.dimensions.empty()) unit = " " + problem.dimensions[dimension];
        return fmt::format("its load is {}{}, and the largest capacity is {}", shipment.load[dimension], unit,
                           largest);
    }
    return fmt::format("no one truck has room for its load of [{}] in all dimensions",
                       fmt::join(shipment.load, ", "));
}

}  // namespace

std::vector<std::size_t> servable_shipments(const Problem& problem, const HubMatrix& distances) {
    Reach reach(distances);
    std::vector<std::size_t> servable;
    for (std::size_t index = 0; index < problem.shipments.size(); ++index) {
        const Shipment& shipment = problem.shipments[index];
        if (fits_a_truck(problem, shipment) &&
            std::ranges::all_of(legs_needed(problem, shipment), std::ref(reach))) {
            servable.push_back(index);
        }
    }
    return servable;
}

Unserved explain_unserved(const Problem& problem, const HubMatrix& distances, const Shipment& shipment) {
    if (std::ranges::none_of(problem.trucks, [](const Truck& truck) { return truck.count > 0; })) {
        return {shipment.id, reason::no_truck, "the problem has no trucks"};
    }
    if (!fits_a_truck(problem, shipment))
        return {shipment.id, reason::too_heavy, too_heavy_message(problem, shipment)};
    for (const auto& [from, to] : legs_needed(problem, shipment)) {
        if (distances.between(*from, *to) != unreachable) continue;
        const auto named = [&](const std::string& hub) {
            return (hub == problem.depot ? "the depot " : "") + quote(hub);
        };
        return {shipment.id, reason::unreachable,
                fmt::format("no road leads from {} to {}", named(*from), named(*to))};
    }
    return {
        shipment.id, reason::did_not_fit,
        "it could be served on its own, but every truck that can carry it is in use where no road connects"};
}

}  // namespace haulplan
