#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// Resolves the hub ids of a problem, which must outlive it.
class HubDirectory {
public:
    explicit HubDirectory(const Problem& problem);

    /// Why a route cannot call at this id, if it cannot.
    [[nodiscard]] std::optional<std::string> fault(const std::string& id) const;

    /// The declared hub, or a bare one where the id is only a node or a row of the matrix.
    [[nodiscard]] Hub hub(const std::string& id) const;

private:
    const Problem& problem_;
    std::unordered_map<std::string_view, const Hub*> declared_;
};

/// The hubs of the depot, the shipments and the trucks, each once, in order of first use.
[[nodiscard]] std::vector<Hub> hubs_in_use(const Problem& problem);

/// Why the hub does not lie in the network, if it does not.
[[nodiscard]] std::optional<std::string> node_fault(const Network& network, const Hub& hub);

/// The node at which the hub lies. Throws InputError if there is none.
[[nodiscard]] std::size_t node_of(const Network& network, const Hub& hub);

}  // namespace haulplan
