#include "model/quantity.hpp"

#include <fmt/format.h>

#include <cmath>

namespace haulplan {

std::optional<std::string> quantity_fault(double value) {
    if (std::isnan(value)) return "is not a number";
    if (value < 0) return fmt::format("must not be negative, but is {}", value);
    if (value > largest_quantity)
        return fmt::format("must be at most {:g}, but is {}", largest_quantity, value);
    return std::nullopt;
}

}  // namespace haulplan
