#pragma once

#include <cstdint>
#include <string>

#include "paper/formulation/layout.hpp"

// The paper's constraints, from which every form is derived.

namespace haulplan::formulation {

/// Which of the `Penalties` a rule has.
enum class Group : std::uint8_t { assignment, order, capacity, fleet };

/// A constraint, with what a form or a message needs to know of it.
struct Rule {
    Constraint constraint{};
    /// The most by which a valid plan can stay clear of its limit.
    double room = 0;
    /// What it demands, in words.
    const char* demand = "";
    /// Whether it is one of rules 2, 4, 6 and 8, which have a row for each stop.
    bool by_stop = false;
    Group group = Group::assignment;
    /// For an equation under light penalties: what is paid for each unit by which its left side is too large,
    /// and given back for each that it is too small.
    double multiplier = 0;
};

/// The two ways to say that a truck's stops follow one another without a gap.
enum class Gaps : std::uint8_t { linear, quadratic };

/// The variables that all forms share, in the layout's order.
[[nodiscard]] std::vector<Variable> shared_variables(const Layout& layout);

/// Rules 1 to 8.
[[nodiscard]] std::vector<Rule> shared_rules(const Layout& layout, Gaps gaps);

/// The shared variables under these rules, with the rents as the objective.
[[nodiscard]] QuadraticModel shared_model(const Layout& layout, ModelKind kind, std::vector<Rule> rules = {});

/// The sum of a figure over the legs that are driven, as a quadratic in the shared variables.
[[nodiscard]] Expression sum_over_legs(const Layout& layout, const Legs& legs);

/// Adds an expression that has none of the sum's variables or pairs.
void extend(Expression& sum, const Expression& more);

/// That only legs with a road are driven, given the number of those without.
[[nodiscard]] Constraint roads_only(Expression missing);

/// The same, without products.
[[nodiscard]] std::vector<Constraint> linear_roads_only(const Layout& layout);

/// Unless the weight is 0.
void add_term(Expression& sum, Index variable, double weight);
/// Adds `weight` times all actions at the stop.
void add_stop(Expression& sum, const Layout& layout, Index truck, Index stop, double weight);
/// Adds `weight` times the action at all of the truck's stops.
void add_action(Expression& sum, const Layout& layout, Index truck, Index action, double weight);
/// Adds `weight` if the shipment is on board after the stop.
void add_on_board(Expression& sum, const Layout& layout, Index truck, Index stop, Index shipment,
                  double weight);

/// The words, joined to numbers that count from 1.
[[nodiscard]] std::string row_name(const char* words, std::initializer_list<Index> indices);

}  // namespace haulplan::formulation
