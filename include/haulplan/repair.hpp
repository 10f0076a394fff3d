#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace haulplan {

/// What `reroute` has changed. Trucks are named as people read them, such as "rigid #3".
struct Repair {
    struct Change {
        /// "road", "broken", "cancelled", "added", "moved", "unserved", "reordered" or "note".
        std::string kind{};
        std::string message{};
        /// Each is empty where it does not apply.
        std::string shipment{};
        std::string from{};
        std::string to{};
    };

    /// What a truck had left to do before the events.
    struct Before {
        std::string truck{};
        std::size_t stops = 0;
        double distance = 0;
        double cost = 0;
        /// Its hubs in order and, where road paths were asked for, the network's nodes.
        std::vector<std::string> hubs{};
        std::vector<std::string> path{};
    };

    /// What was left to pay before the events.
    double cost_before = 0;
    /// What the old routes would cost now, without cancelled and new shipments, if they can still be driven.
    std::optional<double> cost_unchanged{};
    /// The shipments that are done, and so are not in the remaining problem.
    std::vector<std::string> delivered{};
    std::vector<Change> changes{};
    std::vector<Before> before{};
};

}  // namespace haulplan
