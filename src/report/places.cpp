#include "report/places.hpp"

#include <algorithm>

#include "model/hubs.hpp"
#include "model/itinerary.hpp"
#include "model/rules.hpp"
#include "report/layout.hpp"

namespace haulplan::reporting {
namespace {

bool paths_have_positions(const Network& network, const Plan& plan) {
    const auto placed = [&](const std::string& id) {
        return network.nodes()[network.find(id).value()].position.has_value();
    };
    return std::ranges::any_of(network.nodes(),
                               [](const Network::Node& node) { return node.position.has_value(); }) &&
           std::ranges::all_of(plan.routes, [&](const Route& route) {
               return std::ranges::all_of(whole_path(route), placed);
           });
}

}  // namespace

Places::Places(const Problem& problem, const HubMatrix& distances, const Plan& plan, bool may_lay_out)
    : problem_(problem), directory_(problem) {
    if (problem.depot) bases_.insert(*problem.depot);
    for (const Truck& truck : problem.trucks) {
        if (truck.start && !truck.under_way) bases_.insert(*truck.start);
        if (truck.end) bases_.insert(*truck.end);
    }
    const std::vector<Hub> hubs = hubs_in_use(problem);
    const Network* const network = problem.network.get();
    if (network != nullptr && paths_have_positions(*network, plan)) {
        for (const Network::Node& node : network->nodes()) {
            nodes_.push_back(node.position);
            if (node.position) kind_ = node.position->geographic ? Kind::geographic : Kind::planar;
        }
    } else if (!take_hubs(hubs) && may_lay_out) {
        make_up_positions(distances);
    }
    if (!nodes_.empty()) place_at_nodes(hubs);
}

void Places::make_up_positions(const HubMatrix& distances) {
    kind_ = Kind::schematic;
    if (problem_.network) {
        const std::vector<Position> positions = lay_out(*problem_.network);
        nodes_.assign(positions.begin(), positions.end());
        return;
    }
    const std::vector<Position> positions = lay_out(distances);
    for (std::size_t row = 0; row < positions.size(); ++row)
        hubs_.emplace(distances.hubs()[row], positions[row]);
}

void Places::place_at_nodes(const std::vector<Hub>& hubs) {
    for (const std::vector<Hub>* list : {&hubs, &problem_.hubs}) {
        for (const Hub& hub : *list) {
            const std::optional<std::size_t> node = problem_.network->find(hub.node.value_or(hub.id));
            if (const auto position = node ? nodes_[*node] : std::nullopt) hubs_.emplace(hub.id, *position);
        }
    }
}

bool Places::take_hubs(const std::vector<Hub>& hubs) {
    if (hubs.empty() || !std::ranges::all_of(hubs, [](const Hub& hub) { return hub.position.has_value(); }))
        return false;
    kind_ = hubs.front().position.value().geographic ? Kind::geographic : Kind::planar;
    for (const Hub& hub : problem_.hubs) {
        if (hub.position) hubs_.emplace(hub.id, *hub.position);
    }
    return true;
}

std::optional<Position> Places::hub(const std::string& id) const {
    if (const auto known = hubs_.find(id); known != hubs_.end()) return known->second;
    const std::optional<std::size_t> node = nodes_.empty() ? std::nullopt : problem_.network->find(id);
    return node ? nodes_[*node] : std::nullopt;
}

std::optional<Position> Places::degrees(const Hub& hub) const {
    std::optional<Position> position = hub.position;
    if ((!position || !position->geographic) && problem_.network) {
        const std::optional<std::size_t> node = problem_.network->find(hub.node.value_or(hub.id));
        if (node) position = problem_.network->nodes()[*node].position;
    }
    return position && position->geographic ? position : std::nullopt;
}

Hub Places::customer_of(const Shipment& shipment) const {
    return directory_.hub(
        bases_.contains(shipment.to) && !bases_.contains(shipment.from) ? first_hub(shipment) : shipment.to);
}

std::vector<Position> Places::line(const std::vector<std::string>& hubs,
                                   const std::vector<std::string>& path) const {
    std::vector<Position> points;
    const bool by_road = !nodes_.empty() && !path.empty();
    for (const std::string& id : by_road ? path : hubs) {
        const std::optional<std::size_t> node = by_road ? problem_.network->find(id) : std::nullopt;
        if (const auto position = node ? nodes_[*node] : hub(id)) points.push_back(*position);
    }
    return points;
}

std::vector<Position> Places::line(const Route& route) const {
    std::vector<std::string> hubs;
    for (const Stop& stop : route.stops) {
        if (stop.action != Action::rest) hubs.push_back(stop.hub);
    }
    return line(hubs, whole_path(route));
}

}  // namespace haulplan::reporting
