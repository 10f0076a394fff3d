#pragma once

#include <span>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// The times that lie in both. If there are none, it is one window that has closed before any time.
[[nodiscard]] Windows common_windows(const Windows& one, const Windows& other);

/// When each service may start: within its own windows, which close earlier by a margin and of which the last
/// stays open for as long as it may be late; and within the opening hours of its hub.
class ServiceWindows {
public:
    /// The problem must outlive it.
    explicit ServiceWindows(const Problem& problem) : ServiceWindows(problem, problem.margin) {}
    ServiceWindows(const Problem& problem, double margin);

    /// For an index into `Problem::shipments`.
    [[nodiscard]] std::span<const Window> at(std::size_t shipment, bool pickup) const {
        if (!planned_.empty()) return planned_[2 * shipment + (pickup ? 0 : 1)];
        return pickup ? shipments_[shipment].pickup_windows : shipments_[shipment].delivery_windows;
    }

    /// The time after which it is late; `unlimited` if it cannot be.
    [[nodiscard]] double due(std::size_t shipment, bool pickup) const {
        if (dues_.empty()) return unlimited;
        return dues_[2 * shipment + (pickup ? 0 : 1)];
    }

private:
    std::span<const Shipment> shipments_;
    // Both are empty where the shipments' own windows say it all.
    std::vector<Windows> planned_;
    std::vector<double> dues_;
};

}  // namespace haulplan
