#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace haulplan {

/// What `reroute` has changed. Trucks are named as people read them, such as "rigid #3".
struct Repair {
    struct Change {
        /// "road", "broken", "cancelled", "changed", "hired", "delayed", "added", "moved", "unserved",
        /// "late", "reordered", "transfer" or "note".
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

    /// A pickup or delivery at a customer's that now starts at another time.
    struct NewTime {
        std::string shipment{};
        /// "pickup" or "delivery".
        std::string action{};
        std::string hub{};
        double before = 0;
        double after = 0;
    };

    /// What was left to pay before the events.
    double cost_before = 0;
    /// What the old routes would cost now, without cancelled and new shipments, if they can still be driven.
    std::optional<double> cost_unchanged{};
    /// The shipments that are done, and so are not in the remaining problem.
    std::vector<std::string> delivered{};
    std::vector<Change> changes{};
    std::vector<Before> before{};
    /// Those of a minute or more, the largest first.
    std::vector<NewTime> new_times{};
    /// What `change_penalty` comes to. It is part of the plan's cost, but is no money.
    double truck_penalties = 0;
    /// What `cost_per_changed_time` comes to. It is neither.
    double time_penalties = 0;
};

}  // namespace haulplan
