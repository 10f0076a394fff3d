#include "fleet/squeeze.hpp"

#include <algorithm>
#include <utility>

#include "fleet/burdens.hpp"
#include "fleet/tuning.hpp"

namespace haulplan::fleet {
namespace {

struct alignas(64) Squeezer {
    Burdens burdens;
    Snapshot best;
    /// Whether it is to begin again from the crew's plan.
    bool fresh = true;
    /// The fewest required shipments that it has left out since it began.
    std::size_t closest = 0;
};

bool can_squeeze(const Instance& instance, const Snapshot& plan) {
    return plan.score.missed > 0 || (instance.trucks_first() && plan.routes.size() > 1);
}

std::size_t required_left_out(const Roster& roster) {
    return std::ranges::count_if(
        roster.left_out(), [&](int shipment) { return roster.instance().shipment(shipment).worth > 0; });
}

/// The one that is easiest to share out, give or take: its shipments are few, and have seldom been left out.
/// No other truck can take over goods on board.
int tour_to_dissolve(const Roster& roster, std::span<const double> burdens, Random& random) {
    int chosen = none;
    double least = unlimited;
    for (const int tour : roster.tours_in_use()) {
        double weight = 0;
        for (int position = 1; position <= roster[tour].stops(); ++position) {
            const int shipment = shipment_of(roster[tour].nodes()[position].stop);
            const ShipmentRules& rules = roster.instance().shipment(shipment);
            if (rules.worth > 0) weight += burdens[shipment] * (rules.carrier != none ? 1e9 : 1);
        }
        weight *= 1 + random.fraction() / 2;
        if (weight < least) chosen = tour;
        least = std::min(least, weight);
    }
    return chosen;
}

void begin(Squeezer& own, Walker& walker, const Snapshot& plan) {
    walker.roster().load(plan);
    own.best = plan;
    own.burdens.fade(tuning::squeeze_fade);
    if (plan.score.missed == 0)
        walker.dissolve(tour_to_dissolve(walker.roster(), own.burdens.values(), walker.random()));
    own.closest = required_left_out(walker.roster());
}

}  // namespace

void squeeze(Crew& crew, const Stint& stint) {
    const Burdens burdens(crew.instance(), crew.scale(), {tuning::squeeze_burden, tuning::squeeze_growth});
    std::vector<Squeezer> squeezers(crew.size(), {burdens, {}});
    const auto prepare = [&](unsigned thread) {
        if (std::exchange(squeezers[thread].fresh, false))
            begin(squeezers[thread], crew[thread], crew.best());
    };
    const auto step = [&](unsigned thread) {
        Squeezer& own = squeezers[thread];
        const Roster& roster = crew[thread].roster();
        const Snapshot& plan = crew.best();
        const std::size_t most_trucks = plan.score.missed > 0 ? ~std::size_t{0} : plan.routes.size() - 1;
        crew[thread].step({tuning::squeeze_heat * crew.scale(), own.burdens.values(), most_trucks, true});
        own.burdens.update(roster);
        own.closest = std::min(own.closest, required_left_out(roster));
        const Score score = roster.score();
        if (std::pair(score.missed, score.trucks) < std::pair(own.best.score.missed, own.best.score.trucks))
            own.best = roster.snapshot();
        return score.missed > 0;
    };

    std::size_t closest = ~std::size_t{0};
    double came_closer = 0;
    while (can_squeeze(crew.instance(), crew.best()) && !stint.over()) {
        crew.spell(stint.spell_steps(), stint.spell_end(), prepare, step);
        for (const Squeezer& squeezer : squeezers) {
            crew.offer(squeezer.best);
            if (squeezer.closest < closest) came_closer = stint.progress();
            closest = std::min(closest, squeezer.closest);
        }
        if (closest == 0) {
            for (Squeezer& squeezer : squeezers) squeezer.fresh = true;
            closest = ~std::size_t{0};
        } else if ((stint.progress() - came_closer) * static_cast<double>(closest) > 1) {
            return;
        }
    }
}

}  // namespace haulplan::fleet
