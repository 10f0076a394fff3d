#pragma once

#include <atomic>
#include <bit>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "haulplan/matrix.hpp"
#include "system/vectors.hpp"

namespace haulplan::search::timed {

/// The legs that have lately been asked for, of a matrix that works its entries out on demand. Each hub keeps
/// some hundreds of its legs each way. Near hubs have near numbers, so theirs seldom push one another out.
/// Threads may share it.
class LegCache {
public:
    /// `hubs` are rows of the matrix, and both must outlive it. See `LegTable` for `missing`.
    LegCache(const HubMatrix& matrix, const std::vector<std::size_t>& hubs, float missing);

    [[nodiscard]] float operator()(int tail, int head) const { return leg(tail, head, true); }

    /// From each of so many hubs in a row to this one, and from this one to the hub after each.
    [[nodiscard]] std::pair<Floats, Floats> around(int hub, const int* row, int count) const {
        std::pair<Floats, Floats> legs{};
        for (int lane = 0; lane < count; ++lane) {
            legs.first[lane] = leg(hub, row[lane], false);
            legs.second[lane] = leg(hub, row[lane + 1], true);
        }
        return legs;
    }

private:
    static constexpr std::size_t kept = 512;

    /// Its high half is one more than the other hub, and its low half the leg.
    [[nodiscard]] std::atomic_ref<std::uint64_t> entry(int hub, int other, bool leaving) const {
        return std::atomic_ref(
            entries_.get()[(2 * static_cast<std::size_t>(hub) + (leaving ? 1 : 0)) * kept + other % kept]);
    }
    [[nodiscard]] static bool is_for(std::uint64_t bits, int other) { return bits >> 32U == other + 1U; }
    [[nodiscard]] static float leg_in(std::uint64_t bits) {
        return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    }

    [[nodiscard]] float leg(int hub, int other, bool leaving) const {
        const std::uint64_t bits = entry(hub, other, leaving).load(std::memory_order_relaxed);
        return is_for(bits, other) ? leg_in(bits) : fetch(hub, other, leaving);
    }
    [[nodiscard]] float fetch(int hub, int other, bool leaving) const;

    const HubMatrix& matrix_;
    const std::vector<std::size_t>& hubs_;
    float missing_;
    std::shared_ptr<std::uint64_t> entries_;
};

}  // namespace haulplan::search::timed
