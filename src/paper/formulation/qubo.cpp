#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "haulplan/error.hpp"
#include "paper/formulation/forms.hpp"
#include "paper/formulation/linear.hpp"
#include "paper/formulation/penalties.hpp"
#include "paper/formulation/rules.hpp"
#include "paper/formulation/whole_loads.hpp"

namespace haulplan::formulation {
namespace {

/// The squares of larger capacities would leave too few digits of a double for the cost.
constexpr double most_qubo_units = 8192;

/// `weight * s * (s - step)`, where the sum `s` is whole. For a step of 0 it vanishes only at 0, and for a
/// step of 1 at 0 and 1.
struct Square {
    Expression sum;
    double step = 0;
    double weight = 1;
};

/// An inequality's room, less slack bits worth 2, 4, 8 and so on, must be 0 or 1. So a row with a room of 1
/// needs no slack.
Square square_of(Rule rule, QuadraticModel& model, Index& slacks) {
    Expression sum = std::move(rule.constraint.left);
    sum.constant = -rule.constraint.right;
    if (rule.constraint.sense == Sense::equal) return {std::move(sum)};
    if (rule.constraint.sense == Sense::at_most) {
        sum.constant = -sum.constant;
        for (Term& term : sum.terms) term.weight = -term.weight;
    }
    for (int worth = 2; worth <= rule.room; worth *= 2) {
        const Index bit = add_variable(model, {.role = Variable::Role::slack, .stop = slacks++});
        sum.terms.push_back({bit, -static_cast<double>(worth)});
    }
    return {std::move(sum), 1, 0.5};
}

/// The objective plus `penalty` times the squares. Their whole numbers are summed first, so they are exact.
Expression with_squares(const Expression& objective, std::vector<Square> squares, double penalty,
                        std::size_t variables) {
    std::vector<std::vector<std::pair<const Square*, std::size_t>>> places(variables);
    std::vector<std::vector<Term>> own(variables);
    Expression energy;
    for (Square& square : squares) {
        std::ranges::sort(square.sum.terms, {}, &Term::variable);
        for (std::size_t place = 0; place < square.sum.terms.size(); ++place)
            places[square.sum.terms[place].variable].emplace_back(&square, place);
        energy.constant += square.weight * square.sum.constant * (square.sum.constant - square.step);
    }
    energy.constant *= penalty;
    for (const auto [variable, weight] : objective.terms) own[variable].push_back({variable, weight});
    for (const auto [first, second, weight] : objective.products) own[first].push_back({second, weight});

    std::vector<double> row(variables);
    for (Index first = 0; first < variables; ++first) {
        for (const auto& [square, place] : places[first]) {
            const std::vector<Term>& terms = square->sum.terms;
            const double weight = square->weight * terms[place].weight;
            row[first] += weight * (terms[place].weight + 2 * square->sum.constant - square->step);
            for (std::size_t later = place + 1; later < terms.size(); ++later)
                row[terms[later].variable] += 2 * weight * terms[later].weight;
        }
        for (Index second = first; second < variables; ++second) row[second] *= penalty;
        for (const auto [second, weight] : own[first]) row[second] += weight;
        if (row[first] != 0) energy.terms.push_back({first, row[first]});
        for (Index second = first + 1; second < variables; ++second) {
            if (row[second] != 0) energy.products.push_back({first, second, std::exchange(row[second], 0)});
        }
    }
    return energy;
}

void require_coarse(const WholeLoads& whole) {
    double finest = 0;
    for (const Unit& unit : whole.layout.units) {
        for (const Hold& hold : unit.holds) finest = std::max(finest, hold.capacity);
    }
    if (whole.exact && finest <= most_qubo_units) return;
    throw InputError(
        fmt::format("a QUBO counts loads in whole units, at most {} to a truck, and no such unit tells which "
                    "of these loads "
                    "fit together; round the loads, or use the CQM",
                    most_qubo_units));
}

}  // namespace

QuadraticModel qubo(const Layout& layout) {
    const WholeLoads whole = in_whole_units(layout);
    require_coarse(whole);
    QuadraticModel model{ModelKind::qubo, shared_variables(layout)};
    std::vector<Square> squares;
    Index slacks = 0;
    for (Rule& rule : shared_rules(whole.layout, Gaps::linear)) {
        if (!rule.constraint.left.terms.empty()) squares.push_back(square_of(std::move(rule), model, slacks));
    }
    const PricedObjective priced = priced_objective(layout);
    model.penalty = priced.penalty;
    model.objective =
        with_squares(priced.objective, std::move(squares), model.penalty, model.variables.size());
    return model;
}

}  // namespace haulplan::formulation
