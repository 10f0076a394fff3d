#include "search/timed/leg_cache.hpp"

#include "system/large_array.hpp"

namespace haulplan::search::timed {

LegCache::LegCache(const HubMatrix& matrix, const std::vector<std::size_t>& hubs, float missing)
    : matrix_(matrix),
      hubs_(hubs),
      missing_(missing),
      entries_(large_array<std::uint64_t>(2 * kept * (hubs.size() + 1))) {}

float LegCache::fetch(int hub, int other, bool leaving) const {
    if (std::max(hub, other) == std::ssize(hubs_)) return 0;
    // NOLINTNEXTLINE(readability-suspicious-call-argument): the other hub may have kept the same leg.
    const std::uint64_t theirs = entry(other, hub, !leaving).load(std::memory_order_relaxed);
    float found = leg_in(theirs);
    if (!is_for(theirs, hub)) {
        const double exact = matrix_.at(hubs_[leaving ? hub : other], hubs_[leaving ? other : hub]);
        found = exact == unreachable ? missing_ : static_cast<float>(exact);
    }
    entry(hub, other, leaving)
        .store(std::uint64_t{other + 1U} << 32U | std::bit_cast<std::uint32_t>(found),
               std::memory_order_relaxed);
    return found;
}

}  // namespace haulplan::search::timed
