#include "search/leg_costs.hpp"

#include <algorithm>
#include <cmath>

#include "system/large_array.hpp"
#include "system/threads.hpp"

namespace haulplan::search {
namespace {

constexpr std::size_t most_hubs_transposed = 6000;

}  // namespace

LegCosts::LegCosts(const HubMatrix& distances, const std::vector<std::size_t>& hubs, double rate,
                   float missing, unsigned threads)
    : size_(hubs.size() + 1), rows_(large_array<float>(size_ * size_)) {
    parallel_for(hubs.size(), threads, [&] {
        return [&](std::size_t tail) {
            const std::span<const double> row = distances.row(hubs[tail]);
            std::ranges::transform(hubs, rows_.get() + tail * size_, [&](std::size_t head) {
                return row[head] == unreachable ? missing : static_cast<float>(rate * row[head]);
            });
        };
    });
    if (size_ > most_hubs_transposed) return;
    if (symmetric()) {
        columns_ = rows_;
        return;
    }

    columns_ = large_array<float>(size_ * size_);
    constexpr std::size_t strip = 16;
    parallel_for((size_ + strip - 1) / strip, threads, [&] {
        return [&](std::size_t index) {
            for (std::size_t tail = 0; tail < size_; ++tail) {
                for (std::size_t head = index * strip; head < std::min(size_, (index + 1) * strip); ++head) {
                    columns_.get()[head * size_ + tail] = rows_.get()[tail * size_ + head];
                }
            }
        };
    });
}

/// To within rounding: a path's length depends a little on the order in which its links are added up.
bool LegCosts::symmetric() const {
    for (int tail = 0; tail < anywhere(); ++tail) {
        for (int head = 0; head < tail; ++head) {
            if (std::abs(from(tail)[head] - from(head)[tail]) > 2e-7F * from(tail)[head]) return false;
        }
    }
    return true;
}

}  // namespace haulplan::search
