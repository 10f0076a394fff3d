#pragma once

#include <array>

#include "paper/formulation/rules.hpp"

namespace haulplan::formulation {

/// An objective under linear rules, from which a model of any kind can be made.
struct Constrained {
    std::vector<Variable> variables{};
    Expression objective{};
    std::vector<Rule> rules{};

    /// Returns its left side, which lasts until the next one is added.
    Expression& add(Group group, std::string name, Sense sense, double right, double room = 0,
                    const char* demand = "");
};

/// The penalties that suit a model.
struct Weights {
    double safe = 1;
    /// By `Group`.
    std::array<double, 4> light{};
};

[[nodiscard]] QuadraticModel with_constraints(Constrained model, ModelKind kind);

/// The rules, whose numbers must be whole, become squared penalties. Inequalities get slack bits.
[[nodiscard]] QuadraticModel penalised(Constrained model, const Weights& weights, const Penalties& given);

/// Throws InputError unless each weight that is given is a number above 0, for a QUBO.
void validate(const Penalties& penalties, ModelKind kind);

[[nodiscard]] inline double safely_above(double value) {
    return value > 0 ? 1.125 * value : 1;
}

}  // namespace haulplan::formulation
