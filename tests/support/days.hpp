#pragma once

#include <cstdint>

#include "haulplan/problem.hpp"

namespace haulplan::test {

struct DayShape {
    std::size_t shipments = 40;
    /// The chance that the day has each kind of order and each rule.
    double variety = 0.5;
    /// In minutes. Long shifts give long routes.
    double shift = 600;
};

/// A working day on a plane, with orders from and to the yard "0", jobs and pairs, for one or two types of
/// truck.
[[nodiscard]] Problem random_day(std::uint64_t seed, const DayShape& shape);

}  // namespace haulplan::test
