#include "model/service_windows.hpp"

#include <algorithm>

#include "model/opening_hours.hpp"
#include "model/rules.hpp"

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

ServiceWindows::ServiceWindows(const Problem& problem, double margin) : shipments_(problem.shipments) {
    const OpeningHours hours(problem);
    const auto may_be_late = [](const Shipment& shipment) { return most_late(shipment) > 0; };
    if (!hours.any() && margin == 0 && std::ranges::none_of(shipments_, may_be_late)) return;
    planned_.reserve(2 * shipments_.size());
    const auto add = [&](const Shipment& shipment, Windows windows, const std::string& hub) {
        for (Window& window : windows) window.to = std::max(window.from, window.to - margin);
        double due = unlimited;
        if (!windows.empty() && may_be_late(shipment)) {
            Window& last = *std::ranges::max_element(windows, {}, &Window::to);
            due = last.to;
            last.to += most_late(shipment);
        }
        dues_.push_back(due);
        planned_.push_back(shipment.after_hours ? windows : common_windows(windows, hours.at(hub)));
    };
    for (const Shipment& shipment : shipments_) {
        add(shipment, shipment.pickup_windows, shipment.from);
        add(shipment, shipment.delivery_windows, shipment.to);
    }
}

}  // namespace haulplan
