#include "model/hubs.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "haulplan/error.hpp"
#include "model/rules.hpp"
#include "text/wording.hpp"

namespace haulplan {

HubDirectory::HubDirectory(const Problem& problem) : problem_(problem) {
    for (const Hub& hub : problem.hubs) declared_.emplace(hub.id, &hub);
}

std::optional<std::string> HubDirectory::fault(const std::string& id) const {
    const auto declared = declared_.find(id);
    const bool is_declared = declared != declared_.end();
    if (problem_.network) {
        auto fault = node_fault(*problem_.network, hub(id));
        if (fault && !is_declared && !fault->ends_with('?')) *fault += suggestion(id, ids_of(problem_.hubs));
        return fault;
    }
    if (problem_.distances) {
        if (problem_.distances->find(id)) return std::nullopt;
        const auto& known = problem_.distances->hubs();
        return fmt::format("hub {} is not in the matrix{}", quote(id),
                           suggestion(id, {known.begin(), known.end()}));
    }
    if (problem_.hubs.empty()) {
        return fmt::format("hub {} is unknown: give a network, a matrix, or hubs with coordinates",
                           quote(id));
    }
    if (!is_declared) {
        return fmt::format("hub {} is not among the hubs{}", quote(id),
                           suggestion(id, ids_of(problem_.hubs)));
    }
    if (!declared->second->position) {
        return fmt::format("hub {} has no coordinates, and there is no network or matrix", quote(id));
    }
    return std::nullopt;
}

Hub HubDirectory::hub(const std::string& id) const {
    const auto declared = declared_.find(id);
    return declared == declared_.end() ? Hub{.id = id} : *declared->second;
}

std::vector<Hub> hubs_in_use(const Problem& problem) {
    const HubDirectory directory(problem);
    std::unordered_set<std::string_view> seen;
    std::vector<Hub> hubs;
    const auto use = [&](const std::string& id) {
        if (!id.empty() && seen.insert(id).second) hubs.push_back(directory.hub(id));
    };
    if (problem.depot) use(*problem.depot);
    for (const Shipment& shipment : problem.shipments) {
        use(shipment.from);
        use(shipment.to);
    }
    for (const Truck& truck : problem.trucks) {
        if (truck.start) use(*truck.start);
        if (truck.end) use(*truck.end);
        const Truck& now = at_present(truck);
        for (const std::optional<std::string>* hub : {&now.start, &now.end}) {
            if (*hub) use(**hub);
        }
    }
    for (const Hub& hub : problem.hubs) {
        if (hub.transfer) use(hub.id);
    }
    return hubs;
}

std::optional<std::string> node_fault(const Network& network, const Hub& hub) {
    const std::string& node = hub.node ? *hub.node : hub.id;
    if (network.find(node)) return std::nullopt;
    std::string hint = suggestion(node, ids_of(network.nodes()));
    if (hub.node) {
        return fmt::format("node {} of hub {} is not in the network{}", quote(node), quote(hub.id), hint);
    }
    if (hint.empty() && !hub.position && network.is_map()) hint = "; give it a lat and lon among the hubs";
    if (hint.empty() && hub.position) hint = "; give the \"node\" at which it lies";
    return fmt::format("hub {} is not in the network{}", quote(hub.id), hint);
}

std::size_t node_of(const Network& network, const Hub& hub) {
    if (const auto fault = node_fault(network, hub)) throw InputError(*fault);
    return *network.find(hub.node.value_or(hub.id));
}

}  // namespace haulplan
