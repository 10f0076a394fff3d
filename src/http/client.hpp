#pragma once

#include <string>

#include "http/message.hpp"

namespace haulplan::http {

struct Endpoint {
    std::string host{};
    std::string port{};
    /// With TLS, and a certificate that the system trusts for that host.
    bool secure = false;
};

/// It follows no redirect. Throws std::runtime_error with the cause if no whole answer comes in so many
/// seconds.
[[nodiscard]] Response get(const Endpoint& endpoint, const std::string& target, double seconds);

}  // namespace haulplan::http
