#pragma once

namespace haulplan {

/// In bytes: the least of the machine's memory and swap, the process's limits and its container's limit.
[[nodiscard]] double usable_memory();

/// From now on, an allocation fails if the process would hold so many bytes more than it does now.
void limit_further_memory(double bytes);

}  // namespace haulplan
