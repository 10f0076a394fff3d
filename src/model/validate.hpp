#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "haulplan/problem.hpp"

namespace haulplan {

/// A value in a problem, such as the `load` of entry 3 of `shipments`. `list` is empty at the top level.
struct Spot {
    std::string_view list;
    std::size_t index = 0;
    std::string_view key;
};

/// "shipments[3].load".
[[nodiscard]] std::string key_path(const Spot& spot);

/// `validate`, for a reader that knows where in its files each value stood.
void validate(const Problem& problem, const std::function<std::string(const Spot&)>& locate);

}  // namespace haulplan
