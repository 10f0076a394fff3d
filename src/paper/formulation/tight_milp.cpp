#include <algorithm>
#include <utility>

#include "paper/formulation/forms.hpp"
#include "paper/formulation/linear.hpp"
#include "paper/formulation/rules.hpp"
#include "paper/formulation/seating.hpp"
#include "paper/formulation/whole_loads.hpp"

namespace haulplan::formulation {
namespace {

void order_truck(QuadraticModel& model, const Layout& layout, Index truck,
                 const std::vector<Index>& candidates) {
    if (is_reserved(layout, truck)) {
        Expression left{{{layout.used(truck), -1}}};
        add_action(left, layout, truck, pickup_of(candidates.front()), 1);
        return model.constraints.push_back({row_name("reserved", {truck}), std::move(left), Sense::equal, 0});
    }
    if (layout.units[truck].number == 0) return;
    for (const Index shipment : candidates) {
        Expression left;
        add_action(left, layout, truck, pickup_of(shipment), 1);
        for (Index lower = 0; lower < shipment; ++lower)
            add_action(left, layout, truck - 1, pickup_of(lower), -1);
        model.constraints.push_back(
            {row_name("order", {shipment, truck}), std::move(left), Sense::at_most, 0});
    }
}

/// Adds one truck's flow of legs to the shared model, and marks which of its variables can be 1.
class TruckFlow {
public:
    TruckFlow(QuadraticModel& model, std::vector<bool>& possible, const Layout& layout, Index truck)
        : model_(model),
          possible_(possible),
          layout_(layout),
          truck_(truck),
          candidates_(candidates_of(layout, truck)),
          stops_(2 * static_cast<Index>(candidates_.size())) {
        for (const Index shipment : candidates_)
            actions_.insert(actions_.end(), {pickup_of(shipment), delivery_of(shipment)});
    }

    void add() {
        if (candidates_.empty()) return;
        possible_[layout_.used(truck_)] = true;
        std::vector<Expression> leaving(layout_.actions());
        for (Index stop = 0; stop < stops_; ++stop) {
            for (const Index action : actions_) {
                possible_[layout_.at(truck_, stop, action)] = can_do(stop, action);
                if (stop > 0 && can_do(stop, action)) enter(stop, action, leaving);
            }
            if (stop > 0) leave(stop - 1, leaving);
        }
        leave(stops_ - 1, leaving);
        for (Index stop = 0; stop + 1 < stops_; ++stop) bound_load(stop);
        order_truck(model_, layout_, truck_, candidates_);
    }

private:
    [[nodiscard]] bool can_do(Index stop, Index action) const {
        if (stop == 0) return is_pickup(action) && layout_.missing.out[action] == 0;
        return stop + 1 < stops_ || !is_pickup(action);
    }

    [[nodiscard]] bool can_follow(Index stop, Index previous, Index action) const {
        if (!can_do(stop - 1, previous) || layout_.missing.between[previous * layout_.actions() + action] > 0)
            return false;
        if (previous / 2 == action / 2) return is_pickup(previous) && !is_pickup(action);
        if (!is_pickup(previous) && is_pickup(action)) return true;
        // Both are on board at once. That takes a pickup before each delivery, and a delivery after each
        // pickup.
        const Index pickups = (is_pickup(previous) ? 1 : 0) + (is_pickup(action) ? 1 : 0);
        return stop - 1 >= 2 - pickups && stop + pickups < stops_ &&
               layout_.units[truck_].fits({previous / 2, action / 2});
    }

    Index add_flow(Variable variable) {
        variable.binary = false;
        possible_.push_back(true);
        return add_variable(model_, variable);
    }

    void add_row(const char* words, std::initializer_list<Index> indices, Expression left, Sense sense) {
        model_.constraints.push_back({row_name(words, indices), std::move(left), sense, 0});
    }

    /// An action is reached by exactly one leg.
    void enter(Index stop, Index action, std::vector<Expression>& leaving) {
        Expression entering{{{layout_.at(truck_, stop, action), -1}}};
        for (const Index previous : actions_) {
            if (!can_follow(stop, previous, action)) continue;
            const Term leg{add_flow({Variable::Role::leg, truck_, stop, action, previous}), 1};
            entering.terms.push_back(leg);
            leaving[previous].terms.push_back(leg);
        }
        add_row(is_pickup(action) ? "enter_x" : "enter_y", {action / 2, truck_, stop}, std::move(entering),
                Sense::equal);
    }

    /// It is left by exactly one, unless it is a delivery that ends a route of an even number of stops.
    void leave(Index stop, std::vector<Expression>& leaving) {
        for (const Index action : actions_) {
            if (!can_do(stop, action)) continue;
            Expression left = std::exchange(leaving[action], {});
            if (!is_pickup(action) && stop % 2 == 1 && layout_.missing.home[action] == 0)
                left.terms.push_back({add_flow({Variable::Role::last, truck_, stop, action}), 1});
            left.terms.push_back({layout_.at(truck_, stop, action), -1});
            add_row(is_pickup(action) ? "leave_x" : "leave_y", {action / 2, truck_, stop}, std::move(left),
                    Sense::equal);
        }
    }

    /// What the next stop delivers is on board, and the capacity is there only if the route goes on.
    void bound_load(Index stop) {
        for (const Index shipment : candidates_) {
            Expression aboard;
            add_on_board(aboard, layout_, truck_, stop, shipment, 1);
            aboard.terms.push_back({layout_.at(truck_, stop + 1, delivery_of(shipment)), -1});
            add_row("aboard", {shipment, truck_, stop}, std::move(aboard), Sense::at_least);
        }
        Index dimension = 0;
        for (const Hold& hold : layout_.units[truck_].holds) {
            Expression load;
            for (const Index shipment : candidates_)
                add_on_board(load, layout_, truck_, stop, shipment, hold.loads[shipment]);
            add_stop(load, layout_, truck_, stop + 1, -hold.capacity);
            add_row("capacity", {truck_, stop, dimension++}, std::move(load), Sense::at_most);
        }
    }

    QuadraticModel& model_;
    std::vector<bool>& possible_;
    const Layout& layout_;
    Index truck_;
    std::vector<Index> candidates_;
    std::vector<Index> actions_;
    Index stops_;
};

/// Takes out the variables that are always 0, and the rows that then say nothing.
void keep_possible(QuadraticModel& model, const std::vector<bool>& possible) {
    std::vector<Index> renumbered(model.variables.size());
    Index kept = 0;
    for (Index index = 0; index < model.variables.size(); ++index) {
        renumbered[index] = kept;
        if (possible[index]) model.variables[kept++] = model.variables[index];
    }
    model.variables.resize(kept);
    const auto renumber = [&](Expression& sum) {
        std::erase_if(sum.terms, [&](const Term& term) { return !possible[term.variable]; });
        for (Term& term : sum.terms) term.variable = renumbered[term.variable];
    };
    renumber(model.objective);
    for (Constraint& constraint : model.constraints) renumber(constraint.left);
    std::erase_if(model.constraints, [](const Constraint& constraint) {
        return constraint.left.terms.empty() && constraint.holds({});
    });
}

}  // namespace

QuadraticModel with_ordered_trucks(QuadraticModel model, const Layout& layout) {
    for (Index truck = 0; truck < layout.trucks(); ++truck) {
        const std::vector<Index> candidates = candidates_of(layout, truck);
        if (!candidates.empty()) order_truck(model, layout, truck, candidates);
        Expression others;
        for (Index shipment = 0; shipment < layout.size(); ++shipment) {
            if (std::ranges::count(candidates, shipment) == 0)
                add_action(others, layout, truck, pickup_of(shipment), 1);
        }
        if (!others.terms.empty())
            model.constraints.push_back({row_name("others", {truck}), std::move(others), Sense::equal, 0});
    }
    return model;
}

QuadraticModel tight_milp(const Layout& given) {
    const WholeLoads whole = in_whole_units(given);
    const Layout& layout = whole.exact ? whole.layout : given;
    // The flow implies these, or has them in a stronger form.
    std::vector<Rule> rules = shared_rules(layout, Gaps::linear);
    std::erase_if(rules, [](const Rule& rule) { return rule.by_stop; });
    QuadraticModel model = shared_model(layout, ModelKind::milp, std::move(rules));
    std::vector<bool> possible(layout.variables());
    for (Index truck = 0; truck < layout.trucks(); ++truck) TruckFlow(model, possible, layout, truck).add();
    extend(model.objective, sum_over_variables(layout, layout.costs, model.variables));
    keep_possible(model, possible);
    return model;
}

}  // namespace haulplan::formulation
