#include "search/linked/relaxation.hpp"
#include "search/linked/tuning.hpp"

#include <algorithm>

namespace haulplan::search::linked {
namespace {

const HubMatrix& priced_matrix(const TruckClass& truck) {
    return truck.matrices->prices ? *truck.matrices->prices : *truck.matrices->distances;
}

/// No plan that can be driven costs more than this: it has at most three legs and one truck a shipment.
double cost_ceiling(const Instance& instance, const Relaxation::Pattern& pattern) {
    double longest = 0;
    const HubMatrix& legs = priced_matrix(instance.classes()[pattern.truck]);
    const std::vector<std::size_t>& rows = instance.sites().rows;
    // No straight line is more than twice as long as the longest from any one hub.
    const bool straight = !legs.positions().empty();
    for (const std::size_t tail : std::span(rows).first(straight ? 1 : rows.size())) {
        for (const std::size_t head : rows) {
            const double distance = (straight ? 2 : 1) * legs.at(tail, head);
            if (distance > longest && distance != unreachable) longest = distance;
        }
    }
    const double rent = std::ranges::max_element(instance.classes(), {}, &TruckClass::rent)->rent;
    const double ceiling = instance.shipments() * (3 * longest * pattern.rate + rent);
    return ceiling > 1e-30 ? ceiling : 1;
}

int base_of(const Instance& instance, const TruckClass& truck) {
    return truck.start < std::ssize(instance.sites().rows) ? truck.start : truck.end;
}

}  // namespace

Relaxation::Relaxation(const Instance& instance, std::optional<Pattern> pattern, unsigned threads)
    : Relaxation(instance, pattern.value_or(Pattern{0, instance.classes().front().per_length}), !pattern,
                 threads) {}

Relaxation::Relaxation(const Instance& instance, const Pattern& pattern, bool exact, unsigned threads)
    : instance_(instance),
      exact_(exact),
      base_(base_of(instance, types()[pattern.truck])),
      missing_leg_(static_cast<float>(4 * cost_ceiling(instance, pattern))),
      legs_(priced_matrix(types()[pattern.truck]), *types()[pattern.truck].matrices, instance.sites().rows,
            pattern.rate, missing_leg_, threads) {
    double bulk = 0;
    for (int shipment = 0; shipment < shipments(); ++shipment) {
        bulk += instance.request(shipment).bulk;
        hauls_.push_back(legs_(hub(pickup_of(shipment)), hub(delivery_of(shipment))));
        bulks_.push_back(std::max(1, static_cast<int>(instance.request(shipment).bulk * full_truck)));
    }
    roominess_ = tuning::roominess(bulk / shipments());
}

}  // namespace haulplan::search::linked
