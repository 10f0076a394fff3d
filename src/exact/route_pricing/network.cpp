#include "exact/route_pricing/network.hpp"

#include <algorithm>
#include <map>

#include "exact/branching/goal.hpp"
#include "exact/core/limits.hpp"
#include "exact/route_pricing/graph_builder.hpp"

namespace haulplan::exact {
namespace {

/// A ride limit ties an order's two ends together, so it stays a pair.
bool may_fold(const Model& model, const Order& order) {
    return order.paired() && order.shipment->max_ride_time == unlimited &&
           model.sites()[order.first].row != model.sites()[order.last].row;
}

int add_node(Network& network, const Node& node) {
    network.nodes.push_back(node);
    const int number = network.node_of[node.site] = network.terminal();
    if (node.begins_task()) network.tasks.push_back(number);
    return number;
}

void add_yard_order(Network& network, int index, int yard_site, int door) {
    if (network.yard == none) network.yard = add_node(network, {Node::Role::yard, yard_site});
    network.node_of[yard_site] = network.yard;
    add_node(network, {Node::Role::single, door, index, network.task_count()});
}

void add_pair(Network& network, int index) {
    const Order& order = network.model.orders()[index];
    const int task = network.task_count();
    const auto pair = static_cast<int>(network.pairs.size());
    const int pickup = add_node(network, {Node::Role::pickup, order.first, index, task, pair});
    network.pairs.emplace_back(pickup,
                               add_node(network, {Node::Role::delivery, order.last, index, task, pair}));
    network.leans.push_back(0);
    network.has_rides = network.has_rides || order.shipment->max_ride_time != unlimited;
}

void add_nodes(Network& network, const Network::Form& form) {
    const Model& model = network.model;
    const auto [hub, orders_there] = busiest_hub(model);
    // Jobs' loads last for a whole route, and a yard would wipe them.
    const bool folds =
        form.folds_yard && orders_there > 0 && std::ranges::none_of(model.orders(), &Order::job);
    network.node_of.resize(model.terminal() + 1);
    for (int index = 0; index < model.order_count(); ++index) {
        const Order& order = model.orders()[index];
        const bool foldable = folds && may_fold(model, order);
        if (foldable && model.sites()[order.first].row == hub) {
            add_yard_order(network, index, order.first, order.last);
        } else if (foldable && model.sites()[order.last].row == hub) {
            add_yard_order(network, index, order.last, order.first);
        } else if (order.paired() && form.tracked[index]) {
            add_pair(network, index);
        } else {
            for (int site = order.first; site <= order.last; ++site)
                add_node(network, {Node::Role::single, site, index, network.task_count()});
        }
    }
    add_node(network, {Node::Role::terminal, model.terminal()});
}

}  // namespace

std::pair<std::size_t, int> busiest_hub(const Model& model) {
    std::map<std::size_t, int> counts{{0, 0}};
    for (const Order& order : model.orders()) {
        if (!may_fold(model, order)) continue;
        for (const int site : {order.first, order.last}) ++counts[model.sites()[site].row];
    }
    return *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
}

std::optional<Network> Network::build(const Model& model, const Form& form, Allowance& allowance) {
    Network network{model};
    add_nodes(network, form);
    const auto side = static_cast<double>(network.nodes.size());
    const double each = side * side * (100 + 0.4 * side);
    if (std::ssize(network.pairs) > most_pairs || side > limits::walk_nodes ||
        side * side * model.kind_count() > limits::walk_legs ||
        1e-9 * each * model.kind_count() > allowance.left() / 4)
        return std::nullopt;
    for (const Kind& kind : model.kinds()) {
        if (!allowance.spend(each)) return std::nullopt;
        network.graphs.push_back(build_graph(network, kind));
    }
    return network;
}

Network Network::counting() const {
    Network network = *this;
    network.counts_trucks = true;
    std::ranges::fill(network.leans, 0);
    for (Graph& graph : network.graphs) {
        graph.wage = 0;
        for (Stop& stop : graph.stops) stop.late_price = 0;
        for (std::size_t index = 0; index < graph.steps.size(); ++index) {
            double& cost = graph.steps[index].cost;
            if (cost != unlimited) cost = index >= terminal() * graph.side ? 1 : 0;
        }
    }
    return network;
}

bool Network::has_whole_costs() const {
    return std::ranges::all_of(graphs, [](const Graph& graph) {
        return graph.wage == 0 && std::ranges::all_of(graph.steps, is_whole, &Step::cost) &&
               std::ranges::all_of(graph.stops, [](const Stop& stop) { return stop.late_price == 0; });
    });
}

}  // namespace haulplan::exact
