#include "paper/compact/sequence_models.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "paper/formulation/penalties.hpp"
#include "paper/formulation/whole_loads.hpp"

namespace haulplan::compact {
namespace {

using formulation::add_term;
using formulation::Constrained;
using formulation::delivery_of;
using formulation::Group;
using formulation::pickup_of;
using formulation::row_name;

class SequenceBuilder {
public:
    /// `loaded` has the loads and capacities to use.
    SequenceBuilder(const Sequence& sequence, const Layout& loaded, bool tracks_loads)
        : sequence_(sequence),
          layout_(sequence.layout()),
          types_(loaded.types()),
          tracks_loads_(tracks_loads),
          model_{sequence.variables()} {}

    Constrained build() && {
        add_helpers();
        add_objective();
        for (Index action = 0; action < layout_.actions(); ++action) done_once(action);
        for (Index place = 0; place < places(); ++place) rules_of_place(place);
        for (Index shipment = 0; shipment < layout_.size(); ++shipment)
            tracks_loads_ ? track(shipment) : pickup_first(shipment);
        for (Index type = 0; type < types_.size() && !sequence_.part(); ++type) fleet(type);
        for (Rule& rule : model_.rules) merge_terms(rule.constraint.left);
        merge_terms(model_.objective);
        return std::move(model_);
    }

private:
    using Rule = formulation::Rule;

    [[nodiscard]] Index places() const { return sequence_.places(); }
    [[nodiscard]] bool is_mixed() const { return types_.size() > 1; }
    [[nodiscard]] Index in_use(Index place, Index type) const {
        return first_in_use_ + sequence_.hired(place, type) - sequence_.hired(0, 0);
    }

    static void merge_terms(Expression& sum) {
        std::ranges::stable_sort(sum.terms, {}, &Term::variable);
        std::vector<Term> merged;
        for (const Term& term : sum.terms) {
            if (merged.empty() || merged.back().variable != term.variable) merged.push_back({term.variable});
            merged.back().weight += term.weight;
        }
        std::erase_if(merged, [](const Term& term) { return term.weight == 0; });
        sum.terms = std::move(merged);
    }

    void add_helpers() {
        std::vector<Variable>& variables = model_.variables;
        first_in_use_ = static_cast<Index>(variables.size());
        for (Index place = 0; place < places() && is_mixed(); place += 2) {
            for (Index type = 0; type < types_.size(); ++type)
                variables.push_back({Variable::Role::in_use, type, place});
        }
        first_on_board_ = static_cast<Index>(variables.size());
        for (Index place = 0; place + 1 < places() && tracks_loads_; ++place) {
            for (Index shipment = 0; shipment < layout_.size(); ++shipment)
                variables.push_back(
                    {.role = Variable::Role::on_board, .stop = place, .action = pickup_of(shipment)});
        }
    }

    void add_entry(Expression& sum, Index place, Index entry, double weight) const {
        if (const Index variable = sequence_.at(place, entry); variable != Sequence::absent)
            add_term(sum, variable, weight);
    }

    void add_action(Expression& sum, Index place, Index action, double weight) const {
        add_entry(sum, place, action, weight);
        if (formulation::is_pickup(action)) add_entry(sum, place, sequence_.opening(action / 2), weight);
    }

    /// What the place adds to the shipment's being on board.
    void add_change(Expression& sum, Index place, Index shipment, double weight) const {
        add_action(sum, place, pickup_of(shipment), weight);
        add_action(sum, place, delivery_of(shipment), -weight);
    }

    void add_on_board(Expression& sum, Index place, Index shipment, double weight) const {
        if (tracks_loads_) return add_term(sum, first_on_board_ + place * layout_.size() + shipment, weight);
        for (Index earlier = 0; earlier <= place; ++earlier) add_change(sum, earlier, shipment, weight);
    }

    void add_openings(Expression& sum, Index place, double weight) const {
        for (Index shipment = 0; shipment < layout_.size(); ++shipment)
            add_entry(sum, place, sequence_.opening(shipment), weight);
    }

    void add_costs(Index place, Index entry) {
        const Index variable = sequence_.at(place, entry);
        double own = sequence_.first_leg(layout_.costs, entry);
        if (sequence_.opens(entry) && !is_mixed()) own += types_.front()->rent;
        if (const auto& part = sequence_.part(); part && entry != sequence_.idle())
            own -= part->rewards[sequence_.action_of(entry) / 2] / 2;
        if (place + 1 == places()) own += sequence_.between(layout_.costs, entry, sequence_.idle());
        add_term(model_.objective, variable, own);
        for (Index next = 0; next <= sequence_.idle() && place + 1 < places(); ++next) {
            const Index other = sequence_.at(place + 1, next);
            const double weight = sequence_.between(layout_.costs, entry, next);
            if (other != Sequence::absent && weight != 0)
                model_.objective.products.push_back({variable, other, weight});
        }
    }

    void add_objective() {
        for (Index place = 0; place < places(); ++place) {
            for (Index entry = 0; entry <= sequence_.idle(); ++entry) {
                if (sequence_.at(place, entry) != Sequence::absent) add_costs(place, entry);
            }
            for (Index type = 0; type < types_.size() && is_mixed() && place % 2 == 0; ++type)
                add_term(model_.objective, sequence_.hired(place, type), types_[type]->rent);
        }
    }

    void done_once(Index action) {
        const bool is_free = sequence_.part().has_value();
        Expression& left =
            model_.add(Group::assignment,
                       row_name(formulation::is_pickup(action) ? "picked_up" : "delivered", {action / 2}),
                       is_free ? Sense::at_most : Sense::equal, 1, 1);
        for (Index place = 0; place < places(); ++place) add_action(left, place, action, 1);
    }

    void rules_of_place(Index place) {
        Expression& left = model_.add(Group::assignment, row_name("one_action", {place}), Sense::equal, 1);
        for (Index entry = 0; entry <= sequence_.idle(); ++entry) add_entry(left, place, entry, 1);
        if (sequence_.part() && place > 2) {
            Expression& ended = model_.add(Group::order, row_name("ended", {place}), Sense::at_least, 0, 1);
            ended.terms = {{sequence_.at(place, sequence_.idle()), 1},
                           {sequence_.at(place - 1, sequence_.idle()), -1}};
        }
        if (place > 0 && sequence_.at(place, sequence_.opening(0)) != Sequence::absent) opens_empty(place);
        if (is_mixed() && place % 2 == 0) choose_type(place);
        for (Index dimension = 0; dimension < types_.front()->holds.size() && place + 1 < places();
             ++dimension)
            capacity(place, dimension);
        for (Index entry = 0; entry < sequence_.idle(); ++entry) roads(place, entry);
    }

    void opens_empty(Index place) {
        if (!tracks_loads_) {
            const double most = std::min(place, places() - place);
            Expression& left =
                model_.add(Group::order, row_name("opens_empty", {place}), Sense::at_most, most);
            for (Index shipment = 0; shipment < layout_.size(); ++shipment)
                add_on_board(left, place - 1, shipment, 1);
            return add_openings(left, place, most);
        }
        for (Index shipment = 0; shipment < layout_.size(); ++shipment) {
            Expression& left =
                model_.add(Group::order, row_name("opens_empty", {place, shipment}), Sense::at_most, 1, 1);
            add_on_board(left, place - 1, shipment, 1);
            add_openings(left, place, 1);
        }
    }

    void choose_type(Index place) {
        Expression& hiring = model_.add(Group::fleet, row_name("hires", {place}), Sense::equal, 0);
        add_openings(hiring, place, -1);
        for (Index type = 0; type < types_.size(); ++type) add_term(hiring, sequence_.hired(place, type), 1);
        Expression& one = model_.add(Group::fleet, row_name("one_type", {place}), Sense::equal, 1);
        for (Index type = 0; type < types_.size(); ++type) add_term(one, in_use(place, type), 1);
        for (Index type = 0; type < types_.size(); ++type) {
            const std::vector<Term> newly{{in_use(place, type), 1}, {sequence_.hired(place, type), -1}};
            model_.add(Group::fleet, row_name("is_hired", {type, place}), Sense::at_least, 0, 1).terms =
                newly;
            if (place == 0) continue;
            Expression& kept =
                model_.add(Group::fleet, row_name("keeps_type", {type, place}), Sense::at_most, 0, 1);
            kept.terms = newly;
            add_term(kept, in_use(place - 2, type), -1);
        }
    }

    void capacity(Index place, Index dimension) {
        const auto capacity_of = [&](const formulation::Unit* type) {
            return type->holds[dimension].capacity;
        };
        const auto [least, most] = std::ranges::minmax(types_, {}, capacity_of);
        const std::vector<double>& loads = most->holds[dimension].loads;
        if (std::accumulate(loads.begin(), loads.end(), 0.0) <= capacity_of(least)) return;
        // After an odd number of actions, something is on board.
        const double room =
            capacity_of(most) - (place % 2 == 0 && !sequence_.part() ? std::ranges::min(loads) : 0);
        Expression& left = model_.add(Group::capacity, row_name("capacity", {place, dimension}),
                                      Sense::at_most, capacity_of(least), room);
        for (Index shipment = 0; shipment < layout_.size(); ++shipment)
            add_on_board(left, place, shipment, loads[shipment]);
        for (Index type = 0; type < types_.size() && is_mixed(); ++type)
            add_term(left, in_use(place, type), capacity_of(least) - capacity_of(types_[type]));
    }

    void roads(Index place, Index entry) {
        if (sequence_.at(place, entry) == Sequence::absent) return;
        const bool is_last = place + 1 == places();
        const bool is_cut_off = sequence_.first_leg(layout_.missing, entry) != 0 ||
                                (is_last && sequence_.between(layout_.missing, entry, sequence_.idle()) != 0);
        Expression left{{{sequence_.at(place, entry), 1}}};
        for (Index next = 0; next <= sequence_.idle() && !is_last && !is_cut_off; ++next)
            add_entry(left, place + 1, next, sequence_.between(layout_.missing, entry, next));
        if (is_cut_off || left.terms.size() > 1)
            model_.add(Group::assignment, row_name("road", {place, entry}),
                       is_cut_off ? Sense::equal : Sense::at_most, is_cut_off ? 0 : 1, 1) = std::move(left);
    }

    void pickup_first(Index shipment) {
        const bool is_free = sequence_.part().has_value();
        Expression& left = model_.add(Group::order, row_name("pickup_first", {shipment}), Sense::at_least, 0);
        for (Index place = 0; place < places(); ++place) {
            add_action(left, place, delivery_of(shipment), place);
            add_action(left, place, pickup_of(shipment), -1.0 - place);
        }
        if (is_free)
            add_on_board(model_.add(Group::order, row_name("same_truck", {shipment}), Sense::equal, 0),
                         places() - 1, shipment, 1);
    }

    void track(Index shipment) {
        for (Index place = 0; place < places(); ++place) {
            Expression& left =
                model_.add(Group::order, row_name("on_board", {shipment, place}), Sense::equal, 0);
            add_change(left, place, shipment, 1);
            if (place > 0) add_on_board(left, place - 1, shipment, 1);
            if (place + 1 < places()) add_on_board(left, place, shipment, -1);
        }
    }

    void fleet(Index type) {
        const Index count = types_[type]->of;
        if (count >= layout_.size() || layout_.trucks() == 1) return;
        Expression& left = model_.add(Group::fleet, row_name("fleet", {type}), Sense::at_most, count, count);
        for (Index place = 0; place < places(); place += 2)
            is_mixed() ? add_term(left, sequence_.hired(place, type), 1) : add_openings(left, place, 1);
    }

    const Sequence& sequence_;
    const Layout& layout_;
    std::vector<const formulation::Unit*> types_;
    bool tracks_loads_;
    Constrained model_;
    Index first_in_use_ = 0;
    Index first_on_board_ = 0;
};

/// Each entry that is too many costs a unit of penalty, and gains less than this.
double safe_weight(const Sequence& sequence) {
    const Layout& layout = sequence.layout();
    if (!sequence.part()) return formulation::cost_ceiling(layout);
    const std::vector<double>& rewards = sequence.part()->rewards;
    return formulation::cost_ceiling(layout) + 2 * std::accumulate(rewards.begin(), rewards.end(), 0.0);
}

}  // namespace

QuadraticModel cqm(const Sequence& sequence) {
    const formulation::WholeLoads whole = formulation::in_common_units(sequence.layout());
    return with_constraints(
        SequenceBuilder(sequence, whole.exact ? whole.layout : sequence.layout(), false).build(),
        ModelKind::cqm);
}

QuadraticModel qubo(const Sequence& sequence, const Penalties& penalties) {
    const formulation::WholeLoads whole = formulation::in_common_units(sequence.layout());
    require_coarse(whole);
    const double leg = formulation::typical_leg(sequence.layout());
    const double load = formulation::typical_load(whole.layout);
    // The light weights were set on generated problems of 5 to 12 shipments.
    return penalised(
        SequenceBuilder(sequence, whole.layout, true).build(),
        {formulation::safely_above(safe_weight(sequence)), {1.4 * leg, 1.3 * leg, leg / (load * load), leg}},
        penalties);
}

}  // namespace haulplan::compact
