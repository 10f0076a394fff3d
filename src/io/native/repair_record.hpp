#pragma once

#include "haulplan/repair.hpp"
#include "io/parse/field.hpp"

// The key `repair` of a plan file.

namespace haulplan::io {

[[nodiscard]] Json repair_json(const Repair& repair);
[[nodiscard]] Repair read_repair(const Field& record);

}  // namespace haulplan::io
