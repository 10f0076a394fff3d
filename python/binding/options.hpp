#pragma once

#include "binding.hpp"

namespace haulplan::binding {

/// From keyword arguments, of which None means the default. Throws InputError for a value that is out of
/// range.
[[nodiscard]] SolveOptions options_of(const nb::dict& given);
[[nodiscard]] Dialect dialect_of(const nb::dict& given);

}  // namespace haulplan::binding
