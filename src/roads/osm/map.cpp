#include "roads/osm/map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <memory>
#include <unordered_map>

#include "haulplan/error.hpp"
#include "model/geometry.hpp"
#include "roads/access.hpp"
#include "roads/osm/flaws.hpp"
#include "roads/osm/restrictions.hpp"
#include "roads/osm/road_kinds.hpp"
#include "roads/osm/speeds.hpp"
#include "roads/osm/surroundings.hpp"
#include "system/limits.hpp"
#include "text/words.hpp"

namespace haulplan::osm {
namespace {

/// At least, once a node is part of the network.
constexpr double bytes_for_node = 200;
/// In kilometres. Signals that are nearer together belong to one junction, and turn green together.
constexpr double junction_width = 0.04;

/// The seconds lost at a node, by the direction in which its way is driven.
struct Delay {
    float forward;
    float backward;
    bool for_lesser_roads;
};

class MapReader {
public:
    explicit MapReader(const NetworkFile& source) : source_(source) {
        map_.time_unit = source.time_unit;
        map_.distance_is_time = source.cost == "duration";
        network_.set_profile(source.profile.value_or(TruckProfile{}));
        extract(source.file,
                {[this](Id id, const std::vector<Id>& nodes, const Tags& tags) { add_way(id, nodes, tags); },
                 [this](const std::vector<Member>& members, const Tags& tags) {
                     restrictions_.add(members, tags);
                 },
                 [this](Id id, Position position, const Tags& tags) { add_node(id, position, tags); }});
    }

    Network network(std::vector<std::string>& warnings) && {
        for (const auto& [id, way] : ways_.by_id) {
            if (!map_.roads[way.road].ferry) add_stretches(id, way);
        }
        const std::optional<std::string> gaps = missing_nodes_text(ways_, map_);
        const auto is_usable = [&](const roads::LinkDetails& link) {
            return !is_barred_to_all(map_.roads[link.road]);
        };
        if (std::ranges::none_of(map_.links, is_usable))
            io::fail_in(source_.file,
                        "the map has no road that the truck may use" + (gaps ? "; " + *gaps : ""));
        for (const std::optional<std::string>& flaw : {gaps, unread_limits_text(ways_, network_, map_)}) {
            if (flaw) warnings.push_back(fmt::format("{}: {}", source_.file.string(), *flaw));
        }
        add_ferries();
        join_across_the_date_line();
        drop_delays_on_greater_roads();
        mark_built_up(network_, links_, map_);
        mark_enclosed(links_, map_);
        map_.keeps_left = keeps_left(network_, ways_);
        for (std::size_t link = 0; link < links_.size(); ++link) connect(links_[link], map_.links[link]);
        network_.make_map(restrictions_.rules(ways_, map_.rules));
        network_.set_details(std::make_shared<roads::MapDetails>(std::move(map_)));
        return std::move(network_);
    }

private:
    void add_way(Id id, const std::vector<Id>& nodes, const Tags& tags) {
        const std::optional<std::uint32_t> road = kinds_.of_way(tags);
        if (!road || nodes.size() < 2) return;
        if (nodes.size() > limits::way_nodes)
            throw InputError(fmt::format("way {} passes the limit of {} nodes", id, limits::way_nodes));
        ways_.by_id.insert_or_assign(id, Way{*road, nodes, tags("junction") == "roundabout"});
        for (const Id node : nodes) ways_.nodes[node];
        way_nodes_ += nodes.size();
        if (way_nodes_ > limits::map_nodes)
            throw InputError(fmt::format("its roads pass the limit of {} nodes", limits::map_nodes));
        if (ways_.by_id.size() % 256 == 0 || nodes.size() > 2000)
            limits::require_memory(bytes_for_node * static_cast<double>(way_nodes_), "its roads");
    }

    void add_node(Id id, Position position, const Tags& tags) {
        const auto wanted = ways_.nodes.find(id);
        if (wanted == ways_.nodes.end()) return;
        const std::size_t node = wanted->second.emplace(network_.add_node(std::to_string(id)));
        network_.set_position(node, position);
        map_.nodes.resize(network_.nodes().size());
        if (tags.pairs.empty()) return;
        map_.nodes[node].barrier = kinds_.of_node(tags);
        network_.set_through(node, !is_barred_to_all(map_.roads[map_.nodes[node].barrier]));
        const Delay delay{delay_at(tags, true), delay_at(tags, false), is_undirected_sign(tags)};
        if (delay.forward + delay.backward > 0) delays_.insert_or_assign(node, delay);
    }

    [[nodiscard]] Position position_of(std::size_t node) const {
        return network_.nodes()[node].position.value();
    }

    [[nodiscard]] float delay_of(std::size_t node, bool forward) const {
        const auto found = delays_.find(node);
        if (found == delays_.end()) return 0;
        return forward ? found->second.forward : found->second.backward;
    }

    void add_link(std::size_t from, std::size_t to, Id way, std::uint32_t road, bool forward) {
        if (std::ranges::none_of(map_.roads[road].passages, &roads::Passage::exists)) return;
        const double length = straight_line(position_of(from), position_of(to));
        const float delay = delay_of(to, forward);
        const bool has_waited = length < junction_width && delay_of(from, forward) == delay;
        links_.push_back({.from = from, .to = to, .distance = length, .way = way});
        map_.links.push_back(
            {road, static_cast<float>(bearing(position_of(from), position_of(to))), has_waited ? 0 : delay});
    }

    /// An extract may lack the nodes of a way that lie outside it.
    void add_stretches(Id id, const Way& way) {
        const std::uint8_t rank = map_.roads[way.road].rank;
        for (std::size_t index = 1; index < way.nodes.size(); ++index) {
            const std::optional<std::size_t> one = ways_.nodes.at(way.nodes[index - 1]);
            const std::optional<std::size_t> other = ways_.nodes.at(way.nodes[index]);
            if (!one || !other || one == other) continue;
            add_link(*one, *other, id, way.road, true);
            add_link(*other, *one, id, way.road + 1, false);
            for (roads::NodeDetails* end : {&map_.nodes[*one], &map_.nodes[*other]}) {
                if (end->arms == UINT8_MAX) continue;
                ++end->arms;
                if (rank > 0) ++end->streets;
                end->rank = std::max(end->rank, rank);
            }
        }
    }

    /// No truck takes one, but they tell why a hub is cut off. One that names no vehicles must meet a road.
    void add_ferries() {
        const auto is_on_road = [&](Id id) {
            const std::optional<std::size_t> node = ways_.nodes.at(id);
            return node && map_.nodes[*node].arms > 0;
        };
        for (const auto& [id, way] : ways_.by_id) {
            const roads::Road& road = map_.roads[way.road];
            if (road.ferry &&
                (!road.passages[roads::light].rules.empty() || std::ranges::any_of(way.nodes, is_on_road)))
                add_stretches(id, way);
        }
    }

    /// A map ends its ways at 180 degrees, and goes on from another node at -180.
    void join_across_the_date_line() {
        std::multimap<double, std::size_t> starts;
        std::vector<std::size_t> ends;
        for (std::size_t link = 0; link < links_.size(); ++link) {
            if (const Position from = position_of(links_[link].from); std::abs(from.x) == 180)
                starts.emplace(from.y, links_[link].from);
            if (std::abs(position_of(links_[link].to).x) == 180) ends.push_back(link);
        }
        for (const std::size_t link : ends) {
            const Position end = position_of(links_[link].to);
            const auto [first, last] = starts.equal_range(end.y);
            const auto twin = std::find_if(
                first, last, [&](const auto& start) { return position_of(start.second).x == -end.x; });
            if (twin == last) continue;
            links_.push_back({.from = links_[link].to, .to = twin->second});
            map_.links.push_back({map_.links[link].road, map_.links[link].bearing});
        }
    }

    /// A stop sign in the middle of a junction is for the lesser road.
    void drop_delays_on_greater_roads() {
        std::unordered_map<std::size_t, std::uint8_t> least_rank;
        const auto rank_of = [&](std::size_t link) { return map_.roads[map_.links[link].road].rank; };
        std::vector<std::size_t> signed_links;
        for (std::size_t link = 0; link < links_.size(); ++link) {
            if (map_.links[link].delay == 0 || !delays_.at(links_[link].to).for_lesser_roads) continue;
            std::uint8_t& least = least_rank.try_emplace(links_[link].to, rank_of(link)).first->second;
            least = std::min(least, rank_of(link));
            signed_links.push_back(link);
        }
        for (const std::size_t link : signed_links) {
            if (rank_of(link) > least_rank.at(links_[link].to)) map_.links[link].delay = 0;
        }
    }

    /// The link's own figures are those for the network's profile.
    void connect(Network::Link link, roads::LinkDetails& details) {
        const TruckProfile& truck = network_.profile();
        const roads::Road& road = map_.roads[details.road];
        const roads::Passage& passage = road.passages.at(roads::class_of(truck));
        details.speed = std::min(details.built_up ? passage.town_speed : passage.speed, truck.speed);
        link.duration = link.distance / details.speed * 3600 / source_.time_unit;
        if (map_.distance_is_time) link.distance = *link.duration;
        link.local =
            access_for(road, truck) != roads::Access::open || details.enclosed.at(roads::class_of(truck));
        network_.connect(link);
    }

    const NetworkFile& source_;
    roads::MapDetails map_;
    RoadKinds kinds_{map_.roads};
    Ways ways_;
    std::size_t way_nodes_ = 0;
    Restrictions restrictions_;
    std::unordered_map<std::size_t, Delay> delays_;
    /// In kilometres, and in the order of their details.
    std::vector<Network::Link> links_;
    Network network_;
};

}  // namespace

Network read_map(const NetworkFile& source, std::vector<std::string>& warnings) {
    if (source.nodes)
        io::fail_in(source.file, "an OpenStreetMap has its own coordinates, so it takes no file of nodes");
    if (!among(source.cost.value_or("length"), {"length", "distance", "duration"}))
        io::fail_in(source.file,
                    R"(the cost of a road on an OpenStreetMap is its "length" or its "duration")");
    const TruckProfile truck = source.profile.value_or(TruckProfile{});
    for (const double figure :
         {truck.weight, truck.height, truck.width, truck.length, truck.speed, source.time_unit}) {
        if (!(figure >= 1e-3 && figure <= 1e6))
            io::fail_in(source.file, "the figures of the truck's profile must be above 0");
    }
    return MapReader(source).network(warnings);
}

}  // namespace haulplan::osm
