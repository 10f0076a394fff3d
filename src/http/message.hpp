#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace haulplan::http {

struct Request {
    std::string method{};
    std::string path{};
    /// As it was sent, without the question mark.
    std::string query{};
    /// By their names in lower case. The values of a repeated one are joined by commas.
    std::map<std::string, std::string> headers{};
    std::string body{};
    std::function<bool()> client_has_left{};

    [[nodiscard]] std::optional<std::string> header(const std::string& name) const {
        const auto known = headers.find(name);
        return known == headers.end() ? std::nullopt : std::optional(known->second);
    }
};

struct Response {
    int status = 200;
    std::string body{};
    std::string content_type = "application/json";
    std::vector<std::pair<std::string, std::string>> headers{};
};

}  // namespace haulplan::http
