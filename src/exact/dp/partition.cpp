#include "exact/dp/partition.hpp"

#include <algorithm>

namespace haulplan::exact {
namespace {

/// The trucks, where they come first, and the cost of serving a subset.
using Outlay = std::pair<double, double>;

/// One more truck of a kind, or any number where its count cannot bind.
struct Hire {
    int kind;
    bool any_number;
    /// By the subset that is served: the new truck's part of it, or 0.
    std::vector<std::uint16_t> parts;
};

/// False if that improves nothing.
bool add_hire(Hire& hire, const std::vector<double>& costs, double trucks, std::vector<Outlay>& outlays,
              Allowance& allowance) {
    const std::vector<Outlay> earlier = hire.any_number ? std::vector<Outlay>() : outlays;
    const std::vector<Outlay>& before = hire.any_number ? outlays : earlier;
    const auto all = static_cast<Subset>(outlays.size() - 1);
    bool improved = false;
    double work = 0;
    for (Subset part = 1; part <= all; ++part) {
        if (costs[part] == unlimited) continue;
        const Subset others = all ^ part;
        for (Subset rest = others;; rest = (rest - 1) & others) {
            const Outlay outlay{before[rest].first + trucks, before[rest].second + costs[part]};
            work += 2;
            if (outlay < outlays[rest | part]) {
                outlays[rest | part] = outlay;
                hire.parts[rest | part] = static_cast<std::uint16_t>(part);
                improved = true;
            }
            if (rest == 0) break;
        }
    }
    allowance.spend(work + 3.0 * all);
    return improved;
}

Score score_of(const Model& model, Subset served, const Outlay& outlay) {
    Score score{0, static_cast<int>(outlay.first), model.fixed_penalty() + outlay.second};
    for (int order = 0; order < model.order_count(); ++order) {
        if ((served >> order & 1U) == 0) leave_out(score, model.orders()[order]);
    }
    return score;
}

std::vector<std::pair<int, Subset>> routes_serving(Subset served, std::vector<Hire> hires) {
    std::vector<std::pair<int, Subset>> routes;
    for (; !hires.empty(); hires.pop_back()) {
        while (const Subset part = hires.back().parts[served]) {
            routes.emplace_back(hires.back().kind, part);
            served ^= part;
            if (!hires.back().any_number) break;
        }
    }
    return routes;
}

}  // namespace

std::optional<Partition> best_partition(const Model& model, const std::vector<std::vector<double>>& costs,
                                        Allowance& allowance) {
    std::vector<Outlay> outlays(std::size_t{1} << model.orders().size(), {unlimited, unlimited});
    outlays[0] = {0, 0};
    std::vector<Hire> hires;
    for (int kind = 0; kind < model.kind_count(); ++kind) {
        const int count = model.kinds()[kind].count;
        const bool any_number = count >= model.order_count();
        for (int unit = 0; unit < (any_number ? 1 : count); ++unit) {
            if (allowance.over()) return std::nullopt;
            Hire hire{kind, any_number, std::vector<std::uint16_t>(outlays.size())};
            if (!add_hire(hire, costs[kind], model.trucks_first() ? 1 : 0, outlays, allowance)) break;
            hires.push_back(std::move(hire));
        }
    }

    Partition best{score_of(model, 0, outlays[0])};
    Subset served = 0;
    for (Subset subset = 1; subset < outlays.size(); ++subset) {
        if (outlays[subset].second == unlimited) continue;
        const Score score = score_of(model, subset, outlays[subset]);
        if (!score.beats(best.score)) continue;
        best.score = score;
        served = subset;
    }
    best.routes = routes_serving(served, std::move(hires));
    return best;
}

}  // namespace haulplan::exact
