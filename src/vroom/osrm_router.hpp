#pragma once

#include <map>

#include "http/client.hpp"
#include "io/parse/json.hpp"
#include "io/vroom/router.hpp"

namespace haulplan::vroom {

struct OsrmServer {
    /// The defaults are VROOM's.
    http::Endpoint endpoint{"0.0.0.0", "5000"};
    /// Empty, or with a slash at its start and none at its end.
    std::string path{};
};

/// By profile.
using OsrmServers = std::map<std::string, OsrmServer>;

/// As `-a` takes it: "[PROFILE:]HOST[/PATH]". In place of the host may stand "http[s]://HOST[:PORT]". Throws
/// InputError.
void name_host(std::string_view text, OsrmServers& servers);
/// As `-p` takes it: "[PROFILE:]PORT". Port 443 means TLS.
void name_port(std::string_view text, OsrmServers& servers);

/// Asks OSRM's `table` and `route` services.
class OsrmRouter : public io::Router {
public:
    /// `engine` is what `-r` names. Only "osrm" works.
    OsrmRouter(OsrmServers servers, std::string engine)
        : servers_(std::move(servers)), engine_(std::move(engine)) {}

    [[nodiscard]] Matrices legs(const std::string& profile, const std::vector<Hub>& places) override;
    [[nodiscard]] std::vector<std::vector<Position>> lines(const std::string& profile,
                                                           std::span<const std::vector<Hub>> routes) override;

private:
    /// An answer whose code is "Ok".
    [[nodiscard]] io::Json ask(std::string_view service, const std::string& profile,
                               const std::vector<Hub>& places, std::string_view options) const;

    OsrmServers servers_;
    std::string engine_;
};

}  // namespace haulplan::vroom
