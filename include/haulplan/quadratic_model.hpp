#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

// A problem as the paper models it. Shipments, trucks and stops count from 0 here, and from 1 in names.

namespace haulplan {

enum class ModelKind {
    milp,  ///< Linear: each product of two variables has a variable of its own.
    cqm,   ///< Constrained quadratic.
    qubo,  ///< Quadratic, with penalties in place of constraints.
};

/// The two forms of the MILP. They have the same optimum.
enum class Formulation { tight, paper };

/// A variable from 0 to 1. An action is the pickup of shipment `action / 2` if it is even, or else its
/// delivery.
struct Variable {
    enum class Role : std::uint8_t {
        stop,   ///< `truck` does `action` at `stop`.
        used,   ///< `truck` is rented.
        leg,    ///< `truck` does `action` at `stop`, and `previous` at the stop before.
        last,   ///< `truck` does `action` at `stop`, and nothing after it.
        slack,  ///< One bit of the room that is left in an inequality. `stop` numbers these.
    };

    Role role = Role::stop;
    std::uint32_t truck = 0;
    std::uint32_t stop = 0;
    std::uint32_t action = 0;
    std::uint32_t previous = 0;
    /// Otherwise it may take any value between.
    bool binary = true;
};

struct Term {
    std::uint32_t variable = 0;
    double weight = 0;
};

/// Of two different variables.
struct Product {
    std::uint32_t first = 0;
    std::uint32_t second = 0;
    double weight = 0;
};

/// A sum, in which no variable has two terms and no pair two products.
struct Expression {
    std::vector<Term> terms{};
    std::vector<Product> products{};
    double constant = 0;

    /// With a value for each variable of the model.
    [[nodiscard]] double at(std::span<const std::uint8_t> values) const;
};

enum class Sense : std::uint8_t { at_most, equal, at_least };

struct Constraint {
    std::string name{};
    /// It has no constant.
    Expression left{};
    Sense sense = Sense::equal;
    double right = 0;

    [[nodiscard]] bool holds(std::span<const std::uint8_t> values) const;
};

/// One truck of a type, counted from 1 as in a plan.
struct ModelTruck {
    std::string id{};
    std::int64_t unit = 1;
};

/// An objective to minimise, and its constraints.
struct QuadraticModel {
    ModelKind kind = ModelKind::cqm;
    std::vector<Variable> variables{};
    Expression objective{};
    std::vector<Constraint> constraints{};
    /// The ids behind the variables' numbers.
    std::vector<std::string> shipments{};
    std::vector<ModelTruck> trucks{};
    /// In a QUBO, the least that a broken rule adds.
    double penalty = 0;
};

/// As in model files, such as `x_3_1_2` for shipment 3, picked up by truck 1 at its second stop.
[[nodiscard]] std::string name(const Variable& variable);
[[nodiscard]] const char* name(ModelKind kind);
[[nodiscard]] inline const char* name(Formulation form) {
    return form == Formulation::paper ? "paper" : "tight";
}

}  // namespace haulplan
