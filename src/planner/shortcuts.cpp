#include "planner/shortcuts.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace haulplan {
namespace {

/// Hubs that were explored before give all that they reach at once, so few searches are long.
std::vector<bool> explore(const HubMatrix& matrix, std::size_t from,
                          const std::vector<std::vector<bool>>& earlier) {
    std::vector<bool> reached(matrix.size());
    std::vector<std::size_t> open{from};
    reached[from] = true;
    while (!open.empty()) {
        const std::span<const double> row = matrix.row(open.back());
        open.pop_back();
        for (std::size_t hub = 0; hub < row.size(); ++hub) {
            if (reached[hub] || row[hub] == unreachable) continue;
            reached[hub] = true;
            if (earlier[hub].empty()) {
                open.push_back(hub);
                continue;
            }
            std::transform(reached.begin(), reached.end(), earlier[hub].begin(), reached.begin(),
                           std::logical_or{});
            std::erase_if(open, [&](std::size_t other) { return earlier[hub][other]; });
        }
    }
    return reached;
}

/// Dijkstra's search on a full matrix.
std::vector<double> least_from(const HubMatrix& matrix, std::size_t from) {
    std::vector<double> least(matrix.size(), unreachable);
    least[from] = 0;
    std::vector<std::size_t> open(matrix.size());
    std::iota(open.begin(), open.end(), std::size_t{0});
    while (!open.empty()) {
        const auto nearest = std::ranges::min_element(open, {}, [&](std::size_t hub) { return least[hub]; });
        const std::span<const double> row = matrix.row(*nearest);
        const double so_far = least[*nearest];
        *nearest = open.back();
        open.pop_back();
        for (std::size_t hub = 0; hub < row.size(); ++hub)
            least[hub] = std::min(least[hub], so_far + row[hub]);
    }
    return least;
}

}  // namespace

double Shortcuts::least(const HubMatrix& matrix, std::size_t from, std::size_t to) {
    const double direct = matrix.at(from, to);
    if (direct == 0) return 0;
    if (!matrix.is_stored()) {
        ++guesses_;
        return direct;
    }
    auto& [reached, least] = known_[&matrix];
    reached.resize(matrix.size());
    least.resize(matrix.size());
    if (direct == unreachable) {
        if (reached[from].empty()) reached[from] = explore(matrix, from, reached);
        if (!reached[from][to]) return unreachable;
    }
    if (const auto work = static_cast<double>(matrix.size() * matrix.size());
        least[from].empty() && work <= work_left_) {
        work_left_ -= work;
        least[from] = least_from(matrix, from);
    }
    if (!least[from].empty()) return least[from][to];
    if (direct == unreachable) return 0;
    ++guesses_;
    return direct;
}

}  // namespace haulplan
