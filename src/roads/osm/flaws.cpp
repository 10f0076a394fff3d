#include "roads/osm/flaws.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "text/wording.hpp"

namespace haulplan::osm {
namespace {

constexpr std::size_t most_flaws_named = 3;

std::string first_few(std::vector<std::string> items) {
    const std::size_t count = items.size();
    items.resize(std::min(count, most_flaws_named));
    return fmt::format("{}{}", fmt::join(items, ", "),
                       count > items.size() ? fmt::format(" and {} more", count - items.size()) : "");
}

const roads::Limit* unread_limit_of(const roads::Road& road) {
    for (const roads::Passage& passage : road.passages) {
        const auto limit = std::ranges::find(passage.limits, 0.0, &roads::Limit::most);
        if (passage.exists && limit != passage.limits.end()) return &*limit;
    }
    return nullptr;
}

}  // namespace

std::optional<std::string> missing_nodes_text(const Ways& ways, const roads::MapDetails& map) {
    std::vector<std::string> cut;
    for (const auto& [id, way] : ways.by_id) {
        const auto is_missing = [&](Id node) { return !ways.nodes.at(node); };
        if (!map.roads[way.road].ferry && std::ranges::any_of(way.nodes, is_missing))
            cut.push_back(fmt::format("way {}", id));
    }
    if (cut.empty()) return std::nullopt;
    return fmt::format(
        "nodes are missing from {} ({}), so those stretches are left out; the file was clipped at its edge, "
        "or saved "
        "without all nodes of its ways",
        counted(cut.size(), "road"), first_few(cut));
}

std::optional<std::string> unread_limits_text(const Ways& ways, const Network& network,
                                              const roads::MapDetails& map) {
    std::vector<std::string> unread;
    for (const auto& [id, way] : ways.by_id) {
        const roads::Limit* limit = unread_limit_of(map.roads[way.road]);
        if (limit == nullptr) limit = unread_limit_of(map.roads[way.road + 1]);
        if (limit != nullptr) unread.push_back(fmt::format("{} on way {}", printable(limit->tag), id));
    }
    for (std::size_t node = 0; node < map.nodes.size(); ++node) {
        if (const roads::Limit* const limit = unread_limit_of(map.roads[map.nodes[node].barrier]))
            unread.push_back(fmt::format("{} at node {}", printable(limit->tag), network.nodes()[node].id));
    }
    if (unread.empty()) return std::nullopt;
    return fmt::format("{} cannot be read, so no truck is sent there: {}", counted(unread.size(), "limit"),
                       first_few(unread));
}

}  // namespace haulplan::osm
