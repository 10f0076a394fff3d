#include "exact/route_pricing/effort_chooser.hpp"

#include <algorithm>

#include "exact/route_pricing/tuning.hpp"

namespace haulplan::exact {

Effort EffortChooser::effort(int level) {
    constexpr std::array<Effort, levels> efforts{{{1, 10, false}, {4, 16, false}, {3, 24}, {16, 48}, {}}};
    return efforts.at(level);
}

double EffortChooser::seconds(int level) const {
    return records_[level].seconds > 0 || level == 0 ? records_[level].seconds : 3 * seconds(level - 1);
}

int EffortChooser::choose(double negligible, double most_seconds) const {
    int chosen = none;
    double best = 0;
    for (int level = 0; level < levels; ++level) {
        const double slack = records_[level].slack;
        if (slack <= negligible || (level > first_fresh && seconds(level) > most_seconds)) continue;
        // One that has not been tried at these prices waits until those below it find nothing.
        if (slack == unlimited) return chosen == none ? level : chosen;
        const double rate = slack / (seconds(level) + solve_seconds_ + 1e-9);
        if (rate > best) std::tie(chosen, best) = std::pair(level, rate);
    }
    return chosen;
}

/// A lesser effort finds no more than this one, and a greater one no less.
void EffortChooser::note(int level, double slack, double seconds, double negligible) {
    for (int other = 0; other < levels; ++other) {
        double& known = records_[other].slack;
        known = other < level ? std::clamp(known, slack / 16, slack)
                              : std::max(tuning::slack_fading * known, slack);
        if (other > level && known <= negligible) known = unlimited;
    }
    records_[level] = {slack, seconds};
}

void EffortChooser::forget_slacks() {
    for (Record& record : records_) record.slack = unlimited;
}

}  // namespace haulplan::exact
