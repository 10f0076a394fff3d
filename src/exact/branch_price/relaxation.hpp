#pragma once

#include <optional>

#include "exact/branch_price/goal.hpp"
#include "exact/branch_price/pricer.hpp"

namespace haulplan::exact {

/// Solves the linear programme of one branch after another, by pricing arcs in and adding cuts.
class Relaxation {
public:
    Relaxation(FlowModel& flow, Goal& goal, Allowance& allowance);

    /// Puts the tours' arcs, as far as the graph has them, into the programme.
    void seed(const std::vector<Tour>& tours);

    /// A bound for the branch, given one that is known. The master then holds a solution, unless the goal
    /// excludes the bound or `solved` is false.
    [[nodiscard]] double bound(const Branch& branch, double known, bool root);
    [[nodiscard]] bool solved() const { return solved_; }
    /// The tours of that solution, if it is whole.
    [[nodiscard]] std::optional<std::vector<Tour>> tours() const;

    /// Takes the arcs out of the graph that the root's bound and the cutoff rule out.
    void prune_graph();
    [[nodiscard]] Master& master() { return master_; }

private:
    /// Until no arc is worth adding. Gives the last round's bound, and raises `best` to any better one.
    [[nodiscard]] double price_out(const Branch& branch, double& best, bool root);
    [[nodiscard]] bool add_rows(double violation);
    /// By the last round of pricing, which gave this bound at the root.
    void rate_arcs(double bound);

    FlowModel& flow_;
    Goal& goal_;
    Allowance& allowance_;
    Master master_;
    Pricer pricer_;
    bool solved_ = false;
    /// By arc: what a plan that uses it costs at least.
    std::vector<double> bounds_through_;
    double pruned_at_ = unlimited;
};

}  // namespace haulplan::exact
