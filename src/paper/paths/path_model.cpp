#include "paper/paths/path_model.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "model/quantity.hpp"
#include "paper/paths/dispatch.hpp"

namespace haulplan::paths {
namespace {

using formulation::add_term;
using formulation::Constrained;
using formulation::Group;
using formulation::Hold;
using formulation::row_name;
using formulation::Values;

constexpr int most_bins = 16;

double rounded_up(double amount) {
    return std::ceil(amount * (1 - 1e-9));
}

/// The fewest bins that need no rounding, or else the most.
Hold in_bins(const Hold& hold) {
    Hold binned;
    for (bool exact = false; !exact && binned.capacity < most_bins;) {
        binned = {binned.capacity + 1};
        exact = true;
        for (const double load : hold.loads) {
            const double bins = load > 0 ? load / hold.capacity * binned.capacity : 0;
            binned.loads.push_back(std::min(rounded_up(bins), binned.capacity));
            exact = exact && within_capacity(binned.loads.back(), bins);
        }
    }
    return binned;
}

Index trucks_for(std::span<const Index> shipments, std::span<const Hold> holds) {
    double trucks = shipments.empty() ? 0 : 1;
    for (const Hold& hold : holds) {
        double load = 0;
        for (const Index shipment : shipments) load += hold.loads[shipment];
        if (load > 0) trucks = std::max(trucks, rounded_up(load / hold.capacity));
    }
    return static_cast<Index>(trucks);
}

}  // namespace

PathModel::PathModel(const Problem& problem, const HubMatrix& distances, const Layout& layout)
    : problem_(problem), layout_(layout), candidates_(candidates_of(problem, distances, layout)) {
    for (const Hold& hold : layout.units.front().holds) bins_.push_back(in_bins(hold));
    std::map<std::pair<Index, Index>, std::size_t> known;
    for (Index shipment = 0; shipment < layout.size(); ++shipment) {
        for (Index number = 0; number < candidates_.paths[shipment].size(); ++number, ++paths_) {
            const Candidates::Path& path = candidates_.paths[shipment][number];
            variables_.push_back({Variable::Role::path, 0, number, formulation::pickup_of(shipment), paths_});
            add_way(path);
            for (std::size_t step = 1; step < path.size(); ++step) {
                const auto [entry, added] = known.try_emplace({path[step - 1], path[step]}, legs_.size());
                if (added) legs_.push_back({path[step - 1], path[step]});
                legs_[entry->second].users.push_back(paths_);
            }
        }
    }
    for (Index number = 0; number < legs_.size(); ++number) add_bits(number);
    rules_ = constrained(false).rules;
}

void PathModel::add_way(const Candidates::Path& path) {
    std::vector<std::string>& hubs = ways_.emplace_back();
    for (const Index place : path) hubs.push_back(candidates_.places[place].id);
}

void PathModel::add_bits(Index number) {
    Leg& leg = legs_[number];
    const std::vector<Index> shipments = riders(leg, formulation::Bits(paths_, 1));
    if (shipments.size() == 1) return;
    for (Index bit = 0; trucks_for(shipments, bins_) >> bit != 0; ++bit) {
        leg.bits.push_back(static_cast<Index>(variables_.size()));
        variables_.push_back({Variable::Role::trucks, number, bit, 0, static_cast<Index>(ways_.size())});
    }
    add_way({leg.from, leg.to});
}

std::vector<Index> PathModel::riders(const Leg& leg, Values values) const {
    std::vector<Index> shipments;
    for (const Index user : leg.users) {
        if (values[user] != 0 && (shipments.empty() || shipments.back() != shipment_of(user)))
            shipments.push_back(shipment_of(user));
    }
    return shipments;
}

void PathModel::add_leg_rules(Constrained& model, Index number, std::span<const Hold> holds,
                              bool binned) const {
    const Leg& leg = legs_[number];
    const auto add_trucks = [&](Expression& sum, double weight) {
        for (std::size_t bit = 0; bit < leg.bits.size(); ++bit)
            add_term(sum, leg.bits[bit], std::ldexp(weight, static_cast<int>(bit)));
    };
    add_trucks(model.objective, candidates_.cost(leg.from, leg.to));
    const double most = std::ldexp(1, static_cast<int>(leg.bits.size())) - 1;
    for (Index dimension = 0; dimension < holds.size(); ++dimension) {
        const Hold& hold = holds[dimension];
        Expression& left =
            model.add(Group::capacity, row_name("capacity", {number, dimension}), Sense::at_most, 0,
                      most * hold.capacity, "a leg's trucks have room for its loads");
        for (const Index user : leg.users) add_term(left, user, hold.loads[shipment_of(user)]);
        add_trucks(left, -hold.capacity);
    }
    // These make the MILP much stronger. The QUBO needs them only for goods that take no room.
    for (const Index shipment : riders(leg, formulation::Bits(paths_, 1))) {
        if (binned && std::ranges::any_of(holds, [&](const Hold& hold) { return hold.loads[shipment] > 0; }))
            continue;
        Expression& left = model.add(Group::fleet, row_name("driven", {number, shipment}), Sense::at_most, 0,
                                     most, "a leg that is used has a truck");
        for (const Index user : leg.users) add_term(left, user, shipment_of(user) == shipment ? 1 : 0);
        for (const Index bit : leg.bits) add_term(left, bit, -1);
    }
}

Constrained PathModel::constrained(bool binned) const {
    Constrained model{variables_};
    std::vector<double> costs(paths_);
    for (const Leg& leg : legs_) {
        for (const Index user : leg.users)
            costs[user] += leg.bits.empty() ? candidates_.cost(leg.from, leg.to) : 0;
    }
    for (Index variable = 0; variable < paths_; ++variable) {
        const Candidates::Path& path = path_of(variable);
        add_term(model.objective, variable, costs[variable] + candidates_.fees(path));
        if (variables_[variable].stop == 0) {
            model.add(Group::assignment, row_name("one_path", {shipment_of(variable)}), Sense::equal, 1, 0,
                      "a shipment takes one path");
            model.rules.back().multiplier = -candidates_.cost(path.front(), path.back());
        }
        add_term(model.rules.back().constraint.left, variable, 1);
    }
    for (Index number = 0; number < legs_.size(); ++number) {
        if (!legs_[number].bits.empty())
            add_leg_rules(model, number, binned ? bins_ : layout_.units.front().holds, binned);
    }
    return model;
}

QuadraticModel PathModel::milp(ModelKind kind) const {
    QuadraticModel model = with_constraints(constrained(false), kind);
    model.ways = ways_;
    return model;
}

QuadraticModel PathModel::qubo(const Penalties& penalties) const {
    double all = 0;
    double dearest = 0;
    for (const std::vector<Candidates::Path>& paths : candidates_.paths) {
        const double haul = candidates_.cost(paths.front().front(), paths.front().back());
        all += haul;
        dearest = std::max(dearest, haul);
    }
    const double light = 0.4 * formulation::safely_above(dearest);
    QuadraticModel model = penalised(
        constrained(true), {formulation::safely_above(all), {light, light, light, light}}, penalties);
    model.ways = ways_;
    return model;
}

formulation::Bits PathModel::direct() const {
    formulation::Bits values(variables_.size());
    for (Index variable = 0; variable < paths_; ++variable)
        values[variable] = variables_[variable].stop == 0 ? 1 : 0;
    for (const Leg& leg : legs_) {
        const Index trucks = trucks_for(riders(leg, values), layout_.units.front().holds);
        for (std::size_t bit = 0; bit < leg.bits.size(); ++bit) values[leg.bits[bit]] = (trucks >> bit) & 1U;
    }
    return values;
}

std::vector<std::string> PathModel::faults(Values values) const {
    return broken_rules(rules_, values);
}

double PathModel::cost(Values values) const {
    double cost = 0;
    for (Index variable = 0; variable < paths_; ++variable)
        cost += values[variable] != 0 ? candidates_.fees(path_of(variable)) : 0;
    for (const Leg& leg : legs_)
        cost +=
            candidates_.cost(leg.from, leg.to) * trucks_for(riders(leg, values), layout_.units.front().holds);
    return cost;
}

formulation::Answer PathModel::answer(Values values) const {
    LoadPlan plan{cost(values)};
    for (const Leg& leg : legs_) {
        const std::vector<Index> shipments = riders(leg, values);
        if (shipments.empty()) continue;
        plan.legs.push_back({candidates_.places[leg.from].id, candidates_.places[leg.to].id,
                             trucks_for(shipments, layout_.units.front().holds)});
        for (const Index shipment : shipments)
            plan.legs.back().shipments.push_back(problem_.shipments[layout_.shipments[shipment]].id);
    }
    std::vector<Candidates::Path> chosen;
    for (Index variable = 0; variable < paths_; ++variable) {
        if (values[variable] != 0) chosen.push_back(path_of(variable));
    }
    return {dispatch(layout_, candidates_, std::move(chosen)), std::move(plan)};
}

}  // namespace haulplan::paths
