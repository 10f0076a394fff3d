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

/// What a reader could not read, and has reported. Nothing more is said about it.
struct Gaps {
    std::function<bool(const Spot&)> at = [](const Spot&) { return false; };
    /// Whether the id may be that of a hub among them.
    std::function<bool(const std::string&)> hide = [](const std::string&) { return false; };
};

/// `validate`, for a reader that knows where in its files each value stood.
void validate(const Problem& problem, const std::function<std::string(const Spot&)>& locate,
              const Gaps& gaps = {});

}  // namespace haulplan
