#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

namespace haulplan::search {

/// The `wanted` indices below `count` with the least `distance`, nearest first. Ties go to those that follow
/// `origin` soonest, so that equally distant candidates do not all lose to the same few.
template <class Distance>
std::vector<int> nearest(int origin, int count, std::size_t wanted, Distance distance) {
    std::vector<std::pair<float, int>> kept;
    float to_beat = std::numeric_limits<float>::infinity();
    const auto keep_nearest = [&] {
        if (kept.size() <= wanted) return;
        std::nth_element(kept.begin(), kept.begin() + static_cast<std::ptrdiff_t>(wanted), kept.end());
        to_beat = kept[wanted].first;
        kept.resize(wanted);
    };
    const auto offer = [&](int begin, int end, int shift) {
        for (int index = begin; index < end; ++index) {
            const float value = distance(index);
            if (value >= to_beat) continue;
            kept.emplace_back(value, index + shift);
            if (kept.size() == 3 * wanted) keep_nearest();
        }
    };
    offer(origin + 1, count, 0);
    offer(0, origin, count);
    keep_nearest();
    std::ranges::sort(kept);
    std::vector<int> indices(kept.size());
    std::ranges::transform(kept, indices.begin(), [&](const auto& entry) { return entry.second % count; });
    return indices;
}

}  // namespace haulplan::search
