#include "roads/regions.hpp"

#include <algorithm>
#include <utility>

#include "roads/components.hpp"
#include "roads/turns.hpp"

namespace haulplan::roads {
namespace {

constexpr std::uint32_t unnumbered = ~std::uint32_t{0};

/// Every approach that a truck can come to, numbered without gaps, and the turns between them.
struct ApproachGraph {
    explicit ApproachGraph(const TruckRoads& roads) : turns(roads), start_on(roads.network().links().size()) {
        std::vector<std::uint32_t> numbers;
        std::vector<Approach> approaches;
        const auto number_of = [&](Approach approach) {
            if (approach >= numbers.size()) numbers.resize(turns.approaches(), unnumbered);
            if (numbers[approach] == unnumbered) {
                numbers[approach] = static_cast<std::uint32_t>(approaches.size());
                approaches.push_back(approach);
                links.push_back(turns.link_of(approach));
            }
            return numbers[approach];
        };
        for (std::uint32_t link = 0; link < start_on.size(); ++link)
            start_on[link] =
                roads.access(link) == Access::barred ? unnumbered : number_of(turns.setting_out(link));
        std::vector<Turns::Turn> choices;
        for (std::uint32_t vertex = 0; vertex < approaches.size(); ++vertex) {
            turns.after(approaches[vertex], choices);
            for (const Turns::Turn& turn : choices) edges.emplace_back(vertex, number_of(turn.next));
        }
    }

    Turns turns;
    /// By link, the vertex of a truck that sets out on it; and by vertex, its link.
    std::vector<std::uint32_t> start_on;
    std::vector<std::uint32_t> links;
    Digraph::Edges edges;
};

/// A region is a strongly connected core, with the roads on which a stop can be reached from it and left for
/// it. Those are more than the core's own, since a truck may turn round at a stop, and leave private land
/// after one.
class RegionFinder {
public:
    explicit RegionFinder(const TruckRoads& roads)
        : roads_(roads),
          graph_(roads),
          out_(graph_.links.size(), graph_.edges, false),
          in_(graph_.links.size(), graph_.edges, true),
          in_public_core_(graph_.links.size()),
          reached_(graph_.links.size(), no_region),
          returning_(graph_.links.size(), no_region) {}

    /// Returns the number of regions.
    std::size_t label(std::vector<Region>& of_link) {
        Region region = 0;
        for (const Core& core : cores()) {
            const auto is_taken = [&](std::uint32_t vertex) {
                return of_link[graph_.links[vertex]] != no_region;
            };
            if (std::ranges::all_of(core.vertices, is_taken)) continue;
            flood(in_, core, region, returning_);
            for (const std::uint32_t vertex : flood(out_, core, region, reached_))
                admit(graph_.links[vertex], region, of_link);
            ++region;
        }
        return region;
    }

private:
    struct Core {
        bool is_public;
        std::vector<std::uint32_t> vertices;
    };

    /// Those with public roads come first.
    std::vector<Core> cores() {
        std::vector<Core> found;
        for_each_component(out_, in_, [&](const std::vector<std::uint32_t>& vertices) {
            if (vertices.size() < 2) return;
            const bool is_public = std::ranges::any_of(vertices, [&](std::uint32_t vertex) {
                return roads_.access(graph_.links[vertex]) == Access::open;
            });
            found.push_back({is_public, vertices});
            for (const std::uint32_t vertex : vertices) in_public_core_[vertex] = is_public;
        });
        std::stable_sort(found.begin(), found.end(), [](const Core& a, const Core& b) {
            return std::pair(a.is_public, a.vertices.size()) > std::pair(b.is_public, b.vertices.size());
        });
        return found;
    }

    /// Marks and returns the core and what it leads to, short of other public cores.
    std::vector<std::uint32_t> flood(const Digraph& next, const Core& core, Region region,
                                     std::vector<Region>& marks) const {
        std::vector<std::uint32_t> found = core.vertices;
        for (const std::uint32_t vertex : found) marks[vertex] = region;
        for (std::size_t index = 0; index < found.size(); ++index) {
            for (const std::uint32_t vertex : next[found[index]]) {
                if (marks[vertex] == region || in_public_core_[vertex]) continue;
                marks[vertex] = region;
                found.push_back(vertex);
            }
        }
        return found;
    }

    /// The link has been reached. It joins, with its reverse, if either of the two leads back.
    void admit(std::uint32_t link, Region region, std::vector<Region>& of_link) const {
        if (of_link[link] != no_region) return;
        const std::vector<Network::Link>& links = roads_.network().links();
        std::uint32_t reverse = link;
        for (const std::uint32_t other : graph_.turns.leaving(links[link].to)) {
            if (links[other].to == links[link].from && links[other].way == links[link].way) reverse = other;
        }
        if (returning_[graph_.start_on[link]] == region || returning_[graph_.start_on[reverse]] == region)
            of_link[link] = of_link[reverse] = region;
    }

    const TruckRoads& roads_;
    ApproachGraph graph_;
    Digraph out_;
    Digraph in_;
    /// By vertex. The marks are those of the last region that came there.
    std::vector<bool> in_public_core_;
    std::vector<Region> reached_;
    std::vector<Region> returning_;
};

}  // namespace

Regions::Regions(const TruckRoads& roads)
    : network_(&roads.network()),
      of_link_(network_->links().size(), no_region),
      at_node_(network_->nodes().size(), no_region) {
    size_ = RegionFinder(roads).label(of_link_);
    for (std::size_t link = 0; link < of_link_.size(); ++link) {
        for (const std::size_t node : {network_->links()[link].from, network_->links()[link].to})
            at_node_[node] = std::min(at_node_[node], of_link_[link]);
    }
}

}  // namespace haulplan::roads
