#include "exact/state_flow/cut_board.hpp"

#include "exact/core/limits.hpp"

namespace haulplan::exact {

CutBoard::CutBoard(int states)
    : words_(std::clamp<std::size_t>(limits::cut_bits / 128 / states, 1, 16)),
      from_(words_ * states),
      to_(words_ * states) {
    for (int slot = slots() - 1; slot >= 0; --slot) free_.push_back(slot);
}

int CutBoard::add(const Cut& cut) {
    const int slot = free_.back();
    free_.pop_back();
    select(in_use_, slot);
    const std::uint64_t bit = std::uint64_t{1} << (slot % 64U);
    for (std::size_t state = 0, word = slot / 64; state < cut.from.size(); ++state, word += words_) {
        from_[word] = (from_[word] & ~bit) | (cut.from[state] ? bit : 0);
        to_[word] = (to_[word] & ~bit) | (cut.to[state] ? bit : 0);
    }
    return slot;
}

void CutBoard::remove(int slot) {
    in_use_[slot / 64] &= ~(std::uint64_t{1} << (slot % 64U));
    free_.insert(std::ranges::lower_bound(free_, slot, std::greater{}), slot);
}

}  // namespace haulplan::exact
