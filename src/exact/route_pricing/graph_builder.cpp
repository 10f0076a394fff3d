#include "exact/route_pricing/graph_builder.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "model/windows.hpp"

namespace haulplan::exact {
namespace {

/// Lanes are summed in single precision, so a limit gets more room than that rounding takes.
float lane_limit(double limit) {
    return limit < 1e30 ? static_cast<float>(limit * (1 + 2e-4) + 1e-30)
                        : std::numeric_limits<float>::infinity();
}

float lane_use(double use) {
    return static_cast<float>(std::min(use, 1e30));
}

class GraphBuilder {
public:
    GraphBuilder(const Network& network, const Kind& kind)
        : network_(network),
          model_(network.model),
          kind_(kind),
          truck_(*kind.truck),
          terminal_(network.terminal()),
          keeps_time_(model_.timed() || !kind.resource.any() || network.has_rides) {}

    Graph build() {
        graph_.side = network_.nodes.size();
        graph_.steps.resize(graph_.side * graph_.side);
        rank_dimensions();
        set_limits();
        for (int node = 0; node <= terminal_; ++node) graph_.stops.push_back(stop_at(node));
        loosen_windows();
        for (int from = 0; from <= terminal_; ++from) {
            for (int to = 0; to <= terminal_; ++to) {
                if (may_follow(from, to)) graph_.step(from, to) = step_between(from, to);
            }
        }
        find_least_times();
        // Each round carries what is known about one end of an order to the other, and to the route's ends.
        for (int round = 0; round < 2; ++round) tighten_windows();
        mark_usable_steps();
        return std::move(graph_);
    }

private:
    [[nodiscard]] const Site& site_of(int node) const { return model_.sites()[network_.nodes[node].site]; }
    [[nodiscard]] int yard_row() const { return static_cast<int>(site_of(network_.yard).row); }
    [[nodiscard]] const Order* order_of(int node) const {
        const int order = network_.nodes[node].order;
        return order == none ? nullptr : &model_.orders()[order];
    }

    /// The site at the yard of the node's order, or `none`.
    [[nodiscard]] int yard_end(int node) const {
        const Order* order = order_of(node);
        if (order == nullptr) return none;
        const int other = order->first + order->last - network_.nodes[node].site;
        return network_.node_of[other] == network_.yard ? other : none;
    }

    /// The cargoes that the node takes from the start or the yard, and to the end or the yard.
    [[nodiscard]] std::pair<int, int> cargoes_of(int node) const {
        const Order* order = order_of(node);
        if (order == nullptr || (!order->job() && yard_end(node) == none)) return {none, none};
        return {site_of(node).unloads, site_of(node).loads};
    }

    [[nodiscard]] double load(int cargo, std::size_t dimension) const {
        return cargo == none ? 0 : (*model_.cargoes()[cargo].load)[dimension];
    }

    void rank_dimensions() {
        std::vector<double> shares(kind_.capacity.size());
        for (std::size_t dimension = 0; dimension < shares.size(); ++dimension) {
            for (int node = 0; node < terminal_; ++node) {
                const auto [outbound, inbound] = cargoes_of(node);
                shares[dimension] += load(outbound, dimension) + load(inbound, dimension);
            }
            shares[dimension] /= std::max(kind_.capacity[dimension], 1e-100);
        }
        dimensions_.resize(shares.size());
        std::iota(dimensions_.begin(), dimensions_.end(), 0);
        std::ranges::stable_sort(dimensions_, std::greater{}, [&](std::size_t one) { return shares[one]; });
        dimensions_.resize(std::min<std::size_t>(dimensions_.size(), 2));
    }

    /// In its own unit, so that whole numbers sum exactly.
    [[nodiscard]] double resource_limit() const {
        const Resource& rates = kind_.resource;
        const double rate = std::max({rates.per_distance, rates.per_travel, rates.per_stop, rates.per_load});
        return rate > 0 ? (1 + 1e-12) / rate : unlimited;
    }

    [[nodiscard]] double resource_use(const Leg& leg, int to) const {
        const Resource& rates = kind_.resource;
        const Order* order = order_of(to);
        const int other = yard_end(to);
        if (rates.per_distance > 0) return leg.distance;
        if (rates.per_dwell > 0)
            return leg.travel + leg.dwell + (other == none ? 0 : model_.sites()[other].service);
        if (rates.per_travel > 0) return leg.travel;
        if (order == nullptr) return 0;
        if (rates.per_stop > 0) return other == none ? 1 : 2;
        return rates.per_load > 0 && order->job() ? order->shipment->load[rates.dimension] : 0;
    }

    void set_limits() {
        graph_.limits.fill(lane_limit(unlimited));
        for (std::size_t lane = 0; lane < dimensions_.size(); ++lane)
            graph_.limits[first_peak + lane] = lane_limit(kind_.capacity[dimensions_[lane]]);
        graph_.limits[route_limit] = lane_limit(resource_limit());
        graph_.limits[trips] = lane_limit(truck_.max_trips);
        graph_.start = keeps_time_ ? truck_.shift.from : 0;
        graph_.clock_is_load = !keeps_time_ && kind_.resource.per_load > 0;
        // Breaks and the work at the yard are paid for by themselves, and may fill the waiting.
        bool fills_waiting = kind_.rest > 0;
        for (int node = 0; node < terminal_; ++node) {
            fills_waiting =
                fills_waiting || (yard_end(node) != none && model_.sites()[yard_end(node)].service > 0);
            if (network_.yard != none && node != network_.yard &&
                site_of(node).row == site_of(network_.yard).row)
                yard_is_shared_ = true;
        }
        graph_.wage = keeps_time_ && model_.timed() && !fills_waiting ? truck_.cost_per_time : 0;
    }

    [[nodiscard]] Stop stop_at(int node) const {
        Stop stop;
        const auto [outbound, inbound] = cargoes_of(node);
        for (std::size_t lane = 0; lane < dimensions_.size(); ++lane) {
            stop.outbound[lane] = lane_use(load(outbound, dimensions_[lane]));
            stop.inbound[lane] = lane_use(load(inbound, dimensions_[lane]));
        }
        if (!keeps_time_) stop.close = resource_limit();
        if (!keeps_time_ || node == network_.yard) return stop;
        const std::span<const Window> windows = model_.windows(kind_, network_.nodes[node].site);
        stop.close = span_of(windows).to;
        if (windows.size() > 1) stop.windows = windows;
        if (node == terminal_) {
            stop.due = kind_.duty->due;
            stop.late_price = truck_.cost_per_overtime;
            return stop;
        }
        stop.open = span_of(windows).from;
        stop.due = site_of(node).due;
        stop.late_price = site_of(node).late_price;
        stop.least_dwell = site_of(node).service;
        if (network_.nodes[node].role == Node::Role::pickup) stop.ride_limit = ride_limit(*order_of(node));
        return stop;
    }

    [[nodiscard]] double ride_limit(const Order& order) const {
        return model_.loosened(order.shipment->max_ride_time);
    }

    void loosen_windows() {
        double horizon = graph_.start;
        for (const Stop& stop : graph_.stops) {
            if (stop.close != unlimited) horizon = std::max(horizon, stop.close);
            if (stop.open != unlimited) horizon = std::max(horizon, stop.open);
        }
        graph_.slack = 1e-11 * horizon + 4e-8;
        for (Stop& stop : graph_.stops) {
            stop.close += graph_.slack;
            stop.ride_limit += graph_.slack;
        }
    }

    /// By what the two nodes are, whatever the legs and windows.
    [[nodiscard]] bool may_follow(int from, int to) const {
        const Order* before = order_of(from);
        const Order* after = order_of(to);
        if (from == to || (before != nullptr && !model_.carries(kind_, *before)) ||
            (after != nullptr && !model_.carries(kind_, *after)))
            return false;
        const bool starts_there = network_.yard != none && kind_.start == yard_row();
        const bool ends_there = network_.yard != none && kind_.end == yard_row();
        if (from == terminal_) {
            if (to == network_.yard) return !starts_there;
            return network_.nodes[to].site == after->first || (starts_there && yard_end(to) != none);
        }
        if (to == terminal_) {
            if (from == network_.yard) return !ends_there;
            return network_.nodes[from].site == before->last || (ends_there && yard_end(from) != none);
        }
        if (before != nullptr && site_of(from).is_final) return false;
        return before != after || network_.nodes[to].site == after->last;
    }

    [[nodiscard]] Leg leg_between(int from, int to) const {
        if (to != network_.yard) return model_.leg(kind_, network_.nodes[from].site, network_.nodes[to].site);
        if (from != terminal_) return model_.drive(kind_, static_cast<int>(site_of(from).row), yard_row());
        Leg leg = model_.drive(kind_, kind_.start, yard_row());
        leg.cost += truck_.rent + truck_.cost_per_time * kind_.rest;
        return leg;
    }

    [[nodiscard]] Step step_between(int from, int to) const {
        Leg leg = leg_between(from, to);
        if (leg.cost == unlimited) return {};
        if (const int other = yard_end(to); other != none) {
            leg.cost += (truck_.cost_per_service_time + truck_.cost_per_time) * model_.sites()[other].service;
            if (other == order_of(to)->last)
                leg.cost += change_fee(model_.problem(), truck_, *order_of(to)->shipment);
        }
        const double use = resource_use(leg, to);
        // A walk is at the yard only after a trip, unless it came by another stop at that hub.
        if (leg.sets_out && (truck_.base || (from == network_.yard && !yard_is_shared_))) {
            leg.travel += truck_.reload_time;
            leg.cost += truck_.cost_per_time * truck_.reload_time;
        }
        if (!keeps_time_) return {.cost = leg.cost, .travel = use, .sets_out = leg.sets_out};
        return {leg.cost, leg.travel, leg.dwell, lane_use(use), leg.sets_out};
    }

    /// Floyd and Warshall's.
    void find_least_times() {
        std::vector<double>& times = graph_.least_times;
        for (const Step& step : graph_.steps)
            times.push_back(step.cost == unlimited ? step.cost : step.travel);
        const std::size_t side = graph_.side;
        std::vector<double> onward(side);
        for (int by = 0; by < terminal_; ++by) {
            std::copy_n(&times[by * side], side, onward.begin());
            for (int from = 0; from <= terminal_; ++from) {
                double* const row = &times[from * side];
                const double done = row[by] + graph_.stops[by].least_dwell;
                for (std::size_t to = 0; to < side; ++to) row[to] = std::min(row[to], done + onward[to]);
            }
        }
    }

    /// The last start at `from` that gets a truck to `to` by `deadline`.
    [[nodiscard]] double last_start(int from, int to, double deadline) const {
        const double time = graph_.least_time(from, to);
        return time == unlimited ? -time : deadline - time - graph_.stops[from].least_dwell;
    }

    void tighten_pair(const Order& order) {
        const int first = network_.node_of[order.first];
        const int last = network_.node_of[order.last];
        Stop& pickup = graph_.stops[first];
        Stop& delivery = graph_.stops[last];
        if (first == network_.yard) {
            const double released = span_of(model_.sites()[order.first].windows).from;
            delivery.open =
                std::max(delivery.open, released + graph_.least_time(first, last) - truck_.reload_time);
        } else if (last == network_.yard) {
            const double closed = span_of(model_.sites()[order.last].windows).to + graph_.slack;
            pickup.close = std::min(pickup.close, last_start(first, last, closed));
        } else {
            delivery.open =
                std::max(delivery.open, pickup.open + pickup.least_dwell + graph_.least_time(first, last));
            pickup.close = std::min(pickup.close, last_start(first, last, delivery.close));
            const double longest =
                ride_limit(order) + graph_.slack + pickup.least_dwell + site_of(first).setup;
            if (longest == unlimited) return;
            pickup.open = std::max(pickup.open, delivery.open - longest);
            delivery.close = std::min(delivery.close, pickup.close + longest);
        }
    }

    void tighten_windows() {
        for (int node = 0; node < terminal_; ++node) {
            Stop& stop = graph_.stops[node];
            stop.open = std::max(stop.open, graph_.start + graph_.least_time(terminal_, node));
            stop.close = std::min(stop.close, last_start(node, terminal_, graph_.stops.back().close));
        }
        for (const Order& order : model_.orders()) {
            if (order.paired() && keeps_time_) tighten_pair(order);
        }
    }

    [[nodiscard]] bool fit_together(int from, int to) const {
        if (order_of(from) == nullptr || order_of(to) == nullptr) return true;
        for (std::size_t dimension = 0; dimension < kind_.capacity.size(); ++dimension) {
            if (model_.room_taken(network_.nodes[from].site, network_.nodes[to].site, dimension) >
                kind_.capacity[dimension])
                return false;
        }
        return true;
    }

    void mark_usable_steps() {
        const auto has_window = [](const Stop& stop) {
            return stop.open <= stop.close && stop.open != unlimited;
        };
        for (int from = 0; from <= terminal_; ++from) {
            const Stop& stop = graph_.stops[from];
            if (from != terminal_ && !has_window(stop)) continue;
            const double done = from == terminal_ ? graph_.start : stop.open + stop.least_dwell;
            for (int to = 0; to <= terminal_; ++to) {
                Step& step = graph_.step(from, to);
                step.usable = step.cost != unlimited && has_window(graph_.stops[to]) &&
                              done + step.travel <= graph_.stops[to].close && fit_together(from, to);
            }
        }
    }

    const Network& network_;
    const Model& model_;
    const Kind& kind_;
    const Truck& truck_;
    int terminal_;
    bool keeps_time_;
    /// Whether another node is at the yard's hub.
    bool yard_is_shared_ = false;
    std::vector<std::size_t> dimensions_;
    Graph graph_;
};

}  // namespace

Graph build_graph(const Network& network, const Kind& kind) {
    return GraphBuilder(network, kind).build();
}

}  // namespace haulplan::exact
