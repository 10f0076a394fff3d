#include "exact/route_pricing/detail.hpp"

#include <algorithm>
#include <utility>

#include "exact/route_pricing/tuning.hpp"

namespace haulplan::exact {

Detail::Detail(const Network& network)
    : network_(network),
      tasks_(network.tasks.size()),
      neighbours_(network.nodes.size()),
      bits_(network.nodes.size() * tasks_) {
    if (!std::ranges::all_of(network.graphs, &Graph::clock_is_load)) lanes_[first_peak] = 1;
}

void Detail::add_neighbour(int node, int task) {
    bits_[node * tasks_ + task] = Memory{1} << neighbours_[node].size();
    neighbours_[node].push_back(task);
}

std::vector<Detail::Cycle> Detail::cycles_of(const Walk& walk) const {
    std::vector<Cycle> cycles;
    std::vector<int> ended(tasks_, none);
    for (int index = 0; index < std::ssize(walk.nodes); ++index) {
        const Node& node = network_.nodes[walk.nodes[index]];
        if (node.begins_task() && ended[node.task] != none)
            cycles.push_back(Cycle(walk.nodes).subspan(ended[node.task], index - ended[node.task]));
        if (node.ends_task()) ended[node.task] = index;
    }
    return cycles;
}

bool Detail::remembers(Cycle cycle) const {
    const int task = network_.nodes[cycle.front()].task;
    const bool straight_back = cycle.size() <= 2 && network_.nodes[cycle.front()].role == Node::Role::single;
    return straight_back ||
           std::ranges::all_of(cycle.subspan(1), [&](int node) { return bit(node, task) != 0; });
}

bool Detail::allows(const Walk& walk, const Assessment& assessment) const {
    for (std::size_t lane = 0; lane < lanes_.size(); ++lane) {
        if (lanes_[lane] > 0 && assessment.breaks[lane]) return false;
    }
    return std::ranges::none_of(cycles_of(walk), [&](Cycle cycle) { return remembers(cycle); });
}

bool Detail::keep_limits_of(const Assessment& assessment) {
    const Lanes before = lanes_;
    for (std::size_t lane = 0; lane < lanes_.size(); ++lane) {
        if (assessment.breaks[lane]) lanes_[lane] = 1;
    }
    for (std::size_t lane = 0; lane < 2; ++lane)
        lanes_[first_peak + lane] = std::max(lanes_[first_peak + lane], lanes_[first_inbound + lane]);
    return lanes_ != before;
}

bool Detail::pay_waiting() {
    return !std::exchange(pays_waiting_, true);
}

bool Detail::forbid_cycles(const Walk& walk) {
    std::vector<Cycle> cycles = cycles_of(walk);
    std::ranges::stable_sort(cycles, {}, &Cycle::size);
    int forbidden = 0;
    for (const Cycle cycle : cycles) {
        const int task = network_.nodes[cycle.front()].task;
        const auto has_room = [&](int node) {
            return bit(node, task) != 0 || neighbours_[node].size() < most_neighbours;
        };
        if (remembers(cycle) || !std::ranges::all_of(cycle.subspan(1), has_room)) continue;
        if (forbidden > 0 && cycle.size() > tuning::short_cycle) break;
        for (const int node : cycle.subspan(1)) {
            if (bit(node, task) == 0) add_neighbour(node, task);
        }
        ++forbidden;
    }
    return forbidden > 0;
}

}  // namespace haulplan::exact
