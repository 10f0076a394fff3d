#pragma once

#include <vector>

#include "exact/state_flow/master.hpp"

namespace haulplan::exact {

/// Prices every arc of the graph under the master's duals. The states that the master's solution passes
/// through keep their duals as potentials, and the others get theirs from shortest paths.
class Pricer {
public:
    Pricer(const FlowModel& flow, Allowance& allowance) : flow_(flow), allowance_(allowance) {}

    struct Round {
        /// Holds for all plans in the branch, however good or bad the duals are.
        double bound = 0;
        /// Those of paths and cycles that would lower the master's objective.
        std::vector<Arc> arcs{};
    };

    [[nodiscard]] Round price(const Duals& duals, const CutBoard& cuts, const Branch& branch);

    /// For each arc, a bound on the plans that use it, by the last round.
    [[nodiscard]] std::vector<double> bounds_through(double bound);

private:
    /// An arc into a state with a fixed potential, which offers less than that.
    struct Offer {
        double gain = 0;
        int from = none;
    };

    void weigh_arcs(const Duals& duals, const CutBoard& cuts, const Branch& branch);
    /// False once no potential has changed.
    bool sweep();
    void trace(Arc last, std::vector<Arc>& arcs);
    [[nodiscard]] std::vector<Arc> improving_arcs(bool settled);
    [[nodiscard]] double shortfall() const;

    const FlowModel& flow_;
    Allowance& allowance_;
    /// By arc: the reduced cost, but for the potentials.
    std::vector<double> weights_;
    // By state.
    std::vector<double> potentials_;
    std::vector<char> fixed_;
    std::vector<char> changed_;
    std::vector<int> parents_;
    std::vector<char> traced_;
    std::vector<Offer> offers_;
    /// Arcs to the end, and what they gain.
    std::vector<Offer> endings_;
};

}  // namespace haulplan::exact
