#include "roads/stopping_places.hpp"

#include <algorithm>
#include <functional>

#include "model/hubs.hpp"
#include "model/quantity.hpp"
#include "model/rules.hpp"
#include "roads/work_regions.hpp"

namespace haulplan::roads {
namespace {

/// Its class meets the one-way streets and turn rules that the whole fleet does.
TruckProfile lightest_truck(const Network& network, const Problem& problem) {
    std::optional<TruckProfile> lightest;
    for (const Truck& truck : problem.trucks) {
        const TruckProfile own = truck.profile.value_or(network.profile());
        if (!lightest || own.weight < lightest->weight) lightest = own;
    }
    return lightest.value_or(network.profile());
}

bool could_carry(const Truck& truck, const Shipment& shipment) {
    return truck.count > 0 && shipment.on_board.value_or(truck.id) == truck.id &&
           has_skills_for(truck, shipment) &&
           std::ranges::equal(shipment.load, truck.capacity, within_capacity);
}

}  // namespace

StoppingPlaces::StoppingPlaces(const Network& network, const LinkIndex& index, const Problem& problem,
                               const PreparedNetwork* prepared)
    : network_(network),
      index_(index),
      problem_(problem),
      prepared_(prepared),
      fleet_(network, problem, Heed::limits),
      any_truck_(network, lightest_truck(network, problem), Heed::nothing),
      reaches_(fleet_.groups.size()) {
    const std::vector<Hub> in_use = hubs_in_use(problem);
    for (const std::vector<Hub>* hubs : {&problem.hubs, &in_use}) {
        for (const Hub& hub : *hubs) {
            if (needs_snap(hub)) {
                points_.emplace(hub.id, hub.position.value());
            } else if (const auto node = network.find(hub.node.value_or(hub.id))) {
                nodes_.emplace(hub.id, *node);
            }
        }
    }
    reach_ = reach_on(any_truck_);
    list_calls();
}

bool StoppingPlaces::Reach::serves(std::size_t link) const {
    return regions.of_link(link) != no_region && with_work[regions.of_link(link)];
}

bool StoppingPlaces::may_stop(std::size_t link) const {
    return any_truck_.access(link) != Access::barred && any_truck_.road(link).may_stop;
}

StoppingPlaces::Reach StoppingPlaces::reach_on(const TruckRoads& roads) const {
    Regions regions = prepared_ != nullptr ? prepared_->regions_of(roads) : Regions(roads);
    std::unordered_map<std::string, Region> of_hub;
    const auto in_a_region = [&](std::size_t link) {
        return regions.of_link(link) != no_region && may_stop(link);
    };
    for (const auto& [hub, point] : points_) {
        if (const auto found = index_.nearest(point, furthest_snap, in_a_region))
            of_hub.emplace(hub, regions.of_link(found->link));
    }
    for (const auto& [hub, node] : nodes_) of_hub.emplace(hub, regions.at_node(node));
    std::vector<bool> with_work = regions_with_work(problem_, regions.size(), of_hub);
    return {std::move(regions), std::move(with_work)};
}

const StoppingPlaces::Reach& StoppingPlaces::reach_of(std::size_t group) {
    std::optional<Reach>& reach = reaches_[group];
    return reach ? *reach : reach.emplace(reach_on(fleet_.groups[group]));
}

void StoppingPlaces::list_calls() {
    const auto groups_where = [&](const std::function<bool(const Truck&)>& test) {
        std::set<std::size_t> groups;
        for (std::size_t truck = 0; truck < problem_.trucks.size() && groups.size() < reaches_.size();
             ++truck) {
            if (test(problem_.trucks[truck])) groups.insert(fleet_.group_of[truck]);
        }
        return Callers(groups.begin(), groups.end());
    };
    any_call_ = {problem_.trucks.empty() ? Callers{0} : groups_where([](const Truck&) { return true; })};
    for (const Shipment& shipment : problem_.shipments) {
        const Callers carriers =
            groups_where([&](const Truck& truck) { return could_carry(truck, shipment); });
        if (carriers.empty()) continue;
        calls_[shipment.from].insert(carriers);
        calls_[shipment.to].insert(carriers);
    }
    for (std::size_t truck = 0; truck < problem_.trucks.size(); ++truck) {
        for (const std::string* hub :
             {start_of(problem_, problem_.trucks[truck]), end_of(problem_, problem_.trucks[truck])}) {
            if (hub != nullptr) calls_[*hub].insert({fleet_.group_of[truck]});
        }
    }
}

std::optional<LinkIndex::Nearest> StoppingPlaces::round_the_corner(const Hub& hub, std::size_t own) {
    const auto listed = calls_.find(hub.id);
    const std::set<Callers>& calls = listed != calls_.end() ? listed->second : any_call_;
    const auto for_all_calls = [&](const std::function<bool(std::size_t)>& suits) {
        return std::ranges::all_of(calls,
                                   [&](const Callers& groups) { return std::ranges::any_of(groups, suits); });
    };
    // A car park behind a height bar is no place for the truck either.
    const bool suits = for_all_calls([&](std::size_t group) {
        return fleet_.groups[group].access(own) != Access::barred &&
               (!any_truck_.road(own).parking || reach_of(group).serves(own));
    });
    if (suits) return std::nullopt;
    return index_.nearest(hub.position.value(), far_snap, [&](std::size_t link) {
        return may_stop(link) &&
               for_all_calls([&](std::size_t group) { return reach_of(group).serves(link); });
    });
}

std::optional<StoppingPlaces::Place> StoppingPlaces::place_of(const Hub& hub) {
    const auto nearest = [&](const LinkIndex::Filter& filter) {
        return index_.nearest(hub.position.value(), furthest_snap, filter);
    };
    const auto own = nearest([&](std::size_t link) { return may_stop(link); });
    if (!own) {
        const auto any = nearest([&](std::size_t link) { return any_truck_.access(link) != Access::barred; });
        return any ? std::optional(Place{*any, Choice::no_stopping}) : std::nullopt;
    }
    Place place{*own, Choice::nearest};
    const auto with_work = [&](std::size_t link) { return may_stop(link) && reach_.value().serves(link); };
    if (const auto other = with_work(own->link) ? std::nullopt : nearest(with_work))
        place = {*other, Choice::moved};
    place.point = round_the_corner(hub, place.point.link).value_or(place.point);
    return place;
}

}  // namespace haulplan::roads
