#include "search/linked/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "search/linked/tuning.hpp"

namespace haulplan::search::linked {
namespace {

/// Of the values that are above zero and not of missing legs; 0 if there are none.
double median(std::vector<double> values, const Relaxation& instance) {
    std::erase_if(values, [&](double value) { return value <= 0 || !instance.drivable(value); });
    if (values.empty()) return 0;
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

}  // namespace

double cost_scale(const Relaxation& instance, const Neighbours& neighbours) {
    std::vector<double> spacings;
    std::vector<double> hauls;
    for (int shipment = 0; shipment < instance.shipments(); ++shipment) {
        hauls.push_back(instance.haul(shipment));
        const auto similar = nearest_few(neighbours.lanes(shipment), 4);
        if (similar.empty()) continue;
        const auto apart = [&](auto stop_of) {
            return instance.legs()(instance.hub(stop_of(shipment)), instance.hub(stop_of(similar.back())));
        };
        spacings.push_back(apart(pickup_of) + apart(delivery_of));
    }
    std::vector<double> rents;
    for (const TruckClass& type : instance.types()) rents.push_back(type.rent);

    // Lanes may all be the same, and distance may be free.
    for (const double scale :
         {median(spacings, instance), median(hauls, instance) / 4, median(rents, instance) / 4}) {
        if (scale > 0) return scale * tuning::scale_share(instance.shipments());
    }
    return 1;
}

Schedule::Schedule(const Context& context, const Settings& settings, unsigned thread)
    : context_(context),
      settings_(settings),
      length_(settings.steps / context.budget.threads +
              (thread < settings.steps % context.budget.threads ? 1 : 0)),
      reports_(thread == 0),
      began_(context.budget.clock.seconds()) {}

bool Schedule::advance(double until) {
    const Budget& budget = context_.budget;
    const double now = budget.clock.seconds();
    if (steps_ >= length_ || now >= budget.deadline || budget.stopped() || context_.abandoned) return false;
    const double time_used = (now - began_) / (budget.deadline - began_);
    // Given a number of iterations, the clock has a say only when it is clear that they will not be done in
    // time.
    const double progress = std::max(static_cast<double>(steps_) / static_cast<double>(length_),
                                     budget.iterations ? 2 * time_used - 1 : time_used);
    const double quench = std::min(1.0, (1 - progress) / tuning::quench);
    temperature_ =
        settings_.scale * settings_.heat * std::pow(tuning::cold / settings_.heat, progress) * quench;
    congestion_ = settings_.congestion * std::max(0.0, 1 - progress / tuning::congestion_end);
    return progress < until;
}

Terms Schedule::draw_terms(Random& random) const {
    return {-temperature_ * std::log(1 - random.fraction()), congestion_};
}

}  // namespace haulplan::search::linked
