#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

#include "http/message.hpp"
#include "io/parse/json.hpp"

namespace haulplan::service {

enum class Operation : std::uint8_t { vroom, solve, reroute, check, move, report, read };

/// A request, as a worker gets it.
struct Task {
    Operation operation = Operation::solve;
    /// Those of the query, and over them those of the body.
    io::Json options = io::Json::object();
    std::string body{};
    /// Unless the options say otherwise.
    unsigned threads = 1;
};

/// Ends a request with this status.
class Refusal : public std::runtime_error {
public:
    Refusal(int http_status, const std::string& cause) : std::runtime_error(cause), status(http_status) {}

    int status;
};

[[nodiscard]] http::Response json_response(int status, const io::Json& json);
/// `{"code", "error"}`, with VROOM's code for that status.
[[nodiscard]] http::Response error_response(int status, const std::string& cause);
/// For what has been thrown. The `details` are further keys.
[[nodiscard]] http::Response error_response(const std::exception& error,
                                            const io::Json& details = io::Json::object());

}  // namespace haulplan::service
