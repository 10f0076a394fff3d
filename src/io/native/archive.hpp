#pragma once

#include <string>
#include <string_view>

#include "haulplan/problem.hpp"

// A whole problem as bytes, with its roads, to hand to another process of the same release. It is no file
// format.

namespace haulplan::io {

/// It leaves out `Problem::vroom_labels`.
[[nodiscard]] std::string pack(const Problem& problem);
/// Throws InputError for bytes that were cut short, or packed by a release with another layout.
[[nodiscard]] Problem unpack(std::string_view bytes);

}  // namespace haulplan::io
