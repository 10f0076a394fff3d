#pragma once

#include <optional>
#include <string>

namespace haulplan {

/// The largest distance, load, capacity, price or count. Whole numbers up to here are exact in a double.
inline constexpr double largest_quantity = 1e15;

/// Why the value cannot be a distance, load, capacity or price, if it cannot.
[[nodiscard]] std::optional<std::string> quantity_fault(double value);

/// Decimal fractions are inexact in binary, so 0.1 + 0.2 needs this allowance to fit into 0.3.
[[nodiscard]] inline double with_allowance(double capacity) {
    return capacity * (1 + 1e-12);
}

[[nodiscard]] inline bool within_capacity(double load, double capacity) {
    return load <= with_allowance(capacity);
}

}  // namespace haulplan
