#include "exact/dp/partition.hpp"

#include <algorithm>

namespace haulplan::exact {
namespace {

/// The trucks, where they come first, and the cost of serving a subset.
using Outlay = std::pair<double, double>;

constexpr Outlay impossible{unlimited, unlimited};

/// One more route or truck, or any number where its count cannot bind.
struct Hire {
    bool any_number = false;
    /// By the subset that is served: the new one's part of it, or 0.
    std::vector<std::uint16_t> parts{};
};

/// By subset: the orders that `related` gives for any of its own.
template <class Relation>
std::vector<Subset> related_to_subsets(const Model& model, const Relation& related) {
    std::vector<Subset> subsets(std::size_t{1} << model.orders().size());
    for (int order = 0; order < model.shipment_count() && model.links().any(); ++order) {
        Subset own = 0;
        for (const std::size_t shipment : related(model.index_of(order)))
            own |= model.order_of(shipment) == none ? 0 : 1U << model.order_of(shipment);
        for (Subset subset = 0; subset < subsets.size(); ++subset)
            subsets[subset] |= (subset >> order & 1U) != 0 ? own : 0;
    }
    return subsets;
}

/// A part is never added to the orders that are `barred` for it. False if that improves nothing.
bool add_hire(Hire& hire, const std::vector<Outlay>& own, const std::vector<Subset>& barred,
              std::vector<Outlay>& outlays, Allowance& allowance) {
    const std::vector<Outlay> earlier = hire.any_number ? std::vector<Outlay>() : outlays;
    const std::vector<Outlay>& before = hire.any_number ? outlays : earlier;
    const auto all = static_cast<Subset>(outlays.size() - 1);
    hire.parts.assign(outlays.size(), 0);
    bool improved = false;
    double work = 0;
    for (Subset part = 1; part <= all; ++part) {
        if (own[part].second == unlimited) continue;
        const Subset others = all & ~part & ~barred[part];
        for (Subset rest = others;; rest = (rest - 1) & others) {
            const Outlay outlay{before[rest].first + own[part].first, before[rest].second + own[part].second};
            work += 2;
            if (outlay < outlays[rest | part]) {
                outlays[rest | part] = outlay;
                hire.parts[rest | part] = static_cast<std::uint16_t>(part);
                improved = true;
            }
            if (rest == 0) break;
        }
    }
    allowance.spend(work + 3.0 * all);
    return improved;
}

/// Units that can do the same: their kind on each of their days.
struct Vehicle {
    std::vector<int> kinds;
    int count;
    /// The unit of the first, if they have days.
    std::int64_t first_unit = 0;
    /// By day, where they have days.
    std::vector<Hire> days{};
    std::vector<Hire> hires{};
};

std::vector<Vehicle> vehicles_of(const Model& model) {
    std::vector<Vehicle> vehicles;
    for (int kind = 0; kind < model.kind_count(); ++kind) {
        const Kind& own = model.kinds()[kind];
        const Truck& type = model.problem().trucks[own.duty->type];
        if (own.duty->day > 0) continue;
        Vehicle& vehicle = vehicles.emplace_back(Vehicle{{kind}, own.count});
        for (std::size_t day = 1; day < type.days.size(); ++day)
            vehicle.kinds.push_back(model.kind_of(own.duty->type, day, false));
        if (!type.days.empty())
            vehicle.first_unit = own.laden || model.kind_of(own.duty->type, 0, true) == none ? 1 : 2;
    }
    return vehicles;
}

/// What one unit pays for each subset. Its routes' shares of the lease give way to the whole.
std::vector<Outlay> outlays_of(const Model& model, Vehicle& vehicle,
                               const std::vector<std::vector<double>>& costs,
                               const std::vector<Subset>& successors, Allowance& allowance) {
    std::vector<Outlay> outlays(successors.size(), impossible);
    outlays[0] = {0, 0};
    for (const int kind : vehicle.kinds) {
        const double share = model.kinds()[kind].duty->lease_share;
        std::vector<Outlay> routes;
        for (const double cost : costs[kind])
            routes.emplace_back(model.trucks_first() ? 1 : 0, cost - (vehicle.kinds.size() > 1 ? share : 0));
        if (vehicle.kinds.size() == 1) return routes;
        add_hire(vehicle.days.emplace_back(), routes, successors, outlays, allowance);
    }
    for (Outlay& outlay : outlays) outlay.second += model.kinds()[vehicle.kinds.front()].truck->lease;
    return outlays;
}

Score score_of(const Model& model, Subset served, const Outlay& outlay) {
    Score score{0, static_cast<int>(outlay.first), model.fixed_penalty() + outlay.second};
    for (int order = 0; order < model.order_count(); ++order) {
        if ((served >> order & 1U) == 0) leave_out(score, model.orders()[order]);
    }
    return score;
}

void add_routes(const Vehicle& vehicle, Subset orders, std::int64_t unit,
                std::vector<Partition::Route>& routes) {
    if (vehicle.days.empty()) return routes.push_back({vehicle.kinds.front(), orders, unit});
    for (std::size_t day = vehicle.days.size(); day-- > 0;) {
        const Subset part = vehicle.days[day].parts[orders];
        if (part != 0) routes.push_back({vehicle.kinds[day], part, unit});
        orders ^= part;
    }
}

std::vector<Partition::Route> routes_serving(Subset served, const std::vector<Vehicle>& vehicles) {
    std::vector<Partition::Route> routes;
    for (auto vehicle = vehicles.rbegin(); vehicle != vehicles.rend(); ++vehicle) {
        std::int64_t unit = vehicle->first_unit;
        for (auto hire = vehicle->hires.rbegin(); hire != vehicle->hires.rend(); ++hire) {
            while (const Subset part = hire->parts[served]) {
                add_routes(*vehicle, part, unit > 0 ? unit++ : 0, routes);
                served ^= part;
                if (!hire->any_number) break;
            }
        }
    }
    return routes;
}

}  // namespace

std::optional<Partition> best_partition(const Model& model, const std::vector<std::vector<double>>& costs,
                                        Allowance& allowance) {
    const Links& links = model.links();
    const std::vector<Subset> mates =
        related_to_subsets(model, [&](std::size_t shipment) { return links.mates(shipment); });
    const std::vector<Subset> successors =
        related_to_subsets(model, [&](std::size_t shipment) { return links.later(shipment); });
    std::vector<Outlay> outlays(mates.size(), impossible);
    outlays[0] = {0, 0};
    std::vector<Vehicle> vehicles = vehicles_of(model);
    for (Vehicle& vehicle : vehicles) {
        const std::vector<Outlay> own = outlays_of(model, vehicle, costs, successors, allowance);
        const bool any_number = vehicle.count >= model.order_count();
        for (int unit = 0; unit < (any_number ? 1 : vehicle.count); ++unit) {
            if (allowance.over()) return std::nullopt;
            if (!add_hire(vehicle.hires.emplace_back(Hire{any_number}), own, mates, outlays, allowance))
                break;
        }
    }

    Partition best{score_of(model, 0, outlays[0])};
    Subset served = 0;
    for (Subset subset = 1; subset < outlays.size(); ++subset) {
        if (outlays[subset].second == unlimited) continue;
        const Score score = score_of(model, subset, outlays[subset]);
        if (!score.beats(best.score)) continue;
        best.score = score;
        served = subset;
    }
    best.routes = routes_serving(served, vehicles);
    return best;
}

}  // namespace haulplan::exact
