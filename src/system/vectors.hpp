#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

// Vectors of eight numbers, in the compiler's own extension. A comparison gives -1 in the lanes where it
// holds, else 0.

namespace haulplan {

inline constexpr int lanes = 8;

using Ints = std::int32_t __attribute__((vector_size(4 * lanes)));
using Words = std::uint32_t __attribute__((vector_size(4 * lanes)));
using Floats = float __attribute__((vector_size(4 * lanes)));

[[nodiscard]] inline Floats load_lanes(const float* first) {
    Floats values;
    std::memcpy(&values, first, sizeof values);
    return values;
}

[[nodiscard]] inline Ints load_lanes(const int* first) {
    Ints values;
    std::memcpy(&values, first, sizeof values);
    return values;
}

inline void store_lanes(float* first, Floats values) {
    std::memcpy(first, &values, sizeof values);
}

[[nodiscard]] inline Floats broadcast(float value) {
    return Floats{value, value, value, value, value, value, value, value};
}

[[nodiscard]] inline Floats lane_min(Floats one, Floats other) {
    return one < other ? one : other;
}

[[nodiscard]] inline Floats lane_max(Floats one, Floats other) {
    return one > other ? one : other;
}

[[nodiscard]] inline Floats lane_sqrt(Floats values) {
#if defined(__SSE__)
    const auto low = __builtin_ia32_sqrtps(__builtin_shufflevector(values, values, 0, 1, 2, 3));
    const auto high = __builtin_ia32_sqrtps(__builtin_shufflevector(values, values, 4, 5, 6, 7));
    return __builtin_shufflevector(low, high, 0, 1, 2, 3, 4, 5, 6, 7);
#else
    for (int lane = 0; lane < lanes; ++lane) values[lane] = __builtin_sqrtf(values[lane]);
    return values;
#endif
}

[[nodiscard]] inline float least_lane(Floats values) {
    values = lane_min(values, __builtin_shufflevector(values, values, 4, 5, 6, 7, 0, 1, 2, 3));
    values = lane_min(values, __builtin_shufflevector(values, values, 2, 3, 0, 1, 6, 7, 4, 5));
    return std::min(values[0], values[1]);
}

/// Bit i is set if the comparison holds in lane i.
[[nodiscard]] inline unsigned lane_bits(Ints mask) {
#if defined(__SSE__)
    using Half = float __attribute__((vector_size(2 * lanes)));
    const auto signs = reinterpret_cast<Floats>(mask);
    return static_cast<unsigned>(__builtin_ia32_movmskps(Half{signs[0], signs[1], signs[2], signs[3]})) |
           static_cast<unsigned>(__builtin_ia32_movmskps(Half{signs[4], signs[5], signs[6], signs[7]})) << 4U;
#else
    unsigned bits = 0;
    for (int lane = 0; lane < lanes; ++lane) bits |= static_cast<unsigned>(mask[lane]) & (1U << lane);
    return bits;
#endif
}

/// Bit i is set if the i-th of eight numbers is at least `least`.
[[nodiscard]] inline unsigned lanes_at_least(const std::int64_t* first, std::int64_t least) {
    using Longs = std::int64_t __attribute__((vector_size(4 * lanes)));
    Longs low;
    Longs high;
    std::memcpy(&low, first, sizeof low);
    std::memcpy(&high, first + lanes / 2, sizeof high);
    const Ints signs = __builtin_shufflevector(
        reinterpret_cast<Ints>(low < least), reinterpret_cast<Ints>(high < least), 0, 2, 4, 6, 8, 10, 12, 14);
    return ~lane_bits(signs) & ((1U << lanes) - 1);
}

#if defined(__x86_64__)
template <class Work>
[[gnu::target("avx2"), gnu::flatten]] void on_avx2(const Work& work) {
    work();
}
#endif

/// Runs `work`, compiled for the widest vectors that this processor has. The results are the same.
template <class Work>
[[gnu::flatten]] void vectorised(const Work& work) {
#if defined(__x86_64__) && defined(__OPTIMIZE__)
    // Without optimisation nothing is inlined, and the two instruction sets pass vectors in different ways.
    if (__builtin_cpu_supports("avx2") != 0) return on_avx2(work);
#endif
    work();
}

}  // namespace haulplan
