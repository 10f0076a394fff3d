#include "exact/bounds/knapsack.hpp"

#include <algorithm>

namespace haulplan::exact {
namespace {

constexpr int most_steps = 150;

}  // namespace

double Knapsack::fractional_profit(std::size_t first, double weight) const {
    double profit = 0;
    for (const Item& item : std::span(items).subspan(first)) {
        if (item.weight > weight) return profit + item.ratio * weight;
        weight -= item.weight;
        profit += item.profit;
    }
    return profit;
}

// Recursive: one level for each item that is packed.
void Knapsack::pack(std::size_t first, Amounts& room, double weight, double profit) {
    if (profit > best_) {
        best_ = profit;
        chosen_ = packed_;
    }
    for (std::size_t index = first; index < items.size(); ++index) {
        const Item& item = items[index];
        if (item.weight > weight || !std::ranges::equal(*item.load, room, std::less_equal{})) continue;
        const double hope = profit + fractional_profit(index, weight);
        if (hope <= best_ * (1 + 1e-12)) return;
        if (++steps_ > most_steps) {
            unsearched_ = std::max(unsearched_, hope);
            return;
        }
        std::ranges::transform(room, *item.load, room.begin(), std::minus{});
        packed_.push_back(item.id);
        pack(index + 1, room, weight - item.weight, profit + item.profit);
        packed_.pop_back();
        std::ranges::transform(room, *item.load, room.begin(), std::plus{});
    }
}

double Knapsack::solve(Amounts& room, double weight, double floor) {
    for (Item& item : items) item.ratio = item.profit / std::max(item.weight, 1e-30);
    std::ranges::sort(items, std::greater{}, &Item::ratio);
    double left = weight;
    const auto marginal =
        std::ranges::find_if(items, [&](const Item& item) { return (left -= item.weight) < 0; });
    marginal_ratio_ = marginal != items.end() ? marginal->ratio : 0;
    chosen_.clear();
    best_ = unsearched_ = floor;
    steps_ = 0;
    pack(0, room, weight, 0);
    return std::max(best_, unsearched_);
}

}  // namespace haulplan::exact
