#pragma once

#include <vector>

#include "exact/core/model.hpp"

namespace haulplan::exact {

/// The hubs in use, with the least that any truck pays to move one whole unit of room from one to another.
/// Two more nodes stand for all starts and all ends, and the leg from the end to the start costs `hire`.
class HubGraph {
public:
    /// `rooms` has the units of room of each kind, which are at most 1.
    HubGraph(const Model& model, const std::vector<double>& rooms);

    [[nodiscard]] int size() const { return end() + 1; }
    [[nodiscard]] int start() const { return static_cast<int>(rows_.size()); }
    [[nodiscard]] int end() const { return start() + 1; }
    [[nodiscard]] int origin(const Cargo& cargo) const { return node_or(cargo.from, start()); }
    [[nodiscard]] int destination(const Cargo& cargo) const { return node_or(cargo.to, end()); }

    /// What every route pays besides its legs.
    [[nodiscard]] double hire() const { return hire_; }
    /// What serving a site costs besides.
    [[nodiscard]] double service_cost(const Site& site) const {
        return per_dwell_ * site.service + per_stop_;
    }
    /// Whether no way by other hubs is cheaper than a leg.
    [[nodiscard]] bool metric() const { return metric_; }
    /// Above 0 if every leg between hubs costs this much for each unit of the problem's own distance.
    [[nodiscard]] double road_rate() const { return road_rate_; }
    /// A hub's place in the matrices.
    [[nodiscard]] std::size_t row(int node) const { return rows_[node]; }

    [[nodiscard]] double leg(int from, int to) const;
    /// To all nodes. It is overwritten by the next call.
    [[nodiscard]] const std::vector<double>& legs_from(int from);
    /// Nanoseconds that it takes to go through those once.
    [[nodiscard]] double row_time() const {
        return (2.0 + leg_time_ * static_cast<double>(rates_.size())) * size();
    }

private:
    /// For the trucks that share these matrices.
    struct Rates {
        const Matrices* matrices = nullptr;
        double per_distance = 0;
        double per_time = 0;
        double per_price = 0;

        [[nodiscard]] double leg(std::size_t from, std::size_t to) const;
    };

    [[nodiscard]] int node_or(int site, int other) const {
        return site < static_cast<int>(nodes_.size()) ? nodes_[site] : other;
    }
    void add_kind(const Model& model, const Kind& kind, double room, double spread);

    /// By node.
    std::vector<std::size_t> rows_;
    /// By site.
    std::vector<int> nodes_;
    std::vector<Rates> rates_;
    std::vector<double> from_start_;
    std::vector<double> to_end_;
    std::vector<double> row_;
    double hire_ = unlimited;
    double per_dwell_ = unlimited;
    double per_stop_ = unlimited;
    double road_rate_ = 0;
    /// Nanoseconds.
    double leg_time_ = 2;
    bool metric_ = false;
};

}  // namespace haulplan::exact
