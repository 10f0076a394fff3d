#include "roads/prepared_network.hpp"

#include "roads/map_details.hpp"

namespace haulplan::roads {

PreparedNetwork::PreparedNetwork(Network network)
    : network_(std::make_shared<Network>(std::move(network))), links_(network_->links().size()) {
    if (network_->is_map()) index_.emplace(*network_);
}

void PreparedNetwork::prepare_for(const TruckProfile& profile) {
    if (!network_->is_map()) return;
    for (const Heed heed : {Heed::nothing, Heed::limits}) {
        const TruckRoads roads(*network_, profile, heed);
        regions_.emplace_back(roads, regions_of(roads));
    }
}

std::shared_ptr<Network> PreparedNetwork::network_in(double time_unit) const {
    const MapDetails* const old = network_->details();
    if (old == nullptr || old->time_unit == time_unit) return network_;
    const double scale = old->time_unit / time_unit;
    auto copy = std::make_shared<Network>();
    for (const auto& [id, through, position] : network_->nodes()) {
        const std::size_t node = copy->add_node(id);
        copy->set_through(node, through);
        copy->set_position(node, position.value());
    }
    for (Network::Link link : network_->links()) {
        if (link.duration) *link.duration *= scale;
        if (old->distance_is_time) link.distance *= scale;
        copy->connect(link);
    }
    const auto details = std::make_shared<MapDetails>(*old);
    details->time_unit = time_unit;
    copy->make_map(network_->turn_rules());
    copy->set_details(details);
    copy->set_profile(network_->profile());
    copy->set_route(network_->route());
    NetworkFile source = network_->source().value();
    source.time_unit = time_unit;
    copy->set_source(std::move(source));
    return copy;
}

bool PreparedNetwork::is_ready_for(const Network& network) const {
    return &network == network_.get() && index_ && network.links().size() == links_;
}

Regions PreparedNetwork::regions_of(const TruckRoads& roads) const {
    for (const auto& [known, regions] : regions_) {
        if (known.same_as(roads)) return regions;
    }
    return Regions(roads);
}

}  // namespace haulplan::roads
