#pragma once

#include <array>
#include <atomic>
#include <compare>
#include <deque>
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

    /// Routes that the search has passed through. The latest are kept.
    void pool(std::vector<Tour> tours);
    /// Those that have come since the last call.
    [[nodiscard]] std::vector<Tour> take_pool();

    /// No plan costs less that ranks at least as high as one that has been offered.
    void raise(double bound);
    enum class Source : std::uint8_t { haul, stops, trips, load_flow };
    /// For every plan, one of the dual bounds holds. They take the place of the source's earlier ones.
    void post(std::vector<DualBound> cases, Source source);
    /// See `fewest_trucks`.
    void post_trucks(DualBound trucks);
    /// No plan misses less.
    void settle_missed(std::int64_t missed);
    /// No plan that misses as little as the best one has fewer trucks.
    void settle_trucks(int trucks);

    /// For a problem that is a relaxation of another. The other's incumbent must outlive it.
    void pass_bounds_to(Incumbent& whole) { whole_ = &whole; }

    struct Summary {
        std::optional<Score> best{};
        std::size_t routes = 0;
        /// Among all of the problem's shipments.
        std::size_t unserved = 0;
        double bound = 0;
        int least_trucks = 0;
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
    void apply_all();

    const Model& model_;
    mutable std::mutex mutex_;
    TourEvaluator evaluator_;
    double gap_;
    Summary summary_;
    std::vector<Tour> tours_;
    std::deque<Tour> pool_;
    /// By source. A better rank, or more trucks, can raise what they say.
    std::array<std::vector<DualBound>, 4> posted_;
    std::optional<DualBound> trucks_;
    Incumbent* whole_ = nullptr;
    std::int64_t least_missed_ = 0;
    std::atomic<bool> finished_{false};
};

}  // namespace haulplan::exact
