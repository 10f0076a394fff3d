#pragma once

#include "haulplan/problem.hpp"
#include "io/parse/field.hpp"

namespace haulplan::io {

[[nodiscard]] bool looks_like_vroom(const Field& top);
[[nodiscard]] Problem read_vroom(const Field& top);

}  // namespace haulplan::io
