#include "exact/route_pricing/subset_rows.hpp"

#include <algorithm>

#include "exact/route_pricing/tuning.hpp"

namespace haulplan::exact {
namespace {

using Triple = std::array<int, 3>;

/// Which tasks a solution's walks do together.
struct Company {
    Company(const Network& network, std::span<const Share> solution)
        : together(static_cast<std::size_t>(network.task_count()) * network.task_count()),
          walks_of(network.task_count()),
          does(solution.size(), std::vector<bool>(network.task_count())) {
        for (int index = 0; index < std::ssize(solution); ++index) {
            std::vector<int> tasks;
            for (const int number : solution[index].walk->nodes) {
                const Node& node = network.nodes[number];
                if (!node.begins_task() || does[index][node.task]) continue;
                does[index][node.task] = true;
                walks_of[node.task].push_back(index);
                for (const int other : tasks)
                    together[std::min(other, node.task) * network.task_count() +
                             std::max(other, node.task)] += solution[index].value;
                tasks.push_back(node.task);
            }
        }
    }

    /// By two tasks, the lower first.
    std::vector<double> together;
    /// By task.
    std::vector<std::vector<int>> walks_of;
    /// By walk and task.
    std::vector<std::vector<bool>> does;
};

/// By how much each set of three tasks is over, if every walk did a task once at most.
std::vector<std::pair<double, Triple>> broken_triples(const Network& network,
                                                      std::span<const Share> solution) {
    const int count = network.task_count();
    const Company company(network, solution);
    const std::vector<double>& together = company.together;
    std::vector<std::pair<double, Triple>> broken;
    const auto consider = [&](int first, int second, int third) {
        double excess = together[first * count + second] + together[first * count + third] +
                        together[second * count + third] - 1;
        if (excess < tuning::subset_row_violation) return;
        for (const int index : company.walks_of[first])
            excess -=
                company.does[index][second] && company.does[index][third] ? 2 * solution[index].value : 0;
        if (excess >= tuning::subset_row_violation) broken.push_back({excess, {first, second, third}});
    };
    for (int first = 0; first < count; ++first) {
        for (int second = first + 1; second < count; ++second) {
            if (together[first * count + second] == 0) continue;
            for (int third = second + 1; third < count; ++third) consider(first, second, third);
        }
    }
    return broken;
}

/// With the least memory under which the solution's walks count in full.
SubsetRow with_memory(const Network& network, std::span<const Share> solution, const Triple& tasks) {
    SubsetRow cut{tasks, std::vector<bool>(network.nodes.size())};
    for (const int task : tasks) cut.memory[network.tasks[task]] = true;
    for (const auto& [walk, value] : solution) {
        int first = none;
        for (int index = 0; index < std::ssize(walk->nodes); ++index) {
            if (!cut.counts(network.nodes[walk->nodes[index]])) continue;
            for (int between = first; first != none && between < index; ++between)
                cut.memory[walk->nodes[between]] = true;
            first = first == none ? index : none;
        }
    }
    return cut;
}

}  // namespace

int SubsetRow::coefficient(const Network& network, const Walk& walk) const {
    int pairs = 0;
    bool odd = false;
    for (const int node : walk.nodes) {
        odd = odd && memory[node];
        if (!counts(network.nodes[node])) continue;
        pairs += odd ? 1 : 0;
        odd = !odd;
    }
    return pairs;
}

std::vector<SubsetRow> find_subset_rows(const Network& network, std::span<const Share> solution,
                                        std::size_t most) {
    std::vector<std::pair<double, Triple>> broken = broken_triples(network, solution);
    std::ranges::sort(broken, std::greater{});
    std::vector<SubsetRow> cuts;
    std::vector<int> uses(network.tasks.size());
    for (const auto& [excess, tasks] : broken) {
        if (cuts.size() >= most) break;
        if (std::ranges::any_of(tasks, [&](int task) { return uses[task] >= tuning::subset_rows_per_task; }))
            continue;
        for (const int task : tasks) ++uses[task];
        cuts.push_back(with_memory(network, solution, tasks));
    }
    return cuts;
}

}  // namespace haulplan::exact
