#include "haulplan/network.hpp"

#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "model/quantity.hpp"
#include "model/wording.hpp"

namespace haulplan {

std::size_t Network::add_node(const std::string& id) {
    const auto [entry, is_new] = index_.try_emplace(id, nodes_.size());
    if (is_new) nodes_.push_back({.id = id});
    return entry->second;
}

void Network::add_link(const std::string& from, const std::string& to, double distance,
                       std::optional<double> duration) {
    if (const auto fault = quantity_fault(distance)) {
        throw InputError(fmt::format("link from {} to {}: distance {}", quote(from), quote(to), *fault));
    }
    links_.push_back({add_node(from), add_node(to), distance, duration});
}

std::optional<std::size_t> Network::find(const std::string& id) const {
    const auto entry = index_.find(id);
    return entry == index_.end() ? std::nullopt : std::optional(entry->second);
}

}  // namespace haulplan
