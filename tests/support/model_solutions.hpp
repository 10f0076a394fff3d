#pragma once

#include <functional>

#include "haulplan/formulation.hpp"

namespace haulplan::test {

using ModelBits = std::vector<std::uint8_t>;

/// Visits every setting of a model's variables that keeps its constraints, which must be linear.
void each_solution(const QuadraticModel& model, const std::function<void(const ModelBits&)>& visit);

[[nodiscard]] std::vector<Value> by_name(const QuadraticModel& model, const ModelBits& bits);

}  // namespace haulplan::test
