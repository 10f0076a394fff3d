#pragma once

#include <bitset>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <unordered_map>
#include <vector>

#include "exact/route_pricing/network.hpp"

namespace haulplan::exact {

/// The sets of tracked pairs that one kind's walks have had on board, and the moves between them. They do not
/// depend on prices, so each is worked out once. Set 0 is the empty one.
class OnBoard {
public:
    /// A visit to a node with some set on board before it.
    struct Move {
        /// The last time at which a truck can be done there and still deliver all. It is minus infinity if
        /// there is no room, and NaN until it is known.
        float latest = std::numeric_limits<float>::quiet_NaN();
        /// Numbers the node and the set together, or is `none` until that is needed.
        int state = none;
    };

    OnBoard(const Network& network, int kind);

    /// In rising order.
    [[nodiscard]] std::span<const std::uint8_t> pairs(int set) const {
        return std::span(members_).subspan(sets_[set].first, sets_[set].size);
    }
    [[nodiscard]] bool holds(int set, int pair) const { return sets_[set].bits[pair]; }

    /// A pickup must not be on board, and a delivery must be. The reference lasts until the next `after`.
    [[nodiscard]] Move& move(int set, int node) {
        Move& move = sets_[set].moves[columns_[node]];
        if (std::isnan(move.latest)) move.latest = find_latest(set, node);
        return move;
    }
    [[nodiscard]] int state_of(Move& move) {
        return move.state != none ? move.state : move.state = states_++;
    }
    [[nodiscard]] int states() const { return states_; }

    /// The set after the move.
    [[nodiscard]] int after(int set, int node);
    /// The state of the same move with one pair fewer on board, or `none` if no walk has come to it.
    [[nodiscard]] int state_without(int set, int node, int pair) const;

    [[nodiscard]] std::size_t bytes() const { return sets_.size() * (sizeof(Move) * width_ + 200); }
    /// Forgets all sets and states.
    void clear();

private:
    using Bits = std::bitset<Network::most_pairs>;

    struct Set {
        Bits bits{};
        std::size_t first = 0;
        std::size_t size = 0;
        std::vector<Move> moves{};
    };

    [[nodiscard]] int number(const Bits& bits);
    [[nodiscard]] bool has_room(int set, int pair) const;
    [[nodiscard]] float find_latest(int set, int node) const;

    const Network& network_;
    const Graph& graph_;
    const Amounts& capacity_;
    /// By node. The two of a pair share one.
    std::vector<int> columns_;
    std::size_t width_;
    std::vector<Set> sets_;
    std::vector<std::uint8_t> members_;
    std::unordered_map<Bits, int> numbers_;
    int states_ = 0;
};

}  // namespace haulplan::exact
