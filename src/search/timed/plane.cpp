#include "search/timed/plane.hpp"

#include <atomic>

#include "model/geometry.hpp"
#include "model/hubs.hpp"
#include "system/threads.hpp"

namespace haulplan::search::timed {

std::optional<Plane> Plane::of(const Instance& instance, const HubMatrix& matrix, unsigned threads) {
    const HubDirectory directory(instance.task().problem);
    std::vector<Position> positions;
    for (const std::string& hub : matrix.hubs()) {
        const std::optional<Position> position = directory.hub(hub).position;
        if (!position || position->geographic) return std::nullopt;
        positions.push_back(*position);
    }
    std::atomic<bool> straight{true};
    parallel_for(positions.size(), threads, [&] {
        return [&](std::size_t tail) {
            if (!straight.load(std::memory_order_relaxed)) return;
            const auto leg_to = [&](const Position& head) { return straight_line(positions[tail], head); };
            if (!std::ranges::equal(matrix.row(tail), positions, {}, {}, leg_to)) straight = false;
        };
    });
    if (!straight) return std::nullopt;

    Plane plane;
    for (const std::size_t row : instance.sites().rows) {
        const auto [x, y] = plane.exact_.emplace_back(Point<double>{positions[row].x, positions[row].y});
        plane.rounded_.push_back(
            {static_cast<float>(x - plane.exact_.front().x), static_cast<float>(y - plane.exact_.front().y)});
    }
    plane.anywhere_ = static_cast<int>(plane.exact_.size());
    plane.rounded_.push_back({});
    return plane;
}

}  // namespace haulplan::search::timed
