#include "io/vroom/map_router.hpp"

#include <fmt/format.h>

#include <cmath>

#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/itinerary.hpp"
#include "roads/many_to_many.hpp"
#include "roads/snap.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

void scale_and_round(HubMatrix& matrix, double scale) {
    for (std::size_t from = 0; from < matrix.size(); ++from) {
        for (double& leg : matrix.row(from)) leg = std::round(leg * scale);
    }
}

}  // namespace

std::string location_text(const Position& position) {
    return fmt::format("[{:.6f},{:.6f}]", position.x, position.y);
}

roads::PreparedNetwork& MapRouter::map() {
    if (map_ == nullptr) map_ = &open_();
    const roads::MapDetails* const details = map_->network()->details();
    if (details == nullptr || details->distance_is_time)
        throw RoutingError("VROOM's coordinates need an OpenStreetMap as the network, with no --cost-column");
    return *map_;
}

std::optional<TruckProfile> MapRouter::truck_for(const std::string& profile) {
    const bool is_car = has_word({"car", "auto", "driving", "driving-car", "van"}, profile);
    if (is_car || has_word({"truck", "hgv", "driving-hgv", "lorry"}, profile)) {
        const Network& network = *map().network();
        return is_car && !network.source().value().profile ? car_profile : network.profile();
    }
    if (others_ != nullptr) return std::nullopt;
    throw InputError(fmt::format(
        R"(the profile {} has no matrices, and the map knows only "car" and "truck")", quote(profile)));
}

Problem MapRouter::snapped(const std::string& profile, const TruckProfile& truck, std::vector<Hub> places) {
    Problem problem{
        .network = map().network(), .hubs = std::move(places), .trucks = {{.id = profile, .profile = truck}}};
    for (Hub& hub : problem.hubs) {
        if (const auto known = nodes_.find({profile, hub.id}); known != nodes_.end())
            hub.node = known->second;
    }
    try {
        roads::snap(
            *map().network(), problem,
            [&](std::size_t hub) { return "location " + location_text(problem.hubs[hub].position.value()); },
            warnings_, &map());
    } catch (const InputError& error) {
        throw RoutingError(fmt::format("Could not find route near {}", error.what()));
    }
    for (const Hub& hub : problem.hubs) nodes_.try_emplace({profile, hub.id}, hub.node.value());
    return problem;
}

Matrices MapRouter::legs(const std::string& profile, const std::vector<Hub>& places) {
    const std::optional<TruckProfile> truck = truck_for(profile);
    if (!truck) return others_->legs(profile, places);
    const Problem problem = snapped(profile, *truck, places);
    const auto [distances, durations] = roads::legs_between(roads::TruckRoads(*problem.network, truck),
                                                            problem.hubs, roads::Measures::both, threads_);
    scale_and_round(*distances, 1000);
    scale_and_round(*durations, problem.network->details()->time_unit);
    return {distances, durations};
}

std::vector<std::vector<Position>> MapRouter::lines(const std::string& profile,
                                                    std::span<const std::vector<Hub>> routes) {
    const std::optional<TruckProfile> truck = truck_for(profile);
    if (!truck) return others_->lines(profile, routes);
    std::map<std::string, Hub> by_id;
    Plan plan;
    for (const std::vector<Hub>& places : routes) {
        plan.routes.push_back({.truck = profile});
        for (const Hub& hub : places)
            plan.routes.back().stops.push_back({.hub = by_id.try_emplace(hub.id, hub).first->first});
    }
    std::vector<Hub> places;
    places.reserve(by_id.size());
    for (const auto& [id, hub] : by_id) places.push_back(hub);
    const Problem problem = snapped(profile, *truck, std::move(places));
    add_road_paths(problem, plan, threads_);

    std::vector<std::vector<Position>> found;
    for (const Route& route : plan.routes) {
        for (const Stop& stop : std::span(route.stops).subspan(1)) {
            if (stop.path.empty())
                throw RoutingError("Unfound route(s) to location " +
                                   location_text(by_id.at(stop.hub).position.value()));
        }
        std::vector<Position>& line = found.emplace_back();
        for (const std::string& node : whole_path(route))
            line.push_back(problem.network->nodes()[problem.network->find(node).value()].position.value());
    }
    return found;
}

}  // namespace haulplan::io
