#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "vroom/osrm_router.hpp"

namespace haulplan::service {

/// What one request may ask for. docs/service.md states the defaults.
struct Limits {
    double body_megabytes = 32;
    double seconds = 300;
    double memory_megabytes = 4000;
    /// A VROOM job is one order, and so is a shipment.
    std::size_t orders = 10'000;
    /// Records of trucks or vehicles.
    std::size_t trucks = 2000;
};

struct Settings {
    std::string host = "127.0.0.1";
    unsigned port = 3000;
    /// Empty for none.
    std::string token{};
    /// Pages from these origins may call it, or with "*" from any.
    std::vector<std::string> origins{};
    /// Names under which it is reached with no token, besides those of loopback.
    std::vector<std::string> host_names{};
    /// The solves at once, and the cores that they share. 0 means one for each core.
    unsigned workers = 0;
    unsigned threads = 0;
    /// The requests that may wait for a worker.
    std::size_t queue = 32;
    Limits limits{};
    vroom::OsrmServers osrm{};
    /// Whether each request gets a line on standard error.
    bool logs = false;
};

}  // namespace haulplan::service
