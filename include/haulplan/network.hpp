#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace haulplan {

/// A point on a plane or, where `geographic`, longitude (`x`) and latitude (`y`) in degrees.
struct Position {
    double x = 0;
    double y = 0;
    bool geographic = false;
};

/// A directed road network. Parallel links and links of length zero are allowed.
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
    };

    /// The index of the node with this id, which is added if it is new.
    std::size_t add_node(const std::string& id);

    /// Adds a one-way link, and its ends where they are new.
    /// Throws InputError if the distance is negative, too large or not a number.
    void add_link(const std::string& from, const std::string& to, double distance,
                  std::optional<double> duration = std::nullopt);

    void set_through(std::size_t node, bool through) { nodes_.at(node).through = through; }
    void set_position(std::size_t node, Position position) { nodes_.at(node).position = position; }

    [[nodiscard]] std::optional<std::size_t> find(const std::string& id) const;
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
    [[nodiscard]] const std::vector<Link>& links() const { return links_; }

private:
    std::vector<Node> nodes_;
    std::vector<Link> links_;
    std::unordered_map<std::string, std::size_t> index_;
};

}  // namespace haulplan
