#pragma once

namespace haulplan {

/// In bytes: the least of the machine's memory and swap, the process's limits and its container's limit.
[[nodiscard]] double usable_memory();

}  // namespace haulplan
