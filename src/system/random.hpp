#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace haulplan {

/// A fast generator (SplitMix64) that, unlike the standard distributions, draws the same numbers with every
/// compiler and library.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) { state_ = bits(); }

    std::uint64_t bits() {
        state_ += 0x9e3779b97f4a7c15ULL;
        std::uint64_t mixed = (state_ ^ (state_ >> 30U)) * 0xbf58476d1ce4e5b9ULL;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebULL;
        return mixed ^ (mixed >> 31U);
    }

    /// From 0 to `bound - 1`, for a bound below 2^32.
    template <class Integer>
    Integer below(Integer bound) {
        return static_cast<Integer>(((bits() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
    }

    /// In [0, 1).
    double fraction() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

    bool chance(double probability) { return fraction() < probability; }

    template <class Items>
    auto pick(const Items& items) {
        return items[below(items.size())];
    }

    template <class Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t left = items.size(); left > 1; --left)
            std::swap(items[left - 1], items[below(left)]);
    }

private:
    std::uint64_t state_;
};

}  // namespace haulplan
