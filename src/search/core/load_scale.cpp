#include "search/core/load_scale.hpp"

#include <algorithm>
#include <cmath>

#include "model/quantity.hpp"

namespace haulplan::search {
namespace {

constexpr int load_bits = 52;

}  // namespace

LoadScale::LoadScale(const Problem& problem, const std::vector<std::size_t>& shipments)
    : dimensions_(problem.trucks.front().capacity.size()) {
    for (std::size_t index = 0; index < dimensions_.size(); ++index) {
        auto& [largest, usable, shift] = dimensions_[index];
        double total = 0;
        for (const std::size_t number : shipments) {
            const Shipment& shipment = problem.shipments[number];
            total += shipment.load[index] + (shipment.collected.empty() ? 0 : shipment.collected[index]);
        }
        for (const Shipment& shipment : problem.shipments)
            total += shipment.on_board ? shipment.load[index] : 0;
        for (const Truck& truck : problem.trucks) {
            if (truck.count > 0) largest = std::max(largest, with_allowance(truck.capacity[index]));
        }
        usable = std::min(largest, 2 * total);
        shift = usable > 0 ? load_bits - std::ilogb(usable) : 0;
    }
}

std::vector<Units> LoadScale::capacity(const Truck& truck) const {
    std::vector<Units> units;
    for (const Dimension& dimension : dimensions_) {
        const double room = truck.count > 0 ? with_allowance(truck.capacity[units.size()]) : 0;
        units.push_back(static_cast<Units>(std::ldexp(std::min(room, dimension.usable), dimension.shift)));
    }
    return units;
}

void LoadScale::append(const Amounts& load, std::vector<Units>& units) const {
    for (std::size_t index = 0; index < dimensions_.size(); ++index)
        units.push_back(
            load.empty() ? 0
                         : static_cast<Units>(std::ceil(std::ldexp(load[index], dimensions_[index].shift))));
}

double LoadScale::share(const Amounts& load) const {
    double share = 0;
    for (std::size_t index = 0; index < load.size(); ++index) {
        if (load[index] > 0) share = std::max(share, load[index] / dimensions_[index].largest);
    }
    return share;
}

}  // namespace haulplan::search
