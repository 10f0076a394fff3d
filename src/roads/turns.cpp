#include "roads/turns.hpp"

#include <algorithm>
#include <numeric>

#include "roads/components.hpp"

namespace haulplan::roads {
namespace {

bool turns_round(const Network::Link& last, const Network::Link& next) {
    return next.to == last.from && next.way == last.way;
}

/// By node, a number for its strongly connected component.
std::vector<std::uint32_t> components_of(const Network& network, const std::vector<std::uint32_t>& links) {
    Digraph::Edges edges;
    for (const std::uint32_t link : links)
        edges.emplace_back(network.links()[link].from, network.links()[link].to);
    std::vector<std::uint32_t> components(network.nodes().size());
    for_each_component({components.size(), edges, false}, {components.size(), edges, true},
                       [&](const std::vector<std::uint32_t>& nodes) {
                           for (const std::uint32_t node : nodes) components[node] = nodes.front();
                       });
    return components;
}

}  // namespace

Turns::Turns(const TruckRoads& roads)
    : roads_(roads),
      links_(roads.network().links()),
      access_(links_.size()),
      access_to_(roads.network().nodes().size(), Access::barred),
      first_(access_to_.size() + 2),
      plain_(phases * links_.size()) {
    for (std::uint32_t link = 0; link < links_.size(); ++link) {
        access_[link] = roads.access(link);
        if (access_[link] == Access::barred) continue;
        ++first_[links_[link].from + 2];
        for (const std::size_t node : {links_[link].from, links_[link].to})
            access_to_[node] = std::min(access_to_[node], access_[link]);
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    leaving_.resize(first_.back());
    for (std::uint32_t link = 0; link < links_.size(); ++link) {
        if (access_[link] != Access::barred) leaving_[first_[links_[link].from + 1]++] = link;
    }
    component_ = components_of(roads.network(), leaving_);
    const std::vector<Network::TurnRule>& rules = roads.network().turn_rules();
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
        if (roads.is_bound_by(rule)) rules_at_[rules[rule].node].push_back(rule);
    }
}

bool Turns::Progress::enter(Access next) {
    if (next == Access::barred || (next == Access::open && phase == Phase::inside)) return false;
    if (next == Access::open) {
        if (phase == Phase::arriving) ++penalties;
        phase = Phase::through;
    } else if (next == Access::local) {
        if (phase == Phase::through) phase = Phase::arriving;
    } else {
        if (access != Access::private_land) ++penalties;
        if (phase != Phase::leaving) phase = Phase::inside;
    }
    access = next;
    return true;
}

Turns::State Turns::state_of(Approach approach) const {
    if (approach >= plain_) return bound_[approach - plain_];
    return {approach / phases, static_cast<Phase>(approach % phases)};
}

Approach Turns::number_of(State state) {
    if (state.rules.empty()) return plain(state.link, state.phase);
    std::ranges::sort(state.rules);
    state.rules.erase(std::unique(state.rules.begin(), state.rules.end()), state.rules.end());
    const auto [known, is_new] = numbers_.emplace(state, approaches());
    if (is_new) bound_.push_back(std::move(state));
    return known->second;
}

Approach Turns::setting_out(std::uint32_t link) const {
    return plain(link, access_[link] == Access::open ? Phase::through : Phase::leaving);
}

void Turns::from_stop(std::size_t node, std::vector<Turn>& turns) const {
    turns.clear();
    for (const std::uint32_t link : leaving(node)) {
        Progress progress{access_to_[node] == Access::open ? Phase::through : Phase::leaving,
                          access_to_[node]};
        if (progress.enter(access_[link])) turns.push_back({plain(link, progress.phase), progress.penalties});
    }
}

std::optional<unsigned> Turns::to_stop(Approach approach) const {
    const State state = state_of(approach);
    Progress progress{state.phase, access_[state.link]};
    if (!progress.enter(access_to_[links_[state.link].to])) return std::nullopt;
    return progress.penalties;
}

/// Whether the rule, on whose way `index` the truck is, allows the next link. Notes it if it still binds.
bool Turns::allows(std::size_t rule, std::size_t index, const Network::Link& last, State& next) const {
    const auto& [ways, node, only] = roads_.network().turn_rules()[rule];
    const Network::Link& link = links_[next.link];
    if (index > 0 && link.way == last.way && link.way != ways[index + 1]) {
        next.rules.emplace_back(rule, index);
        return true;
    }
    // A ban from a way to itself is on turning round, not on going on.
    const bool follows =
        link.way == ways[index + 1] && (only || link.way != last.way || turns_round(last, link));
    if (!follows) return !only;
    if (index + 2 == ways.size()) return only;
    next.rules.emplace_back(rule, index + 1);
    return true;
}

std::optional<Turns::Turn> Turns::turn_into(const State& state, Progress progress, std::uint32_t link) {
    if (!progress.enter(access_[link])) return std::nullopt;
    const Network::Link& last = links_[state.link];
    State next{link, progress.phase};
    for (const auto& [rule, index] : state.rules) {
        if (!allows(rule, index, last, next)) return std::nullopt;
    }
    if (const auto starting = rules_at_.find(last.to); starting != rules_at_.end()) {
        for (const std::size_t rule : starting->second) {
            if (roads_.network().turn_rules()[rule].ways.front() == last.way && !allows(rule, 0, last, next))
                return std::nullopt;
        }
    }
    return Turn{number_of(std::move(next)), progress.penalties};
}

void Turns::after(Approach approach, std::vector<Turn>& turns) {
    turns.clear();
    const State state = state_of(approach);
    const Network::Link& last = links_[state.link];
    const Progress before{state.phase, access_[state.link]};
    Progress beyond = before;
    const Access barrier = roads_.access_at(last.to);
    const bool passes = barrier == Access::open || beyond.enter(barrier);
    bool dead_end = true;
    for (const std::uint32_t link : leaving(last.to)) {
        if (!passes || turns_round(last, links_[link])) continue;
        if (const std::optional<Turn> turn = turn_into(state, beyond, link)) {
            // A drive is no way on, and nor is a road from which there is no return.
            dead_end = dead_end && (std::max(barrier, access_[link]) > before.access ||
                                    component_[links_[link].to] != component_[last.to]);
            turns.push_back(*turn);
        }
    }
    for (const std::uint32_t link : leaving(last.to)) {
        if (!dead_end || !turns_round(last, links_[link])) continue;
        if (const std::optional<Turn> turn = turn_into(state, before, link)) turns.push_back(*turn);
    }
}

}  // namespace haulplan::roads
