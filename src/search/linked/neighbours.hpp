#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "model/budget.hpp"
#include "search/linked/relaxation.hpp"

namespace haulplan::search::linked {

/// What lies near what, nearest first. These lists keep the cost of a step independent of the plan's size.
class Neighbours {
public:
    /// Once the budget has expired, lists of stops are only roughly near, and lists of lanes stay empty.
    Neighbours(const Relaxation& instance, const Budget& budget);

    /// Other shipments' stops near this stop.
    [[nodiscard]] std::span<const int> stops(int stop) const { return stops_[stop]; }
    /// Shipments that start near this one's start and end near its end.
    [[nodiscard]] std::span<const int> lanes(int shipment) const { return lanes_[shipment]; }

    /// Starts to load the head of the shipment's lists into the cache.
    void prefetch(int shipment) const {
        stops_.prefetch(pickup_of(shipment));
        stops_.prefetch(delivery_of(shipment));
        lanes_.prefetch(shipment);
    }

private:
    /// Short lists in one array, each behind its length.
    class Lists {
    public:
        Lists(std::size_t count, std::size_t longest) : stride_(longest + 1), items_(count * stride_) {}
        [[nodiscard]] std::span<const int> operator[](std::size_t list) const {
            return {items_.data() + list * stride_ + 1, static_cast<std::size_t>(items_[list * stride_])};
        }
        void prefetch(std::size_t list) const { __builtin_prefetch(items_.data() + list * stride_); }
        void set(std::size_t list, const std::vector<int>& items) {
            items_[list * stride_] = static_cast<int>(items.size());
            std::ranges::copy(items, items_.data() + list * stride_ + 1);
        }

    private:
        std::size_t stride_;
        std::vector<int> items_;
    };

    Lists stops_;
    Lists lanes_;
};

[[nodiscard]] inline std::span<const int> nearest_few(std::span<const int> list, std::size_t count) {
    return list.first(std::min(count, list.size()));
}

}  // namespace haulplan::search::linked
