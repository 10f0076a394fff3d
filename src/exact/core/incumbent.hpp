#pragma once

#include <atomic>
#include <compare>
#include <mutex>
#include <optional>
#include <vector>

#include "exact/core/dual_bound.hpp"
#include "exact/core/tour_evaluator.hpp"
#include "model/ranking.hpp"

namespace haulplan::exact {

inline void leave_out(Score& score, const Order& order) {
    score.missed += static_cast<std::int64_t>(order.worth);
    score.cost += order.penalty;
}

/// Whether a bound lies above a plan's cost by more than any solver's tolerance.
[[nodiscard]] inline bool contradicts(double bound, double cost) {
    return bound > cost * (1 + 1e-6);
}

/// The best plan so far and what is proven about it, shared by the search and the proofs. A bound here holds
/// for every plan that ranks at least as high as the best one, and so it still holds when a better plan
/// comes.
class Incumbent {
public:
    /// The work is finished once the rank is proven and the gap is at most `gap`.
    Incumbent(const Model& model, double gap) : model_(model), evaluator_(model), gap_(gap) {}

    /// They are kept if they make the best plan so far. Their loads and skills must be right. If they break
    /// another rule, their score is the worst of all.
    Score offer(const std::vector<Tour>& tours);

    /// No plan costs less that ranks at least as high as one that has been offered.
    void raise(double bound);
    /// For every plan, one of the dual bounds holds.
    void post(std::vector<DualBound> cases);
    /// No plan misses less.
    void settle_missed(std::int64_t missed);
    /// No plan that misses the least has fewer trucks.
    void settle_trucks(int trucks);

    struct Summary {
        std::optional<Score> best{};
        std::size_t routes = 0;
        /// Among all of the problem's shipments.
        std::size_t unserved = 0;
        double bound = 0;
        bool missed_proven = false;
        bool rank_proven = false;
        /// A plan has beaten what was taken as proven, so nothing above but the plan can be trusted.
        bool contradicted = false;
    };

    [[nodiscard]] Summary summary() const;
    [[nodiscard]] std::vector<Tour> tours() const;

    [[nodiscard]] const std::atomic<bool>& finished() const { return finished_; }
    void finish() { finished_ = true; }

private:
    /// After each change, under the lock.
    void review();
    void apply(const std::vector<DualBound>& cases);

    const Model& model_;
    mutable std::mutex mutex_;
    TourEvaluator evaluator_;
    double gap_;
    Summary summary_;
    std::vector<Tour> tours_;
    /// The first and the last that were posted. A better rank can raise what they say.
    std::vector<std::vector<DualBound>> posted_;
    Rank least_;
    std::atomic<bool> finished_{false};
};

}  // namespace haulplan::exact
