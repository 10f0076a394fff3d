#pragma once

#include "haulplan/plan.hpp"
#include "io/parse/field.hpp"

namespace haulplan::io {

[[nodiscard]] bool looks_like_vroom_answer(const Field& top);

/// VROOM's output, or ours in its shape, as a plan with the same stops in the same order. It states no times
/// or costs, since VROOM rounds those.
[[nodiscard]] Plan read_vroom_answer(const Field& top, const Problem& problem);

}  // namespace haulplan::io
