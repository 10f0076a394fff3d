#pragma once

#include <span>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// The times that lie in both. If there are none, it is one window that has closed before any time.
[[nodiscard]] Windows common_windows(const Windows& one, const Windows& other);

/// When each service may start: within its own windows, and within the opening hours of its hub.
class ServiceWindows {
public:
    /// The problem must outlive it.
    explicit ServiceWindows(const Problem& problem);

    /// For an index into `Problem::shipments`.
    [[nodiscard]] std::span<const Window> at(std::size_t shipment, bool pickup) const {
        if (!common_.empty()) return common_[2 * shipment + (pickup ? 0 : 1)];
        return pickup ? shipments_[shipment].pickup_windows : shipments_[shipment].delivery_windows;
    }

private:
    std::span<const Shipment> shipments_;
    /// Empty unless a hub has opening hours.
    std::vector<Windows> common_;
};

}  // namespace haulplan
