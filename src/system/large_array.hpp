#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>

namespace haulplan {

/// Zeroed memory that costs nothing until it is written, on huge pages where the system grants them: a
/// matrix of a gigabyte otherwise spends more time in page faults and TLB misses than in arithmetic.
[[nodiscard]] std::shared_ptr<void> allocate_zeroed(std::size_t bytes);

template <class Number>
requires std::is_arithmetic_v<Number>
[[nodiscard]] std::shared_ptr<Number> large_array(std::size_t count) {
    return std::static_pointer_cast<Number>(allocate_zeroed(count * sizeof(Number)));
}

}  // namespace haulplan
