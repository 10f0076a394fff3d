#include "transfer/surroundings.hpp"

#include <algorithm>

#include "transfer/tuning.hpp"

namespace haulplan::transfer {
namespace {

template <class Item>
std::vector<Item> nearest_of(std::vector<std::pair<double, Item>>& keyed, std::size_t count) {
    const auto beyond = keyed.begin() + static_cast<std::ptrdiff_t>(std::min(count, keyed.size()));
    std::ranges::partial_sort(keyed, beyond, {}, &std::pair<double, Item>::first);
    std::vector<Item> items;
    std::transform(keyed.begin(), beyond, std::back_inserter(items),
                   [](const auto& entry) { return entry.second; });
    return items;
}

}  // namespace

int Surroundings::row_of(End end) const {
    const Order& order = model_.orders()[end.order];
    if (end.is_pickup && order.carrier != none && model_.classes()[order.carrier].start != none)
        return model_.classes()[order.carrier].start;
    return end.is_pickup && order.pickup.row != none ? order.pickup.row : order.delivery.row;
}

std::span<const End> Surroundings::ends_near(End end) {
    std::vector<End>& known = ends_[2 * end.order + (end.is_pickup ? 0 : 1)];
    if (!known.empty()) return known;
    std::vector<std::pair<double, End>> keyed{{-1, end}};
    for (const int order : model_.planned()) {
        for (const bool is_pickup : {true, false}) {
            if (order == end.order) break;
            // The far ends tell apart the many orders of one yard.
            keyed.emplace_back(distance(row_of(end), row_of({order, is_pickup})) +
                                   tuning::far_end_weight * distance(row_of({end.order, !end.is_pickup}),
                                                                     row_of({order, !is_pickup})),
                               End{order, is_pickup});
        }
    }
    return known = nearest_of(keyed, tuning::near_ends);
}

std::span<const int> Surroundings::docks_near(int order) {
    std::vector<int>& known = docks_[order];
    if (!known.empty()) return known;
    std::vector<std::pair<double, int>> keyed;
    for (int dock = 0; dock < std::ssize(model_.docks()); ++dock) {
        const int row = model_.docks()[dock].site.row;
        if (model_.is_of_use(model_.orders()[order], dock, false))
            keyed.emplace_back(distance(row_of({order, true}), row) + distance(row, row_of({order, false})),
                               dock);
    }
    return known = nearest_of(keyed, tuning::near_docks);
}

}  // namespace haulplan::transfer
