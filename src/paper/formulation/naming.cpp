#include "paper/formulation/naming.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "haulplan/error.hpp"
#include "paper/formulation/rules.hpp"
#include "text/wording.hpp"

namespace haulplan::formulation {
namespace {

constexpr double whole_tolerance = 1e-4;

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Whether it is a leg, a last stop or a slack bit. Those follow from the shared variables.
bool is_helper(std::string_view name) {
    std::string shape;
    for (const char letter : name) {
        if (!is_digit(letter)) shape += letter == 'y' ? 'x' : letter;
        if (is_digit(letter) && !shape.ends_with('#')) shape += '#';
    }
    return shape == "w_x#_x#_#_#" || shape == "last_#_#_#" || shape == "s_#";
}

[[noreturn]] void refuse(const Value& value, std::string_view cause) {
    throw InputError(value.place.empty() ? std::string(cause) : fmt::format("{}: {}", value.place, cause));
}

std::string name_by_index(const Value& value, const QuadraticModel& model) {
    std::size_t index = model.variables.size();
    std::from_chars(value.variable.data(), value.variable.data() + value.variable.size(), index);
    if (index >= model.variables.size()) {
        refuse(value, fmt::format("there is no variable {}: the {} of this problem has {}, counted from 0",
                                  quote(value.variable), name(model.kind), model.variables.size()));
    }
    return name(model.variables[index]);
}

}  // namespace

bool is_index(const Value& value) {
    return !value.variable.empty() && std::ranges::all_of(value.variable, is_digit);
}

Bits bits_named(const Layout& layout, std::span<const Value> values, const QuadraticModel& indexed) {
    std::unordered_map<std::string, std::size_t> shared;
    for (const Variable& variable : shared_variables(layout)) shared.emplace(name(variable), shared.size());
    std::unordered_set<std::string> given;
    Bits bits(layout.variables());
    for (const Value& value : values) {
        const std::string variable = is_index(value) ? name_by_index(value, indexed) : value.variable;
        if (is_helper(variable)) continue;
        const auto known = shared.find(variable);
        if (known == shared.end()) {
            refuse(value,
                   fmt::format("there is no variable {} in the model of this problem, which has {} and {}",
                               quote(variable), counted(layout.size(), "shipment"),
                               counted(layout.trucks(), "truck")));
        }
        if (!given.insert(variable).second) refuse(value, fmt::format("{} is given twice", variable));
        const bool one = std::abs(value.value - 1) <= whole_tolerance;
        if (!one && !(std::abs(value.value) <= whole_tolerance))
            refuse(value, fmt::format("{} must be 0 or 1, but is {}", variable, value.value));
        bits[known->second] = one ? 1 : 0;
    }
    return bits;
}

}  // namespace haulplan::formulation
