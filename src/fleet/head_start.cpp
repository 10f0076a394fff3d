#include "fleet/head_start.hpp"

#include <algorithm>

#include "fleet/tuning.hpp"
#include "model/rules.hpp"

namespace haulplan::fleet {
namespace {

bool has_long_free_tours(const Instance& instance, const Snapshot& plan) {
    int windows = 0;
    for (int stop = 0; stop < 2 * instance.shipments(); ++stop)
        windows += instance.stop(stop).close < doomsday ? 1 : 0;
    std::size_t on_long_tours = 0;
    for (const Snapshot::Route& route : plan.routes)
        on_long_tours += route.stops.size() >= tuning::long_tour ? route.stops.size() : 0;
    return on_long_tours > instance.shipments() - plan.unserved.size() &&
           windows < tuning::few_windows * instance.shipments();
}

/// All trucks start and end where the tour's truck does, and pay for distance what it pays in all.
Problem without_rules(const Problem& problem, const Tour& tour, const Truck& model) {
    Problem plain{.cost_per_distance = tour.length() > 0 ? (tour.cost() - model.rent) / tour.length() : 0};
    for (const std::string* hub : {end_of(problem, model), start_of(problem, model)}) {
        if (hub != nullptr) plain.depot = *hub;
    }
    for (const Truck& truck : problem.trucks)
        plain.trucks.push_back({truck.id, truck.capacity, truck.count, truck.rent});
    for (const Shipment& shipment : problem.shipments)
        plain.shipments.push_back({shipment.id, first_hub(shipment), shipment.to, shipment.load});
    return plain;
}

/// A type's first route goes to its laden unit, if it has one, which first delivers its goods to make room.
void assign_laden_units(const search::Task& task, std::vector<Itinerary>& itineraries) {
    auto laden = laden_trucks(task.problem);
    for (Itinerary& itinerary : itineraries) {
        const std::string& truck = task.problem.trucks[itinerary.truck].id;
        itinerary.laden = laden.erase(truck) > 0;
        if (!itinerary.laden) continue;
        for (const std::size_t index : task.shipments) {
            if (task.problem.shipments[index].on_board == truck)
                itinerary.visits.insert(itinerary.visits.begin(), {index, false});
        }
    }
}

}  // namespace

HeadStart take_head_start(Crew& crew) {
    const Instance& instance = crew.instance();
    if (!has_long_free_tours(instance, crew.best())) return {};
    const search::Task& task = instance.task();
    Walker& walker = crew[0];
    walker.roster().load(crew.best());
    const Roster& roster = walker.roster();
    const Tour& longest =
        roster[std::ranges::max(roster.tours_in_use(), {}, [&](int tour) { return roster[tour].stops(); })];
    const Truck& model = *instance.kinds()[longest.kind()].truck;
    const Problem plain = without_rules(task.problem, longest, model);
    const Matrices& own = matrices_of(model, task.matrices);
    const Matrices matrices{own.prices ? own.prices : own.distances};
    search::Task plain_task{plain,           matrices,  task.shipments,
                            Objective::cost, task.seed, [&](const Progress&) { crew.report(); }};
    std::erase_if(plain_task.shipments,
                  [&](std::size_t index) { return !has_pickup(task.problem.shipments[index]); });

    HeadStart head_start;
    for (const double share : {tuning::trial_share, tuning::head_start_share}) {
        if (crew.budget().expired()) break;
        Budget budget = crew.budget();
        budget.deadline = budget.clock.seconds() + share * (budget.deadline - budget.clock.seconds());
        if (budget.iterations)
            budget.iterations = static_cast<std::uint64_t>(share * static_cast<double>(*budget.iterations));
        search::Result result = search::run(plain_task, budget);
        head_start.steps += result.iterations;
        assign_laden_units(task, result.itineraries);
        walker.roster().load(snapshot_of(instance, result.itineraries));
        walker.mend();
        walker.complete(false, &crew.budget());
        const Snapshot mended = walker.roster().snapshot();
        if (mended.score >= crew.best().score) break;
        crew.offer(mended);
        head_start.taken = true;
    }
    return head_start;
}

}  // namespace haulplan::fleet
