#pragma once

#include <memory>
#include <vector>

#include "haulplan/matrix.hpp"
#include "haulplan/network.hpp"
#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

// In all of these, `threads` = 0 means one for each core.

/// Distances between hubs by the way that `Network::route` chooses, on a map in kilometres and for its
/// profile. Throws InputError for a hub that is not in the network.
[[nodiscard]] HubMatrix shortest_distances(const Network& network, const std::vector<Hub>& hubs,
                                           unsigned threads = 0);

/// Distances between (at least) the hubs that a valid problem's trucks and shipments use, in its unit.
[[nodiscard]] std::shared_ptr<const HubMatrix> hub_distances(const Problem& problem, unsigned threads = 0);

/// Travel times along the same ways. Of equally short ones the quickest is taken, and of equally quick ones
/// the shortest. A link with no duration takes as long as its distance.
[[nodiscard]] HubMatrix path_durations(const Network& network, const std::vector<Hub>& hubs,
                                       unsigned threads = 0);

/// The problem's distances, which are found unless they are given, and its travel times if it has any use for
/// them. On a map, also those of the trucks that have profiles of their own.
[[nodiscard]] Matrices hub_matrices(const Problem& problem, unsigned threads = 0,
                                    std::shared_ptr<const HubMatrix> distances = nullptr);

/// On a map, gives each hub that has a latitude and longitude but no node the nearest point of a road where
/// a truck may stop. Returns a warning for each far snap. Throws InputError for a hub off the map.
std::vector<std::string> snap_hubs(Network& network, std::vector<Hub>& hubs);

/// Throws InputError if the network has no such road.
void change_road(Network& network, const RoadChange& change);

/// Fills in `Stop::path` throughout a valid plan, with the ways of each route's truck. Throws InputError if
/// the problem has no network.
void add_road_paths(const Problem& problem, Plan& plan, unsigned threads = 0);

}  // namespace haulplan
