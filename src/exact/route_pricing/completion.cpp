#include "exact/route_pricing/completion.hpp"

#include <array>
#include <cstring>
#include <limits>

#include "exact/branching/goal.hpp"
#include "exact/core/limits.hpp"
#include "exact/route_pricing/tuning.hpp"

namespace haulplan::exact {
namespace {

constexpr float no_way = std::numeric_limits<float>::infinity();
/// So that a whole number of units is not rounded down to one fewer.
constexpr double just_under = 1 - 1e-9;

constexpr int block = 4;
using Floats = float __attribute__((vector_size(4 * block)));
using Ints = int __attribute__((vector_size(4 * block)));

template <class Vector, class Value>
Vector load_block(const Value* values) {
    Vector vector;
    std::memcpy(&vector, values, sizeof vector);
    return vector;
}

void choose_load_axis(const Graph& graph, CompletionBounds::Grid& grid) {
    const double capacity = graph.limits[first_peak];
    const auto load_of = [](const Stop& stop) -> double { return stop.outbound[0]; };
    double total = 0;
    for (const Stop& stop : graph.stops) total += load_of(stop);
    if (graph.clock_is_load || total <= capacity) return;
    const bool whole =
        capacity < tuning::most_load_classes && std::ranges::all_of(graph.stops, is_whole, load_of);
    grid.load_unit = just_under * (whole ? 1 : capacity / (tuning::most_load_classes - 0.5));
    grid.loads = grid.load_class(graph.limits[first_peak]) + 1;
}

float largest_of(const std::vector<float>& prices) {
    float largest = 0;
    for (const float price : prices) largest = std::max(largest, price == no_way ? 0 : std::abs(price));
    return largest;
}

/// In each lane. `next` is where the least leads.
inline void keep_two_least(Floats price, int to, Floats& best, Floats& second, Ints& next) {
    const Floats worse = best > price ? best : price;
    second = second < worse ? second : worse;
    next = price < best ? Ints{} + to : next;
    best = best < price ? best : price;
}

}  // namespace

CompletionBounds::Grid CompletionBounds::Grid::of(const Network& network, int kind) {
    const Graph& graph = network.graphs[kind];
    const double horizon = graph.stops.back().close - graph.start;
    double shortest = unlimited;
    double typical = 0;
    double nodes = 0;
    double arc_time = 0;
    bool whole = true;
    for (int to = 0; to < network.terminal(); ++to) {
        double own = unlimited;
        for (int from = 0; to != network.yard && from < network.terminal(); ++from) {
            const Step& step = graph.step(from, to);
            if (!step.usable) continue;
            own = std::min(own, step.travel + step.dwell);
            whole = whole && is_whole(step.travel + step.dwell);
            const Stop& stop = graph.stops[from];
            arc_time += std::max(std::min(stop.close, graph.stops[to].close - step.travel) - stop.open, 0.0);
        }
        if (own == unlimited) continue;
        shortest = std::min(shortest, own);
        typical += own;
        ++nodes;
    }
    if (nodes == 0 || shortest == 0 || !(horizon > 0) || horizon == unlimited) return {};
    Grid grid{std::min(shortest, typical / nodes / tuning::ticks_per_step)};
    if (whole) grid.tick = std::max(std::floor(grid.tick), 1.0);
    grid.tick *= just_under;
    choose_load_axis(graph, grid);
    const double ticks = horizon / grid.tick + 2;
    if (ticks > tuning::most_ticks ||
        ticks * static_cast<double>(graph.side) * (grid.loads + block) * network.model.kind_count() >
            limits::completion_cells)
        return {};
    grid.ticks = static_cast<int>(ticks);
    grid.nanoseconds =
        arc_time / grid.tick * (grid.loads == 1 ? 2 : 3 + 0.7 * grid.loads) + 10 * ticks * nodes * grid.loads;
    return grid;
}

void CompletionBounds::list_arcs(const Network& network, const Graph& graph, const PricedGraph& priced) {
    first_ticks_.clear();
    for (const Stop& stop : graph.stops)
        first_ticks_.push_back(std::clamp(tick_at(stop.open + stop.least_dwell), 0, ticks_ - 1));
    last_ticks_.assign(graph.side, -1);
    arcs_.resize(graph.side);
    for (int from = 0; from <= network.terminal(); ++from) {
        arcs_[from].clear();
        for (int to = 0; to < network.terminal(); ++to) {
            if (priced.price(from, to) == unlimited) continue;
            const Step& step = graph.step(from, to);
            const double close = graph.stops[to].close + graph.slack;
            const int ticks = tick_at(start_ + step.travel + step.dwell);
            last_ticks_[to] = std::max(last_ticks_[to], std::min(tick_at(close + step.dwell), ticks_ - 1));
            arcs_[from].push_back({static_cast<float>(std::clamp(priced.price(from, to), -1e30, 1e30)), to,
                                   ticks, std::min(tick_at(close - step.travel), ticks_ - 1 - ticks)});
        }
        std::ranges::stable_sort(arcs_[from], std::greater{}, &Arc::last_tick);
    }
}

void CompletionBounds::fill_unloaded(int node, int tick, float ending) {
    float best = ending;
    float second = no_way;
    int next = none;
    for (const Arc& arc : arcs_[node]) {
        if (arc.last_tick < tick) break;
        const std::size_t cell = cell_of(arc.to, std::max(tick + arc.ticks, first_ticks_[arc.to]));
        if (arc.price + best_[cell] >= second) continue;
        const float price = arc.price + (next_[cell] == node ? second_[cell] : best_[cell]);
        second = std::min(second, std::max(best, price));
        if (price < best) next = arc.to;
        best = std::min(best, price);
    }
    const std::size_t cell = cell_of(node, tick);
    best_[cell] = best;
    second_[cell] = next == yard_ ? best : second;
    next_[cell] = next;
}

void CompletionBounds::fill_loaded(int node, int tick, float ending, int load_class) {
    const std::vector<Arc>& arcs = arcs_[node];
    targets_.clear();
    for (const Arc& arc : arcs) {
        if (arc.last_tick < tick) break;
        targets_.push_back(cell_of(arc.to, std::max(tick + arc.ticks, first_ticks_[arc.to])));
    }
    const std::size_t own = cell_of(node, tick);
    const bool is_yard = node == yard_;
    for (int first = load_class; first < (is_yard ? 1 : loads_); first += block) {
        Floats best = Floats{} + ending;
        Floats second = Floats{} + no_way;
        Ints next = Ints{} + none;
        for (std::size_t index = 0; index < targets_.size(); ++index) {
            const std::size_t cell = targets_[index] + first;
            const Floats price = arcs[index].price + (load_block<Ints>(&next_[cell]) == node
                                                          ? load_block<Floats>(&second_[cell])
                                                          : load_block<Floats>(&best_[cell]));
            keep_two_least(price, arcs[index].to, best, second, next);
        }
        // The yard empties the truck.
        const int count = is_yard ? loads_ : std::min(block, loads_ - first);
        const int step = is_yard ? 0 : 1;
        second = next == yard_ ? best : second;
        for (int index = 0; index < count; ++index) {
            const std::size_t cell = own + first - load_class + index;
            best_[cell] = best[step * index];
            second_[cell] = second[step * index];
            next_[cell] = next[step * index];
        }
    }
}

bool CompletionBounds::fill(const Network& network, int kind, const Grid& grid, const PricedGraph& priced,
                            Allowance& allowance) {
    const Graph& graph = network.graphs[kind];
    const int terminal = network.terminal();
    filled_ = false;
    start_ = graph.start;
    per_tick_ = 1 / grid.tick;
    ticks_ = grid.ticks;
    loads_ = grid.loads;
    stride_ = grid.loads;
    yard_ = network.yard;
    list_arcs(network, graph, priced);
    const std::size_t cells = cell_of(0, ticks_) + block;
    best_.assign(cells, no_way);
    second_.assign(cells, no_way);
    next_.resize(cells);

    const auto fill_cell = [&](int node, int tick) {
        if (tick < first_ticks_[node] || tick > last_ticks_[node]) return;
        const double last = graph.stops.back().close + graph.slack - graph.step(node, terminal).travel;
        const double price = priced.price(node, terminal);
        const float ending = tick > tick_at(last) || price == unlimited
                                 ? no_way
                                 : static_cast<float>(std::clamp(price, -1e30, 1e30));
        const float load = graph.stops[node].outbound[0];
        if (loads_ == 1) return fill_unloaded(node, tick, ending);
        if (load <= graph.limits[first_peak]) fill_loaded(node, tick, ending, grid.load_class(load));
    };
    for (int tick = ticks_ - 1; tick >= 0; --tick) {
        // A step to the yard may take no tick.
        if (yard_ != none) fill_cell(yard_, tick);
        for (int node = 0; node < terminal; ++node) {
            if (node != yard_) fill_cell(node, tick);
        }
        if (!allowance.spend(grid.nanoseconds / ticks_)) return false;
    }

    margin_ = 4e-7 * std::max(largest_of(best_), largest_of(second_)) * (2 * terminal + 2) + 1e-30;
    least_ = unlimited;
    for (const Arc& arc : arcs_[terminal]) {
        const Step& step = graph.step(terminal, arc.to);
        least_ = std::min(least_, priced.price(terminal, arc.to) +
                                      after(terminal, 0, arc.to, start_ + step.travel + step.dwell));
    }
    return filled_ = true;
}

}  // namespace haulplan::exact
