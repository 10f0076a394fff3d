#pragma once

#include <span>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan::exact {

/// The most profitable items that fit together, by branch and bound. It keeps working memory.
class Knapsack {
public:
    struct Item {
        int id = 0;
        /// Above 0.
        double profit = 0;
        /// In the dimension that the search goes by.
        double weight = 0;
        /// In all.
        const Amounts* load = nullptr;
        double ratio = 0;
    };

    /// The items to choose from, which `solve` puts in another order.
    std::vector<Item> items;

    /// A profit that no choice passes; `floor` if none passes that. It is the best one's, unless the search
    /// grows too long. `room` is used up and restored.
    [[nodiscard]] double solve(Amounts& room, double weight, double floor);

    /// The ids of the best choice found.
    [[nodiscard]] std::span<const int> chosen() const { return chosen_; }
    /// The profit for a unit of weight, of the first item that does not fit.
    [[nodiscard]] double marginal_ratio() const { return marginal_ratio_; }
    [[nodiscard]] int steps() const { return steps_; }

private:
    [[nodiscard]] double fractional_profit(std::size_t first, double weight) const;
    void pack(std::size_t first, Amounts& room, double weight, double profit);

    std::vector<int> packed_;
    std::vector<int> chosen_;
    double best_ = 0;
    /// What the branches that were not searched might give.
    double unsearched_ = 0;
    double marginal_ratio_ = 0;
    int steps_ = 0;
};

}  // namespace haulplan::exact
