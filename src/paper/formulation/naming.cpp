#include "paper/formulation/naming.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "haulplan/error.hpp"
#include "text/wording.hpp"

namespace haulplan::formulation {
namespace {

constexpr double whole_tolerance = 1e-4;

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// A name's outline: # stands for a number, and x for x or y.
struct Shape {
    std::string_view text;
    /// Nothing if all have it.
    std::optional<Family> family;
    /// Whether its value follows from those that decide.
    bool is_helper = false;
};

constexpr std::array shapes{Shape{"s_#", std::nullopt, true},
                            Shape{"x_#_#_#", Family::stops},
                            Shape{"z_#", Family::stops},
                            Shape{"w_x#_x#_#_#", Family::stops, true},
                            Shape{"last_#_#_#", Family::stops, true},
                            Shape{"pick_#_#", Family::sequence},
                            Shape{"drop_#_#", Family::sequence},
                            Shape{"open_#_#", Family::sequence},
                            Shape{"hire_#_#", Family::sequence},
                            Shape{"kind_#_#", Family::sequence, true},
                            Shape{"on_#_#", Family::sequence, true},
                            Shape{"leg_x#_x#", Family::arcs},
                            Shape{"first_#_#", Family::arcs},
                            Shape{"home_#", Family::arcs},
                            Shape{"rank_x#", Family::arcs, true},
                            Shape{"room_x#_#", Family::arcs, true},
                            Shape{"route_#", Family::arcs, true},
                            Shape{"path_#_#", Family::paths},
                            Shape{"trucks_#_#", Family::paths}};

const Shape* shape_of(std::string_view name) {
    std::string text;
    for (const char letter : name) {
        if (!is_digit(letter)) text += letter == 'y' ? 'x' : letter;
        if (is_digit(letter) && !text.ends_with('#')) text += '#';
    }
    const auto* const found = std::ranges::find(shapes, text, &Shape::text);
    return found != shapes.end() ? found : nullptr;
}

[[noreturn]] void refuse(const Value& value, std::string_view cause) {
    throw InputError(value.place.empty() ? std::string(cause) : fmt::format("{}: {}", value.place, cause));
}

}  // namespace

Family family_of(const ModelOptions& options) {
    if (options.formulation == Formulation::paths) return Family::paths;
    if (options.formulation != Formulation::compact) return Family::stops;
    return options.kind == ModelKind::milp ? Family::arcs : Family::sequence;
}

Family family_of(std::span<const std::string> names) {
    for (const std::string& variable : names) {
        if (const Shape* const shape = shape_of(variable); shape != nullptr && shape->family)
            return *shape->family;
    }
    return Family::stops;
}

bool is_index(const Value& value) {
    return !value.variable.empty() && std::ranges::all_of(value.variable, is_digit);
}

void name_indices(std::vector<Value>& values, const QuadraticModel& model) {
    for (Value& value : values) {
        if (!is_index(value)) continue;
        std::size_t index = model.variables.size();
        std::from_chars(value.variable.data(), value.variable.data() + value.variable.size(), index);
        if (index >= model.variables.size()) {
            refuse(value,
                   fmt::format("there is no variable {}: the {} of this problem has {}, counted from 0",
                               quote(value.variable), name(model.kind), model.variables.size()));
        }
        value.variable = name(model.variables[index]);
    }
}

Names::Names(std::span<const Variable> variables, Family family, std::string extent)
    : family_(family), extent_(std::move(extent)) {
    for (const Variable& variable : variables) indices_.emplace(name(variable), indices_.size());
}

Bits Names::bits(std::span<const Value> values) const {
    std::vector<bool> given(indices_.size());
    Bits bits(indices_.size());
    for (const Value& value : values) {
        const auto known = indices_.find(value.variable);
        if (known == indices_.end()) {
            const Shape* const shape = shape_of(value.variable);
            if (shape != nullptr && shape->is_helper && shape->family.value_or(family_) == family_) continue;
            refuse(value, fmt::format("there is no variable {} in the model of this problem, which has {}",
                                      quote(value.variable), extent_));
        }
        if (given[known->second]) refuse(value, fmt::format("{} is given twice", value.variable));
        given[known->second] = true;
        const bool one = std::abs(value.value - 1) <= whole_tolerance;
        if (!one && !(std::abs(value.value) <= whole_tolerance))
            refuse(value, fmt::format("{} must be 0 or 1, but is {}", value.variable, value.value));
        bits[known->second] = one ? 1 : 0;
    }
    return bits;
}

Bits Names::bits(const Samples& samples, std::size_t row) const {
    const std::vector<double>& numbers = samples.rows[row];
    if (numbers.size() != samples.variables.size())
        throw InputError("a sample needs a value for each variable");
    std::vector<Value> values;
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        if (numbers[index] != 0) values.push_back({samples.variables[index], numbers[index], "sample"});
    }
    return bits(values);
}

}  // namespace haulplan::formulation
