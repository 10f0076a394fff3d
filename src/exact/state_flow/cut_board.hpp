#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "exact/state_flow/state_graph.hpp"

namespace haulplan::exact {

/// A plan that serves the order has an arc from one of the states `from` to one of the states `to`.
struct Cut {
    int order = 0;
    std::vector<bool> from{};
    std::vector<bool> to{};
};

/// A plan has not all of these legs, from each site to the next, on a truck of this kind.
struct PathCut {
    int kind = 0;
    std::vector<int> sites{};
};

/// Holds cuts in numbered slots, as two rows of bits for each state, so that those of an arc are quickly
/// found.
class CutBoard {
public:
    explicit CutBoard(int states);

    [[nodiscard]] bool full() const { return free_.empty(); }
    [[nodiscard]] int slots() const { return static_cast<int>(64 * words_); }
    /// Gives the cut's slot.
    int add(const Cut& cut);
    void remove(int slot);

    /// One bit for each slot.
    using Selection = std::vector<std::uint64_t>;
    [[nodiscard]] const Selection& in_use() const { return in_use_; }
    static void select(Selection& selection, int slot) {
        selection.resize(std::max<std::size_t>(selection.size(), slot / 64 + 1));
        selection[slot / 64] |= std::uint64_t{1} << (slot % 64U);
    }

    /// Calls `visit` with the slot of each selected cut that the arc crosses.
    template <class Visit>
    void for_each_crossed(Arc arc, const Selection& selection, const Visit& visit) const {
        const std::uint64_t* const from = &from_[arc.from * words_];
        const std::uint64_t* const to = &to_[arc.to * words_];
        for (std::size_t word = 0; word < selection.size(); ++word) {
            for (std::uint64_t bits = from[word] & to[word] & selection[word]; bits != 0; bits &= bits - 1)
                visit(static_cast<int>(64 * word) + std::countr_zero(bits));
        }
    }

private:
    std::size_t words_;
    std::vector<std::uint64_t> from_;
    std::vector<std::uint64_t> to_;
    Selection in_use_;
    /// The lowest is last.
    std::vector<int> free_;
};

}  // namespace haulplan::exact
