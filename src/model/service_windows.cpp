#include "model/service_windows.hpp"

#include <algorithm>

#include "model/opening_hours.hpp"

namespace haulplan {

Windows common_windows(const Windows& one, const Windows& other) {
    if (one.empty() || other.empty()) return one.empty() ? other : one;
    Windows common;
    for (const Window& first : one) {
        for (const Window& second : other) {
            const Window both{std::max(first.from, second.from), std::min(first.to, second.to)};
            if (both.from <= both.to) common.push_back(both);
        }
    }
    if (common.empty()) common.push_back({-1, -1});
    return common;
}

ServiceWindows::ServiceWindows(const Problem& problem) : shipments_(problem.shipments) {
    const OpeningHours hours(problem);
    if (!hours.any()) return;
    common_.reserve(2 * shipments_.size());
    for (const Shipment& shipment : shipments_) {
        common_.push_back(common_windows(shipment.pickup_windows, hours.at(shipment.from)));
        common_.push_back(common_windows(shipment.delivery_windows, hours.at(shipment.to)));
    }
}

}  // namespace haulplan
