#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// A problem as the paper models it. Shipments, trucks and stops count from 0 here, and from 1 in names.

namespace haulplan {

enum class ModelKind {
    milp,  ///< Linear: each product of two variables has a variable of its own.
    cqm,   ///< Constrained quadratic.
    qubo,  ///< Quadratic, with penalties in place of constraints.
};

/// The first three have the same optimum.
enum class Formulation {
    tight,    ///< The paper's model, with a stronger MILP. Its CQM and its QUBO are those of `paper`.
    paper,    ///< A variable for each action, truck and stop.
    compact,  ///< One sequence for all trucks or, in the MILP, a variable for each leg.
    paths,    ///< A load plan: a path for each shipment, and trucks for each leg between two hubs.
};

enum class Weighting {
    safe,   ///< So heavy that every ground state is a best plan.
    light,  ///< Much easier to anneal, but a state that breaks a rule may have less energy.
};

/// What a QUBO adds for a row that is broken by one unit. For capacity, that is a whole unit of load.
struct Penalties {
    /// Each action is done once, each stop has one action, and each shipment one path.
    std::optional<double> assignment{};
    /// A pickup comes before its delivery, on the same truck.
    std::optional<double> order{};
    std::optional<double> capacity{};
    /// Trucks are rented, and there are enough of them.
    std::optional<double> fleet{};
    /// For those that are not given. By default `light` for annealing, and otherwise `safe`.
    std::optional<Weighting> weighting{};

    [[nodiscard]] bool any() const { return assignment || order || capacity || fleet || weighting; }
};

struct PenaltyGroup {
    std::string_view name;
    std::optional<double> Penalties::*weight;
};

inline constexpr std::array<PenaltyGroup, 4> penalty_groups{{{"assignment", &Penalties::assignment},
                                                             {"order", &Penalties::order},
                                                             {"capacity", &Penalties::capacity},
                                                             {"fleet", &Penalties::fleet}}};

/// A variable from 0 to 1. An action is the pickup of shipment `action / 2` if it is even, or else its
/// delivery.
struct Variable {
    enum class Role : std::uint8_t {
        stop,   ///< `truck` does `action` at `stop`.
        used,   ///< `truck` is rented.
        leg,    ///< `truck` does `action` at `stop`, and `previous` at the stop before.
        last,   ///< `truck` does `action` at `stop`, and nothing after it.
        slack,  ///< One bit of the room that is left in an inequality. `stop` numbers these.

        // The compact CQM and QUBO. `stop` is a place in the sequence, and `truck` a type.
        place,     ///< `action` is done at `stop`, by the truck of the place before.
        opening,   ///< The pickup `action` is at `stop`, and is a route's first.
        idle,      ///< In the model of one route: it has ended before `stop`.
        hired,     ///< A route of the type `truck` opens at `stop`.
        in_use,    ///< The route at `stop` is of the type `truck`.
        on_board,  ///< The shipment of `action` is on board after `stop`.

        // The compact MILP.
        arc,    ///< `action` comes straight after `previous`.
        first,  ///< A route of the type `truck` begins with `action`.
        home,   ///< A route ends with `action`.
        rank,   ///< It rises along a route.
        room,   ///< The share of room that is free after `action`, in the dimension `stop`.
        route,  ///< It tells which route has the shipment of `action`.

        // The paths model. `previous` is an index into `QuadraticModel::ways`.
        path,    ///< The shipment of `action` takes its path number `stop`.
        trucks,  ///< The leg number `truck` gets 2 to the power of `stop` trucks.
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
    /// The ids behind the variables' numbers. A compact model has one truck for each type.
    std::vector<std::string> shipments{};
    std::vector<ModelTruck> trucks{};
    /// In a QUBO, the least that a broken rule adds.
    double penalty = 0;
    /// In a QUBO, all four weights.
    Penalties penalties{};
    /// In the paths model, the hubs along each path and leg.
    std::vector<std::vector<std::string>> ways{};
};

/// As in model files, such as `x_3_1_2` for shipment 3, picked up by truck 1 at its second stop.
[[nodiscard]] std::string name(const Variable& variable);
[[nodiscard]] const char* name(ModelKind kind);
[[nodiscard]] const char* name(Formulation form);
[[nodiscard]] inline const char* name(Weighting weighting) {
    return weighting == Weighting::safe ? "safe" : "light";
}

}  // namespace haulplan
