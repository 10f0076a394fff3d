#include "search/linked/first_order.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace haulplan::search::linked {

std::vector<int> longest_first(const Relaxation& instance, Random& random) {
    std::vector<int> shipments(instance.shipments());
    std::iota(shipments.begin(), shipments.end(), 0);
    random.shuffle(shipments);
    std::ranges::stable_sort(shipments, std::greater{},
                             [&](int shipment) { return instance.haul(shipment); });
    return shipments;
}

std::vector<int> chained(const Relaxation& instance, const Neighbours& neighbours) {
    std::vector<int> shipments;
    std::vector<bool> taken(instance.shipments());
    const auto waiting = [&](int stop) { return is_pickup(stop) && !taken[shipment_of(stop)]; };
    for (int first = 0; first < instance.shipments(); ++first) {
        for (int shipment = first; !taken[shipment];) {
            taken[shipment] = true;
            shipments.push_back(shipment);
            const std::span<const int> near = neighbours.stops(delivery_of(shipment));
            if (const auto next = std::ranges::find_if(near, waiting); next != near.end())
                shipment = shipment_of(*next);
        }
    }
    return shipments;
}

}  // namespace haulplan::search::linked
