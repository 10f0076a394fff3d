#pragma once

#include <string_view>

#include "haulplan/formulation.hpp"
#include "model/features.hpp"

// What the models can take. These throw InputError, and need no distances.

namespace haulplan::formulation {

/// For any rule but the paper's and those that are `allowed`. The `subject` is what refuses it.
void admit_rules(const Problem& problem, Objective objective, std::string_view subject,
                 Features allowed = {});
void admit_size(const Problem& problem, std::string_view subject, std::size_t most_shipments);

/// Unless it `is_built`, only its variables are needed, and not its terms.
void admit(const Problem& problem, Objective objective, const ModelOptions& options, bool is_built = true);

}  // namespace haulplan::formulation
