#include "exact/bounds/trip_graph.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "exact/bounds/hub_graph.hpp"
#include "exact/core/limits.hpp"
#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

/// Where every truck starts and ends, or `none`.
int common_yard(const Model& model) {
    const int yard = model.kinds().front().start;
    const auto is_based_there = [&](const Kind& kind) { return kind.start == yard && kind.end == yard; };
    return std::ranges::all_of(model.kinds(), is_based_there) ? yard : none;
}

/// Of the jobs, the orders from the yard and those to it, the sort that there is most of.
std::vector<TripGraph::Door> find_doors(const Model& model) {
    const int yard = common_yard(model);
    std::array<std::vector<TripGraph::Door>, 3> sorts;
    for (int index = 0; index < model.order_count(); ++index) {
        const Order& order = model.orders()[index];
        const bool from_yard = static_cast<int>(model.sites()[order.first].row) == yard;
        const bool to_yard = static_cast<int>(model.sites()[order.last].row) == yard;
        if (order.job()) {
            sorts[0].push_back({index, order.last});
        } else if (order.paired() && from_yard != to_yard) {
            sorts[from_yard ? 1 : 2].push_back({index, from_yard ? order.last : order.first});
        }
    }
    return std::ranges::max(sorts, {}, &std::vector<TripGraph::Door>::size);
}

/// Rounds the loads in the dimension that is tightest, drops the doors that then have none, and gives each
/// kind its room.
void weigh(const Model& model, TripGraph& graph, double most_units) {
    const auto load_of = [&](const TripGraph::Door& door, std::size_t dimension) {
        return model.orders()[door.order].shipment->load[dimension];
    };
    std::size_t tightest = 0;
    double most_trips = 0;
    double unit = unlimited;
    for (std::size_t dimension = 0; dimension < model.kinds().front().capacity.size(); ++dimension) {
        double total = 0;
        double largest = 1e-100;
        bool whole = true;
        for (const TripGraph::Door& door : graph.doors) {
            total += load_of(door, dimension);
            whole = whole && load_of(door, dimension) == std::floor(load_of(door, dimension));
        }
        for (const Kind& kind : model.kinds()) largest = std::max(largest, kind.capacity[dimension]);
        if (total / largest <= most_trips) continue;
        most_trips = total / largest;
        tightest = dimension;
        unit = (1 - 1e-12) * (whole && largest <= most_units ? 1 : largest / most_units);
    }
    if (unit == unlimited) return graph.doors.clear();
    for (TripGraph::Door& door : graph.doors)
        door.load = static_cast<int>(std::min(load_of(door, tightest) / unit, 1e6));
    std::erase_if(graph.doors, [](const TripGraph::Door& door) { return door.load == 0; });
    for (const Kind& kind : model.kinds())
        graph.legs.push_back({static_cast<int>(kind.capacity[tightest] * (1 + 1e-11) / unit)});
}

/// The rows of all stops but the doors. The yard is none of them, since a trip ends there.
std::vector<int> other_rows(const Model& model, const TripGraph& graph) {
    std::vector<bool> is_door(model.terminal());
    for (const TripGraph::Door& door : graph.doors) is_door[door.site] = true;
    const int yard = graph.is_route ? none : common_yard(model);
    std::vector<int> rows;
    for (int site = 0; site < model.terminal(); ++site) {
        const auto row = static_cast<int>(model.sites()[site].row);
        if (!is_door[site] && row != yard) rows.push_back(row);
    }
    std::ranges::sort(rows);
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    return rows;
}

/// Floyd and Warshall's, by way of the nodes from `first` on, which are then dropped.
bool cut_through(std::vector<float>& table, std::size_t side, std::size_t first, Allowance& allowance) {
    std::vector<float> onward(side);
    for (std::size_t by = side; by-- > first;) {
        if (!allowance.spend(0.2 * static_cast<double>(by * by))) return false;
        std::copy_n(&table[by * side], by, onward.begin());
        for (std::size_t from = 0; from < by; ++from) {
            float* const row = &table[from * side];
            const float there = row[by];
            for (std::size_t to = 0; to < by; ++to) row[to] = std::min(row[to], there + onward[to]);
        }
    }
    // Less by more than the rounding of those sums.
    const float factor = 1 - 2e-7F * static_cast<float>(side - first + 2);
    for (std::size_t from = 0; from < first; ++from) {
        for (std::size_t to = 0; to < first; ++to)
            table[from * first + to] = factor * table[from * side + to];
    }
    table.resize(first * first);
    return true;
}

double leg_nanoseconds(const Model& model) {
    return 15 + 2 * entry_nanoseconds(*model.matrices().distances);
}

float single(double value) {
    return value == unlimited ? std::numeric_limits<float>::infinity()
           : value < 1e-30    ? 0
                              : static_cast<float>(std::min(value, 1e30));
}

bool fill_legs(const Model& model, const Kind& kind, const TripGraph& graph, const std::vector<int>& others,
               TripGraph::Legs& legs, Allowance& allowance) {
    std::vector<int> rows;
    for (const TripGraph::Door& door : graph.doors) {
        rows.push_back(static_cast<int>(model.sites()[door.site].row));
        legs.carries.push_back(door.load <= legs.room && model.carries(kind, model.orders()[door.order]));
    }
    rows.push_back(none);
    rows.insert(rows.end(), others.begin(), others.end());
    const auto side = static_cast<int>(rows.size());
    legs.costs.reserve(rows.size() * rows.size());
    legs.shares.reserve(rows.size() * rows.size());
    for (int from = 0; from < side; ++from) {
        if (!allowance.spend(leg_nanoseconds(model) * side)) return false;
        for (int to = 0; to < side; ++to) {
            const Leg leg = model.drive(kind, from == graph.base() ? kind.start : rows[from],
                                        to == graph.base() ? kind.end : rows[to]);
            legs.costs.push_back(single(leg.cost));
            legs.shares.push_back(leg.cost == unlimited ? single(unlimited)
                                                        : single(kind.resource.per_distance * leg.distance +
                                                                 kind.resource.per_travel * leg.travel));
        }
    }
    if (!cut_through(legs.costs, side, graph.base() + 1, allowance)) return false;
    if (!graph.is_route) return cut_through(legs.shares, side, graph.base() + 1, allowance);
    legs.shares.assign(legs.costs.size(), 0);
    std::fill_n(&legs.shares[graph.index(graph.base(), 0)], graph.base(), 1);
    return true;
}

}  // namespace

std::optional<TripGraph> TripGraph::build(const Model& model, Allowance& allowance) {
    if (model.kinds().empty()) return std::nullopt;
    TripGraph graph{find_doors(model)};
    if (graph.doors.empty()) return std::nullopt;
    graph.is_route = model.orders()[graph.doors.front().order].job();
    const double pairs = std::pow(graph.base(), 2) * model.kind_count();
    const double units = std::min(tuning::most_load_units,
                                  tuning::trip_units_per_second * allowance.left() /
                                      (pairs + tuning::trip_arc_work * graph.base() * model.kind_count()));
    if (units < tuning::fewest_load_units) return std::nullopt;
    weigh(model, graph, units);
    if (2 * graph.base() < model.order_count()) return std::nullopt;

    const std::vector<int> others = other_rows(model, graph);
    const double cells = std::pow(graph.doors.size() + others.size() + 1, 2);
    const double each = cells * (leg_nanoseconds(model) + 0.4 * static_cast<double>(others.size()));
    if ((cells + 5 * units * graph.base()) * model.kind_count() > limits::trip_legs ||
        1e-9 * each * model.kind_count() > allowance.left() / 2)
        return std::nullopt;
    for (int kind = 0; kind < model.kind_count(); ++kind) {
        if (!fill_legs(model, model.kinds()[kind], graph, others, graph.legs[kind], allowance))
            return std::nullopt;
    }
    return graph;
}

std::pair<double, double> TripGraph::service(const Model& model, const Kind& kind, const Order& order) const {
    std::pair<double, double> total;
    for (int site = order.first; site <= order.last; ++site) {
        const double time = model.sites()[site].service;
        total.first += (kind.truck->cost_per_service_time + kind.truck->cost_per_time) * time;
        total.second += is_route ? 0 : kind.resource.per_dwell * time + kind.resource.per_stop;
    }
    return total;
}

}  // namespace haulplan::exact
