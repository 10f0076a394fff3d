#include "model/transfers.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "model/hubs.hpp"
#include "model/rules.hpp"

namespace haulplan {

bool allows_transfers(const Problem& problem) {
    return problem.transfers_anywhere ||
           std::ranges::any_of(problem.hubs, [](const Hub& hub) { return hub.transfer.has_value(); });
}

std::vector<PlannedTransfer> transfers_in(std::span<const Route> routes) {
    std::map<std::pair<std::string_view, std::string_view>, std::pair<const Route*, const Stop*>> collections;
    for (const Route& route : routes) {
        for (const Stop& stop : route.stops) {
            if (stop.action == Action::collect) collections[{stop.shipment, stop.hub}] = {&route, &stop};
        }
    }
    std::vector<PlannedTransfer> transfers;
    for (const Route& route : routes) {
        for (const Stop& stop : route.stops) {
            const auto other =
                stop.action == Action::drop ? collections.find({stop.shipment, stop.hub}) : collections.end();
            if (other != collections.end())
                transfers.push_back({&route, &stop, other->second.first, other->second.second});
        }
    }
    return transfers;
}

bool has_transfers(const Plan& plan) {
    return std::ranges::any_of(plan.routes, [](const Route& route) {
        return std::ranges::any_of(route.stops, is_transfer, &Stop::action);
    });
}

Transfers::Transfers(const Problem& problem) {
    if (!allows_transfers(problem)) return;
    for (Hub& hub : hubs_in_use(problem)) {
        if (!hub.transfer && !problem.transfers_anywhere) continue;
        hub.transfer = terms_.emplace_back(hub.transfer.value_or(Transfer{}));
        index_.emplace(hub.id, hubs_.size());
        hubs_.push_back(std::move(hub));
    }
    std::unordered_set<std::string_view> awaited;
    for (const Shipment& shipment : problem.shipments)
        awaited.insert(shipment.after.begin(), shipment.after.end());
    for (const Shipment& shipment : problem.shipments) {
        free_.push_back(!is_job(shipment) && !shipment.same_truck && !shipment.pinned_to &&
                        shipment.after.empty() && !awaited.contains(shipment.id) &&
                        shipment.max_transfers >= 1);
    }
}

std::optional<int> Transfers::find(const std::string& id) const {
    const auto known = index_.find(id);
    return known == index_.end() ? std::nullopt : std::optional(known->second);
}

}  // namespace haulplan
