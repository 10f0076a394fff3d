#include "fleet/anneal.hpp"

#include <algorithm>
#include <cmath>

#include "fleet/burdens.hpp"
#include "fleet/parts.hpp"
#include "fleet/tuning.hpp"

namespace haulplan::fleet {
namespace {

struct alignas(64) Cooler {
    Burdens burdens;
    Part part{};
    /// In the last spell.
    Snapshot best{};
};

/// Whether no further truck may be taken. Valid plans then lie far apart, and the way between them leads
/// through plans that leave a shipment out.
bool is_tight(const Instance& instance, const Snapshot& plan) {
    std::size_t trucks = 0;
    for (const Kind& kind : instance.kinds()) trucks += kind.units.size();
    return plan.score.missed == 0 && (instance.trucks_first() || plan.routes.size() == trucks);
}

class Annealer {
public:
    struct Settings {
        double hot;
        double cold;
        /// Whether required shipments may be left out for a while.
        bool lenient = false;
        /// At first; see `Terms`.
        double generosity = 0;
    };

    Annealer(Crew& crew, const Stint& stint, const Settings& settings)
        : crew_(crew),
          stint_(stint),
          settings_(settings),
          most_trucks_(crew.instance().trucks_first() ? crew.best().routes.size()
                                                      : crew.instance().shipments()),
          coolers_(crew.size(), {{crew.instance(), crew.scale(), {tuning::burden, tuning::burden_growth}}}) {}

    void run(const Snapshot& plan) {
        const int fewest = settings_.lenient ? tuning::tight_part_shipments : tuning::part_shipments;
        if (crew_.instance().shipments() >= fewest &&
            plan.routes.size() >= tuning::part_tours * crew_.size()) {
            settings_.lenient = false;
            in_parts(plan);
        } else {
            on_copies(plan);
        }
    }

private:
    void spell() {
        const double progress = stint_.progress();
        const double temperature =
            crew_.scale() * settings_.hot * std::pow(settings_.cold / settings_.hot, progress);
        const double generosity = settings_.generosity * std::max(0.0, 1 - progress / tuning::generosity_end);
        const auto prepare = [&](unsigned thread) {
            Cooler& own = coolers_[thread];
            crew_[thread].roster().load(own.part.plan, own.part.stock);
            own.best = crew_[thread].roster().snapshot();
        };
        const auto step = [&](unsigned thread) {
            Cooler& own = coolers_[thread];
            const Roster& roster = crew_[thread].roster();
            const bool moved = crew_[thread].step(
                {temperature, settings_.lenient ? own.burdens.values() : std::span<const double>(),
                 most_trucks_, false, generosity});
            if (settings_.lenient) own.burdens.update(roster);
            if (moved && roster.score() < own.best.score) own.best = roster.snapshot();
            return true;
        };
        crew_.spell(stint_.spell_steps(), stint_.spell_end(), prepare, step);
        for (unsigned thread = 0; thread < crew_.size(); ++thread)
            coolers_[thread].part.plan = crew_[thread].roster().snapshot();
    }

    void in_parts(Snapshot plan) {
        while (!stint_.over()) {
            std::vector<Part> parts =
                split(crew_.instance(), crew_.neighbours(), plan, crew_.size(), crew_[0].random());
            for (unsigned thread = 0; thread < crew_.size(); ++thread)
                coolers_[thread].part = std::move(parts[thread]);
            spell();
            plan = {};
            Snapshot best;
            for (const Cooler& cooler : coolers_) {
                append(plan, cooler.part.plan);
                append(best, cooler.best);
            }
            crew_.offer(best);
        }
    }

    /// Now and then the dearest copy gives way to the cheapest.
    void on_copies(const Snapshot& plan) {
        for (Cooler& cooler : coolers_) cooler.part = {plan};
        const auto score_of = [](const Cooler& cooler) { return cooler.best.score; };
        while (!stint_.over()) {
            spell();
            const auto [cheapest, dearest] = std::ranges::minmax_element(coolers_, {}, score_of);
            crew_.offer(cheapest->best);
            if (crew_[0].random().chance(tuning::cull * crew_.size())) *dearest = *cheapest;
        }
    }

    Crew& crew_;
    const Stint& stint_;
    Settings settings_;
    std::size_t most_trucks_;
    std::vector<Cooler> coolers_;
};

}  // namespace

void anneal(Crew& crew, const Stint& stint, bool warm) {
    Snapshot plan = crew.best();
    Annealer::Settings settings{warm ? tuning::warm : tuning::hot, tuning::cold,
                                is_tight(crew.instance(), plan)};
    // Optional work pays only on good tours, and those take time to form. Some rounds therefore begin by
    // serving it all.
    if (!warm && crew.instance().has_optional_work() &&
        (crew.instance().shipments() > tuning::few_shipments || crew[0].random().chance(0.5))) {
        settings.generosity = tuning::generosity;
        crew[0].roster().load(plan);
        crew[0].complete(true, &crew.budget());
        plan = crew[0].roster().snapshot();
    }
    Annealer(crew, stint.part(1 - tuning::polish_share), settings).run(plan);
    Annealer(crew, stint.part(1), {tuning::cold, tuning::frozen}).run(crew.best());
}

}  // namespace haulplan::fleet
