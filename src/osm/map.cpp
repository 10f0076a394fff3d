#include "osm/map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "haulplan/error.hpp"
#include "intake/text.hpp"
#include "model/geometry.hpp"
#include "model/limits.hpp"
#include "osm/tags.hpp"
#include "roads/connected.hpp"

namespace haulplan::osm {
namespace {

/// A restriction with more ways in one role is passed over.
constexpr std::size_t most_members = 32;
/// At least, once a node is part of the network.
constexpr double bytes_for_node = 200;

struct Way {
    Road road;
    std::vector<Id> nodes;
};

struct Restriction {
    bool only = false;
    std::vector<Id> from{};
    std::vector<Id> via{};
    std::vector<Id> to{};
    std::optional<Id> node{};
};

class MapReader {
public:
    explicit MapReader(const NetworkFile& source)
        : source_(source), truck_(source.profile.value_or(TruckProfile{})) {
        extract(
            source.file,
            {[this](Id id, const std::vector<Id>& nodes, const Tags& tags) { add_way(id, nodes, tags); },
             [this](const std::vector<Member>& members, const Tags& tags) { add_relation(members, tags); },
             [this](Id id, Position position, const Tags& tags) { add_node(id, position, tags); }});
    }

    Network network() && {
        Network open_roads = network_;
        std::vector<Network::Link> links = all_links();
        if (links.empty())
            throw InputError(
                fmt::format("{}: the map has no road that the truck may use", source_.file.string()));
        // A public road that can only be reached by local ones counts as local too.
        for (const Network::Link& link : links) {
            if (!link.local) open_roads.connect(link);
        }
        std::vector<bool> main(network_.nodes().size());
        for (const std::size_t node : roads::connected_nodes(open_roads, std::nullopt)) main[node] = true;
        for (Network::Link& link : links) {
            link.local = link.local || !main[link.from] || !main[link.to];
            network_.connect(link);
        }
        std::vector<Network::TurnRule> rules;
        for (const Restriction& restriction : restrictions_) add_rules(restriction, rules);
        network_.make_map(std::move(rules));
        return std::move(network_);
    }

private:
    void add_way(Id id, const std::vector<Id>& nodes, const Tags& tags) {
        const std::optional<Road> road = road_of(tags, truck_);
        if (!road || nodes.size() < 2) return;
        if (nodes.size() > limits::way_nodes)
            throw InputError(fmt::format("way {} passes the limit of {} nodes", id, limits::way_nodes));
        ways_.insert_or_assign(id, Way{*road, nodes});
        for (const Id node : nodes) nodes_[node];
        way_nodes_ += nodes.size();
        if (way_nodes_ > limits::map_nodes)
            throw InputError(fmt::format("its roads pass the limit of {} nodes", limits::map_nodes));
        if (ways_.size() % 256 == 0 || nodes.size() > 2000)
            limits::require_memory(bytes_for_node * static_cast<double>(way_nodes_), "its roads");
    }

    void add_relation(const std::vector<Member>& members, const Tags& tags) {
        const std::optional<bool> only = restricts(tags, truck_);
        if (!only || members.size() > most_members) return;
        Restriction restriction{*only};
        for (const auto& [is_way, id, role] : members) {
            if (role == "from" && is_way) restriction.from.push_back(id);
            if (role == "to" && is_way) restriction.to.push_back(id);
            if (role == "via" && is_way) restriction.via.push_back(id);
            if (role == "via" && !is_way) restriction.node = id;
        }
        restrictions_.push_back(std::move(restriction));
    }

    void add_node(Id id, Position position, const Tags& tags) {
        const auto wanted = nodes_.find(id);
        if (wanted == nodes_.end()) return;
        const std::size_t node = wanted->second.emplace(network_.add_node(std::to_string(id)));
        network_.set_position(node, position);
        network_.set_through(node, !blocks(tags, truck_));
    }

    /// An extract may lack the nodes of a way that lie outside it.
    [[nodiscard]] std::vector<Network::Link> all_links() const {
        std::vector<Network::Link> links;
        const auto add = [&](std::size_t from, std::size_t to, double speed, Id id, bool local) {
            if (speed == 0) return;
            const double length =
                straight_line(network_.nodes()[from].position.value(), network_.nodes()[to].position.value());
            const double duration = length / speed * 3600 / source_.time_unit;
            links.push_back(
                {from, to, source_.cost == "duration" ? duration : length, duration, false, id, local});
        };
        for (const auto& [id, way] : ways_) {
            for (std::size_t index = 1; index < way.nodes.size(); ++index) {
                const std::optional<std::size_t> one = nodes_.at(way.nodes[index - 1]);
                const std::optional<std::size_t> other = nodes_.at(way.nodes[index]);
                if (!one || !other || one == other) continue;
                add(*one, *other, way.road.forward, id, way.road.local);
                add(*other, *one, way.road.backward, id, way.road.local);
            }
        }
        return links;
    }

    [[nodiscard]] bool passes(Id way, Id node) const {
        return std::ranges::count(ways_.at(way).nodes, node) > 0;
    }

    /// Where the first way meets the second.
    [[nodiscard]] std::optional<Id> junction(const Restriction& restriction,
                                             const std::vector<Id>& ways) const {
        const std::vector<Id>& first = ways_.at(ways[0]).nodes;
        for (const Id node :
             restriction.node ? std::vector{*restriction.node} : std::vector{first.back(), first.front()}) {
            if (passes(ways[0], node) && passes(ways[1], node)) return node;
        }
        return std::nullopt;
    }

    /// A restriction with a way that the truck may not use says nothing about it.
    void add_rules(const Restriction& restriction, std::vector<Network::TurnRule>& rules) const {
        for (const Id from : restriction.from) {
            for (const Id to : restriction.to) {
                std::vector<Id> ways{from};
                ways.insert(ways.end(), restriction.via.begin(), restriction.via.end());
                ways.push_back(to);
                if (!std::ranges::all_of(ways, [&](Id way) { return ways_.contains(way); })) continue;
                const std::optional<Id> id = junction(restriction, ways);
                if (const std::optional<std::size_t> node = id ? nodes_.at(*id) : std::nullopt)
                    rules.push_back({std::move(ways), *node, restriction.only});
            }
        }
    }

    const NetworkFile& source_;
    TruckProfile truck_;
    std::map<Id, Way> ways_;
    std::vector<Restriction> restrictions_;
    /// Those of the ways, each with its index once it has been seen.
    std::unordered_map<Id, std::optional<std::size_t>> nodes_;
    std::size_t way_nodes_ = 0;
    Network network_;
};

}  // namespace

bool is_map_file(const std::filesystem::path& file) {
    const std::string extension = io::lower_case(file.extension().string());
    return extension == ".pbf" || extension == ".osm";
}

Network read_map(const NetworkFile& source) {
    const auto refuse = [&](std::string_view cause) {
        throw InputError(fmt::format("{}: {}", source.file.string(), cause));
    };
    if (source.nodes) refuse("an OpenStreetMap has its own coordinates, so it takes no file of nodes");
    if (const std::string cost = source.cost.value_or("length");
        cost != "length" && cost != "distance" && cost != "duration")
        refuse(R"(the cost of a road on an OpenStreetMap is its "length" or its "duration")");
    const TruckProfile truck = source.profile.value_or(TruckProfile{});
    for (const double figure :
         {truck.weight, truck.height, truck.width, truck.length, truck.speed, source.time_unit}) {
        if (!(figure >= 1e-3 && figure <= 1e6)) refuse("the figures of the truck's profile must be above 0");
    }
    return MapReader(source).network();
}

}  // namespace haulplan::osm
