#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

#include "system/random.hpp"
#include "system/vectors.hpp"

// One lane of a vector for each of eight reads.

namespace haulplan::anneal {

/// The type's own alignment depends on the instruction set, which differs between functions.
template <class Item>
struct LineAligned {
    using value_type = Item;
    static constexpr std::align_val_t line{64};

    LineAligned() = default;
    template <class Other>
    explicit LineAligned(const LineAligned<Other>& /*other*/) {}

    [[nodiscard]] Item* allocate(std::size_t count) {
        return static_cast<Item*>(::operator new(count * sizeof(Item), line));
    }
    void deallocate(Item* items, std::size_t /*count*/) { ::operator delete(items, line); }
    bool operator==(const LineAligned&) const = default;
};

using IntsArray = std::vector<Ints, LineAligned<Ints>>;

[[nodiscard]] inline Ints all_lanes(std::int32_t value) {
    return Ints{} + value;
}

[[nodiscard]] inline bool any(Ints mask) {
    using Quarters = std::uint64_t __attribute__((vector_size(4 * lanes)));
    const auto quarters = reinterpret_cast<Quarters>(mask);
    return (quarters[0] | quarters[1] | quarters[2] | quarters[3]) != 0;
}

[[nodiscard]] inline Ints choose(Ints mask, Ints yes, Ints no) {
    return (yes & mask) | (no & ~mask);
}

[[nodiscard]] inline Floats as_floats(Ints values) {
    return __builtin_convertvector(values, Floats);
}

/// A xorshift generator in each lane.
class alignas(64) LaneRandom {
public:
    void seed(Random& random) {
        for (int lane = 0; lane < lanes; ++lane)
            state_[lane] = static_cast<std::uint32_t>(random.bits()) | 1U;
    }

    /// No draw is above this.
    static constexpr float most = 17;

    /// Exponentially distributed, to within 0.001: a rise in action is accepted if it is below this.
    [[nodiscard]] Floats exponential() {
        state_ ^= state_ << 13U;
        state_ ^= state_ >> 17U;
        state_ ^= state_ << 5U;
        // The logarithm of a whole number below 2^24, from its exponent and a cubic in its mantissa.
        const auto bits = reinterpret_cast<Ints>(as_floats(reinterpret_cast<Ints>(state_ >> 8U) | 1));
        const Floats part = as_floats(bits & 0x7fffff) * 0x1p-23F;
        const Floats logarithm = part * (0.98638F + part * (-0.40751F + part * 0.11427F));
        return as_floats(127 + 24 - (bits >> 23)) * 0.693147F - logarithm;
    }

private:
    Words state_{};
};

}  // namespace haulplan::anneal
