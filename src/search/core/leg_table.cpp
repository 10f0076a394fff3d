#include "search/core/leg_table.hpp"

#include <algorithm>
#include <cmath>

#include "system/large_array.hpp"
#include "system/threads.hpp"

namespace haulplan::search {
namespace {

constexpr std::size_t most_hubs_transposed = 6000;

void mark_missing(std::span<const double> row, const std::vector<std::size_t>& hubs, float missing,
                  float* legs) {
    for (std::size_t head = 0; head < hubs.size(); ++head) {
        if (row[hubs[head]] == unreachable) legs[head] = missing;
    }
}

}  // namespace

LegTable::LegTable(const HubMatrix& values, const Matrices& matrices, const std::vector<std::size_t>& hubs,
                   double rate, float missing, unsigned threads)
    : size_(hubs.size() + 1), rows_(large_array<float>(size_ * size_)) {
    parallel_for(hubs.size(), threads, [&] {
        return [&](std::size_t tail) {
            float* const own = rows_.get() + tail * size_;
            std::ranges::transform(hubs, own, [&](std::size_t head) {
                const double value = values.at(hubs[tail], head);
                return value == unreachable ? missing : static_cast<float>(rate * value);
            });
            for (const auto* matrix :
                 {matrices.distances.get(), matrices.durations.get(), matrices.prices.get()}) {
                if (matrix != nullptr && matrix != &values)
                    mark_missing(matrix->row(hubs[tail]), hubs, missing, own);
            }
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
bool LegTable::symmetric() const {
    for (int tail = 0; tail < anywhere(); ++tail) {
        for (int head = 0; head < tail; ++head) {
            if (std::abs(from(tail)[head] - from(head)[tail]) > 2e-7F * from(tail)[head]) return false;
        }
    }
    return true;
}

}  // namespace haulplan::search
