#include "paper/compact/sequence.hpp"

#include <fmt/format.h>

#include <utility>

namespace haulplan::compact {

using formulation::is_pickup;
using formulation::Routes;
using formulation::Values;

Sequence::Sequence(const Layout& layout, std::optional<Part> part)
    : RouteDecoder(layout), part_(std::move(part)), types_(layout.types()) {
    for (Index place = 0; place < places(); ++place) {
        for (Index entry = 0; entry <= idle(); ++entry) {
            indices_.push_back(may_stand(place, entry) ? static_cast<Index>(variables_.size()) : absent);
            if (indices_.back() == absent) continue;
            const Variable::Role role = opens(entry) ? Variable::Role::opening : Variable::Role::place;
            variables_.push_back(entry == idle()
                                     ? Variable{.role = Variable::Role::idle, .stop = place}
                                     : Variable{.role = role, .stop = place, .action = action_of(entry)});
        }
    }
    first_hired_ = static_cast<Index>(variables_.size());
    for (Index place = 0; place < places() && types_.size() > 1; place += 2) {
        for (Index type = 0; type < types_.size(); ++type)
            variables_.push_back({Variable::Role::hired, type, place});
    }
}

bool Sequence::may_stand(Index place, Index entry) const {
    if (entry == idle()) return part_ && place >= 2;
    if (opens(entry)) return place == 0 || (!part_ && place % 2 == 0 && layout().trucks() > 1);
    return place > 0 && (place + 1 < places() || !is_pickup(entry));
}

double Sequence::between(const formulation::Legs& legs, Index entry, Index next) const {
    if (entry == idle()) return 0;
    if (next >= layout().actions()) return legs.home[action_of(entry)];
    return legs.between[action_of(entry) * layout().actions() + next];
}

std::vector<std::uint8_t> Sequence::values_of(const Routes& routes) const {
    std::vector<std::uint8_t> values(variables_.size());
    Index place = 0;
    for (const auto& [type, actions] : routes) {
        if (types_.size() > 1) values[hired(place, type)] = 1;
        values[at(place++, opening(actions.front() / 2))] = 1;
        for (const Index action : std::span(actions).subspan(1)) values[at(place++, action)] = 1;
    }
    return values;
}

std::vector<Index> Sequence::entries_at(Index place, Values values) const {
    std::vector<Index> entries;
    for (Index entry = 0; entry <= idle(); ++entry) {
        if (at(place, entry) != absent && values[at(place, entry)] != 0) entries.push_back(entry);
    }
    return entries;
}

std::vector<Index> Sequence::hired_at(Index place, Values values) const {
    std::vector<Index> types;
    for (Index type = 0; type < types_.size() && types_.size() > 1 && place % 2 == 0; ++type) {
        if (values[hired(place, type)] != 0) types.push_back(type);
    }
    return types;
}

std::vector<std::string> Sequence::faults(Values values) const {
    std::vector<std::string> faults;
    bool has_ended = false;
    for (Index place = 0; place < places(); ++place) {
        const std::vector<Index> entries = entries_at(place, values);
        if (entries.size() != 1) {
            faults.push_back(
                fmt::format("place {} has {} actions, and must have one", place + 1, entries.size()));
            continue;
        }
        const std::size_t needed = opens(entries.front()) && types_.size() > 1 ? 1 : 0;
        if (const std::size_t trucks = hired_at(place, values).size(); trucks != needed)
            faults.push_back(
                fmt::format("place {} hires {} trucks, and must hire {}", place + 1, trucks, needed));
        if (std::exchange(has_ended, entries.front() == idle()) && !has_ended)
            faults.push_back(fmt::format("place {} has an action, though the route has ended", place + 1));
    }
    return faults.empty() ? faults_of(layout(), routes(values), !part_) : faults;
}

Routes Sequence::routes(Values values) const {
    Routes routes;
    for (Index place = 0; place < places(); ++place) {
        const Index entry = entries_at(place, values).front();
        if (opens(entry)) routes.push_back({types_.size() > 1 ? hired_at(place, values).front() : 0});
        if (entry != idle()) routes.back().actions.push_back(action_of(entry));
    }
    return routes;
}

double Sequence::cost(Values values) const {
    double cost = RouteDecoder::cost(values);
    if (!part_) return cost;
    const Routes served = routes(values);
    for (const Index action : served.front().actions) cost -= part_->rewards[action / 2] / 2;
    return cost;
}

}  // namespace haulplan::compact
