#include "roads/osm/restrictions.hpp"

#include <algorithm>

#include "roads/osm/permissions.hpp"

namespace haulplan::osm {
namespace {

/// A restriction with more members is passed over.
constexpr std::size_t most_members = 32;

/// Where the first way of the chain meets the second. Nothing if one of the chain is no road.
std::optional<std::size_t> junction_of(const Ways& ways, const std::vector<Id>& chain,
                                       std::optional<Id> via) {
    if (!std::ranges::all_of(chain, [&](Id way) { return ways.by_id.contains(way); })) return std::nullopt;
    const std::vector<Id>& first = ways.by_id.at(chain[0]).nodes;
    const std::vector<Id>& second = ways.by_id.at(chain[1]).nodes;
    for (const Id node : via ? std::vector{*via} : std::vector{first.back(), first.front()}) {
        if (std::ranges::count(first, node) > 0 && std::ranges::count(second, node) > 0)
            return ways.nodes.at(node);
    }
    return std::nullopt;
}

}  // namespace

void Restrictions::add(const std::vector<Member>& members, const Tags& tags) {
    if (members.size() > most_members || !tags("type").starts_with("restriction")) return;
    Restriction restriction;
    for (const auto& [is_way, id, role] : members) {
        if (role == "from" && is_way) restriction.from.push_back(id);
        if (role == "to" && is_way) restriction.to.push_back(id);
        if (role == "via" && is_way) restriction.via.push_back(id);
        if (role == "via" && !is_way) restriction.node = id;
    }
    for (const bool only : {false, true}) {
        restriction.only = only;
        restriction.binds = {restricts(tags, roads::light) == only, restricts(tags, roads::heavy) == only};
        if (restriction.binds != std::array{false, false}) restrictions_.push_back(restriction);
    }
}

std::vector<Network::TurnRule> Restrictions::rules(const Ways& ways,
                                                   std::vector<roads::RuleDetails>& details) const {
    std::vector<Network::TurnRule> rules;
    const auto add_rule = [&](const Restriction& restriction, Id from, Id to) {
        std::vector<Id> chain{from};
        chain.insert(chain.end(), restriction.via.begin(), restriction.via.end());
        chain.push_back(to);
        const std::optional<std::size_t> node = junction_of(ways, chain, restriction.node);
        if (!node) return;
        details.push_back({restriction.binds});
        for (const Id way : chain) details.back().roads.push_back(ways.by_id.at(way).road);
        rules.push_back({std::move(chain), *node, restriction.only});
    };
    for (const Restriction& restriction : restrictions_) {
        for (const Id from : restriction.from) {
            for (const Id to : restriction.to) add_rule(restriction, from, to);
        }
    }
    return rules;
}

}  // namespace haulplan::osm
