#include "search/timed/straight_lines.hpp"

#include <algorithm>

#include "model/geometry.hpp"

namespace haulplan::search::timed {

StraightLines::StraightLines(const HubMatrix& matrix, const std::vector<std::size_t>& hubs)
    : anywhere_(static_cast<int>(hubs.size())),
      diameter_(matrix.positions().front().geographic ? 2 * earth_radius * matrix.scale() : 0) {
    for (const std::size_t row : hubs) {
        const auto [x, y, geographic] = matrix.positions()[row];
        if (!geographic) {
            exact_.push_back({x * matrix.scale(), y * matrix.scale()});
            continue;
        }
        const double parallel = diameter_ / 2 * std::cos(y * radians_in_degree);
        exact_.push_back(
            {parallel * std::cos(x * radians_in_degree), parallel * std::sin(x * radians_in_degree)});
        exact_heights_.push_back(diameter_ / 2 * std::sin(y * radians_in_degree));
        rounded_heights_.push_back(static_cast<float>(exact_heights_.back() - exact_heights_.front()));
    }
    for (const auto [x, y] : exact_)
        rounded_.push_back(
            {static_cast<float>(x - exact_.front().x), static_cast<float>(y - exact_.front().y)});
    rounded_.push_back({});
    rounded_heights_.push_back(0);
}

double StraightLines::arc(int tail, int head, double square) const {
    const double up = exact_heights_[tail] - exact_heights_[head];
    return diameter_ * std::asin(std::min(1.0, std::sqrt(square + up * up) / diameter_));
}

}  // namespace haulplan::search::timed
