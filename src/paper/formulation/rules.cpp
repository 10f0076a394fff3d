#include "paper/formulation/rules.hpp"

#include <fmt/format.h>

namespace haulplan::formulation {
namespace {

class RuleBook {
public:
    explicit RuleBook(const Layout& layout) : layout_(layout) {}

    void served_once(Index shipment) {
        for (const Index action : {pickup_of(shipment), delivery_of(shipment)}) {
            Expression& left = add(
                Group::assignment, is_pickup(action) ? "picked_up" : "delivered", {shipment}, Sense::equal, 1,
                0, is_pickup(action) ? "a shipment is picked up once" : "a shipment is delivered once");
            for (Index truck = 0; truck < layout_.trucks(); ++truck)
                add_action(left, layout_, truck, action, 1);
        }
    }

    void one_action(Index truck, Index stop) {
        add_stop(add(Group::assignment, "one_action", {truck, stop}, Sense::at_most, 1, 1,
                     "a stop has at most one action"),
                 layout_, truck, stop, 1);
    }

    void same_truck(Index truck, Index shipment) {
        add_on_board(add(Group::order, "same_truck", {shipment, truck}, Sense::equal, 0, 0,
                         "a truck delivers what it picks up, and nothing else"),
                     layout_, truck, layout_.actions() - 1, shipment, 1);
    }

    void pickup_first(Index truck, Index shipment, Index stop) {
        add_on_board(add(Group::order, "pickup_first", {shipment, truck, stop}, Sense::at_least, 0, 1,
                         "a pickup comes before its delivery"),
                     layout_, truck, stop, shipment, 1);
    }

    void rent(Index truck, Index action) {
        Expression& left = add(Group::fleet, is_pickup(action) ? "rent_x" : "rent_y", {action / 2, truck},
                               Sense::at_most, 0, 1, "a truck that is used is rented");
        add_action(left, layout_, truck, action, 1);
        left.terms.push_back({layout_.used(truck), -1});
    }

    void capacity(Index truck, Index stop) {
        Index dimension = 0;
        for (const Hold& hold : layout_.units[truck].holds) {
            Expression& left = add(Group::capacity, "capacity", {truck, stop, dimension++}, Sense::at_most,
                                   hold.capacity, hold.capacity, "the load is within the capacity");
            for (Index shipment = 0; shipment < layout_.size(); ++shipment)
                add_on_board(left, layout_, truck, stop, shipment, hold.loads[shipment]);
        }
    }

    void first_stop(Index truck) {
        Expression& left = add(Group::fleet, "first_stop", {truck}, Sense::equal, 0, 0,
                               "a rented truck starts with a pickup");
        for (Index shipment = 0; shipment < layout_.size(); ++shipment)
            left.terms.push_back({layout_.at(truck, 0, pickup_of(shipment)), 1});
        left.terms.push_back({layout_.used(truck), -1});
    }

    void no_gap(Index truck, Index stop, Gaps gaps) {
        Expression& left = add(Group::assignment, "no_gap", {truck, stop}, Sense::at_least, 0, 2,
                               "a truck's stops have no gap between them");
        add_stop(left, layout_, truck, stop + 1, gaps == Gaps::linear ? -2 : -1);
        if (gaps == Gaps::linear) {
            add_stop(left, layout_, truck, stop - 1, 1);
            add_stop(left, layout_, truck, stop, 1);
            return;
        }
        for (Index before = 0; before < layout_.actions(); ++before) {
            for (Index action = 0; action < layout_.actions(); ++action)
                left.products.push_back(
                    {layout_.at(truck, stop - 1, before), layout_.at(truck, stop, action), 1});
        }
    }

    void rules_of_stop(Index truck, Index stop, Gaps gaps) {
        const std::size_t first = rules_.size();
        one_action(truck, stop);
        for (Index shipment = 0; shipment < layout_.size(); ++shipment) pickup_first(truck, shipment, stop);
        capacity(truck, stop);
        if (stop > 0 && stop + 1 < layout_.actions()) no_gap(truck, stop, gaps);
        for (Rule& rule : std::span(rules_).subspan(first)) rule.by_stop = true;
    }

    [[nodiscard]] std::vector<Rule> take() { return std::move(rules_); }

private:
    Expression& add(Group group, const char* words, std::initializer_list<Index> indices, Sense sense,
                    double right, double room, const char* demand) {
        rules_.push_back({{row_name(words, indices), {}, sense, right}, room, demand, false, group});
        return rules_.back().constraint.left;
    }

    const Layout& layout_;
    std::vector<Rule> rules_;
};

/// The way home is charged at every stop, and given back if another stop follows.
void add_legs_from(Expression& sum, const Layout& layout, const Legs& legs, Index truck, Index stop,
                   Index action) {
    const Index variable = layout.at(truck, stop, action);
    const double home = stop > 0 ? legs.home[action] : 0;
    add_term(sum, variable, stop == 0 ? legs.out[action] : home);
    if (stop + 1 == layout.actions()) return;
    for (Index next = 0; next < layout.actions(); ++next) {
        const double weight = legs.between[action * layout.actions() + next] - home;
        if (weight != 0) sum.products.push_back({variable, layout.at(truck, stop + 1, next), weight});
    }
}

}  // namespace

std::string row_name(const char* words, std::initializer_list<Index> indices) {
    std::string text = words;
    for (const Index index : indices) fmt::format_to(std::back_inserter(text), "_{}", index + 1);
    return text;
}

void add_term(Expression& sum, Index variable, double weight) {
    if (weight != 0) sum.terms.push_back({variable, weight});
}

void add_stop(Expression& sum, const Layout& layout, Index truck, Index stop, double weight) {
    for (Index action = 0; action < layout.actions(); ++action)
        add_term(sum, layout.at(truck, stop, action), weight);
}

void add_action(Expression& sum, const Layout& layout, Index truck, Index action, double weight) {
    for (Index stop = 0; stop < layout.actions(); ++stop)
        add_term(sum, layout.at(truck, stop, action), weight);
}

void add_on_board(Expression& sum, const Layout& layout, Index truck, Index stop, Index shipment,
                  double weight) {
    for (Index earlier = 0; earlier <= stop; ++earlier) {
        add_term(sum, layout.at(truck, earlier, pickup_of(shipment)), weight);
        add_term(sum, layout.at(truck, earlier, delivery_of(shipment)), -weight);
    }
}

void extend(Expression& sum, const Expression& more) {
    sum.terms.insert(sum.terms.end(), more.terms.begin(), more.terms.end());
    sum.products.insert(sum.products.end(), more.products.begin(), more.products.end());
}

Constraint roads_only(Expression missing) {
    return {"roads_only", std::move(missing), Sense::at_most, 0};
}

std::vector<Constraint> linear_roads_only(const Layout& layout) {
    std::vector<Constraint> rows;
    const Index actions = layout.actions();
    for (Index variable = 0; variable < layout.used(0); ++variable) {
        const auto [truck, stop, action] =
            std::tuple(variable / actions / actions, variable / actions % actions, variable % actions);
        const bool is_cut_off = stop == 0 && layout.missing.out[action] != 0;
        const bool must_go_on = layout.missing.home[action] != 0;
        // The next stop has an action that can be reached or, if the route may end here, none that cannot.
        Constraint row{row_name("road", {truck, stop, action}),
                       {{{variable, 1}}},
                       Sense::at_most,
                       is_cut_off || must_go_on ? 0.0 : 1.0};
        for (Index next = 0; next < actions && stop + 1 < actions && !is_cut_off; ++next)
            add_term(row.left, layout.at(truck, stop + 1, next),
                     layout.missing.between[action * actions + next] - (must_go_on ? 1 : 0));
        if (row.right == 0 || row.left.terms.size() > 1) rows.push_back(std::move(row));
    }
    return rows;
}

std::vector<Variable> shared_variables(const Layout& layout) {
    std::vector<Variable> variables(layout.variables());
    for (Index truck = 0; truck < layout.trucks(); ++truck) {
        variables[layout.used(truck)] = {Variable::Role::used, truck};
        for (Index stop = 0; stop < layout.actions(); ++stop) {
            for (Index action = 0; action < layout.actions(); ++action)
                variables[layout.at(truck, stop, action)] = {Variable::Role::stop, truck, stop, action};
        }
    }
    return variables;
}

std::vector<Rule> shared_rules(const Layout& layout, Gaps gaps) {
    RuleBook book(layout);
    for (Index shipment = 0; shipment < layout.size(); ++shipment) book.served_once(shipment);
    for (Index truck = 0; truck < layout.trucks(); ++truck) {
        for (Index shipment = 0; shipment < layout.size(); ++shipment) book.same_truck(truck, shipment);
        for (Index action = 0; action < layout.actions(); ++action) book.rent(truck, action);
        book.first_stop(truck);
        for (Index stop = 0; stop < layout.actions(); ++stop) book.rules_of_stop(truck, stop, gaps);
    }
    return book.take();
}

QuadraticModel shared_model(const Layout& layout, ModelKind kind, std::vector<Rule> rules) {
    QuadraticModel model{kind, shared_variables(layout)};
    for (Index truck = 0; truck < layout.trucks(); ++truck)
        add_term(model.objective, layout.used(truck), layout.units[truck].rent);
    for (Rule& rule : rules) model.constraints.push_back(std::move(rule.constraint));
    return model;
}

Expression sum_over_legs(const Layout& layout, const Legs& legs) {
    Expression sum;
    for (Index truck = 0; truck < layout.trucks(); ++truck) {
        for (Index stop = 0; stop < layout.actions(); ++stop) {
            for (Index action = 0; action < layout.actions(); ++action)
                add_legs_from(sum, layout, legs, truck, stop, action);
        }
    }
    return sum;
}

}  // namespace haulplan::formulation
