#include "paper/paths/candidates.hpp"

#include <algorithm>
#include <unordered_map>

#include "model/rules.hpp"

namespace haulplan::paths {
namespace {

constexpr std::size_t most_paths = 6;
/// A shipment may change trucks at so many places, which are those of the least detour.
constexpr std::size_t most_detours = 24;

using Path = Candidates::Path;

class PathFinder {
public:
    PathFinder(const Problem& problem, const HubMatrix& distances, const Layout& layout)
        : layout_(layout), transfers_(problem) {
        for (const std::size_t index : layout.shipments) {
            const Shipment& shipment = problem.shipments[index];
            found_.paths.push_back({{place_of(shipment.from), place_of(shipment.to)}});
            most_transfers_.push_back(transfers_.may_change(index) ? shipment.max_transfers : 0);
        }
        for (const Hub& hub : transfers_.hubs()) place_of(hub.id);
        const double rate = distance_rate(problem, problem.trucks.front());
        const auto cost = [&](const std::string* from, const std::string* to) {
            const double distance = from != nullptr && to != nullptr ? distances.between(*from, *to) : 0;
            return distance == unreachable ? unlimited : rate * distance;
        };
        const std::string* const depot = start_of(problem, problem.trucks.front());
        for (Candidates::Place& place : found_.places) {
            place.out = cost(depot, &place.id);
            place.home = cost(&place.id, depot);
            for (const Candidates::Place& other : found_.places)
                found_.costs.push_back(cost(&place.id, &other.id));
        }
        for (Index shipment = 0; shipment < layout.size(); ++shipment) near_.push_back(places_near(shipment));
    }

    Candidates find() && {
        std::vector<Sharing> sharings;
        for (Index one = 0; one < layout_.size(); ++one) {
            for (Index other = 0; other < one; ++other) {
                if (Sharing sharing = best_sharing(one, other); sharing.saving > 0)
                    sharings.push_back(sharing);
            }
        }
        std::ranges::stable_sort(sharings, std::greater{}, &Sharing::saving);
        for (const Sharing& sharing : sharings) {
            const auto is_new = [&](Index shipment) {
                return std::ranges::count(found_.paths[shipment],
                                          through(shipment, sharing.from, sharing.to)) == 0;
            };
            const auto is_full = [&](Index shipment) {
                return is_new(shipment) && found_.paths[shipment].size() >= most_paths;
            };
            if (std::ranges::any_of(sharing.shipments, is_full)) continue;
            for (const Index shipment : sharing.shipments) {
                if (is_new(shipment))
                    found_.paths[shipment].push_back(through(shipment, sharing.from, sharing.to));
            }
        }
        return std::move(found_);
    }

private:
    struct Sharing {
        std::array<Index, 2> shipments{};
        Index from = 0;
        Index to = 0;
        double saving = 0;
    };

    Index place_of(const std::string& id) {
        const auto [entry, added] = places_.try_emplace(id, found_.places.size());
        const std::optional<int> hub = transfers_.find(id);
        if (added) found_.places.push_back({id, hub, hub ? transfers_.terms(*hub).cost : 0});
        return entry->second;
    }

    [[nodiscard]] const Path& direct(Index shipment) const { return found_.paths[shipment].front(); }

    /// With its own ends, in rising order.
    [[nodiscard]] std::vector<Index> places_near(Index shipment) const {
        const Path& ends = direct(shipment);
        std::vector<Index> places;
        for (Index place = 0; place < found_.places.size(); ++place) {
            if (found_.places[place].transfer && std::ranges::count(ends, place) == 0)
                places.push_back(place);
        }
        std::ranges::stable_sort(places, {}, [&](Index place) {
            return found_.cost(ends[0], place) + found_.cost(place, ends[1]);
        });
        places.resize(std::min(places.size(), most_detours));
        places.insert(places.end(), ends.begin(), ends.end());
        std::ranges::sort(places);
        return places;
    }

    [[nodiscard]] Path through(Index shipment, Index from, Index to) const {
        Path path{direct(shipment)[0], from, to, direct(shipment)[1]};
        path.erase(std::unique(path.begin(), path.end()), path.end());
        return path;
    }

    /// What the shipment's way to a leg and from it costs, beyond its direct path.
    [[nodiscard]] double extra(Index shipment, Index from, Index to) const {
        const Index source = direct(shipment)[0];
        const Index destination = direct(shipment)[1];
        const int changes = (from != source ? 1 : 0) + (to != destination ? 1 : 0);
        if (source == destination || from == destination || to == source ||
            changes > most_transfers_[shipment])
            return unlimited;
        return (from != source ? found_.cost(source, from) + found_.places[from].fee : 0) +
               (to != destination ? found_.cost(to, destination) + found_.places[to].fee : 0) -
               found_.cost(source, destination);
    }

    [[nodiscard]] Sharing best_sharing(Index one, Index other) const {
        Sharing best{{one, other}};
        if (!layout_.units.front().fits({one, other})) return best;
        std::vector<Index> common;
        std::ranges::set_intersection(near_[one], near_[other], std::back_inserter(common));
        for (const Index from : common) {
            for (const Index to : common) {
                const double saving = -found_.cost(from, to) - extra(one, from, to) - extra(other, from, to);
                if (from != to && saving > best.saving + 1e-9 * found_.cost(from, to))
                    best = {{one, other}, from, to, saving};
            }
        }
        return best;
    }

    const Layout& layout_;
    Transfers transfers_;
    Candidates found_;
    std::unordered_map<std::string, Index> places_;
    // By shipment.
    std::vector<double> most_transfers_;
    std::vector<std::vector<Index>> near_;
};

}  // namespace

double Candidates::fees(const Path& path) const {
    double sum = 0;
    for (std::size_t step = 1; step + 1 < path.size(); ++step) sum += places[path[step]].fee;
    return sum;
}

Candidates candidates_of(const Problem& problem, const HubMatrix& distances, const Layout& layout) {
    return PathFinder(problem, distances, layout).find();
}

}  // namespace haulplan::paths
