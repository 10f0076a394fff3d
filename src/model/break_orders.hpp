#pragma once

#include <cstddef>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// One way to meet a truck's breaks: those that it takes, in order, and the times at which the route must
/// start and end to be excused from the others.
struct BreakOrder {
    std::vector<Break> breaks{};
    Window start{};
    Window end{};
};

struct BreakOrders {
    static constexpr std::size_t most = 32;

    /// Those with fewer breaks come first. Each fits into the shift.
    std::vector<BreakOrder> orders{};
    /// False if there are more than these.
    bool complete = true;
};

/// For a truck from `on_day`.
[[nodiscard]] BreakOrders break_orders(const Truck& truck);

}  // namespace haulplan
