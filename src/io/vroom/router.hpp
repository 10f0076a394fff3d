#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan::io {

/// VROOM's third kind of failure: the roads could not be had, or do not lead to a place.
class RoutingError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Finds the travel that a VROOM file has no matrices for. Places are hubs with a latitude and a longitude.
/// Each call throws InputError for a profile that it does not know, and RoutingError.
class Router {
public:
    Router() = default;
    Router(const Router&) = delete;
    Router& operator=(const Router&) = delete;
    virtual ~Router() = default;

    /// In whole metres and seconds. A leg with no road is `unreachable`.
    [[nodiscard]] virtual Matrices legs(const std::string& profile, const std::vector<Hub>& places) = 0;
    /// For each route, the line through its places.
    [[nodiscard]] virtual std::vector<std::vector<Position>> lines(
        const std::string& profile, std::span<const std::vector<Hub>> routes) = 0;
};

/// "[2.352600,48.860400]", as VROOM's messages name a place.
[[nodiscard]] std::string location_text(const Position& position);

}  // namespace haulplan::io
