#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string_view>
#include <vector>

#include "haulplan/network.hpp"
#include "roads/osm/tags.hpp"

// The one place that calls libosmium.

namespace haulplan::osm {

using Id = std::int64_t;

struct Member {
    bool is_way = false;
    Id id = 0;
    std::string_view role{};
};

/// Hears of all ways and relations, and then of all nodes.
struct Listener {
    std::function<void(Id, const std::vector<Id>&, const Tags&)> on_way{};
    std::function<void(const std::vector<Member>&, const Tags&)> on_relation{};
    std::function<void(Id, Position, const Tags&)> on_node{};
};

/// Leaves out what is marked as deleted. Throws InputError if the file cannot be read to its end, was cut
/// short by its server, or is a history.
void extract(const std::filesystem::path& file, const Listener& listener);

}  // namespace haulplan::osm
