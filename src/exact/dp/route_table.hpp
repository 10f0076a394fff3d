#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "exact/core/allowance.hpp"
#include "exact/core/stretch.hpp"

namespace haulplan::exact {

/// A set of orders, one bit for each.
using Subset = std::uint32_t;

/// For one kind of truck, the cheapest ways to every stage of a route, by dynamic programming. A stage has
/// one digit for each order: how many of its sites are done. Only heads are held against the rules, so with
/// ride times, breaks, rests, traffic, a loading order or jobs the costs are lower bounds.
class RouteTable {
public:
    RouteTable(const Model& model, const Kind& kind);

    /// False if the allowance or the bytes ran out first. Otherwise the bytes that it keeps are taken off.
    [[nodiscard]] bool fill(Allowance& allowance, double& bytes_left);

    /// For each subset, what a route that serves just those orders costs at least.
    [[nodiscard]] const std::vector<double>& least_costs() const { return least_costs_; }

    [[nodiscard]] std::uint32_t stride(int order) const { return strides_[order]; }
    [[nodiscard]] const Leg& leg(int from, int to) const { return legs_[to * side_ + from]; }
    /// The least cost of a route that is at `site` in this stage, and has this tail from there. `ahead` are
    /// the tail's sites, from the end.
    [[nodiscard]] double cheapest(std::uint32_t stage, int site, const Tail& tail,
                                  std::span<const int> ahead = {}) const;

private:
    [[nodiscard]] double by_advancing(Head head, int site, std::span<const int> ahead) const;
    void list_pairs(const Model& model);
    [[nodiscard]] bool keeps_pairs(const std::vector<int>& digits) const;
    /// Whether the loads, the goods, `after` and the number of stops allow the stage.
    [[nodiscard]] bool possible(const std::vector<int>& digits) const;
    void arrive(std::uint32_t before, int site);
    void arrive_in_time(std::uint32_t before, int site, double deadline);
    void keep_unless_beaten(std::size_t rivals, double cost, const Head& head);
    void label(std::uint32_t stage, const std::vector<int>& digits);
    void close(std::uint32_t stage, const std::vector<int>& digits);

    const Model& model_;
    const Kind& kind_;
    Pace pace_;
    int side_;
    std::vector<Leg> legs_;
    std::vector<int> radices_;
    std::vector<std::uint32_t> strides_;
    /// By dimension, order and digit: the room that is taken now, and that was taken at the start.
    std::vector<std::pair<double, double>> room_;
    /// Orders that are never on board together, and orders of which the second is delivered later.
    std::vector<std::pair<int, int>> clashes_;
    std::vector<std::pair<int, int>> sequences_;
    /// The labels of a stage lie side by side, from `first_[stage]`.
    std::vector<std::uint32_t> first_;
    std::vector<double> costs_;
    std::vector<std::uint8_t> sites_;
    /// Empty unless heads matter.
    std::vector<Head> heads_;
    std::vector<double> least_costs_;
    double work_ = 0;
};

}  // namespace haulplan::exact
