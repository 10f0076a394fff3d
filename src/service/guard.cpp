#include "service/guard.hpp"

#include <arpa/inet.h>
#include <fmt/format.h>
#include <openssl/crypto.h>

#include "service/task.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::service {
namespace {

bool is_listed(const std::vector<std::string>& names, std::string_view name) {
    return std::ranges::any_of(names, [&](std::string_view own) {
        if (own.ends_with('/')) own.remove_suffix(1);
        return own == "*" || io::lower_case(own) == name;
    });
}

std::string without_port(const std::string& host) {
    return host.ends_with(']') ? host : host.substr(0, host.rfind(':'));
}

/// Nobody else can point such a name anywhere.
bool is_own_name(const std::string& name) {
    in_addr address{};
    return name.empty() || name == "localhost" || name.ends_with(".localhost") || name.starts_with('[') ||
           inet_pton(AF_INET, name.c_str(), &address) == 1;
}

}  // namespace

void require_known_page(const http::Request& request, const Settings& settings) {
    const std::string host = io::lower_case(request.header("host").value_or(""));
    const std::string name = without_port(host);
    if (settings.token.empty() && !is_own_name(name) && name != io::lower_case(settings.host) &&
        !is_listed(settings.host_names, name))
        throw Refusal(
            403, fmt::format("the service is not known as {}; start it with --allow-host, or with a token",
                             quote(name)));
    if (!request.header("origin")) return;
    const std::string origin = io::lower_case(request.header("origin").value());
    if (origin != "http://" + host && origin != "https://" + host && !is_listed(settings.origins, origin))
        throw Refusal(403, fmt::format("pages from {} may not call the service; start it with --allow-origin",
                                       quote(origin)));
}

void require_token(const http::Request& request, const Settings& settings) {
    if (settings.token.empty()) return;
    constexpr std::string_view scheme = "bearer ";
    const std::string given = request.header("authorization").value_or("");
    if (io::lower_case(given).starts_with(scheme) && given.size() == scheme.size() + settings.token.size() &&
        CRYPTO_memcmp(given.data() + scheme.size(), settings.token.data(), settings.token.size()) == 0)
        return;
    throw Refusal(401, given.empty() ? R"(the service needs its token, as "Authorization: Bearer TOKEN")"
                                     : "that is not the service's token");
}

void add_browser_rules(const http::Request& request, const Settings& settings, http::Response& response) {
    response.headers.insert(response.headers.end(), {{"X-Content-Type-Options", "nosniff"},
                                                     {"X-Frame-Options", "DENY"},
                                                     {"Cache-Control", "no-store"},
                                                     {"Vary", "Origin"}});
    const std::optional<std::string> origin = request.header("origin");
    if (!origin || !is_listed(settings.origins, io::lower_case(*origin))) return;
    response.headers.insert(
        response.headers.end(),
        {{"Access-Control-Allow-Origin", *origin},
         {"Access-Control-Allow-Methods", "GET, POST, DELETE"},
         {"Access-Control-Allow-Headers", "Authorization, Content-Type, X-Requested-With"},
         {"Access-Control-Expose-Headers", "Location, Retry-After"}});
}

}  // namespace haulplan::service
