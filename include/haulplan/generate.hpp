#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "haulplan/network.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

struct GenerateOptions {
    std::size_t shipments = 1;
    std::optional<std::string> depot{};
    std::uint64_t seed = 1;
    /// False: loads of 50 and trucks of capacity 100 and rent 1. True: loads of 10 to 90 and three types
    /// of truck, whose rents follow the length of a typical haul.
    bool mixed_fleet = false;
};

/// A random problem on distinct lanes, between hubs that can all reach one another (and the depot).
/// The same options give the same problem on every platform.
[[nodiscard]] Problem generate(std::shared_ptr<const Network> network, const GenerateOptions& options);

}  // namespace haulplan
