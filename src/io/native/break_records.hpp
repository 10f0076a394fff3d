#pragma once

#include <vector>

#include "haulplan/problem.hpp"
#include "io/parse/time_reader.hpp"

namespace haulplan::io {

/// A truck's `breaks`, as a list or as text, and those of a table's `break_window` and `break_duration`. They
/// come in the order in which their windows close.
[[nodiscard]] std::vector<Break> read_breaks(const Field& truck, const Window& shift, TimeReader& times);

}  // namespace haulplan::io
