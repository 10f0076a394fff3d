#pragma once

#include <cstdint>
#include <unordered_map>

#include "search/timed/team.hpp"

namespace haulplan::search::timed {

/// Routes of the solutions that annealing has passed through. Set partitioning can combine them into one that
/// it has not (Subramanian, Uchoa and Ochi, 2013).
class RoutePool {
public:
    explicit RoutePool(const Instance& instance) : instance_(instance) {}

    /// Whether the solution's routes are many and short enough for that to pay.
    [[nodiscard]] static bool suits(const Instance& instance, const Solution& solution);

    /// Of routes with the same class and the same shipments, it keeps the cheapest.
    void add(const Solution& solution);

    /// The cheapest solution found that serves the same shipments as `best`, on its routes and the pool's.
    [[nodiscard]] Solution recombine(const Solution& best, const Budget& budget, double deadline) const;

private:
    struct Entry {
        Solution::Route route;
        /// The count of solutions when it was last seen.
        std::size_t seen = 0;
    };

    [[nodiscard]] static std::uint64_t key_of(const Solution::Route& route);

    const Instance& instance_;
    std::vector<Entry> entries_;
    std::unordered_map<std::uint64_t, std::size_t> index_;
    std::size_t solutions_ = 0;
};

}  // namespace haulplan::search::timed
