#pragma once

#include <unordered_map>

#include "haulplan/formulation.hpp"
#include "paper/formulation/seating.hpp"

// From another solver's names and numbers to the values of a model's variables.

namespace haulplan::formulation {

/// Models whose answers are given in the same variables.
enum class Family : std::uint8_t { stops, sequence, arcs, paths };

[[nodiscard]] Family family_of(const ModelOptions& options);
/// By the first name that tells.
[[nodiscard]] Family family_of(std::span<const std::string> names);

/// Whether the variable is given by its index rather than its name.
[[nodiscard]] bool is_index(const Value& value);
/// Gives names to those that have an index. Throws InputError for one that the model lacks.
void name_indices(std::vector<Value>& values, const QuadraticModel& model);

/// The variables that decide a model's answer, by name.
class Names {
public:
    /// `extent` says how large the model is, for errors.
    Names(std::span<const Variable> variables, Family family, std::string extent);

    /// It passes over the family's helpers. Throws InputError as `decode` does.
    [[nodiscard]] Bits bits(std::span<const Value> values) const;
    /// Of one of the rows.
    [[nodiscard]] Bits bits(const Samples& samples, std::size_t row) const;

private:
    std::unordered_map<std::string, std::size_t> indices_;
    Family family_;
    std::string extent_;
};

}  // namespace haulplan::formulation
