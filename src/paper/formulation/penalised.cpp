#include "paper/formulation/penalised.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "haulplan/error.hpp"
#include "paper/formulation/linear.hpp"

namespace haulplan::formulation {
namespace {

constexpr double heaviest_penalty = 1e100;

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

void add_multiplier(Expression& objective, const Rule& rule) {
    for (const auto [variable, weight] : rule.constraint.left.terms)
        add_term(objective, variable, rule.multiplier * weight);
    objective.constant -= rule.multiplier * rule.constraint.right;
}

}  // namespace

Expression& Constrained::add(Group group, std::string name, Sense sense, double right, double room,
                             const char* demand) {
    rules.push_back({{std::move(name), {}, sense, right}, room, demand, false, group});
    return rules.back().constraint.left;
}

QuadraticModel with_constraints(Constrained model, ModelKind kind) {
    QuadraticModel result{kind, std::move(model.variables), std::move(model.objective)};
    for (Rule& rule : model.rules) result.constraints.push_back(std::move(rule.constraint));
    return result;
}

QuadraticModel penalised(Constrained model, const Weights& weights, const Penalties& given) {
    QuadraticModel result{
        .kind = ModelKind::qubo, .variables = std::move(model.variables), .penalties = given};
    const bool light = given.weighting == Weighting::light;
    std::array<double, penalty_groups.size()> chosen{};
    for (std::size_t group = 0; group < chosen.size(); ++group) {
        std::optional<double>& weight = result.penalties.*penalty_groups.at(group).weight;
        weight = chosen.at(group) = weight.value_or(light ? weights.light.at(group) : weights.safe);
    }
    result.penalty = std::ranges::min(chosen);

    std::vector<Square> squares;
    Index slacks = 0;
    for (Rule& rule : model.rules) {
        if (rule.constraint.left.terms.empty()) continue;
        if (light) add_multiplier(model.objective, rule);
        const double factor = chosen.at(static_cast<std::size_t>(rule.group)) / result.penalty;
        squares.push_back(square_of(std::move(rule), result, slacks));
        squares.back().weight *= factor;
    }
    result.objective =
        with_squares(model.objective, std::move(squares), result.penalty, result.variables.size());
    result.objective.constant += model.objective.constant;
    return result;
}

void validate(const Penalties& penalties, ModelKind kind) {
    if (penalties.any() && kind != ModelKind::qubo)
        throw InputError(
            fmt::format("penalties are for the qubo; the {} has constraints in their place", name(kind)));
    for (const std::optional<double>& weight :
         {penalties.assignment, penalties.order, penalties.capacity, penalties.fleet}) {
        if (weight && !(*weight >= 1 / heaviest_penalty && *weight <= heaviest_penalty))
            throw InputError(fmt::format("a penalty must be a number above 0, but is {}", *weight));
    }
}

}  // namespace haulplan::formulation
