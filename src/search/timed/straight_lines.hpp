#pragma once

#include <bit>
#include <cmath>
#include <vector>

#include "search/core/leg_table.hpp"
#include "system/vectors.hpp"

namespace haulplan::search::timed {

/// Legs that are worked out from their hubs' positions, in the plane or on the globe. That is quicker than
/// fetching them from a table that no cache holds, and needs no such table.
class StraightLines {
public:
    /// The matrix must have `positions`, and `hubs` are rows of it.
    StraightLines(const HubMatrix& matrix, const std::vector<std::size_t>& hubs);

    [[nodiscard]] float operator()(int tail, int head) const {
        if (tail == anywhere_ || head == anywhere_) return 0;
        const double east = exact_[tail].x - exact_[head].x;
        const double north = exact_[tail].y - exact_[head].y;
        const double square = east * east + north * north;
        return static_cast<float>(diameter_ == 0 ? std::sqrt(square) : arc(tail, head, square));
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
        const Floats square = east * east + north * north;
        const Floats lengths = diameter_ == 0 ? lane_sqrt(square) : arcs(hub, others, square);
        return load_lanes(others) == anywhere_ ? Floats{} : lengths;
    }

private:
    template <class Number>
    struct Point {
        Number x;
        Number y;
    };

    /// From the square of the chord in the first two coordinates.
    [[nodiscard]] double arc(int tail, int head, double square) const;

    /// By the first terms of the arcsine's series. Across an ocean, they fall a little short.
    [[nodiscard]] Floats arcs(int hub, const int* others, Floats square) const {
        const Floats up = LegLine{rounded_heights_.data(), 1}.gather(others) - rounded_heights_[hub];
        square += up * up;
        const Floats sine_squared = square * static_cast<float>(1 / (diameter_ * diameter_));
        return lane_sqrt(square) * (1 + sine_squared * (1.0F / 6 + sine_squared * (3.0F / 40)));
    }

    std::vector<Point<double>> exact_;
    /// From the first hub.
    std::vector<Point<float>> rounded_;
    int anywhere_ = 0;

    // On the globe: its diameter, and the third coordinates.
    double diameter_ = 0;
    std::vector<double> exact_heights_;
    std::vector<float> rounded_heights_;
};

}  // namespace haulplan::search::timed
