#pragma once

#include "haulplan/plan.hpp"
#include "io/parse/field.hpp"

// The keys of a plan file in which the paper's methods say what they did.

namespace haulplan::io {

void add_method_records(const Plan& plan, Json& top);
/// Another tool's plan may have keys of these names, which are passed over.
void read_method_records(const Field& top, Plan& plan);

}  // namespace haulplan::io
