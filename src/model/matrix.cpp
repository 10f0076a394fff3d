#include "haulplan/matrix.hpp"

#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "model/limits.hpp"
#include "model/wording.hpp"
#include "system/large_array.hpp"

namespace haulplan {

HubMatrix::HubMatrix(std::vector<std::string> hubs) : hubs_(std::move(hubs)) {
    limits::require_memory_for_hubs(size(), sizeof(double));
    values_ = large_array<double>(size() * size());
    for (std::size_t hub = 0; hub < hubs_.size(); ++hub) {
        if (!index_.try_emplace(hubs_[hub], hub).second) {
            throw InputError(fmt::format("hub {} is listed twice", quote(hubs_[hub])));
        }
    }
}

std::optional<std::size_t> HubMatrix::find(const std::string& hub) const {
    const auto entry = index_.find(hub);
    return entry == index_.end() ? std::nullopt : std::optional(entry->second);
}

}  // namespace haulplan
