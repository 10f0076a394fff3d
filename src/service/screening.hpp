#pragma once

#include "service/settings.hpp"
#include "service/task.hpp"

namespace haulplan::service {

/// One pass over the body, which builds nothing of it, so that a request that is no JSON or passes a limit
/// need not wait for a worker. It takes the body, and throws Refusal. A solve that has `events` is a reroute
/// if `may_reroute`.
[[nodiscard]] Task screen(Operation operation, http::Request& request, const Limits& limits,
                          bool may_reroute = false);

/// Throws Refusal.
void require_size(std::size_t orders, std::size_t trucks, const Limits& limits);

/// Values are numbers, `true` or `false` where they look it, and else text.
[[nodiscard]] io::Json query_options(std::string_view query);

}  // namespace haulplan::service
