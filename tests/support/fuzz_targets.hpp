#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

// One target for each parser. It reads the bytes as a user's file, and goes on to use what it has read.
// Inputs of several files have a form feed between them.

namespace haulplan::test {

using FuzzTarget = std::function<void(std::string_view)>;

/// By the name of their folder under tests/fuzz. They throw InputError for what they refuse. Anything else
/// that they throw is a fault.
[[nodiscard]] const std::map<std::string, FuzzTarget>& fuzz_targets();

}  // namespace haulplan::test
