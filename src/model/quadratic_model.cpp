#include "haulplan/quadratic_model.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "model/quantity.hpp"

namespace haulplan {

double Expression::at(std::span<const std::uint8_t> values) const {
    // In a QUBO, large penalties cancel and leave a small cost.
    long double sum = constant;
    for (const auto [variable, weight] : terms) {
        if (values[variable] != 0) sum += weight;
    }
    for (const auto [first, second, weight] : products) {
        if ((values[first] & values[second]) != 0) sum += weight;
    }
    return static_cast<double>(sum);
}

bool Constraint::holds(std::span<const std::uint8_t> values) const {
    const double value = left.at(values);
    const double allowance = with_allowance(std::abs(right)) - std::abs(right);
    return (sense == Sense::at_least || value <= right + allowance) &&
           (sense == Sense::at_most || value >= right - allowance);
}

std::string name(const Variable& variable) {
    const auto letter = [](std::uint32_t action) { return action % 2 == 0 ? 'x' : 'y'; };
    const std::uint32_t shipment = variable.action / 2 + 1;
    const std::uint32_t truck = variable.truck + 1;
    const std::uint32_t stop = variable.stop + 1;
    switch (variable.role) {
        case Variable::Role::stop:
            return fmt::format("{}_{}_{}_{}", letter(variable.action), shipment, truck, stop);
        case Variable::Role::used:
            return fmt::format("z_{}", truck);
        case Variable::Role::leg:
            return fmt::format("w_{}{}_{}{}_{}_{}", letter(variable.previous), variable.previous / 2 + 1,
                               letter(variable.action), shipment, truck, stop);
        case Variable::Role::last:
            return fmt::format("last_{}_{}_{}", shipment, truck, stop);
        case Variable::Role::place:
            return fmt::format("{}_{}_{}", variable.action % 2 == 0 ? "pick" : "drop", shipment, stop);
        case Variable::Role::opening:
            return fmt::format("open_{}_{}", shipment, stop);
        case Variable::Role::idle:
            return fmt::format("idle_{}", stop);
        case Variable::Role::hired:
            return fmt::format("hire_{}_{}", truck, stop);
        case Variable::Role::in_use:
            return fmt::format("kind_{}_{}", truck, stop);
        case Variable::Role::on_board:
            return fmt::format("on_{}_{}", shipment, stop);
        case Variable::Role::arc:
            return fmt::format("leg_{}{}_{}{}", letter(variable.previous), variable.previous / 2 + 1,
                               letter(variable.action), shipment);
        case Variable::Role::first:
            return fmt::format("first_{}_{}", shipment, truck);
        case Variable::Role::home:
            return fmt::format("home_{}", shipment);
        case Variable::Role::rank:
            return fmt::format("rank_{}{}", letter(variable.action), shipment);
        case Variable::Role::room:
            return fmt::format("room_{}{}_{}", letter(variable.action), shipment, stop);
        case Variable::Role::route:
            return fmt::format("route_{}", shipment);
        case Variable::Role::path:
            return fmt::format("path_{}_{}", shipment, stop);
        case Variable::Role::trucks:
            return fmt::format("trucks_{}_{}", truck, stop);
        case Variable::Role::slack:
            break;
    }
    return fmt::format("s_{}", stop);
}

const char* name(Formulation form) {
    constexpr std::array names{"tight", "paper", "compact", "paths"};
    return names.at(static_cast<std::size_t>(form));
}

const char* name(ModelKind kind) {
    if (kind == ModelKind::milp) return "milp";
    return kind == ModelKind::cqm ? "cqm" : "qubo";
}

}  // namespace haulplan
