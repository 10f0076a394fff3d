#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "exact/route_pricing/detail.hpp"
#include "exact/route_pricing/subset_rows.hpp"

namespace haulplan::exact {

/// The duals of the set-partitioning programme.
struct Prices {
    static constexpr std::size_t most_cuts = 64;

    /// What a walk gains for each.
    std::vector<double> tasks{};
    /// What it pays, which is above 0.
    std::vector<std::pair<const SubsetRow*, double>> cuts{};
    /// By kind: a walk is of use if its price is below this.
    std::vector<double> trucks{};
    /// For each unit of worth that is left out. It is not negative.
    double missing = 0;

    [[nodiscard]] Prices times(double factor) const;
};

/// One kind's graph at some prices, within a branch.
class PricedGraph {
public:
    using Cuts = std::uint64_t;

    struct Arc {
        double price = 0;
        /// The last departure that is in time.
        double latest = 0;
        /// How long it takes to be done at its end, and the earliest that this can be.
        double time = 0;
        double earliest = 0;
        int to = 0;
        /// A walk with this in its memory cannot take it.
        Detail::Memory bit = 0;
    };

    /// A `degree` above 0 keeps only so many of the cheapest arcs from each node.
    PricedGraph(const Network& network, int kind, const Detail& detail, const Prices& prices,
                const Branch& branch, std::size_t degree);

    /// `unlimited` if the step cannot be taken.
    [[nodiscard]] double price(int from, int to) const { return prices_[from * side_ + to]; }
    /// With no `bit`.
    [[nodiscard]] Arc arc(int from, int to) const {
        const Step& step = graph_.step(from, to);
        const Stop& stop = graph_.stops[to];
        return {price(from, to), stop.close - step.travel + graph_.slack,
                step.travel + step.dwell - graph_.slack / 1000, stop.open + step.dwell, to};
    }
    /// All but those to deliveries and to the end, the latest first.
    [[nodiscard]] std::span<const Arc> arcs(int from) const { return arcs_[from]; }

    /// The most that it can cost to leave the pair's delivery out of a walk. With that much to spare, a label
    /// dominates one that also has the pair on board (Ropke and Cordeau, 2009).
    [[nodiscard]] double skip_price(int pair) const { return skip_prices_[pair]; }
    void find_skip_prices(const Detail& detail, const Branch& branch);

    /// The cuts that remember the node, and those that count it.
    [[nodiscard]] Cuts remembering(int node) const { return remembering_[node]; }
    [[nodiscard]] Cuts counting(int node) const { return counting_[node]; }
    [[nodiscard]] double cut_price(Cuts cuts) const {
        double total = 0;
        for (; cuts != 0; cuts &= cuts - 1) total += cut_prices_[std::countr_zero(cuts)];
        return total;
    }

private:
    void list_arcs(int from, const Detail& detail, std::size_t degree);
    [[nodiscard]] double find_skip_price(int door, const Detail& detail, const Branch& branch) const;

    const Network& network_;
    int kind_;
    const Graph& graph_;
    std::size_t side_;
    /// By node.
    std::vector<double> gains_;
    std::vector<double> prices_;
    std::vector<std::vector<Arc>> arcs_;
    std::vector<double> skip_prices_;
    std::vector<Cuts> remembering_;
    std::vector<Cuts> counting_;
    std::vector<double> cut_prices_;
};

}  // namespace haulplan::exact
