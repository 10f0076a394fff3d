#pragma once

#include <vector>

#include "fleet/neighbours.hpp"
#include "fleet/snapshot.hpp"
#include "system/random.hpp"

namespace haulplan::fleet {

/// Some of a plan's tours and unserved shipments, which can be searched without regard to the rest.
struct Part {
    Snapshot plan{};
    /// How many trucks of each kind it may use.
    std::vector<int> stock{};
};

/// Parts of about equal size, each with tours that lie together. The cuts fall differently each time.
[[nodiscard]] std::vector<Part> split(const Instance& instance, const Neighbours& neighbours,
                                      const Snapshot& plan, unsigned count, Random& random);

void append(Snapshot& plan, const Snapshot& part);

}  // namespace haulplan::fleet
