#include "search/instance.hpp"

#include <algorithm>

#include "model/rules.hpp"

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
    const double ceiling = static_cast<double>(problem.shipments.size()) *
                           (3 * longest * distance_rate(problem, problem.trucks.front()) + rent);
    return ceiling > 1e-30 ? ceiling : 1;
}

}  // namespace

Instance::Instance(const Problem& problem, const HubMatrix& distances, std::vector<std::size_t> shipments,
                   unsigned threads)
    : shipments_(std::move(shipments)),
      dimensions_(static_cast<int>(problem.trucks.front().capacity.size())),
      sites_(number_sites(problem, distances, shipments_)),
      missing_leg_(static_cast<float>(4 * cost_ceiling(problem, distances, sites_.rows))),
      legs_(distances, sites_.rows, distance_rate(problem, problem.trucks.front()), missing_leg_, threads) {
    for (int stop = 0; stop < stops(); stop += 2) hauls_.push_back(legs_(hub(stop), hub(stop + 1)));
    const LoadScale scale(problem, shipments_);
    for (const Truck& truck : problem.trucks) {
        types_.push_back({scale.capacity(truck),
                          static_cast<int>(std::min<std::int64_t>(truck.count, this->shipments())),
                          truck.rent});
    }
    for (const std::size_t index : shipments_) {
        const Amounts& load = problem.shipments[index].load;
        scale.append(load, loads_);
        bulks_.push_back(std::max(1, static_cast<int>(scale.share(load) * full_truck)));
    }
}

bool Instance::carries(int type, int shipment) const {
    const std::vector<Units>& capacity = types_[type].capacity;
    return std::equal(capacity.begin(), capacity.end(), load(shipment), std::greater_equal{});
}

}  // namespace haulplan::search
