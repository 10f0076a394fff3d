#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "exact/core/allowance.hpp"
#include "exact/core/model.hpp"

// The graphs on which routes are priced. Every valid route maps to one *walk* on its kind's graph, which
// costs no more. Not every walk is a valid route.

namespace haulplan::exact {

/// What a walk uses up besides its clock. Loads are those of jobs, or of one trip's yard orders, in the two
/// dimensions that are tightest.
enum Lane : std::uint8_t { first_peak, second_peak, first_inbound, second_inbound, route_limit, trips };
using Lanes = std::array<float, 6>;

struct Node {
    enum class Role : std::uint8_t { single, pickup, delivery, yard, terminal };

    Role role = Role::single;
    int site = 0;
    int order = none;
    /// What a plan must do exactly once: an order or, where pairs are not tracked, one end of it.
    int task = none;
    /// Its number among the tracked pairs.
    int pair = none;

    /// Whether a visit counts for the task.
    [[nodiscard]] bool begins_task() const { return task != none && role != Role::delivery; }
    [[nodiscard]] bool ends_task() const { return task != none && role != Role::pickup; }
};

/// From being done at one node to being done at another, without waiting.
struct Step {
    double cost = unlimited;
    double travel = 0;
    double dwell = 0;
    float route_limit = 0;
    bool sets_out = false;
    /// False if no route that keeps its windows and loads can take it.
    bool usable = false;
};

/// A node as one kind of truck sees it.
struct Stop {
    /// For the start of service, as narrow as the other rules make them.
    double open = 0;
    double close = unlimited;
    /// Only where there are several.
    std::span<const Window> windows{};
    double due = unlimited;
    double late_price = 0;
    double least_dwell = 0;
    /// For a tracked pickup.
    double ride_limit = unlimited;
    std::array<float, 2> outbound{};
    std::array<float, 2> inbound{};
};

/// One kind's. Its clock is the time or, where no window closes, the limit that a route meets first.
struct Graph {
    std::size_t side = 0;
    std::vector<Step> steps{};
    std::vector<Stop> stops{};
    /// For each two nodes: no way from being done at the first to arriving at the second is quicker.
    std::vector<double> least_times{};
    Lanes limits{};
    double start = 0;
    /// More than any rounding of the clock.
    double slack = 0;
    /// What waiting costs in any case.
    double wage = 0;
    bool clock_is_load = false;

    [[nodiscard]] Step& step(int from, int to) { return steps[from * side + to]; }
    [[nodiscard]] const Step& step(int from, int to) const { return steps[from * side + to]; }
    [[nodiscard]] double least_time(int from, int to) const { return least_times[from * side + to]; }
};

struct Network {
    static constexpr int most_pairs = 256;

    struct Form {
        /// By order: whether a walk must deliver it if it picks it up. Otherwise its two ends are tasks by
        /// themselves, and it is *loose*.
        std::vector<bool> tracked{};
        /// Whether an order with one end at the busiest hub is one stop of a trip from there.
        bool folds_yard = false;
    };

    /// Nothing if it would pass the memory cap, or the allowance runs out.
    [[nodiscard]] static std::optional<Network> build(const Model& model, const Form& form,
                                                      Allowance& allowance);

    const Model& model;
    /// The last one stands for a walk's start and its end.
    std::vector<Node> nodes{};
    /// By site. All sites at the yard end of an order share one node.
    std::vector<int> node_of{};
    /// By task: the node that begins it.
    std::vector<int> tasks{};
    /// The pickup and the delivery.
    std::vector<std::pair<int, int>> pairs{};
    /// By pair: how much more than half of its price is gained at the pickup. It only steers the labelling.
    std::vector<double> leans{};
    int yard = none;
    bool has_rides = false;
    /// Whether a walk costs 1 and nothing else does.
    bool counts_trucks = false;
    /// By kind.
    std::vector<Graph> graphs{};

    [[nodiscard]] int terminal() const { return static_cast<int>(nodes.size()) - 1; }
    [[nodiscard]] int task_count() const { return static_cast<int>(tasks.size()); }
    [[nodiscard]] bool is_loose(const Node& node) const {
        if (node.role != Node::Role::single) return false;
        const Order& order = model.orders()[node.order];
        return order.paired() && node_of[order.first] != yard && node_of[order.last] != yard;
    }
    [[nodiscard]] bool is_loose() const {
        return std::ranges::any_of(nodes, [this](const Node& node) { return is_loose(node); });
    }
    /// What leaving the order out costs.
    [[nodiscard]] double penalty(const Order& order) const { return counts_trucks ? 0 : order.penalty; }
    [[nodiscard]] double fixed_cost() const { return counts_trucks ? 0 : model.fixed_penalty(); }

    /// The same, for counting trucks.
    [[nodiscard]] Network counting() const;
    [[nodiscard]] bool has_whole_costs() const;
};

/// The row of the hub at which the most orders have just one end, and how many those are.
[[nodiscard]] std::pair<std::size_t, int> busiest_hub(const Model& model);

}  // namespace haulplan::exact
