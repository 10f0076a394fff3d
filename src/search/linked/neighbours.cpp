#include "search/linked/neighbours.hpp"

#include <algorithm>

#include "search/core/nearest.hpp"
#include "search/linked/tuning.hpp"
#include "system/threads.hpp"

namespace haulplan::search::linked {
namespace {

/// The hub, and then the nearest others. Hubs are numbered by place, so the next numbers will do in `haste`.
std::vector<int> hubs_around(int hub, const LegTable& legs, bool haste) {
    const int count = legs.anywhere();
    std::vector<int> hubs;
    if (haste) {
        for (int ahead = 1; ahead < std::min(count, tuning::near_stops); ++ahead)
            hubs.push_back((hub + ahead) % count);
    } else {
        hubs = nearest(hub, count, tuning::near_stops,
                       [from_hub = legs.from(hub)](int other) { return from_hub[other]; });
    }
    hubs.insert(hubs.begin(), hub);
    return hubs;
}

/// A busy hub gives only a share of the list, and a different share to each stop, or it would hide all else.
std::vector<int> stops_around(int stop, const std::vector<int>& hubs,
                              const std::vector<std::vector<int>>& stops_at) {
    const auto wanted = static_cast<std::size_t>(tuning::near_stops);
    const std::size_t share = std::max(wanted / 6, wanted / hubs.size());
    std::vector<int> stops;
    for (const int hub : hubs) {
        const std::vector<int>& here = stops_at[hub];
        const auto offset = static_cast<std::size_t>(std::ranges::upper_bound(here, stop) - here.begin());
        for (std::size_t index = 0; index < std::min(share, here.size()) && stops.size() < wanted; ++index) {
            const int other = here[(offset + index) % here.size()];
            if (shipment_of(other) != shipment_of(stop)) stops.push_back(other);
        }
    }
    return stops;
}

}  // namespace

Neighbours::Neighbours(const Relaxation& instance, const Budget& budget)
    : stops_(instance.stops(), tuning::near_stops), lanes_(instance.shipments(), tuning::near_lanes) {
    const LegTable& legs = instance.legs();
    std::vector<std::vector<int>> stops_at(legs.anywhere());
    for (int stop = 0; stop < instance.stops(); ++stop) stops_at[instance.hub(stop)].push_back(stop);

    parallel_for(stops_at.size(), budget.threads, [&] {
        return [&](std::size_t index) {
            const auto hub = static_cast<int>(index);
            const std::vector<int> hubs = hubs_around(hub, legs, budget.expired());
            for (const int stop : stops_at[hub]) stops_.set(stop, stops_around(stop, hubs, stops_at));
        };
    });
    parallel_for(instance.shipments(), budget.threads, [&] {
        return [&](std::size_t index) {
            if (budget.expired()) return;
            const auto shipment = static_cast<int>(index);
            const float* const from_start = legs.from(instance.hub(pickup_of(shipment)));
            const float* const from_end = legs.from(instance.hub(delivery_of(shipment)));
            lanes_.set(index, nearest(shipment, instance.shipments(), tuning::near_lanes, [&](int other) {
                           return from_start[instance.hub(pickup_of(other))] +
                                  from_end[instance.hub(delivery_of(other))];
                       }));
        };
    });
}

}  // namespace haulplan::search::linked
