#include "haulplan/matrix.hpp"

#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "model/geometry.hpp"
#include "system/large_array.hpp"
#include "system/limits.hpp"
#include "text/wording.hpp"

namespace haulplan {

HubMatrix::HubMatrix(std::vector<std::string> hubs) : hubs_(std::move(hubs)), stored_(true) {
    limits::require_memory_for_hubs(size(), sizeof(double));
    values_ = large_array<double>(size() * size());
    index_hubs();
}

HubMatrix::HubMatrix(std::vector<std::string> hubs, std::vector<Position> positions, double scale)
    : hubs_(std::move(hubs)), positions_(std::move(positions)), scale_(scale) {
    if (positions_.size() != size()) throw InputError("each hub needs one position");
    index_hubs();
}

HubMatrix::HubMatrix(std::vector<std::string> hubs, std::function<double(std::size_t, std::size_t)> entry)
    : hubs_(std::move(hubs)), entry_(std::move(entry)) {
    index_hubs();
}

double HubMatrix::work_out(std::size_t from, std::size_t to) const {
    return entry_ ? entry_(from, to) : straight_line(positions_[from], positions_[to]) * scale_;
}

void HubMatrix::index_hubs() {
    index_.reserve(size());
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
