#pragma once

#include <algorithm>
#include <vector>

#include "exact/route_pricing/priced_graph.hpp"

namespace haulplan::exact {

/// What the rest of a walk costs at least, by node, time and load. It is a dynamic programme over walks that
/// never go straight back to a task (Christofides, Mingozzi and Toth, 1981), with times and loads rounded
/// down to a grid. It leaves out all other rules.
class CompletionBounds {
public:
    /// The axes for one kind.
    struct Grid {
        double tick = 0;
        /// 0 if there is no grid: the clock has no end, or some steps take next to no time.
        int ticks = 0;
        double load_unit = unlimited;
        int loads = 1;
        /// About what filling the table takes.
        double nanoseconds = 0;

        [[nodiscard]] static Grid of(const Network& network, int kind);
        [[nodiscard]] int load_class(float load) const { return static_cast<int>(load / load_unit); }
    };

    /// False if the allowance ran out.
    [[nodiscard]] bool fill(const Network& network, int kind, const Grid& grid, const PricedGraph& priced,
                            Allowance& allowance);

    [[nodiscard]] bool is_filled() const { return filled_; }
    /// No valid route's price is less.
    [[nodiscard]] double least() const { return least_; }

    /// For a walk that has come from one node with this class of load, and is done at the next at this time.
    [[nodiscard]] double after(int from, int load_class, int to, double time) const {
        const double tick = (time - start_) * per_tick_;
        if (tick >= ticks_) return unlimited;
        const std::size_t cell = cell_of(to, std::max(static_cast<int>(tick), first_ticks_[to])) + load_class;
        return (next_[cell] == from ? second_[cell] : best_[cell]) - margin_;
    }

private:
    struct Arc {
        float price = 0;
        int to = 0;
        int ticks = 0;
        /// The last tick at which it can be taken.
        int last_tick = 0;
    };

    [[nodiscard]] std::size_t cell_of(int node, int tick) const {
        return (static_cast<std::size_t>(tick) * first_ticks_.size() + node) * stride_;
    }
    [[nodiscard]] int tick_at(double time) const {
        return static_cast<int>(std::clamp((time - start_) * per_tick_, -1.0, static_cast<double>(ticks_)));
    }
    void list_arcs(const Network& network, const Graph& graph, const PricedGraph& priced);
    void fill_unloaded(int node, int tick, float ending);
    void fill_loaded(int node, int tick, float ending, int load_class);

    double start_ = 0;
    double per_tick_ = 0;
    int ticks_ = 0;
    int loads_ = 1;
    std::size_t stride_ = 1;
    int yard_ = none;
    /// By node: when a walk can be done there.
    std::vector<int> first_ticks_;
    std::vector<int> last_ticks_;
    /// By node, the latest first.
    std::vector<std::vector<Arc>> arcs_;
    /// By tick, node and the load on arriving: the least price, the node that it leads to, and the least by
    /// way of another one.
    std::vector<float> best_;
    std::vector<int> next_;
    std::vector<float> second_;
    /// The cell that each arc of one node leads to.
    std::vector<std::size_t> targets_;
    /// More than all rounding in single precision.
    double margin_ = 0;
    double least_ = 0;
    bool filled_ = false;
};

}  // namespace haulplan::exact
