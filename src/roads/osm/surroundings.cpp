#include "roads/osm/surroundings.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <unordered_map>

#include "model/geometry.hpp"
#include "roads/access.hpp"

namespace haulplan::osm {
namespace {

using roads::Access;

/// Density is measured in squares of a kilometre, over a square and the eight around it. A built-up area has
/// so many kilometres of street in each, with the two directions counted apart.
constexpr double town_density = 20;

std::int64_t square_of(Position point, std::int64_t east, std::int64_t north) {
    const double row = std::floor(point.y * kilometres_in_degree) + static_cast<double>(north);
    const double width = kilometres_in_degree * narrowing({0, row / kilometres_in_degree});
    return static_cast<std::int64_t>(row) * 100'000 + static_cast<std::int64_t>(std::floor(point.x * width)) +
           east;
}

/// Disjoint sets of nodes.
class NodeSets {
public:
    explicit NodeSets(std::size_t nodes) : parent_(nodes), size_(nodes, 1) {
        std::iota(parent_.begin(), parent_.end(), std::size_t{0});
    }

    std::size_t find(std::size_t node) {
        while (parent_[node] != node) node = parent_[node] = parent_[parent_[node]];
        return node;
    }

    void join(std::size_t one, std::size_t other) {
        one = find(one);
        other = find(other);
        if (one == other) return;
        if (size_[one] < size_[other]) std::swap(one, other);
        parent_[other] = one;
        size_[one] += size_[other];
    }

private:
    std::vector<std::size_t> parent_;
    std::vector<std::size_t> size_;
};

/// Of each connected network, one part is public: of those that need no private land, the one with the most
/// road that is open to all. The other parts are enclosed.
void mark_enclosed_for(std::size_t truck_class, const std::vector<Network::Link>& links,
                       roads::MapDetails& map) {
    std::vector<Access> access;
    for (const roads::Road& road : map.roads) {
        const Access own = access_of_class(road, truck_class);
        access.push_back(own == Access::barred ? access_of_class(road, 1 - truck_class) : own);
    }
    const auto at_node = [&](std::size_t node) { return access[map.nodes[node].barrier]; };
    NodeSets networks(map.nodes.size());
    NodeSets parts(map.nodes.size());
    for (std::size_t index = 0; index < links.size(); ++index) {
        const Network::Link& link = links[index];
        const Access worst = std::max({access[map.links[index].road], at_node(link.from), at_node(link.to)});
        if (worst <= Access::private_land) networks.join(link.from, link.to);
        if (worst <= Access::local) parts.join(link.from, link.to);
    }
    // A link that ends at a gate belongs with its other end.
    const auto part_of = [&](const Network::Link& link) {
        return parts.find(at_node(link.from) <= Access::local ? link.from : link.to);
    };
    std::vector<std::pair<double, double>> lengths(map.nodes.size());
    for (std::size_t index = 0; index < links.size(); ++index) {
        const Access own = access[map.links[index].road];
        auto& [open, local] = lengths[part_of(links[index])];
        if (own <= Access::local) (own == Access::open ? open : local) += links[index].distance;
    }
    std::vector<std::pair<double, double>> longest(map.nodes.size());
    for (std::size_t part = 0; part < lengths.size(); ++part)
        longest[networks.find(part)] = std::max(longest[networks.find(part)], lengths[part]);
    for (std::size_t index = 0; index < links.size(); ++index) {
        const std::size_t part = part_of(links[index]);
        map.links[index].enclosed.at(truck_class) = lengths[part] < longest[networks.find(part)];
    }
}

}  // namespace

void mark_built_up(const Network& network, const std::vector<Network::Link>& links, roads::MapDetails& map) {
    const auto start_of = [&](std::size_t link) {
        return network.nodes()[links[link].from].position.value();
    };
    std::unordered_map<std::int64_t, double> streets;
    for (std::size_t link = 0; link < links.size(); ++link) {
        if (map.roads[map.links[link].road].rank > 0)
            streets[square_of(start_of(link), 0, 0)] += std::min(links[link].distance, 1.0);
    }
    std::unordered_map<std::int64_t, bool> built_up;
    for (std::size_t link = 0; link < links.size(); ++link) {
        const auto [known, is_new] = built_up.try_emplace(square_of(start_of(link), 0, 0));
        if (is_new) {
            double total = 0;
            for (int square = 0; square < 9; ++square) {
                const auto found = streets.find(square_of(start_of(link), square % 3 - 1, square / 3 - 1));
                if (found != streets.end()) total += found->second;
            }
            known->second = total >= 9 * town_density;
        }
        map.links[link].built_up = known->second;
    }
}

void mark_enclosed(const std::vector<Network::Link>& links, roads::MapDetails& map) {
    for (const std::size_t truck_class : {roads::light, roads::heavy})
        mark_enclosed_for(truck_class, links, map);
}

bool keeps_left(const Network& network, const Ways& ways) {
    double clockwise = 0;
    for (const auto& [id, way] : ways.by_id) {
        std::vector<Position> points;
        for (std::size_t index = 0; way.roundabout && index < way.nodes.size(); ++index) {
            if (const auto node = ways.nodes.at(way.nodes[index]))
                points.push_back(network.nodes()[*node].position.value());
        }
        for (std::size_t index = 2; index < points.size(); ++index) {
            clockwise += std::remainder(
                bearing(points[index - 1], points[index]) - bearing(points[index - 2], points[index - 1]),
                360.0);
        }
    }
    return clockwise > 0;
}

}  // namespace haulplan::osm
