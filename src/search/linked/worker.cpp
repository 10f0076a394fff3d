#include "search/linked/worker.hpp"

#include <algorithm>

#include "search/linked/tuning.hpp"

namespace haulplan::search::linked {

Worker::Worker(Routes& routes, const Neighbours& neighbours, Random& random, double scale)
    : routes_(routes),
      instance_(routes.instance()),
      random_(random),
      scale_(scale),
      fleet_step_(tuning::fleet_step(instance_.shipments())),
      ruin_(routes, neighbours, random),
      recreate_(routes, neighbours, random),
      cut_moves_(routes, neighbours, random),
      tour_moves_(routes, neighbours, random) {}

bool Worker::step(const Terms& terms) {
    const int unserved = routes_.unserved();
    const std::size_t trucks = routes_.routes_in_use().size();
    // Offering a place to the unserved scans whole routes, so the larger the plan, the rarer it is.
    if (unserved == instance_.shipments() ||
        (unserved > 0 && random_.chance(10.0 / (20 + instance_.shipments())))) {
        serve_unserved();
    } else if (exchanges(tuning::exchange_step)) {
        exchange_somewhere(terms);
    } else if (exchanges(tuning::tour_move_step * instance_.roominess())) {
        tour_moves_.improve(random_.below(instance_.stops()), terms.allowance);
    } else {
        ruin_and_recreate(terms);
    }
    // There are far more ways to spread loads over cheap trucks than to pack them into one. Left to itself,
    // the walk would follow their number, and seldom see the packed plans.
    const bool hired = routes_.routes_in_use().size() > trucks && routes_.unserved() == unserved;
    const bool refused = hired && random_.chance(tuning::refuse_hire(instance_.shipments()));
    if (!refused && terms.accept(routes_, unserved)) return true;
    routes_.undo();
    return false;
}

/// A size that is k times the usual with probability 1/k, so that large steps cost little on average.
std::size_t Worker::rarely_many() {
    return static_cast<std::size_t>(tuning::mean_removed.when_large / (random_.fraction() + 1e-3));
}

/// An exchange costs as much as the run that it moves is long, so on very long routes it is tried less often.
bool Worker::exchanges(double probability) {
    const double stops_afforded =
        tuning::exchange_stops * static_cast<double>(routes_.routes_in_use().size());
    return random_.chance(probability * std::min(1.0, stops_afforded / instance_.stops()));
}

void Worker::exchange_somewhere(const Terms& terms) {
    for (int tries = 0; tries < 8; ++tries) {
        const int cut = delivery_of(random_.below(instance_.shipments()));
        if (!routes_.leaves_empty(cut)) continue;
        cut_moves_.exchange(cut, terms.allowance);
        return;
    }
}

void Worker::serve_unserved() {
    ruin_.reset();
    const std::size_t most = rarely_many();
    ruin_.recall_unserved(1 + random_.below(most));
    if (!routes_.routes_in_use().empty() && random_.chance(0.3)) {
        ruin_.clear_route(random_.pick(routes_.routes_in_use()), most);
    } else {
        ruin_.strings_around(pickup_of(ruin_.removed().front()) + random_.below(2));
    }
    // Where roads are missing, two shipments may each need the other's stops on the way. The first then has
    // to be placed on legs that do not exist.
    const double missing_legs = random_.chance(0.5) ? 0.5 : 8;
    recreate_.place_what_fits(ruin_.removed(), missing_legs * instance_.missing_leg());
}

void Worker::ruin() {
    // Staying where the last step was finds its data in the cache, and follows up what it changed.
    const bool stay = !ruin_.removed().empty() && random_.chance(tuning::stay);
    const int shipment = stay ? random_.pick(ruin_.removed()) : random_.below(instance_.shipments());
    const int seed = pickup_of(shipment) + random_.below(2);
    ruin_.reset();

    if (!random_.chance(fleet_step_)) return ruin_.strings_around(seed);
    const bool seeds_route = routes_.served(shipment) && random_.chance(0.5);
    const int route = seeds_route ? routes_.route_of(seed) : random_.pick(routes_.routes_in_use());
    const int stop = seeds_route ? seed : routes_.last_stop(route);
    if (random_.chance(0.4)) {
        ruin_.clear_route(route, tuning::most_removed_for_fleet);
    } else {
        ruin_.change_truck(route, random_.below(static_cast<int>(instance_.types().size())));
    }
    if (random_.chance(0.5)) ruin_.strings_around(stop);
}

/// A ruin often leaves a truck empty where it was not, which opens cuts that the whole plan does not have.
void Worker::exchange_at_ruins(const Terms& terms) {
    int cut = none;
    int seen = 0;
    for (const Edit& edit : routes_.journal()) {
        const bool is_cut =
            edit.kind == Edit::Kind::remove && routes_.is_stop(edit.from) && routes_.leaves_empty(edit.from);
        if (is_cut && random_.below(++seen) == 0) cut = edit.from;
    }
    if (cut != none) cut_moves_.exchange(cut, terms.allowance);
}

/// Rescues a step that narrowly fails, if an exchange at one of its new legs makes up the difference.
void Worker::exchange_at_gaps(const Terms& terms) {
    const double shortfall = terms.allowance - routes_.change(terms.congestion);
    if (shortfall > 0 || !routes_.changed()) return;
    for (const int node : recreate_.gaps()) {
        if (routes_.is_stop(node) && routes_.leaves_empty(node) && cut_moves_.exchange(node, shortfall))
            return;
    }
}

void Worker::ruin_and_recreate(const Terms& terms) {
    ruin();
    if (exchanges(tuning::exchange_before)) exchange_at_ruins(terms);
    const bool rescue = exchanges(tuning::exchange_after);
    // Giving up early assumes that insertions add cost. Without the triangle inequality some save it.
    const double slack = random_.chance(tuning::patient) ? 8.0 * instance_.missing_leg()
                                                         : (rescue ? tuning::exchange_slack * scale_ : 0);
    const bool placed = recreate_.place_within(ruin_.removed(), terms.allowance + slack, terms.congestion,
                                               tuning::reserve * scale_);
    if (placed && rescue) exchange_at_gaps(terms);
}

}  // namespace haulplan::search::linked
