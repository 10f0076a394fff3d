#include "transfer/ruin.hpp"

#include <algorithm>

#include "transfer/tuning.hpp"

namespace haulplan::transfer {

int Ruin::route_at(End end) const {
    return end.is_pickup ? routes_.journey(end.order).first : routes_.journey(end.order).last();
}

void Ruin::take(int order) {
    if (order == none || routes_.journey(order).first == none || routes_.model().orders()[order].is_tied)
        return;
    routes_.take(order);
    in_hand_->push_back(order);
}

void Ruin::take_nodes(int route, int first, int beyond) {
    orders_.clear();
    for (int node = first; node < beyond; ++node) orders_.push_back(routes_[route].nodes[node].order);
    for (const int order : orders_) take(order);
}

/// After Christiaens and Vanden Berghe (2020): one string from each route that passes near the seed.
void Ruin::remove_strings(End seed, std::size_t count) {
    ruined_.clear();
    for (const End end : surroundings_.ends_near(seed)) {
        if (in_hand_->size() >= count) return;
        const int route = route_at(end);
        if (route == none || (std::ranges::count(ruined_, route) > 0 && !random_.chance(0.1))) continue;
        ruined_.push_back(route);
        const std::vector<Node>& nodes = routes_[route].nodes;
        const auto is_it = [&](const Node& node) {
            return node.order == end.order && (node.loads() == end.is_pickup || node.dock != none);
        };
        const int stops = routes_[route].slots() - 1;
        const int position =
            std::min(static_cast<int>(std::ranges::find_if(nodes, is_it) - nodes.begin()), stops);
        const int length =
            1 + random_.below(std::min({stops, tuning::longest_string, static_cast<int>(count)}));
        const int first = std::clamp(position - random_.below(length), 1, stops - length + 1);
        take_nodes(route, first, first + length);
    }
}

/// A detour to a dock goes only with its last order.
void Ruin::clear_visit(int route) {
    const std::vector<Node>& nodes = routes_[route].nodes;
    int first = random_.below(routes_[route].slots());
    while (first < routes_[route].slots() && nodes[first].dock == none) ++first;
    const int dock = nodes[first].dock;
    if (dock == none) return;
    int beyond = first;
    while (nodes[first - 1].dock == dock) --first;
    while (nodes[beyond].dock == dock) ++beyond;
    take_nodes(route, first, beyond);
}

void Ruin::run(End seed, bool is_small, std::vector<int>& in_hand) {
    in_hand_ = &in_hand;
    const std::vector<int>& planned = routes_.model().planned();
    const int most = is_small ? tuning::small_most_removed : tuning::most_removed;
    const std::size_t count = 1 + random_.below(std::min<std::size_t>(planned.size(), most));
    const int route = route_at(seed);
    if (route != none && random_.chance(is_small ? tuning::small_clears_route : tuning::clears_route) &&
        routes_[route].stops * random_.fraction() < 2 * tuning::small_most_removed)
        take_nodes(route, 1, routes_[route].slots());
    if (route != none && random_.chance(tuning::clears_visit)) clear_visit(route);
    if (!is_small || !random_.chance(tuning::removes_at_random)) return remove_strings(seed, count);
    for (std::size_t drawn = 0; drawn < 2 * count && in_hand.size() < count; ++drawn)
        take(random_.pick(planned));
}

}  // namespace haulplan::transfer
