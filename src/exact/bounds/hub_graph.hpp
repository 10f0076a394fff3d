#pragma once

#include <vector>

#include "exact/core/model.hpp"

namespace haulplan::exact {

/// About how long it takes to read an entry.
[[nodiscard]] inline double entry_nanoseconds(const HubMatrix& matrix) {
    if (matrix.is_stored()) return 2;
    return matrix.positions().empty() ? 1000 : matrix.positions().front().geographic ? 50 : 5;
}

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
    /// What serving a site costs a kind besides.
    [[nodiscard]] double service_cost(int kind, const Site& site) const {
        return kinds_[kind].per_dwell * site.service + kinds_[kind].per_stop;
    }
    /// The kind pays at least so many times the price of each leg between hubs.
    [[nodiscard]] double markup(int kind) const { return kinds_[kind].markup; }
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

    struct KindRates {
        Rates legs{};
        double per_dwell = 0;
        double per_stop = 0;
        double markup = 1;
    };

    void find_markups();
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
    std::vector<KindRates> kinds_;
    double road_rate_ = 0;
    /// Nanoseconds.
    double leg_time_ = 2;
    bool metric_ = false;
};

}  // namespace haulplan::exact
