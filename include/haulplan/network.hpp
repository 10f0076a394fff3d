#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace haulplan {

namespace roads {
struct MapDetails;
}

/// A point on a plane or, where `geographic`, longitude (`x`) and latitude (`y`) in degrees.
struct Position {
    double x = 0;
    double y = 0;
    bool geographic = false;
};

/// A vehicle as the limits on an OpenStreetMap see it: in tonnes, metres and kilometres an hour.
struct TruckProfile {
    double weight = 12;
    double height = 3.6;
    double width = 2.5;
    double length = 8;
    double speed = 90;

    bool operator==(const TruckProfile&) const = default;
};

/// Which way a truck takes between two hubs.
enum class RouteChoice : std::uint8_t { quickest, shortest };

[[nodiscard]] inline const char* name(RouteChoice route) {
    return route == RouteChoice::quickest ? "quickest" : "shortest";
}

/// A TNTP file, a CSV table of links, or an OpenStreetMap.
struct NetworkFile {
    std::filesystem::path file{};
    /// The column that gives each link's distance; by default `length` or `distance`.
    std::optional<std::string> cost{};
    /// A file of node coordinates: TNTP, CSV or GeoJSON.
    std::optional<std::filesystem::path> nodes{};
    /// For an OpenStreetMap: that of the trucks that have none of their own.
    std::optional<TruckProfile> profile{};
    /// For an OpenStreetMap: the seconds in one unit of its travel times.
    double time_unit = 60;
    /// By default the quickest on a map, and the shortest elsewhere. It cannot be given with `cost`.
    std::optional<RouteChoice> route{};
};

/// Closes, reopens or alters a road. It is named by `from` and `to`, or on a map by `way` or `point`.
struct RoadChange {
    std::string from{};
    std::string to{};
    bool two_way = false;
    std::optional<std::int64_t> way{};
    /// The nearest stretch between two nodes, in both directions. Of a divided road that is one carriageway,
    /// and with `two_way` both.
    std::optional<Position> point{};
    std::optional<bool> closed{};
    std::optional<double> distance{};
    std::optional<double> duration{};
    /// The travel time is multiplied by it.
    std::optional<double> slowdown{};
};

/// A directed road network. Parallel links and links of length zero are allowed. One that is read from an
/// OpenStreetMap holds the roads of all trucks, with the limits that decide which of them each may use.
class Network {
public:
    struct Node {
        std::string id{};
        /// False for a zone: a path may start or end there, but not pass through.
        bool through = true;
        std::optional<Position> position{};
    };

    struct Link {
        std::size_t from = 0;
        std::size_t to = 0;
        double distance = 0;
        std::optional<double> duration{};
        bool closed = false;
        /// On a map: its way, and whether it is for the start or the end of a path, or as a last resort.
        std::int64_t way = 0;
        bool local = false;
        /// The index of the link that this is a piece of: its own, unless it comes from `split`.
        std::size_t whole = 0;
        /// Whether a `RoadChange` gave the figure. It is then in the problem's unit, and holds for every
        /// truck.
        bool stated_distance = false;
        bool stated_duration = false;
    };

    /// Leaving the first of `ways` at `node`, a truck may not follow the others in turn or, if `only`, must.
    struct TurnRule {
        std::vector<std::int64_t> ways{};
        std::size_t node = 0;
        bool only = false;
    };

    /// The index of the node with this id, which is added if it is new.
    std::size_t add_node(const std::string& id);

    /// Adds a one-way link, and its ends where they are new.
    /// Throws InputError if the distance is negative, too large or not a number.
    void add_link(const std::string& from, const std::string& to, double distance,
                  std::optional<double> duration = std::nullopt);

    /// As `add_link`, between nodes that exist.
    void connect(Link link);

    void set_through(std::size_t node, bool through);
    void set_position(std::size_t node, Position position);

    /// On a map, every node has a latitude and longitude, distances are kilometres, turns keep the rules, and
    /// a truck turns round only at a stop or a dead end.
    void make_map(std::vector<TurnRule> rules);
    [[nodiscard]] bool is_map() const { return is_map_; }
    [[nodiscard]] const std::vector<TurnRule>& turn_rules() const { return turn_rules_; }

    /// Limits, speeds and junctions, for a map that was read from a file. Copies of the network share them.
    [[nodiscard]] const roads::MapDetails* details() const { return details_.get(); }
    void set_details(std::shared_ptr<const roads::MapDetails> details);

    /// On a map, that of the trucks that have none of their own.
    [[nodiscard]] const TruckProfile& profile() const { return profile_; }
    void set_profile(const TruckProfile& profile);

    /// By default the quickest on a map, and the shortest elsewhere.
    [[nodiscard]] RouteChoice route() const;
    void set_route(RouteChoice route);

    /// Leads each link through a new node, at the given share of its length. Returns that node.
    std::size_t split(const std::vector<std::pair<std::size_t, double>>& shares, Position position);
    /// Makes the change to these links, which for a distance or a duration are the pieces of whole ones.
    /// `change_road` finds them.
    void alter(const std::vector<std::size_t>& links, const RoadChange& change);

    /// The file that holds this network, but for `changes` and splits. An edit of its roads takes it away.
    [[nodiscard]] const std::optional<NetworkFile>& source() const { return source_; }
    void set_source(NetworkFile source) { source_ = std::move(source); }
    [[nodiscard]] const std::vector<RoadChange>& changes() const { return changes_; }

    [[nodiscard]] std::optional<std::size_t> find(const std::string& id) const;
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
    [[nodiscard]] const std::vector<Link>& links() const { return links_; }

private:
    friend class Archive;

    std::vector<Node> nodes_;
    std::vector<Link> links_;
    std::unordered_map<std::string, std::size_t> index_;
    bool is_map_ = false;
    std::vector<TurnRule> turn_rules_;
    std::optional<NetworkFile> source_;
    std::vector<RoadChange> changes_;
    std::shared_ptr<const roads::MapDetails> details_;
    TruckProfile profile_;
    std::optional<RouteChoice> route_;
};

}  // namespace haulplan
