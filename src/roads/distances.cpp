#include <algorithm>
#include <atomic>
#include <cmath>

#include "haulplan/roads.hpp"
#include "model/features.hpp"
#include "model/geometry.hpp"
#include "model/hubs.hpp"
#include "model/rules.hpp"
#include "roads/fleet_roads.hpp"
#include "roads/lean_matrices.hpp"
#include "roads/many_to_many.hpp"
#include "system/memory.hpp"
#include "system/threads.hpp"

namespace haulplan {
namespace {

using roads::Measures;
using SharedMatrix = std::shared_ptr<const HubMatrix>;

/// From so many hubs on, a straight line is sooner worked out than fetched from memory: in the plane, and on
/// the globe.
constexpr std::size_t fewest_in_plane_on_demand = 800;
constexpr std::size_t fewest_on_globe_on_demand = 4000;

HubMatrix lines_on_demand(const Problem& problem) {
    std::vector<std::string> ids;
    std::vector<Position> positions;
    for (const Hub& hub : hubs_in_use(problem)) {
        ids.push_back(hub.id);
        positions.push_back(hub.position.value());
    }
    const bool geographic = !positions.empty() && positions.front().geographic;
    return {std::move(ids), std::move(positions),
            geographic ? roads::per_kilometre(problem.distance_unit) : 1};
}

SharedMatrix stored(const HubMatrix& lines, unsigned threads) {
    const auto matrix = std::make_shared<HubMatrix>(lines.hubs());
    parallel_for(lines.size(), threads, [&] {
        return [&](std::size_t from) {
            for (std::size_t to = 0; to < lines.size(); ++to) matrix->row(from)[to] = lines.at(from, to);
        };
    });
    return matrix;
}

/// The distances, with no road wherever the durations have none.
SharedMatrix closed_alike(const SharedMatrix& distances, const HubMatrix& durations) {
    std::shared_ptr<HubMatrix> closed;
    for (std::size_t from = 0; from < durations.size(); ++from) {
        for (std::size_t to = 0; to < durations.size(); ++to) {
            if (durations.row(from)[to] != unreachable || distances->row(from)[to] == unreachable) continue;
            if (!closed) {
                closed = std::make_shared<HubMatrix>(distances->hubs());
                for (std::size_t row = 0; row < closed->size(); ++row)
                    std::ranges::copy(distances->row(row), closed->row(row).begin());
            }
            closed->row(from)[to] = unreachable;
        }
    }
    return closed ? closed : distances;
}

bool needs_durations(const Problem& problem) {
    const auto differs = [](const Network::Link& link) {
        return link.duration.value_or(link.distance) != link.distance;
    };
    return has_times(problem) && std::ranges::any_of(problem.network->links(), differs);
}

std::vector<Hub> hubs_listed_in(const HubMatrix& matrix, const Problem& problem) {
    const HubDirectory directory(problem);
    std::vector<Hub> hubs;
    for (const std::string& id : matrix.hubs()) hubs.push_back(directory.hub(id));
    return hubs;
}

/// The matrices of each group. The first group's distances are found unless they are `given`.
std::vector<Matrices> matrices_by_group(const Problem& problem, const roads::FleetRoads& fleet,
                                        const SharedMatrix& given, unsigned threads, roads::Storage storage) {
    const std::vector<Hub> hubs = given ? hubs_listed_in(*given, problem) : hubs_in_use(problem);
    const Measures measures = needs_durations(problem) ? Measures::both : Measures::distances;
    std::vector<Matrices> found(fleet.groups.size());
    const auto find = [&](std::size_t group, unsigned own_threads) -> Matrices {
        const roads::TruckRoads& own = fleet.groups[group];
        if (group > 0 || !given) {
            auto [distances, durations] = legs_between(own, hubs, measures, own_threads, storage);
            return {std::move(distances), std::move(durations)};
        }
        if (measures == Measures::distances) return {given};
        return {given, legs_between(own, hubs, Measures::durations, own_threads).durations};
    };
    // A hierarchy is built by one thread, so the groups go side by side.
    const unsigned cores = thread_count(threads);
    const auto teams = static_cast<unsigned>(std::min<std::size_t>(cores, found.size()));
    std::atomic<std::size_t> next{0};
    run_threads(teams, [&](unsigned /*thread*/) {
        for (std::size_t group = next++; group < found.size(); group = next++)
            found[group] = find(group, cores / teams);
    });
    return found;
}

/// Sums that were taken in another order differ by rounding.
bool same_figures(const SharedMatrix& one, const SharedMatrix& other) {
    if (one && !one->is_stored()) return false;
    const auto near = [](double a, double b) { return a == b || std::abs(a - b) <= 1e-12 * std::min(a, b); };
    for (std::size_t from = 0; one && from < one->size(); ++from) {
        if (!std::ranges::equal(one->row(from), other->row(from), near)) return false;
    }
    return true;
}

/// Groups whose roads differ only where no leg goes come to share their matrices too. Null stands for the
/// first.
std::vector<std::shared_ptr<const Matrices>> shared_among(const std::vector<Matrices>& found) {
    std::vector<std::shared_ptr<const Matrices>> shared(found.size());
    for (std::size_t group = 1; group < found.size(); ++group) {
        std::size_t twin = 0;
        while (twin < group && !(same_figures(found[twin].distances, found[group].distances) &&
                                 same_figures(found[twin].durations, found[group].durations)))
            ++twin;
        shared[group] = twin < group ? shared[twin] : std::make_shared<Matrices>(found[group]);
    }
    return shared;
}

Matrices fleet_matrices(const Problem& problem, const roads::FleetRoads& fleet, const SharedMatrix& given,
                        unsigned threads, roads::Storage storage) {
    std::vector<Matrices> found = matrices_by_group(problem, fleet, given, threads, storage);
    const std::vector<std::shared_ptr<const Matrices>> shared = shared_among(found);
    Matrices matrices = std::move(found.front());
    for (std::size_t truck = 0; truck < problem.trucks.size(); ++truck) {
        const std::optional<TruckProfile>& profile = problem.trucks[truck].profile;
        const auto listed = [&](const auto& entry) { return entry.first == profile; };
        if (const auto& own = shared[fleet.group_of[truck]];
            own && std::ranges::none_of(matrices.of_profiles, listed))
            matrices.of_profiles.emplace_back(profile.value(), own);
    }
    return matrices;
}

/// Whole tables are far quicker. With no rule but capacity, routes are very long, and only tables serve those
/// well.
roads::Storage storage_for(const Problem& problem, const roads::FleetRoads& fleet) {
    constexpr double most_bytes = 4e9;
    const auto hubs = static_cast<double>(hubs_in_use(problem).size());
    const double bytes = hubs * hubs * (sizeof(double) + sizeof(float)) *
                         static_cast<double>(fleet.groups.size()) * (needs_durations(problem) ? 2 : 1);
    const bool too_large = bytes > most_bytes / 100 && (bytes > 0.7 * usable_memory() ||
                                                        (bytes > most_bytes && has_fleet_rules(problem)));
    return too_large ? roads::Storage::on_demand : roads::Storage::whole;
}

}  // namespace

HubMatrix shortest_distances(const Network& network, const std::vector<Hub>& hubs, unsigned threads) {
    return std::move(*legs_between(roads::TruckRoads(network), hubs, Measures::distances, threads).distances);
}

HubMatrix path_durations(const Network& network, const std::vector<Hub>& hubs, unsigned threads) {
    return std::move(*legs_between(roads::TruckRoads(network), hubs, Measures::durations, threads).durations);
}

std::shared_ptr<const HubMatrix> hub_distances(const Problem& problem, unsigned threads) {
    if (problem.distances) return problem.distances;
    if (!problem.network) return stored(lines_on_demand(problem), threads);
    const roads::TruckRoads common(*problem.network, std::nullopt, roads::Heed::all,
                                   roads::per_kilometre(problem.distance_unit));
    return legs_between(common, hubs_in_use(problem), Measures::distances, threads).distances;
}

Matrices hub_matrices(const Problem& problem, unsigned threads, std::shared_ptr<const HubMatrix> distances) {
    if (problem.durations) return {closed_alike(problem.distances, *problem.durations), problem.durations};
    if (!distances) distances = problem.distances;
    if (!problem.network)
        return {distances ? std::move(distances) : stored(lines_on_demand(problem), threads)};

    const roads::FleetRoads fleet(*problem.network, problem);
    if (distances && fleet.groups.size() == 1 && !needs_durations(problem)) return {std::move(distances)};
    return fleet_matrices(problem, fleet, distances, threads, roads::Storage::whole);
}

Matrices roads::lean_matrices(const Problem& problem, unsigned threads) {
    if (problem.distances) return hub_matrices(problem, threads);
    if (problem.network) {
        const FleetRoads fleet(*problem.network, problem);
        return fleet_matrices(problem, fleet, nullptr, threads, storage_for(problem, fleet));
    }
    const auto lines = std::make_shared<const HubMatrix>(lines_on_demand(problem));
    const bool on_demand =
        lines->size() >= fewest_on_globe_on_demand ||
        (lines->size() >= fewest_in_plane_on_demand && !lines->positions().front().geographic);
    return {on_demand ? lines : stored(*lines, threads)};
}

}  // namespace haulplan
