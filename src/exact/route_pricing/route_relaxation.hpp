#pragma once

#include "exact/branching/goal.hpp"
#include "exact/route_pricing/column_generation.hpp"

namespace haulplan::exact {

/// The set-partitioning programme for one branch after another. At the root it refines the walks and adds
/// cuts for as long as that pays.
class RouteRelaxation : public Relaxation {
public:
    RouteRelaxation(const Network& network, Goal& goal, Incumbent& incumbent, std::span<const double> guess,
                    Allowance& allowance);

    [[nodiscard]] double bound(const Branch& branch, double known, bool root) override;
    [[nodiscard]] bool solved() const override { return solved_; }
    [[nodiscard]] bool paused() const override { return paused_; }
    [[nodiscard]] double objective() const override { return columns_.master().objective(); }
    [[nodiscard]] Usage usage() const override;
    [[nodiscard]] double try_branch(const Branch& branch) override {
        return columns_.master().try_branch(branch);
    }

    /// A share of the cutoff.
    void give_up_below(double share) { weakest_ = share; }
    [[nodiscard]] bool in_reach() const { return columns_.in_reach() && !given_up_; }
    /// Whether it has given up because the solution parts pairs that the network does not track.
    [[nodiscard]] bool tracks_too_few() const { return tracks_too_few_; }
    /// How much of each such pickup is left on board at a walk's end, and its order.
    [[nodiscard]] std::vector<std::pair<double, int>> parted_pairs() const;
    /// By task.
    [[nodiscard]] const std::vector<double>& prices() const { return columns_.master().prices().tasks; }

private:
    /// Shows the goal the solution's tours, if it is whole.
    void offer_solution();
    [[nodiscard]] bool strengthen(double closed, bool has_stalled);
    /// What the fractions of trucks in the solution are worth.
    [[nodiscard]] double fractional_rent() const;

    const Network& network_;
    Goal& goal_;
    ColumnGeneration columns_;
    bool solved_ = false;
    double weakest_ = -unlimited;
    bool given_up_ = false;
    bool paused_ = false;
    bool tracks_too_few_ = false;
    /// Whether the next branching should be on a number of trucks.
    bool splits_fleet_ = false;
};

}  // namespace haulplan::exact
