#include "exact/route_pricing/on_board.hpp"

#include <algorithm>
#include <array>

namespace haulplan::exact {
namespace {

constexpr float never = -std::numeric_limits<float>::infinity();

float rounded_up(double time) {
    if (std::abs(time) > 1e30) return time > 0 ? -never : never;
    return std::nextafter(static_cast<float>(time), -never);
}

}  // namespace

OnBoard::OnBoard(const Network& network, int kind)
    : network_(network),
      graph_(network.graphs[kind]),
      capacity_(network.model.kinds()[kind].capacity),
      width_(network.tasks.size() + 1) {
    for (const Node& node : network.nodes)
        columns_.push_back(node.task == none ? network.task_count() : node.task);
    clear();
}

void OnBoard::clear() {
    sets_ = {};
    members_ = {};
    numbers_ = {};
    states_ = 0;
    static_cast<void>(number({}));
}

int OnBoard::number(const Bits& bits) {
    const auto [entry, fresh] = numbers_.try_emplace(bits, static_cast<int>(sets_.size()));
    if (!fresh) return entry->second;
    sets_.push_back({bits, members_.size(), bits.count(), std::vector<Move>(width_)});
    for (std::size_t pair = 0; pair < network_.pairs.size(); ++pair) {
        if (bits[pair]) members_.push_back(static_cast<std::uint8_t>(pair));
    }
    return entry->second;
}

int OnBoard::after(int set, int node) {
    const int pair = network_.nodes[node].pair;
    return pair == none ? set : number(Bits(sets_[set].bits).flip(pair));
}

int OnBoard::state_without(int set, int node, int pair) const {
    const auto fewer = numbers_.find(Bits(sets_[set].bits).reset(pair));
    return fewer == numbers_.end() ? none : sets_[fewer->second].moves[columns_[node]].state;
}

bool OnBoard::has_room(int set, int pair) const {
    const auto load_of = [&](int one) -> const Amounts& {
        return network_.model.orders()[network_.nodes[network_.pairs[one].first].order].shipment->load;
    };
    for (std::size_t dimension = 0; dimension < capacity_.size(); ++dimension) {
        double load = load_of(pair)[dimension];
        for (const int other : pairs(set)) load += load_of(other)[dimension];
        if (load > capacity_[dimension]) return false;
    }
    return true;
}

/// Each two deliveries must be possible in one order or the other.
float OnBoard::find_latest(int set, int node) const {
    const Node& visited = network_.nodes[node];
    if (visited.role == Node::Role::pickup && !has_room(set, visited.pair)) return never;
    std::array<int, Network::most_pairs>
        doors;  // NOLINT(cppcoreguidelines-pro-type-member-init): it is large.
    std::size_t count = 0;
    for (const int pair : pairs(set)) {
        if (pair != visited.pair) doors[count++] = network_.pairs[pair].second;
    }
    if (visited.role == Node::Role::pickup) doors[count++] = network_.pairs[visited.pair].second;

    const auto leave_by = [&](int from, int to, double start) {
        const double time = graph_.least_time(from, to);
        return time == unlimited || start < graph_.stops[to].open ? -unlimited : start - time;
    };
    const auto in_turn = [&](int first, int second) {
        const Stop& stop = graph_.stops[first];
        return leave_by(
            node, first,
            std::min(stop.close, leave_by(first, second, graph_.stops[second].close) - stop.least_dwell));
    };
    double latest = unlimited;
    for (std::size_t one = 0; one < count && latest >= graph_.stops[node].open; ++one) {
        latest = std::min(latest, leave_by(node, doors[one], graph_.stops[doors[one]].close));
        for (std::size_t other = 0; other < one; ++other)
            latest = std::min(latest,
                              std::max(in_turn(doors[one], doors[other]), in_turn(doors[other], doors[one])));
    }
    return rounded_up(latest);
}

}  // namespace haulplan::exact
