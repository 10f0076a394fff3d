#include "exact/state_flow/max_flow.hpp"

#include <algorithm>

namespace haulplan::exact {

void FlowNetwork::reset(int nodes) {
    first_.assign(nodes, unreached);
    edges_.clear();
}

void FlowNetwork::add_edge(int from, int to, double capacity) {
    if (from == to) return;
    edges_.push_back({to, first_[from], capacity});
    first_[from] = static_cast<int>(edges_.size()) - 1;
    edges_.push_back({from, first_[to], 0});
    first_[to] = static_cast<int>(edges_.size()) - 1;
}

/// Backwards from the sink, so that a failure marks the smallest set that is cut off.
bool FlowNetwork::find_path(int source, int sink) {
    reached_by_.assign(first_.size(), unreached);
    reached_by_[sink] = 0;
    queue_ = {sink};
    for (std::size_t next = 0; next < queue_.size() && !behind_cut(source); ++next) {
        for (int edge = first_[queue_[next]]; edge != unreached; edge = edges_[edge].next) {
            const int node = edges_[edge].to;
            if (behind_cut(node) || edges_[edge ^ 1].room < 1e-6) continue;
            reached_by_[node] = edge ^ 1;
            queue_.push_back(node);
        }
    }
    work_ += 3 * static_cast<double>(queue_.size());
    return behind_cut(source);
}

double FlowNetwork::max_flow(int source, int sink, double enough) {
    double total = 0;
    while (total < enough && find_path(source, sink)) {
        double amount = enough;
        for (int node = source; node != sink; node = edges_[reached_by_[node]].to)
            amount = std::min(amount, edges_[reached_by_[node]].room);
        for (int node = source; node != sink; node = edges_[reached_by_[node]].to) {
            edges_[reached_by_[node]].room -= amount;
            edges_[reached_by_[node] ^ 1].room += amount;
        }
        total += amount;
    }
    return total;
}

}  // namespace haulplan::exact
