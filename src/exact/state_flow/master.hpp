#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "exact/branching/branch.hpp"
#include "exact/state_flow/cut_board.hpp"
#include "lp/program.hpp"

namespace haulplan::exact {

/// The state-flow model of a scope's plans.
struct FlowModel : Scope {
    std::span<const Layer> layers;
    StateGraph graph;
};

[[nodiscard]] inline Link link_of(const StateGraph& graph, Arc arc) {
    return {graph[arc.from].site + (graph.is_start(arc.from) ? arc.from : 0), graph[arc.to].site};
}

struct Flow {
    Arc arc{};
    double value = 0;
};

/// The arcs that a solution uses, and how much of each order it serves.
struct Flows {
    std::vector<Flow> arcs{};
    std::vector<double> served{};
    std::vector<double> skipped{};
};

/// Multipliers for all rows, in the problem's unit of cost and with the signs that the rows call for.
struct Duals {
    /// What the rows' own sides, and the orders that may be left out, add to the bound.
    double constant = 0;
    /// By order.
    std::vector<double> serving{};
    /// By kind.
    std::vector<double> starting{};
    std::vector<double> resource{};
    /// By slot.
    std::vector<double> cuts{};
    CutBoard::Selection priced_cuts{};
    std::vector<std::pair<const PathCut*, double>> path_cuts{};
    /// Of the states that the solution passes through.
    std::vector<std::pair<int, double>> potentials{};
};

/// The linear programme over those arcs and states that have been of use lately. Dear artificial columns keep
/// it feasible.
class Master {
public:
    Master(const FlowModel& flow, Allowance& allowance);

    /// False if it has them all already.
    bool add_arcs(std::span<const Arc> arcs);
    /// False if there is room for none.
    bool add_cuts(std::span<const Cut> cuts);
    bool add_path_cuts(std::span<const PathCut> path_cuts);
    void restrict(const Branch& branch);
    /// Drops the arcs, states and cuts that have long been idle, once there are enough of them.
    void tidy();
    /// Drops the arcs that the graph no longer has.
    void follow_graph();

    /// False unless it got to the optimum.
    [[nodiscard]] bool solve();
    /// Roughly where the objective goes in a narrower branch. `restrict` must follow.
    [[nodiscard]] double try_branch(const Branch& branch);

    [[nodiscard]] double objective() const { return objective_; }
    [[nodiscard]] const Flows& flows() const { return flows_; }
    [[nodiscard]] Duals duals() const;
    [[nodiscard]] const CutBoard& cuts() const { return cuts_; }

private:
    struct Column {
        Arc arc{};
        bool open = true;
        /// The last solve that used it.
        std::int64_t used = 0;
    };

    /// Of a state, of a cut or of a path cut.
    struct Row {
        int state = none;
        int slot = none;
        int order = none;
        PathCut path_cut{};
        std::int64_t used = 0;
    };

    [[nodiscard]] int fleet_row(int fleet) const { return flow_.model.order_count() + fleet; }
    [[nodiscard]] int resource_row(int kind) const { return fleet_row(flow_.model.kind_count() + 1) + kind; }
    [[nodiscard]] int missed_row() const { return resource_row(flow_.model.kind_count()); }
    [[nodiscard]] int first_free_row() const { return missed_row() + 1; }
    /// Column 0 stands in for a whole plan. Then come those that leave an order out, and those that stand in
    /// for trucks.
    [[nodiscard]] static int skip_column(int order) { return 1 + order; }
    [[nodiscard]] int first_arc_column() const {
        return skip_column(fleet_row(flow_.model.kind_count() + 1));
    }

    void add_fixed_lines();
    [[nodiscard]] lp::Line column_of(Arc arc) const;
    [[nodiscard]] double resource_entry(Arc arc) const;
    void remove(const std::vector<bool>& idle_columns);
    void index_rows();
    void read_solution();

    const FlowModel& flow_;
    Allowance& allowance_;
    /// The programme's costs are the problem's times this.
    double scale_;
    lp::Program program_;
    lp::Program::Simplex simplex_ = lp::Program::Simplex::dual;
    CutBoard cuts_;
    std::vector<Column> columns_;
    std::set<Arc> arcs_;
    std::vector<Row> rows_;
    std::vector<int> state_rows_;
    std::vector<int> slot_rows_;
    /// By kind and leg.
    std::multimap<std::pair<int, Link>, int> path_cut_rows_;
    std::vector<bool> may_skip_;
    std::vector<std::pair<int, int>> trucks_;
    std::int64_t solves_ = 0;
    std::size_t tidy_size_ = 0;
    double objective_ = 0;
    std::vector<double> duals_;
    Flows flows_;
};

}  // namespace haulplan::exact
