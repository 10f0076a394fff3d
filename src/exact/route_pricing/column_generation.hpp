#pragma once

#include <functional>

#include "exact/core/incumbent.hpp"
#include "exact/route_pricing/effort_chooser.hpp"
#include "exact/route_pricing/labelling.hpp"
#include "exact/route_pricing/partition_master.hpp"

namespace haulplan::exact {

/// Solves the set-partitioning programme over all walks. Quick labellings find most of them. An exact one
/// gives a bound whatever the prices are, so there is one long before the programme is solved.
class ColumnGeneration {
public:
    struct Aim {
        /// A bound as high as this ends the work.
        std::function<double()> enough;
        /// Gets each better bound.
        std::function<void(double)> post;
        /// If it is set, it is asked after each solve whether to give up.
        std::function<bool()> is_hopeless{};
    };

    /// It starts from the incumbent's plan, and takes in the routes of its pool. `guess` has a price for each
    /// task, which is `unlimited` if it is not known, or else is empty.
    ColumnGeneration(const Network& network, const Scope& scope, Incumbent& incumbent,
                     std::span<const double> guess, Allowance& allowance);

    /// Takes up a branch, for which a bound is known.
    void enter(const Branch& branch, double known);
    /// Until no walk is found that could lower the objective by much. If it must be `sure`, that is proven,
    /// however long the exact labelling takes. False if it came to no solution, or the aim has ended it.
    [[nodiscard]] bool converge(const Aim& aim, bool sure);
    /// Takes on the rules that the solution's walks break. False if there are none that it can.
    bool refine();
    /// False if it finds none.
    bool add_cuts();

    [[nodiscard]] double bound() const { return bound_; }
    /// Whether an exact labelling has ever got to its end.
    [[nodiscard]] bool in_reach() const { return in_reach_; }
    [[nodiscard]] PartitionMaster& master() { return master_; }
    [[nodiscard]] const PartitionMaster& master() const { return master_; }

private:
    struct Round {
        int new_walks = 0;
        bool complete = true;
        double seconds = 0;
        /// By kind.
        std::vector<Priced> priced{};
    };

    void set_stage(int stage, std::vector<double> centre);
    [[nodiscard]] bool is_boxed() const;
    [[nodiscard]] double tolerance(const Aim& aim) const;
    [[nodiscard]] bool solve();
    /// Adds the walks that it finds, and raises the bound if it can.
    [[nodiscard]] Round price(const Prices& prices, Effort effort, Allowance allowance, const Aim& aim);
    /// Of effort, or `none` if no more is worth it.
    [[nodiscard]] int next_level(const Aim& aim, bool sure) const;
    void find_walks(int level, const Aim& aim);

    [[nodiscard]] Prices scaled_prices(double scale) const;
    /// If there are no better walks than those that were last found.
    [[nodiscard]] double likely_bound(double scale) const;
    [[nodiscard]] double best_scale(const Aim& aim) const;
    [[nodiscard]] bool is_bound_due(const Aim& aim) const;
    /// A programme that has settled well above the bound is `secured` once.
    [[nodiscard]] bool needs_securing(const Aim& aim, int level, bool& secured) const;
    /// An exact labelling at prices that are scaled down, so that few walks gain anything (Farley, 1990). It
    /// is much the quicker for it. False if it is out of reach even so.
    bool secure_bound(const Aim& aim);

    const Network& network_;
    const Scope& scope_;
    Incumbent& incumbent_;
    Allowance& allowance_;
    /// About what a plan costs.
    double magnitude_;
    /// The allowance at the start.
    double seconds_;
    Detail detail_;
    PartitionMaster master_;
    Labelling labelling_;
    EffortChooser efforts_;
    std::optional<Branch> branch_;
    double bound_ = 0;
    int stage_ = 0;
    int last_level_ = 0;
    bool solved_ = false;
    bool in_reach_ = false;
    /// By kind: the least price that was last found, and that walk's cost.
    std::vector<std::pair<double, double>> best_walks_;
    /// Spent on `secure_bound`, and what the next is likely to take.
    double securing_seconds_ = 0;
    double next_securing_seconds_ = 0;
};

}  // namespace haulplan::exact
