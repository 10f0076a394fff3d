#include "paper/compact/arcs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "paper/formulation/penalised.hpp"
#include "paper/formulation/whole_loads.hpp"

namespace haulplan::compact {
namespace {

using formulation::add_term;
using formulation::delivery_of;
using formulation::Index;
using formulation::is_pickup;
using formulation::Layout;
using formulation::pickup_of;
using formulation::row_name;
using formulation::Unit;
using formulation::Values;
using Role = Variable::Role;

bool may_follow(const Layout& layout, std::span<const Unit* const> types, Index from, Index to) {
    if (layout.missing.between[from * layout.actions() + to] != 0) return false;
    if (from / 2 == to / 2) return from < to;
    if (!is_pickup(from) && is_pickup(to)) return true;
    return std::ranges::any_of(types, [&](const Unit* type) { return type->fits({from / 2, to / 2}); });
}

/// The legs that a plan can have.
std::vector<Variable> legs_of(const Layout& layout) {
    const std::vector<const Unit*> types = layout.types();
    std::vector<Variable> legs;
    for (Index action = 0; action < layout.actions(); ++action) {
        for (Index next = 0; next < layout.actions(); ++next) {
            if (may_follow(layout, types, action, next))
                legs.push_back({.role = Role::arc, .action = next, .previous = action});
        }
        if (!is_pickup(action) && layout.missing.home[action] == 0)
            legs.push_back({.role = Role::home, .action = action});
        for (Index type = 0; type < types.size() && is_pickup(action); ++type) {
            if (layout.missing.out[action] == 0 && types[type]->fits({action / 2}))
                legs.push_back({.role = Role::first, .truck = type, .action = action});
        }
    }
    return legs;
}

/// Each action has one leg to it, and one from it.
std::vector<formulation::Rule> degree_rules(const Layout& layout, std::span<const Variable> legs) {
    formulation::Constrained model;
    for (Index action = 0; action < layout.actions(); ++action) {
        model.add({}, row_name(is_pickup(action) ? "to_x" : "to_y", {action / 2}), Sense::equal, 1, 0,
                  "one leg leads to each action");
        model.add({}, row_name(is_pickup(action) ? "from_x" : "from_y", {action / 2}), Sense::equal, 1, 0,
                  "one leg leads on from each action");
    }
    for (Index index = 0; index < legs.size(); ++index) {
        const Variable& leg = legs[index];
        if (leg.role != Role::home)
            add_term(model.rules[std::size_t{2} * leg.action].constraint.left, index, 1);
        if (leg.role != Role::first)
            add_term(model.rules[2 * (leg.role == Role::arc ? leg.previous : leg.action) + 1].constraint.left,
                     index, 1);
    }
    return std::move(model.rules);
}

class ArcBuilder {
public:
    /// `loaded` has the loads and capacities to use.
    ArcBuilder(const Layout& layout, const Layout& loaded)
        : layout_(layout),
          types_(loaded.types()),
          model_{legs_of(layout)},
          arcs_(std::size_t{layout.actions()} * layout.actions(), no_arc),
          firsts_(layout.size()) {
        model_.rules = degree_rules(layout, model_.variables);
        for (Index index = 0; index < model_.variables.size(); ++index) price(index);
    }

    QuadraticModel build() && {
        order();
        label_routes();
        for (Index dimension = 0; dimension < types_.front()->holds.size(); ++dimension) keep_room(dimension);
        for (Index type = 0; type < types_.size(); ++type) {
            Expression& left = at_most(row_name("fleet", {type}), types_[type]->of);
            for (Index index = 0; index < model_.variables.size(); ++index) {
                if (model_.variables[index].role == Role::first && model_.variables[index].truck == type)
                    add_term(left, index, 1);
            }
        }
        return with_constraints(std::move(model_), ModelKind::milp);
    }

private:
    static constexpr Index no_arc = ~Index{0};

    void price(Index index) {
        const Variable& leg = model_.variables[index];
        double cost = layout_.costs.home[leg.action];
        if (leg.role == Role::arc) {
            arcs_[leg.previous * layout_.actions() + leg.action] = index;
            cost = layout_.costs.between[leg.previous * layout_.actions() + leg.action];
        } else if (leg.role == Role::first) {
            firsts_[leg.action / 2].push_back(index);
            cost = layout_.costs.out[leg.action] + types_[leg.truck]->rent;
        }
        add_term(model_.objective, index, cost);
    }

    Expression& at_most(std::string name, double right) {
        return model_.add({}, std::move(name), Sense::at_most, right);
    }

    void add_arc(Expression& sum, Index from, Index to, double weight) const {
        if (const Index arc = arcs_[from * layout_.actions() + to]; arc != no_arc) add_term(sum, arc, weight);
    }

    template <class Visit>
    void each_arc(const Visit& visit) const {
        for (Index cell = 0; cell < arcs_.size(); ++cell) {
            if (arcs_[cell] != no_arc) visit(cell / layout_.actions(), cell % layout_.actions());
        }
    }

    /// One for every `step` actions. Returns the first.
    Index add_labels(Role role, Index step, Index dimension = 0) {
        const auto first = static_cast<Index>(model_.variables.size());
        for (Index action = 0; action < layout_.actions(); action += step)
            model_.variables.push_back({.role = role, .stop = dimension, .action = action, .binary = false});
        return first;
    }

    /// Miller, Tucker and Zemlin's rows, as Desrochers and Laporte lifted them.
    void order() {
        const Index ranks = add_labels(Role::rank, 1);
        const double size = layout_.actions();
        each_arc([&](Index from, Index to) {
            Expression& left = at_most(row_name("order", {from, to}), size - 1);
            left.terms = {{ranks + from, size}, {ranks + to, -size}};
            add_arc(left, from, to, size);
            add_arc(left, to, from, size - 2);
            // Each of the two shipments would come before the other.
            if (from / 2 >= to / 2 || is_pickup(from) == is_pickup(to)) return;
            Expression& crossed = at_most(row_name("crossed", {from, to}), 1);
            add_arc(crossed, from, to, 1);
            add_arc(crossed, to ^ 1U, from ^ 1U, 1);
        });
        for (Index shipment = 0; shipment < layout_.size(); ++shipment)
            at_most(row_name("pickup_first", {shipment}), -1).terms = {
                {ranks + pickup_of(shipment), size}, {ranks + delivery_of(shipment), -size}};
    }

    /// A route's label is the number of its first shipment.
    void label_routes() {
        const Index labels = add_labels(Role::route, 2);
        const double size = layout_.size();
        for (Index shipment = 0; shipment < layout_.size(); ++shipment) {
            for (const bool above : {false, true}) {
                Expression& left =
                    at_most(row_name(above ? "label_above" : "label_below", {shipment}), above ? size : 0);
                add_term(left, labels + shipment, above ? size : -size);
                for (const Index first : firsts_[shipment])
                    add_term(left, first, above ? size - shipment : shipment);
            }
        }
        keep_labels(labels);
    }

    void keep_labels(Index labels) {
        const double size = layout_.size();
        each_arc([&](Index from, Index to) {
            for (Index side = 0; side < 2 && from / 2 != to / 2; ++side) {
                Expression& left = at_most(row_name("same_route", {from, to, side}), size);
                left.terms = {{labels + from / 2, side == 0 ? size : -size},
                              {labels + to / 2, side == 0 ? -size : size}};
                add_arc(left, from, to, size);
                add_arc(left, to, from, size);
            }
        });
    }

    void keep_room(Index dimension) {
        const auto capacity_of = [&](const Unit* type) { return type->holds[dimension].capacity; };
        const auto [least, most] = std::ranges::minmax(types_, {}, capacity_of);
        const std::vector<double>& loads = most->holds[dimension].loads;
        if (std::accumulate(loads.begin(), loads.end(), 0.0) <= capacity_of(least)) return;
        const double whole = capacity_of(most);
        const Index rooms = add_labels(Role::room, 1, dimension);
        for (Index shipment = 0; shipment < layout_.size(); ++shipment) {
            Expression& left =
                at_most(row_name("first_room", {shipment, dimension}), whole - loads[shipment]);
            add_term(left, rooms + pickup_of(shipment), whole);
            for (const Index first : firsts_[shipment])
                add_term(left, first, whole - capacity_of(types_[model_.variables[first].truck]));
        }
        each_arc([&](Index from, Index to) {
            const double load = loads[to / 2];
            Expression& left =
                at_most(row_name("room", {from, to, dimension}), is_pickup(to) ? whole - load : whole);
            left.terms = {{rooms + to, whole}, {rooms + from, -whole}};
            add_arc(left, from, to, is_pickup(to) ? whole : whole - load);
        });
    }

    const Layout& layout_;
    std::vector<const Unit*> types_;
    formulation::Constrained model_;
    /// The variables, by two actions and by shipment.
    std::vector<Index> arcs_;
    std::vector<std::vector<Index>> firsts_;
};

class ArcDecoder final : public formulation::RouteDecoder {
public:
    explicit ArcDecoder(const Layout& layout)
        : RouteDecoder(layout), legs_(legs_of(layout)), rules_(degree_rules(layout, legs_)) {}

    [[nodiscard]] std::vector<Variable> variables() const override { return legs_; }

    [[nodiscard]] std::vector<std::string> faults(Values values) const override {
        const std::vector<std::string> faults = broken_rules(rules_, values);
        return faults.empty() ? faults_of(layout(), routes(values)) : faults;
    }

    [[nodiscard]] formulation::Routes routes(Values values) const override {
        formulation::Routes routes;
        std::vector<std::optional<Index>> after(layout().actions());
        for (std::size_t index = 0; index < legs_.size(); ++index) {
            const Variable& leg = legs_[index];
            if (values[index] != 0 && leg.role == Role::arc) after[leg.previous] = leg.action;
            if (values[index] != 0 && leg.role == Role::first) routes.push_back({leg.truck, {leg.action}});
        }
        for (formulation::TypedRoute& route : routes) {
            while (const std::optional<Index> next = after[route.actions.back()])
                route.actions.push_back(*next);
        }
        return routes;
    }

private:
    std::vector<Variable> legs_;
    std::vector<formulation::Rule> rules_;
};

}  // namespace

QuadraticModel arc_milp(const Layout& layout) {
    const formulation::WholeLoads whole = formulation::in_common_units(layout);
    return ArcBuilder(layout, whole.exact ? whole.layout : layout).build();
}

std::unique_ptr<formulation::Decoder> arc_decoder(const Layout& layout) {
    return std::make_unique<ArcDecoder>(layout);
}

}  // namespace haulplan::compact
