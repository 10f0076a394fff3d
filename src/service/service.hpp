#pragma once

#include <atomic>
#include <functional>
#include <optional>

#include "haulplan/network.hpp"
#include "service/settings.hpp"

namespace haulplan::service {

/// Throws InputError if the host is no loopback address and there is no token, or if the port cannot be had.
void require_address(const Settings& settings);

/// Answers requests until `is_ending` is set, and then gives each solve's best plan so far. `on_ready` gets
/// the service's URL. The process must have no other thread at work, since it forks.
void serve(const Settings& settings, std::optional<Network> network, const std::atomic<bool>& is_ending,
           const std::function<void(const std::string&)>& on_ready);

}  // namespace haulplan::service
