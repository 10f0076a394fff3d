#include "fleet/neighbours.hpp"

#include <algorithm>

#include "fleet/tuning.hpp"
#include "search/nearest.hpp"
#include "system/threads.hpp"

namespace haulplan::fleet {
namespace {

/// The leg's time, with a share of the waiting or lateness that it cannot avoid.
double separation(const StopRules& first, const StopRules& second, double leg) {
    const double waiting = second.open - (first.close + first.service + leg);
    const double lateness = first.open + first.service + leg - second.close;
    return leg + std::max({0.0, tuning::wait_weight * waiting, lateness});
}

double positive_median(std::vector<double> values) {
    std::erase_if(values, [](double value) { return !(value > 0 && value < doomsday / 1e9); });
    if (values.empty()) return 0;
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

}  // namespace

Neighbours::Neighbours(const Instance& instance, const Budget& budget)
    : lists_(2 * static_cast<std::size_t>(instance.shipments())) {
    const Kind& kind = instance.kinds().front();
    const auto count = static_cast<int>(lists_.size());
    const auto exists = [&](int stop) { return stop >= instance.first_stop(shipment_of(stop)); };
    parallel_for(lists_.size(), budget.threads, [&] {
        return [&](std::size_t index) {
            const auto stop = static_cast<int>(index);
            if (!exists(stop) || budget.expired()) return;
            const StopRules& own = instance.stop(stop);
            const float* const times = kind.times->from(own.hub);
            lists_[index] = search::nearest(stop, count, tuning::near_stops, [&](int number) {
                if (!exists(number)) return std::numeric_limits<float>::infinity();
                const StopRules& other = instance.stop(number);
                const double leg = kind.pace * times[other.hub];
                return static_cast<float>(std::min(separation(own, other, leg), separation(other, own, leg)));
            });
        };
    });
}

double cost_scale(const Instance& instance, const Neighbours& neighbours) {
    std::vector<double> near_legs;
    std::vector<double> far_legs;
    std::vector<double> lump_sums;
    for (int shipment = 0; shipment < instance.shipments(); ++shipment) {
        const Kind& kind = instance.kinds()[shipment % instance.kinds().size()];
        const int stop = instance.first_stop(shipment);
        const auto price_to = [&](int other) {
            const int from = instance.stop(stop).hub;
            const int to = instance.stop(other).hub;
            const float time = (*kind.times)(from, to);
            return kind.price((*kind.lengths)(from, to), time) + kind.truck->cost_per_time * kind.pace * time;
        };
        lump_sums.insert(lump_sums.end(), {instance.shipment(shipment).penalty, kind.truck->rent});
        const std::span<const int> near = neighbours.of(stop);
        if (near.empty()) continue;
        near_legs.push_back(price_to(near[std::min<std::size_t>(near.size() - 1, 5)]));
        far_legs.push_back(price_to(near.back()));
    }
    // Stops may share a few hubs, and driving may be free.
    for (const double scale :
         {positive_median(near_legs), positive_median(far_legs) / 2, positive_median(lump_sums) / 4}) {
        if (scale > 0) return scale;
    }
    return 1;
}

}  // namespace haulplan::fleet
