#include "evaluate/synchroniser.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "evaluate/route_mending.hpp"
#include "model/rules.hpp"

namespace haulplan {
namespace {

/// With more couplings, the linear programme is solved only if nothing else gives times.
constexpr std::size_t most_for_programme = 1500;
constexpr int halvings = 40;
constexpr int slides = 4;

}  // namespace

void Synchroniser::couple(const Relay& relay) {
    const Shipment& shipment = problem_.shipments[relay.shipment];
    if (shipment.max_ride_time == unlimited) return;
    if (!relay.pickup) {
        const Itinerary& carrier = routes_[relay.handovers.front().drop.route];
        deadlines_.emplace_back(
            relay.delivery.value(),
            evaluator_.roster().at(carrier.truck, 0).truck.shift.from + shipment.max_ride_time);
        return;
    }
    const Itinerary& first = routes_[relay.pickup->route];
    const std::string* const before =
        relay.pickup->visit > 0
            ? &hub_of(problem_, evaluator_.transfers(), first.visits[relay.pickup->visit - 1])
            : haulplan::start_of(problem_, evaluator_.roster().at(first.truck, first.day).truck);
    const double setup = before != nullptr && *before == shipment.from ? 0 : shipment.pickup_setup;
    couplings_.push_back(
        {relay.delivery.value(), *relay.pickup, -(shipment.max_ride_time + shipment.pickup_service + setup)});
}

/// False if a chain is broken, or trucks wait in a circle.
bool Synchroniser::prepare() {
    const std::vector<Relay> relays = relays_of(routes_);
    std::map<std::pair<std::size_t, std::size_t>, Place> collections;
    for (const Relay& relay : relays) {
        culprit_ = relay.shipment;
        if (!relay.delivery || relay.pickup.has_value() != has_pickup(problem_.shipments[relay.shipment]))
            return false;
        for (const auto [drop, collection] : relay.handovers)
            collections.emplace(std::pair(drop.route, drop.visit), collection);
    }
    for (const Place place : in_order_of_events(routes_, relays)) {
        const auto known = collections.extract({place.route, place.visit});
        if (!known) continue;
        couplings_.push_back(
            {place, known.mapped(),
             evaluator_.transfers().terms(routes_[place.route].visits[place.visit].hub).time});
    }
    if (!collections.empty()) {
        culprit_ = shipment_at(collections.begin()->second);
        return false;
    }
    handovers_ = couplings_.size();
    for (const Relay& relay : relays) couple(relay);
    return true;
}

Synchroniser::Cuts Synchroniser::cuts_in(const CoupledTimes& times) const {
    Cuts cuts;
    for (const auto& [first, second, lag] : couplings_) {
        // A ride may take as long as it is allowed to.
        cuts.push_back(cuts.size() < handovers_ ? times.starts[first.route][first.visit + 1]
                                                : times.starts[second.route][second.visit + 1] - lag);
    }
    return cuts;
}

/// Couplings beyond the cuts are left free.
void Synchroniser::apply(const Cuts& cuts) {
    for (Itinerary& route : routes_) {
        const bool is_coupled = std::ranges::any_of(route.visits, &Visit::is_transfer);
        route.bounds.assign(is_coupled ? route.visits.size() : 0, {});
    }
    for (const auto& [place, deadline] : deadlines_) bounds_at(place).to = deadline;
    for (std::size_t index = 0; index < cuts.size(); ++index) {
        bounds_at(couplings_[index].first).to = cuts[index];
        bounds_at(couplings_[index].second).from = std::max(0.0, cuts[index] + couplings_[index].lag);
    }
}

void Synchroniser::attempt(const Cuts& cuts) {
    apply(cuts);
    double cost = 0;
    double longest = 0;
    for (const Itinerary& route : routes_) {
        const auto evaluation = evaluator_.evaluate(route);
        if (!evaluation) {
            const auto last =
                std::ranges::find_if(route.visits.rbegin(), route.visits.rend(), &Visit::is_transfer);
            if (last != route.visits.rend()) culprit_ = last->shipment;
            return;
        }
        cost += evaluation->cost;
        longest = std::max(longest, evaluation->duration);
    }
    cost += problem_.cost_per_longest_route * longest;
    if (best_ && cost >= best_cost_ * (1 - 1e-10)) return;
    best_ = cuts;
    best_cost_ = cost;
}

/// Under the bounds as they stand.
std::optional<double> Synchroniser::start_of(Place place) {
    if (!evaluator_.evaluate(routes_[place.route])) return std::nullopt;
    const auto is_it = [&](const Times::Event& event) {
        return !event.is_pause && event.call == place.visit + 1;
    };
    return std::ranges::find_if(evaluator_.times(false).events, is_it)->start;
}

/// It leaves the visit bound to that time.
std::optional<double> Synchroniser::earliest_start(Place place, double least) {
    std::optional<double> late = start_of(place);
    for (int step = 0; step != halvings && late && *late > least + time_allowance(least); ++step) {
        const double limit = bounds_at(place).to = step == 0 ? least : std::midpoint(least, *late);
        const std::optional<double> start = start_of(place);
        (start ? *late : least) = start.value_or(limit);
    }
    bounds_at(place).to = late.value_or(unlimited);
    return late;
}

/// A ride that turns out too long puts off its pickup for the next pass.
void Synchroniser::attempt_in_turn(const Cuts& least) {
    Cuts cuts = least;
    for (int pass = 0; pass < slides && !best_; ++pass) {
        apply({});
        for (std::size_t ride = handovers_; ride < cuts.size(); ++ride)
            bounds_at(couplings_[ride].second).from = std::max(0.0, cuts[ride] + couplings_[ride].lag);
        for (std::size_t index = 0; index < cuts.size(); ++index) {
            const auto& [first, second, lag] = couplings_[index];
            const std::optional<double> start =
                earliest_start(first, index < handovers_ ? least[index] : cuts[index]);
            if (!start) return attempt(least);
            cuts[index] = std::max(cuts[index], *start);
            if (index < handovers_) bounds_at(second).from = cuts[index] + lag;
        }
        attempt(cuts);
        if (handovers_ == cuts.size()) return;
    }
}

/// Gives the time between the two visits of each coupling to the one side, and then to the other.
void Synchroniser::slide() {
    for (int turn = 0; turn < slides; ++turn) {
        apply(best_.value());
        CoupledTimes times;
        for (const Itinerary& route : routes_) {
            std::vector<double>& starts = times.starts.emplace_back();
            if (route.bounds.empty() || !evaluator_.evaluate(route)) continue;
            for (const Times::Event& event : evaluator_.times(false).events) {
                if (!event.is_pause) starts.push_back(event.start);
            }
        }
        Cuts cuts;
        for (const auto& [first, second, lag] : couplings_)
            cuts.push_back(turn % 2 == 0 ? times.starts[first.route][first.visit + 1]
                                         : times.starts[second.route][second.visit + 1] - lag);
        attempt(cuts);
    }
}

/// The first that the outlines cannot keep, with those before it.
void Synchroniser::blame_a_coupling() {
    const auto fits = [&](const Coupling& last) {
        return earliest_times(outlines_, {couplings_.data(), &last + 1}).has_value();
    };
    if (const auto first = std::ranges::partition_point(couplings_, fits); first != couplings_.end())
        culprit_ = shipment_at(first->first);
}

/// Evaluates the route by itself. False if it cannot be driven even so.
bool Synchroniser::outline(const Itinerary& route) {
    if (!evaluator_.evaluate(route))
        culprit_ = route.visits.empty() ? std::nullopt : std::optional(route.visits.back().shipment);
    if ((least_apart_ += evaluator_.least_cost()) == unlimited) return false;
    outlines_.emplace_back(evaluator_.calls(), evaluator_.roster().at(route.truck, route.day).truck);
    untimed_cost_ += evaluator_.untimed_cost();
    return true;
}

bool Synchroniser::run(std::span<Itinerary> itineraries) {
    routes_ = itineraries;
    couplings_.clear();
    deadlines_.clear();
    outlines_.clear();
    best_.reset();
    has_times_ = false;
    least_apart_ = untimed_cost_ = 0;
    if (!prepare()) return false;
    Cuts given;
    for (const Coupling& coupling : couplings_) {
        if (!routes_[coupling.first.route].bounds.empty() && bounds_at(coupling.first).to != unlimited)
            given.push_back(bounds_at(coupling.first).to);
    }
    apply({});
    if (!std::ranges::all_of(routes_, [&](const Itinerary& route) { return outline(route); })) return false;
    if (given.size() == couplings_.size()) attempt(given);
    const std::optional<CoupledTimes> earliest = earliest_times(outlines_, couplings_);
    has_times_ = earliest || best_;
    if (!has_times_) blame_a_coupling();
    if (earliest && !couplings_.empty()) attempt(cuts_in(*earliest));
    const auto may_gain = [&] { return !best_ || best_cost_ > least_apart_ * (1 + 1e-9); };
    if (earliest && may_gain() && !couplings_.empty() &&
        (!best_ || couplings_.size() <= most_for_programme)) {
        if (const auto cheapest =
                cheapest_times(outlines_, couplings_, problem_.cost_per_longest_route, true))
            attempt(cuts_in(*cheapest));
    }
    if (earliest && !best_) attempt_in_turn(cuts_in(*earliest));
    if (!best_) return false;
    if (may_gain() && !couplings_.empty()) slide();
    apply(best_.value());
    return true;
}

double Synchroniser::least_cost() {
    if (!has_times_) return unlimited;
    if (best_ && best_cost_ <= least_apart_ * (1 + 1e-9)) return least_apart_;
    const auto cheapest = cheapest_times(outlines_, couplings_, problem_.cost_per_longest_route, false);
    return std::max(least_apart_, cheapest ? (untimed_cost_ + cheapest->cost) * (1 - 1e-9) : 0);
}

namespace {

/// After a failure, it gives the culprit.
std::optional<std::size_t> run_on_relays(const Problem& problem, RouteEvaluator& evaluator,
                                         std::span<Itinerary> itineraries) {
    std::vector<Itinerary*> sources;
    std::vector<Itinerary> coupled;
    const std::vector<Relay> relays = relays_of(itineraries);
    for (const Relay& relay : relays) {
        if (!relay.delivery || !evaluator.transfers().may_change(relay.shipment)) return relay.shipment;
    }
    for (Itinerary& itinerary : itineraries) {
        if (!has_transfers({&itinerary, 1})) {
            itinerary.bounds.clear();
            continue;
        }
        sources.push_back(&itinerary);
        coupled.push_back(itinerary);
    }
    Synchroniser synchroniser(problem, evaluator);
    const bool found = synchroniser.run(coupled);
    for (std::size_t index = 0; index < sources.size(); ++index)
        sources[index]->bounds = found ? coupled[index].bounds : std::vector<Window>();
    return found ? std::nullopt : synchroniser.culprit();
}

}  // namespace

bool synchronise(const Problem& problem, RouteEvaluator& evaluator, std::span<Itinerary> itineraries) {
    return !run_on_relays(problem, evaluator, itineraries);
}

bool mend_relays(const Problem& problem, const Matrices& matrices, RouteEvaluator& evaluator,
                 std::span<Itinerary> itineraries) {
    for (bool whole = true;; whole = false) {
        std::vector<std::size_t> lost;
        for (const Itinerary& itinerary : itineraries) {
            Itinerary alone = itinerary;
            alone.bounds.clear();
            if (mend_route(problem, matrices, evaluator, alone)) continue;
            for (const Visit visit : itinerary.visits) {
                if (std::ranges::count(alone.visits, visit) == 0) lost.push_back(visit.shipment);
            }
        }
        if (lost.empty()) {
            const std::optional<std::size_t> culprit = run_on_relays(problem, evaluator, itineraries);
            if (!culprit) return whole;
            lost.push_back(*culprit);
        }
        for (const std::size_t shipment : lost) remove_shipment(itineraries, shipment);
    }
}

}  // namespace haulplan
