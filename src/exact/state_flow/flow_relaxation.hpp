#pragma once

#include <optional>

#include "exact/branching/goal.hpp"
#include "exact/branching/relaxation.hpp"
#include "exact/state_flow/pricer.hpp"

namespace haulplan::exact {

/// The linear programme of the state-flow model, solved by pricing arcs in and adding cuts.
class FlowRelaxation : public Relaxation {
public:
    /// It starts from the arcs of `tours`, as far as the graph has them.
    FlowRelaxation(std::span<const Layer> layers, StateGraph graph, Goal& goal, std::vector<Tour> tours,
                   Allowance& allowance);

    [[nodiscard]] double bound(const Branch& branch, double known, bool root) override;
    [[nodiscard]] bool solved() const override { return solved_; }
    [[nodiscard]] double objective() const override { return master_.objective(); }
    [[nodiscard]] Usage usage() const override;
    [[nodiscard]] double try_branch(const Branch& branch) override { return master_.try_branch(branch); }

private:
    void seed(const std::vector<Tour>& tours);
    /// The tours of the solution, if it is whole.
    [[nodiscard]] std::optional<std::vector<Tour>> tours() const;
    /// Takes the arcs out of the graph that the root's bound and the cutoff rule out.
    void prune_graph();
    /// Until no arc is worth adding. Gives the last round's bound, and raises `best` to any better one.
    [[nodiscard]] double price_out(const Branch& branch, double& best, bool root);
    [[nodiscard]] bool add_rows(double violation);
    /// By the last round of pricing, which gave this bound at the root.
    void rate_arcs(double bound);

    FlowModel flow_;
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
