#pragma once

#include <optional>
#include <vector>

#include "search/timed/parts.hpp"
#include "search/timed/penalties.hpp"
#include "search/timed/route_pool.hpp"

namespace haulplan::search::timed {

/// A chain of steps on each thread. They work on parts of a large solution, which is cut anew for each epoch,
/// and on copies of a small one.
class Chains {
public:
    /// With `penalties`, required shipments may be left unassigned for a while.
    Chains(Team& team, const Solution& start, const std::optional<Penalties>& penalties);

    /// All go on from this solution.
    void restart(const Solution& solution);
    /// Gives the best solution of the epoch. With `Terms::needs_room`, it ends once every shipment has a
    /// place.
    [[nodiscard]] Solution run_epoch(const Phase& phase, const Terms& terms);

    /// Where the best chain stands, or all parts together.
    [[nodiscard]] const Solution& present() const {
        return in_parts_ ? whole_ : chains_[leader_].part.solution;
    }
    /// Adds the routes of every chain.
    void fill(RoutePool& pool) const;

    /// The fewest required shipments that were unassigned at any time in the last epoch.
    [[nodiscard]] std::size_t fewest_missing() const { return fewest_missing_; }
    /// Those of the best chain.
    [[nodiscard]] Penalties& penalties() { return chains_[leader_].penalties.value(); }

private:
    struct alignas(64) Chain {
        std::optional<Penalties> penalties;
        Part part{};
        std::size_t most_trucks = 0;
        /// In the last epoch.
        Solution best{};
        /// Copying the routes takes time, so that it is not done in every step.
        std::size_t steps_since_copy = 0;
        /// Whether it began the epoch with a required shipment unassigned.
        bool seeks_room = false;
    };

    void share_out(const Terms& terms);
    [[nodiscard]] bool step(unsigned thread, Terms terms);
    [[nodiscard]] Solution join_parts();
    [[nodiscard]] Solution compare_copies();

    Team& team_;
    std::vector<Chain> chains_;
    bool in_parts_ = false;
    /// While they work on parts.
    Solution whole_;
    std::size_t leader_ = 0;
    std::size_t fewest_missing_ = 0;
};

}  // namespace haulplan::search::timed
