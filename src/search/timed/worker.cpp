#include "search/timed/worker.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {

Worker::Worker(const Instance& instance, const Travel& travel, const Neighbours& neighbours, double scale,
               std::uint64_t seed)
    : instance_(instance),
      neighbours_(neighbours),
      scale_(scale),
      random_(seed),
      routes_(instance, travel),
      ruin_(routes_, neighbours, random_),
      moves_(routes_, neighbours, ruin_, random_),
      recreate_(routes_, neighbours, random_),
      low_prices_(instance.shipments()) {}

double Worker::penalty(int shipment, const Terms& terms) const {
    const Request& request = instance_.request(shipment);
    if (request.worth == 0) return terms.generosity * request.penalty;
    return terms.penalties.empty() ? 0 : terms.penalties[shipment];
}

double Worker::skipping_price(int shipment, const Terms& terms) const {
    const Request& request = instance_.request(shipment);
    if (request.worth > 0 && terms.penalties.empty()) return unlimited;
    return request.penalty + penalty(shipment, terms);
}

double Worker::least_to_add(int shipment, const Terms& terms) const {
    return std::min(low_prices_[shipment], skipping_price(shipment, terms));
}

Worker::Bias Worker::draw_bias() {
    if (random_.chance(tuning::at_random(instance_.shipments()))) return Bias::at_random;
    if (!random_.chance(tuning::biased(instance_.shipments()))) return Bias::neutral;
    constexpr std::array biases{Bias::to_hire, Bias::to_share, Bias::to_serve, Bias::to_serve, Bias::to_skip};
    return random_.pick(biases);
}

int Worker::draw_seed() {
    const bool unassigned = !routes_.unassigned().empty() && random_.chance(tuning::seed_unassigned);
    if (!unassigned && seed_ != none && random_.chance(tuning::stay(instance_.shipments())) &&
        !neighbours_.of(seed_).empty()) {
        const int near = random_.pick(neighbours_.of(seed_, tuning::stay_stops));
        if (routes_.route_of(shipment_of(near)) >= 0) return near;
    }
    const Request& request =
        instance_.request(random_.pick(unassigned ? routes_.unassigned() : routes_.shipments()));
    return random_.chance(0.5) ? request.first : request.last;
}

bool Worker::may_hire(const Terms& terms) const {
    if (std::cmp_greater_equal(routes_.hired(), terms.most_trucks)) return false;
    return !terms.penalties.empty() || !instance_.trucks_first() || routes_.hired() < before_.trucks;
}

bool Worker::move(int seed, const Terms& terms) {
    double draw = random_.fraction();
    const auto drawn = [&](double chance) { return (draw -= chance) < 0; };
    if (drawn(tuning::two_opt))
        return moves_.two_opt(seed, allowance_ + tuning::two_opt_excess * scale_, resizes_);
    if (drawn(tuning::or_opt)) return moves_.or_opt(seed, allowance_);
    if (instance_.yard() != none && drawn(tuning::trip_move)) return moves_.move_trips(seed);
    if (routes_.in_use().empty() ||
        !drawn(tuning::fleet_move + tuning::extra_fleet_moves(instance_.shipments())))
        return false;

    if (may_hire(terms) && random_.chance(tuning::division)) {
        resizes_ = instance_.class_count() > 1;
        return moves_.divide(seed, random_.below(instance_.class_count()));
    }
    const int route = random_.pick(routes_.in_use());
    if (instance_.class_count() > 1 && random_.chance(tuning::truck_change)) {
        resizes_ = false;
        if (instance_.classes()[routes_[route].truck].mandatory && !may_hire(terms)) return false;
        return moves_.change_truck(route, random_.below(instance_.class_count()));
    }
    if (routes_[route].size() * random_.fraction() > tuning::mean_removed) return false;
    ruin_.clear(route);
    return true;
}

/// False if the step is lost already.
bool Worker::ruin(const Terms& terms) {
    const int seed = seed_ = draw_seed();
    ruin_.reset();
    // It may take many penalties to pay for a truck. A size that is k times the usual has the chance 1/k.
    const double many = bias_ == Bias::to_hire ? 1 / (random_.fraction() + 0.02) : 1;
    ruin_.recall(seed, static_cast<std::size_t>(tuning::recalled * many));
    recalled_ = ruin_.in_hand();
    penalty_change_ = 0;
    for (const int shipment : recalled_) penalty_change_ -= penalty(shipment, terms);

    upgrades_ = random_.chance(tuning::upgrading);
    resizes_ = instance_.class_count() > 1 && random_.chance(tuning::resizing);
    const bool moved = move(seed, terms);
    const std::size_t reshaped = moved ? routes_.touched().size() : 0;
    const bool is_pair = instance_.activity(seed).form == Form::pair;
    if (!moved && !is_pair && !terms.needs_room && random_.chance(tuning::swap_star)) {
        ruin_.remove_for_swap(seed);
    } else if (!moved || !random_.chance(tuning::move_alone)) {
        ruin_.remove_strings(seed, is_pair && !terms.penalties.empty() ? tuning::lenient_ruin : 1);
    }
    if (instance_.has_links()) ruin_.remove_mates();
    const bool merges = instance_.yard() != none && random_.chance(tuning::trip_merger);
    for (std::size_t index = 0; index < routes_.touched().size(); ++index) {
        const int route = routes_.touched()[index];
        const bool merged = merges && moves_.merge_trips(route);
        if (resizes_) moves_.resize(route);
        if ((index < reshaped || merged) && !ruin_.make_feasible(route, tuning::most_repairs)) return false;
    }
    return true;
}

/// How much more the step may add and still be accepted. It is negative if the step is lost.
double Worker::leeway(const Terms& terms) const {
    if (terms.penalties.empty()) {
        const Score now = routes_.score();
        const auto rank = now.rank() <=> before_.rank();
        if (std::is_neq(rank)) return std::is_lt(rank) ? unlimited : -unlimited;
    }
    return allowance_ - routes_.change() - penalty_change_ - still_to_add_;
}

bool Worker::place_by_bias(int shipment, bool hires) {
    if (bias_ == Bias::at_random && random_.chance(0.6)) return recreate_.place_at_random(shipment, hires);
    if (bias_ != Bias::to_hire || !hires) return false;
    bias_ = random_.chance(0.5) ? Bias::to_serve : Bias::neutral;
    if (!recreate_.find_new_route(shipment, random_.below(instance_.class_count()))) return false;
    recreate_.place();
    return true;
}

/// It moves the quantile's estimate a little way towards the price (Robbins and Monro, 1951).
void Worker::note_price(int shipment, double price) {
    double& low = low_prices_[shipment];
    low = std::max(0.0, low + (0.02 * scale_ + 0.1 * low) * (tuning::quantile - (price < low ? 1 : 0)));
}

bool Worker::place(int shipment, const Terms& terms) {
    const Request& request = instance_.request(shipment);
    const bool strict = terms.penalties.empty();
    const bool serves_more = strict && routes_.score().missed < before_.missed;
    const bool capped = !may_hire(terms);
    const bool hires = !capped || serves_more;

    double bound = skipping_price(shipment, terms);
    if (request.worth == 0 && bias_ == Bias::to_serve) bound = unlimited;
    if (bias_ != Bias::at_random) bound = std::min(bound, leeway(terms));
    if (request.worth == 0 && bias_ == Bias::to_skip && random_.chance(0.5)) return false;
    if (place_by_bias(shipment, hires)) return true;
    const bool small = instance_.shipments() <= tuning::few_shipments;
    const bool recalled = terms.needs_room && std::ranges::count(recalled_, shipment) > 0;
    const std::optional<Insertion>& found =
        recreate_.find({.shipment = shipment,
                        .bound = bound,
                        .blink = tuning::blink,
                        .may_hire = hires,
                        .reluctant = capped || bias_ == Bias::to_share,
                        .upgrades = upgrades_,
                        .near = !recalled || random_.chance(0.1),
                        .far = (terms.needs_room && !recalled) || serves_more,
                        .trust = small ? Trust::confirmed : Trust::taken});
    if (!found) return false;
    if (!small) note_price(shipment, found->price);
    recreate_.place();
    return true;
}

bool Worker::step(const Terms& terms) {
    if (routes_.shipments().empty()) return false;
    routes_.steer(terms.rebate, terms.balance);
    before_ = routes_.score();
    allowance_ = -terms.temperature * std::log(1 - random_.fraction());
    bias_ = draw_bias();
    bool alive = ruin(terms);
    if (alive) recreate_.order(ruin_.in_hand(), terms.penalties);
    still_to_add_ = 0;
    for (const int shipment : ruin_.in_hand()) still_to_add_ += least_to_add(shipment, terms);
    // Giving up early assumes that insertions add cost. Without the triangle inequality some save it.
    alive = alive && std::ranges::all_of(ruin_.in_hand(), [&](int shipment) {
                still_to_add_ -= least_to_add(shipment, terms);
                if (!place(shipment, terms)) {
                    routes_.leave_out(shipment);
                    penalty_change_ += penalty(shipment, terms);
                }
                return bias_ == Bias::at_random || leeway(terms) > 0;
            });
    // The evaluator may raise the wages, so the leeway is tested again after it.
    const bool accepted =
        alive && leeway(terms) > 0 && routes_.changed() && routes_.verify() && leeway(terms) > 0;
    if (accepted) {
        routes_.commit();
    } else {
        routes_.undo();
    }
    routes_.steer(0, {});
    return accepted;
}

Recreate::Query Worker::thorough_query(int shipment) const {
    return {.shipment = shipment,
            .may_hire = instance_.request(shipment).worth > 0 || !instance_.trucks_first(),
            .reluctant = instance_.trucks_first(),
            .far = true};
}

/// Mates go in one after another, before their truck is full.
void Worker::gather_mates(std::vector<int>& shipments) const {
    std::vector<bool> is_waiting(instance_.shipments());
    for (const int shipment : shipments) is_waiting[shipment] = true;
    std::vector<int> gathered;
    const auto add = [&](int shipment) {
        if (is_waiting[shipment]) gathered.push_back(shipment);
        is_waiting[shipment] = false;
    };
    std::size_t done = 0;
    for (const int shipment : shipments) {
        for (add(shipment); done < gathered.size(); ++done)
            std::ranges::for_each(instance_.mates(gathered[done]).all, add);
    }
    shipments = std::move(gathered);
}

void Worker::complete(bool generous, const std::function<bool()>& must_stop) {
    std::vector<int> waiting = routes_.unassigned();
    recreate_.order(waiting, {});
    // Hubs are numbered by place, so this order fills one district's routes after another's.
    const bool by_place = std::ssize(waiting) > tuning::most_in_any_order &&
                          2 * instance_.count_of(Form::pair) < instance_.shipments();
    const bool is_huge = instance_.shipments() > tuning::most_scanned_in_full;
    if (by_place)
        std::ranges::stable_sort(waiting, {}, [&](int shipment) {
            return instance_.activity(instance_.request(shipment).first).hub;
        });
    std::ranges::stable_sort(waiting, std::greater{}, [&](int shipment) {
        const Request& request = instance_.request(shipment);
        return std::tuple(request.carrier != none, request.worth, -request.choice);
    });
    if (instance_.has_links()) gather_mates(waiting);
    for (const int shipment : waiting) {
        if (must_stop && must_stop()) return;
        const Request& request = instance_.request(shipment);
        Recreate::Query query = thorough_query(shipment);
        // It is far easier to come down to a smaller truck than to fill a larger one.
        query.hires_large = instance_.classes().front().timed;
        if (request.worth == 0 && !generous) query.bound = request.penalty;
        routes_.take(shipment);
        Recreate::Query nearby = query;
        nearby.far_routes = tuning::recent_routes;
        nearby.anchored = is_huge;
        const bool found = ((by_place || is_huge) && recreate_.find(nearby)) || recreate_.find(query);
        if (found) recreate_.place();
        if (found && routes_.verify()) {
            routes_.commit();
        } else {
            routes_.undo();
        }
    }
}

std::optional<double> Worker::price_of(int shipment) {
    routes_.take(shipment);
    const std::optional<Insertion> place = recreate_.find(thorough_query(shipment));
    routes_.undo();
    return place ? std::optional(place->price) : std::nullopt;
}

void Worker::abandon_in_hand() {
    for (const int shipment : ruin_.in_hand()) routes_.leave_out(shipment);
    ruin_.reset();
}

void Worker::mend() {
    ruin_.reset();
    for (const int route : std::vector(routes_.in_use())) {
        // This counts the route as changed, so that it is verified.
        routes_.substitute(route, routes_[route].truck);
        ruin_.remove_unsuited(route);
        abandon_in_hand();
        while (!routes_.verify()) {
            static_cast<void>(ruin_.make_feasible(route, 1));
            abandon_in_hand();
        }
        routes_.commit();
    }
}

void Worker::eliminate(int route) {
    ruin_.reset();
    ruin_.clear(route);
    abandon_in_hand();
    routes_.commit();
}

}  // namespace haulplan::search::timed
