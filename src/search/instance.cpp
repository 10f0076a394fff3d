#include "search/instance.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "model/quantity.hpp"

namespace haulplan::search {
namespace {

/// No plan that can be driven costs more than this: it has at most three legs and one truck a shipment.
double cost_ceiling(const Problem& problem, const HubMatrix& distances,
                    const std::vector<std::size_t>& rows) {
    double longest = 0;
    for (const std::size_t row : rows) {
        for (const double distance : distances.row(row)) {
            if (distance > longest && distance != unreachable) longest = distance;
        }
    }
    double rent = 0;
    for (const Truck& truck : problem.trucks) rent = std::max(rent, truck.rent);
    const double ceiling =
        static_cast<double>(problem.shipments.size()) * (3 * longest * problem.cost_per_distance + rent);
    return ceiling > 1e-30 ? ceiling : 1;
}

/// Orders hubs so that near ones are mostly adjacent, and the legs that a step weighs share cache lines. Each
/// group is halved along the line between two of its outermost hubs.
void order_by_place(std::vector<std::size_t>& rows, const HubMatrix& distances) {
    constexpr std::size_t hubs_per_cache_line = 16;
    std::vector<std::span<std::size_t>> groups{rows};
    while (!groups.empty()) {
        const std::span<std::size_t> group = groups.back();
        groups.pop_back();
        if (group.size() <= hubs_per_cache_line) continue;
        const auto from = [&](std::size_t origin) {
            return [row = distances.row(origin)](std::size_t hub) {
                return row[hub] == unreachable ? 0 : row[hub];
            };
        };
        const std::size_t one_end = std::ranges::max(group, {}, from(group.front()));
        const auto from_one_end = from(one_end);
        const auto from_other_end = from(std::ranges::max(group, {}, from_one_end));
        std::ranges::stable_sort(group, {},
                                 [&](std::size_t hub) { return from_one_end(hub) - from_other_end(hub); });
        groups.push_back(group.first(group.size() / 2));
        groups.push_back(group.subspan(group.size() / 2));
    }
}

}  // namespace

Instance::Instance(const Problem& problem, const HubMatrix& distances, std::vector<std::size_t> shipments,
                   unsigned threads)
    : shipments_(std::move(shipments)),
      dimensions_(static_cast<int>(problem.trucks.front().capacity.size())),
      hubs_(number_hubs(problem, distances)),
      missing_leg_(static_cast<float>(4 * cost_ceiling(problem, distances, hubs_.rows))),
      legs_(distances, hubs_.rows, problem.cost_per_distance, missing_leg_, threads),
      loads_(shipments_.size() * dimensions_),
      bulks_(shipments_.size(), 1) {
    for (int stop = 0; stop < stops(); stop += 2) hauls_.push_back(legs_(hub(stop), hub(stop + 1)));
    for (const Truck& truck : problem.trucks) {
        types_.push_back(
            {{}, static_cast<int>(std::min<std::int64_t>(truck.count, this->shipments())), truck.rent});
    }
    for (int dimension = 0; dimension < dimensions_; ++dimension) convert_loads(problem, dimension);
}

bool Instance::carries(int type, int shipment) const {
    const std::vector<Units>& capacity = types_[type].capacity;
    return std::equal(capacity.begin(), capacity.end(), load(shipment), std::greater_equal{});
}

Instance::Hubs Instance::number_hubs(const Problem& problem, const HubMatrix& distances) const {
    std::vector<std::size_t> stop_rows;
    for (const std::size_t index : shipments_) {
        stop_rows.push_back(distances.find(problem.shipments[index].from).value());
        stop_rows.push_back(distances.find(problem.shipments[index].to).value());
    }
    Hubs hubs{.rows = stop_rows};
    if (problem.depot) hubs.rows.push_back(distances.find(*problem.depot).value());
    std::ranges::sort(hubs.rows);
    hubs.rows.erase(std::unique(hubs.rows.begin(), hubs.rows.end()), hubs.rows.end());
    order_by_place(hubs.rows, distances);

    std::vector<int> number_of_row(distances.size());
    for (std::size_t hub = 0; hub < hubs.rows.size(); ++hub)
        number_of_row[hubs.rows[hub]] = static_cast<int>(hub);
    for (const std::size_t row : stop_rows) hubs.of_stop.push_back(number_of_row[row]);
    hubs.base = problem.depot ? number_of_row[distances.find(*problem.depot).value()]
                              : static_cast<int>(hubs.rows.size());
    return hubs;
}

/// Loads round up and capacities down, so what fits here fits in the problem's own numbers. The unit is a
/// power of two near 2^-60 of the most that a truck could ever hold.
void Instance::convert_loads(const Problem& problem, int dimension) {
    double total = 0;
    for (const std::size_t index : shipments_) total += problem.shipments[index].load[dimension];
    const auto capacity = [&](const Truck& truck) {
        return truck.count > 0 ? with_allowance(truck.capacity[dimension]) : 0;
    };
    const auto usable = [&](const Truck& truck) { return std::min(capacity(truck), 2 * total); };
    const Truck& largest = *std::ranges::max_element(problem.trucks, {}, capacity);
    const int shift = usable(largest) > 0 ? 60 - std::ilogb(usable(largest)) : 0;

    for (std::size_t type = 0; type < types_.size(); ++type) {
        types_[type].capacity.push_back(static_cast<Units>(std::ldexp(usable(problem.trucks[type]), shift)));
    }
    for (std::size_t shipment = 0; shipment < shipments_.size(); ++shipment) {
        const double load = problem.shipments[shipments_[shipment]].load[dimension];
        loads_[shipment * dimensions_ + dimension] = static_cast<Units>(std::ceil(std::ldexp(load, shift)));
        if (load > 0)
            bulks_[shipment] =
                std::max(bulks_[shipment], static_cast<int>(load / capacity(largest) * full_truck));
    }
}

}  // namespace haulplan::search
