#include "evaluate/loads.hpp"

#include "model/quantity.hpp"
#include "model/rules.hpp"

namespace haulplan {

LegLoads::LegLoads(const Problem& problem, const Itinerary& itinerary) : legs_(itinerary.visits.size() + 1) {
    const Truck& type = problem.trucks[itinerary.truck];
    capacity_ = (itinerary.day == 0 ? at_present(type) : type).capacity;
    Amounts load(capacity_.size());
    const auto add = [&](const Amounts& amounts, double sign) {
        for (std::size_t dimension = 0; dimension < amounts.size(); ++dimension)
            load[dimension] += sign * amounts[dimension];
    };
    for (std::size_t index = 0; itinerary.laden && index < problem.shipments.size(); ++index) {
        if (problem.shipments[index].on_board == type.id) add(problem.shipments[index].load, 1);
    }
    for (const Visit visit : itinerary.visits) {
        if (is_job(problem.shipments[visit.shipment])) add(problem.shipments[visit.shipment].load, 1);
    }
    loads_.reserve(legs_ * load.size());
    loads_.insert(loads_.end(), load.begin(), load.end());
    for (const Visit visit : itinerary.visits) {
        add(problem.shipments[visit.shipment].load, visit.pickup ? 1 : -1);
        add(problem.shipments[visit.shipment].collected, 1);
        loads_.insert(loads_.end(), load.begin(), load.end());
    }
}

bool LegLoads::has_room(std::size_t leg, const Amounts& more) const {
    for (std::size_t dimension = 0; dimension < capacity_.size(); ++dimension) {
        if (!within_capacity(
                loads_[leg * capacity_.size() + dimension] + (more.empty() ? 0 : more[dimension]),
                capacity_[dimension]))
            return false;
    }
    return true;
}

std::optional<std::size_t> LegLoads::first_overloaded() const {
    for (std::size_t leg = 0; leg < legs_; ++leg) {
        if (!has_room(leg)) return leg;
    }
    return std::nullopt;
}

}  // namespace haulplan
