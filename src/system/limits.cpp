#include "system/limits.hpp"

#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "system/memory.hpp"

namespace haulplan::limits {

void require_memory(double bytes, std::string_view purpose) {
    constexpr double always_there = 32e6;
    if (bytes < always_there) return;
    const double usable = usable_memory();
    if (bytes <= usable) return;
    throw InputError(fmt::format("{} would take {:.2f} GB of memory, and this process can have {:.2f} GB",
                                 purpose, bytes / 1e9, usable / 1e9));
}

bool tells_of_memory(std::string_view message) {
    return message.find(" GB of memory, and this process can have ") != std::string_view::npos;
}

void require_memory_for_hubs(std::size_t hubs, double bytes_for_pair) {
    const auto count = static_cast<double>(hubs);
    require_memory(count * count * bytes_for_pair, fmt::format("the distances between {} hubs", hubs));
}

}  // namespace haulplan::limits
