#pragma once

#include "haulplan/quadratic_model.hpp"
#include "paper/anneal/batch.hpp"

namespace haulplan::anneal {

/// Any quadratic in binary variables, annealed by flipping one variable at a time. A sweep tries each once.
[[nodiscard]] std::unique_ptr<Landscape> spin_landscape(const Expression& energy, std::size_t variables);

}  // namespace haulplan::anneal
