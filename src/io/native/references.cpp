#include "io/native/references.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "model/itinerary.hpp"
#include "model/rules.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

/// The ids of one kind, beside the nodes of a network if there is one.
class Names {
public:
    explicit Names(const Network* network = nullptr)
        : spellings_([this, network](const std::string& id) {
              return ids_.contains(id) || (network != nullptr && network->find(id));
          }) {
        if (network == nullptr) return;
        for (const Network::Node& node : network->nodes()) spellings_.add(node.id);
    }
    ~Names() = default;
    Names(const Names&) = delete;
    Names& operator=(const Names&) = delete;
    Names(Names&&) = delete;
    Names& operator=(Names&&) = delete;

    void add(const std::string& id) {
        if (ids_.insert(id).second) spellings_.add(id);
    }

    template <class Items>
    void add_all(const Items& items) {
        for (const auto& item : items) add(item.id);
    }

    void mend(std::string& reference) const { spellings_.mend(reference); }
    void mend(std::optional<std::string>& reference) const {
        if (reference) mend(*reference);
    }

private:
    std::unordered_set<std::string> ids_;
    Spellings spellings_;
};

struct ProblemNames {
    Names hubs;
    Names trucks;
    Names skills;

    explicit ProblemNames(const Problem& problem) : hubs(problem.network.get()) {
        hubs.add_all(problem.hubs);
        if (problem.distances) {
            for (const std::string& hub : problem.distances->hubs()) hubs.add(hub);
        }
        trucks.add_all(problem.trucks);
        for (const Truck& truck : problem.trucks) {
            for (const std::string& skill : truck.skills) skills.add(skill);
        }
    }

    void mend(Shipment& shipment) const {
        hubs.mend(shipment.from);
        hubs.mend(shipment.to);
        trucks.mend(shipment.on_board);
        trucks.mend(shipment.assigned);
        trucks.mend(shipment.pinned_to);
        for (std::string& skill : shipment.skills) skills.mend(skill);
    }
};

/// A skill has no definition, so its first spelling counts.
void unify_skills(std::vector<Truck>& trucks) {
    Names skills;
    for (Truck& truck : trucks) {
        for (std::string& skill : truck.skills) {
            skills.mend(skill);
            skills.add(skill);
        }
    }
}

/// Likewise for goods, whose first spelling is that under `incompatible`, and for `same_truck`.
void unify_labels(Problem& problem) {
    Names goods;
    for (auto& [one, other] : problem.incompatible) {
        for (std::string* label : {&one, &other}) {
            goods.mend(*label);
            goods.add(*label);
        }
    }
    Names groups;
    std::optional<Names> ids;
    for (Shipment& shipment : problem.shipments) {
        goods.mend(shipment.goods);
        groups.mend(shipment.same_truck);
        if (shipment.same_truck) groups.add(*shipment.same_truck);
        if (!shipment.after.empty() && !ids) ids.emplace().add_all(problem.shipments);
        for (std::string& id : shipment.after) ids.value().mend(id);
    }
}

}  // namespace

Spellings node_spellings(const Network& network) {
    Spellings spellings([&network](const std::string& id) { return network.find(id).has_value(); });
    for (const Network::Node& node : network.nodes()) spellings.add(node.id);
    return spellings;
}

void respell(std::vector<Hub>& hubs, const Network& network) {
    if (hubs.empty() || network.is_map()) return;
    const Spellings nodes = node_spellings(network);
    for (Hub& hub : hubs) {
        std::string node = hub.node.value_or(hub.id);
        nodes.mend(node);
        if (hub.node || node != hub.id) hub.node = node;
    }
}

void respell(Problem& problem) {
    if (problem.network) respell(problem.hubs, *problem.network);
    if (problem.distances) {
        Names rows;
        for (const std::string& hub : problem.distances->hubs()) rows.add(hub);
        for (Hub& hub : problem.hubs) rows.mend(hub.id);
    }
    unify_skills(problem.trucks);
    const ProblemNames names(problem);
    names.hubs.mend(problem.depot);
    for (Truck& truck : problem.trucks) {
        names.hubs.mend(truck.start);
        names.hubs.mend(truck.end);
    }
    for (Shipment& shipment : problem.shipments) names.mend(shipment);
    unify_labels(problem);
}

void respell(Plan& plan, const Problem& problem) {
    const ProblemNames names(problem);
    Names shipments;
    shipments.add_all(problem.shipments);
    for (Route& route : plan.routes) {
        names.trucks.mend(route.truck);
        for (Stop& stop : route.stops) {
            shipments.mend(stop.shipment);
            names.hubs.mend(stop.hub);
        }
    }
    for (Unserved& entry : plan.unserved) shipments.mend(entry.shipment);
}

void respell(Events& events, const Problem& problem) {
    if (problem.network) respell(events.new_hubs, *problem.network);
    ProblemNames names(problem);
    names.hubs.add_all(events.new_hubs);
    Names shipments;
    shipments.add_all(problem.shipments);
    for (auto* changes : {&events.closed_links, &events.reopened_links, &events.changed_links}) {
        for (RoadChange& change : *changes) {
            names.hubs.mend(change.from);
            names.hubs.mend(change.to);
        }
    }
    for (Shipment& shipment : events.new_shipments) names.mend(shipment);
    for (std::string& id : events.cancelled) shipments.mend(id);
    for (Shipment& shipment : events.changed_shipments) names.mend(shipment);
    for (Truck& truck : events.new_trucks) {
        names.hubs.mend(truck.start);
        names.hubs.mend(truck.end);
        for (std::string& skill : truck.skills) names.skills.mend(skill);
    }
    for (auto* units : {&events.broken_trucks, &events.frozen_trucks}) {
        for (TruckUnit& unit : *units) names.trucks.mend(unit.truck);
    }
    for (TruckDelay& delay : events.delays) names.trucks.mend(delay.truck.truck);
    if (!events.progress) return;
    for (TruckProgress& progress : *events.progress) {
        names.trucks.mend(progress.truck.truck);
        names.hubs.mend(progress.at);
        if (!progress.done) continue;
        for (std::string& id : *progress.done) shipments.mend(id);
    }
}

std::optional<std::string> why_foreign(const Plan& plan, const Problem& problem) {
    const auto index = index_by_id(problem.shipments);
    std::unordered_set<std::string_view> named;
    std::unordered_set<std::string_view> foreign;
    std::string example;
    const auto note = [&](const Stop& stop) {
        named.insert(stop.shipment);
        const auto known = index.find(stop.shipment);
        std::string cause = "is not in the problem";
        if (known != index.end()) {
            const Shipment& shipment = problem.shipments[known->second];
            if (stop.hub.empty() || is_transfer(stop.action) || stop.hub == shipment.from ||
                stop.hub == shipment.to)
                return;
            cause = fmt::format("has no stop at {} there", quote(stop.hub));
        }
        if (foreign.empty()) example = fmt::format("{} {}", quote(stop.shipment), cause);
        foreign.insert(stop.shipment);
    };
    for (const Route& route : plan.routes) {
        for (const Stop& stop : route.stops) {
            if (serves_shipment(stop)) note(stop);
        }
    }
    const auto trucks = index_by_id(problem.trucks);
    const bool own_truck =
        std::ranges::any_of(plan.routes, [&](const Route& route) { return trucks.contains(route.truck); });
    if (2 * foreign.size() <= named.size() || (foreign.size() == 1 && own_truck)) return std::nullopt;
    return fmt::format("{} of its {} are not the problem's; for one, {}", foreign.size(),
                       counted(named.size(), "shipment"), example);
}

}  // namespace haulplan::io
