#include "support/brute_force.hpp"

#include <algorithm>
#include <bit>

namespace haulplan::test {
namespace {

/// The least distance in which one truck serves exactly each set of shipments.
class RouteEnumerator {
public:
    RouteEnumerator(const Problem& problem, const Truck& truck)
        : problem_(problem),
          truck_(truck),
          shortest_(std::size_t{1} << problem.shipments.size(), unreachable) {
        extend(problem.depot ? &*problem.depot : nullptr, 0, 0, 0);
    }

    [[nodiscard]] double shortest(unsigned set) const { return shortest_[set]; }

private:
    [[nodiscard]] bool fits(unsigned on_board) const {
        for (std::size_t dimension = 0; dimension < truck_.capacity.size(); ++dimension) {
            double load = 0;
            for (std::size_t index = 0; index < problem_.shipments.size(); ++index) {
                if ((on_board >> index & 1U) != 0) load += problem_.shipments[index].load[dimension];
            }
            if (load > truck_.capacity[dimension] + 1e-9) return false;
        }
        return true;
    }

    [[nodiscard]] double leg(const std::string* from, const std::string& to) const {
        return from == nullptr ? 0 : problem_.distances->between(*from, to);
    }

    void extend(const std::string* hub, unsigned on_board, unsigned delivered, double distance) {
        if (distance == unreachable) return;
        if (on_board == 0) {
            shortest_[delivered] =
                std::min(shortest_[delivered], distance + (problem_.depot ? leg(hub, *problem_.depot) : 0));
        }
        for (std::size_t index = 0; index < problem_.shipments.size(); ++index) {
            const Shipment& shipment = problem_.shipments[index];
            const unsigned bit = 1U << index;
            if ((on_board & bit) != 0) {
                extend(&shipment.to, on_board ^ bit, delivered | bit, distance + leg(hub, shipment.to));
            } else if ((delivered & bit) == 0 && fits(on_board | bit)) {
                extend(&shipment.from, on_board | bit, delivered, distance + leg(hub, shipment.from));
            }
        }
    }

    const Problem& problem_;
    const Truck& truck_;
    std::vector<double> shortest_;
};

}  // namespace

Optimum brute_force(const Problem& problem) {
    const unsigned sets = 1U << problem.shipments.size();
    std::vector<double> cheapest(sets, unreachable);
    cheapest[0] = 0;
    for (const Truck& truck : problem.trucks) {
        const RouteEnumerator routes(problem, truck);
        for (std::int64_t unit = 0; unit < truck.count; ++unit) {
            for (unsigned set = sets - 1; set > 0; --set) {
                for (unsigned own = set; own > 0; own = (own - 1) & set) {
                    if (routes.shortest(own) == unreachable) continue;
                    const double cost = truck.rent + problem.cost_per_distance * routes.shortest(own);
                    cheapest[set] = std::min(cheapest[set], cheapest[set ^ own] + cost);
                }
            }
        }
    }
    Optimum best;
    for (unsigned set = 1; set < sets; ++set) {
        const auto served = static_cast<std::size_t>(std::popcount(set));
        if (cheapest[set] == unreachable || served < best.served) continue;
        if (served > best.served || cheapest[set] < best.cost) best = {served, cheapest[set]};
    }
    return best;
}

std::vector<std::vector<double>> all_pairs(const Network& network) {
    const std::size_t count = network.nodes().size();
    std::vector<std::vector<double>> distance(count, std::vector<double>(count, unreachable));
    for (std::size_t node = 0; node < count; ++node) distance[node][node] = 0;
    for (const Network::Link& link : network.links()) {
        distance[link.from][link.to] = std::min(distance[link.from][link.to], link.distance);
    }
    for (std::size_t via = 0; via < count; ++via) {
        if (!network.nodes()[via].through) continue;
        for (std::vector<double>& row : distance) {
            for (std::size_t to = 0; to < count; ++to)
                row[to] = std::min(row[to], row[via] + distance[via][to]);
        }
    }
    return distance;
}

}  // namespace haulplan::test
