#include "fleet/burdens.hpp"

#include "fleet/tuning.hpp"

namespace haulplan::fleet {

void Burdens::update(const Roster& roster) {
    if (roster.missed() > 0) {
        for (const int shipment : roster.left_out()) values_[shipment] += growth_;
    } else if (++calm_steps_ % tuning::calm_steps == 0) {
        fade(tuning::calm_fade);
    }
}

void Burdens::fade(double share) {
    for (double& value : values_) value -= share * (value - least_);
}

}  // namespace haulplan::fleet
