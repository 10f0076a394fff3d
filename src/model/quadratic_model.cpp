#include "haulplan/quadratic_model.hpp"

#include <fmt/format.h>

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
        case Variable::Role::slack:
            break;
    }
    return fmt::format("s_{}", stop);
}

const char* name(ModelKind kind) {
    if (kind == ModelKind::milp) return "milp";
    return kind == ModelKind::cqm ? "cqm" : "qubo";
}

}  // namespace haulplan
