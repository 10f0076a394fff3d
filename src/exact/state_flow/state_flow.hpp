#pragma once

#include "exact/branching/proof.hpp"
#include "exact/state_flow/state_graph.hpp"

namespace haulplan::exact {

/// Branch and cut on a flow through the states of all routes.
class StateFlow : public BranchingMethod {
public:
    /// It is in reach if the graph is small enough for the allowance.
    StateFlow(const Model& model, Incumbent& incumbent, const Allowance& allowance);

    [[nodiscard]] double rank_ceiling(int most_trucks) const override;
    bool search(Goal& goal, Allowance& allowance) override;
    [[nodiscard]] bool in_reach() const override { return graph_.has_value(); }

    /// About how long the first linear programme will take.
    [[nodiscard]] double root_seconds() const;

private:
    const Model& model_;
    Incumbent& incumbent_;
    std::optional<std::vector<Layer>> layers_;
    std::optional<StateGraph> graph_;
};

}  // namespace haulplan::exact
