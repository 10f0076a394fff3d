#pragma once

#include <bit>
#include <cmath>
#include <optional>
#include <vector>

#include "search/instance.hpp"
#include "system/vectors.hpp"

namespace haulplan::search::timed {

/// Hubs whose legs are straight lines. Working one out is quicker than fetching it from a table that no cache
/// holds.
class Plane {
public:
    /// Nothing unless every leg in the matrix is the straight line between its hubs.
    [[nodiscard]] static std::optional<Plane> of(const Instance& instance, const HubMatrix& matrix,
                                                 unsigned threads);

    [[nodiscard]] float operator()(int tail, int head) const {
        if (tail == anywhere_ || head == anywhere_) return 0;
        const double east = exact_[tail].x - exact_[head].x;
        const double north = exact_[tail].y - exact_[head].y;
        return static_cast<float>(std::sqrt(east * east + north * north));
    }

    /// To eight hubs, from coordinates in single precision. The first hub must be a place.
    [[nodiscard]] Floats gather(int hub, const int* others) const {
        using Doubles = double __attribute__((vector_size(4 * lanes)));
        const auto both = [&](int lane) { return std::bit_cast<double>(rounded_[others[lane]]); };
        // In this order, the shuffles stay within the halves of a register.
        const auto low = reinterpret_cast<Floats>(Doubles{both(0), both(1), both(4), both(5)});
        const auto high = reinterpret_cast<Floats>(Doubles{both(2), both(3), both(6), both(7)});
        const Floats east = __builtin_shufflevector(low, high, 0, 2, 8, 10, 4, 6, 12, 14) - rounded_[hub].x;
        const Floats north = __builtin_shufflevector(low, high, 1, 3, 9, 11, 5, 7, 13, 15) - rounded_[hub].y;
        return load_lanes(others) == anywhere_ ? Floats{} : lane_sqrt(east * east + north * north);
    }

private:
    template <class Number>
    struct Point {
        Number x;
        Number y;
    };

    std::vector<Point<double>> exact_;
    /// From the first hub.
    std::vector<Point<float>> rounded_;
    int anywhere_ = 0;
};

}  // namespace haulplan::search::timed
