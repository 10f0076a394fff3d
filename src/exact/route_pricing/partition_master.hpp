#pragma once

#include <optional>
#include <set>
#include <span>
#include <vector>

#include "exact/branching/relaxation.hpp"
#include "exact/route_pricing/priced_graph.hpp"
#include "lp/program.hpp"

namespace haulplan::exact {

/// Keeps the tasks' prices near a centre. A price that strays further than the radius costs the programme
/// `stiffness` for each unit (du Merle, Villeneuve, Desrosiers and Hansen, 1999).
struct Box {
    std::vector<double> centre{};
    double radius = 0;
    double stiffness = 0;
};

/// The set-partitioning programme, over the walks that have been of use lately. Dear artificial columns keep
/// it feasible.
class PartitionMaster {
public:
    /// Plans cost about `magnitude`.
    PartitionMaster(const Network& network, const Scope& scope, const Detail& detail, double magnitude,
                    Allowance& allowance);

    /// The number that were new, and that the detail allows.
    int add_walks(std::span<const Walk> walks);
    /// It drops the cuts that have no price first.
    void add_cuts(std::vector<SubsetRow> cuts);
    [[nodiscard]] std::size_t room_for_cuts() const;
    /// After the detail has changed.
    void follow_detail();
    void restrict(const Branch& branch);
    void set_box(const Box& box);
    /// Drops the walks that are dearest at the present prices, once there are many.
    void tidy();

    /// False unless it got to the optimum.
    [[nodiscard]] bool solve();
    /// Roughly where the objective goes in a narrower branch. `restrict` must follow.
    [[nodiscard]] double try_branch(const Branch& branch);

    // Of the last solution. They last until walks or cuts are dropped.
    [[nodiscard]] double objective() const { return objective_; }
    [[nodiscard]] const Prices& prices() const { return prices_; }
    [[nodiscard]] const std::vector<Share>& solution() const { return solution_; }
    [[nodiscard]] Usage usage() const;
    /// Whether it leans on the box, and on an artificial column.
    [[nodiscard]] bool strains_box() const { return strains_box_; }
    [[nodiscard]] bool is_artificial() const { return artificial_; }

private:
    struct Column {
        /// In `walks_`.
        const Walk* walk = nullptr;
        double cost = 0;
        bool open = true;
        /// At the last solution.
        double reduced_cost = 0;
    };

    [[nodiscard]] int fleet_row(int fleet) const { return network_.task_count() + fleet; }
    [[nodiscard]] int missed_row() const { return fleet_row(scope_.model.kind_count() + 1); }
    [[nodiscard]] int first_cut_row() const { return missed_row() + 1; }
    /// First come two columns of the box for each task, and then an artificial one for each task and fleet.
    [[nodiscard]] int skip_column(int order) const {
        return 2 * network_.task_count() + missed_row() + order;
    }
    [[nodiscard]] int first_walk_column() const { return skip_column(scope_.model.order_count()); }

    void add_fixed_lines();
    [[nodiscard]] double cost_of(const Assessment& assessment) const;
    [[nodiscard]] std::vector<lp::Entry> entries_of(const Walk& walk) const;
    void remove(const std::vector<bool>& idle_cuts, const std::vector<bool>& idle_walks);
    void read_prices();
    void read_solution();

    const Network& network_;
    const Scope& scope_;
    const Detail& detail_;
    Allowance& allowance_;
    /// The programme's costs are the problem's times this.
    double scale_;
    lp::Program program_;
    lp::Program::Simplex simplex_ = lp::Program::Simplex::dual;
    std::set<Walk> walks_;
    std::vector<Column> columns_;
    std::vector<SubsetRow> cuts_;
    std::optional<Branch> branch_;
    double objective_ = 0;
    Prices prices_;
    std::vector<Share> solution_;
    /// Of the links that leave an order out.
    Usage skipped_;
    bool strains_box_ = false;
    bool artificial_ = false;
};

/// The tours of a solution, if it is whole and visits no site twice.
[[nodiscard]] std::optional<std::vector<Tour>> whole_tours(const Network& network,
                                                           std::span<const Share> solution);

}  // namespace haulplan::exact
