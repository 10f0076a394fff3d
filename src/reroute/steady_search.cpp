#include "reroute/steady_search.hpp"

#include "evaluate/loads.hpp"
#include "evaluate/plan_pricing.hpp"
#include "evaluate/relays.hpp"
#include "model/rules.hpp"

namespace haulplan::rerouting {
namespace {

constexpr std::size_t most_lifted = 8;
/// The search has stalled after so many steps for each loose shipment with no gain.
constexpr std::uint64_t patience = 25;
constexpr std::size_t reordering_trials = 200;

}  // namespace

SteadySearch::SteadySearch(const Remainder& rest, const Events& events, const Matrices& matrices,
                           const Promises& promises, const std::vector<Itinerary>& routes)
    : rest_(rest),
      problem_(rest.problem),
      promises_(promises),
      keeps_(events.keep == Keep::routes),
      prices_times_(events.cost_per_changed_time > 0),
      evaluator_(problem_, matrices, Effort::quick),
      thorough_(problem_, matrices),
      placer_(problem_, matrices, evaluator_),
      links_(problem_),
      old_(itineraries_of(problem_, rest.kept)),
      homes_(problem_.shipments.size(), nowhere),
      seats_(problem_.shipments.size(), nowhere) {
    for (std::size_t route = 0; route < old_.size(); ++route) {
        for (const Visit visit : old_[route].visits) {
            if (!visit.is_transfer() && !visit.pickup && problem_.trucks[old_[route].truck].count > 0)
                homes_[visit.shipment] = route;
        }
    }
    std::vector<Itinerary> all = routes;
    add_mandatory_routes(problem_, all);
    const std::vector<std::int64_t> units = number_units(problem_, all);
    for (std::size_t index = 0; index < all.size(); ++index) {
        slots_.push_back({all[index], units[index]});
        set(index, all[index], price(all[index]).value_or(unlimited));
    }
    for (const Duty& duty : evaluator_.roster().all()) add_spare(duty);
}

/// Each type has one idle unit on each day, while it has any.
void SteadySearch::add_spare(const Duty& duty) {
    const Truck& truck = problem_.trucks[duty.type];
    std::set<std::int64_t> taken;
    for (const Slot& slot : slots_) {
        if (slot.route.truck != duty.type || slot.route.day != duty.day) continue;
        if (slot.route.visits.empty() && !slot.route.laden) return;
        taken.insert(slot.unit);
    }
    std::int64_t unit = 1;
    while (taken.contains(unit)) ++unit;
    if (unit > truck.count) return;
    slots_.push_back({{.truck = duty.type,
                       .visits = {},
                       .laden = unit == 1 && duty.day == 0 && laden_trucks(problem_).contains(truck.id),
                       .day = duty.day,
                       .unit = truck.days.empty() ? 0 : unit},
                      unit});
}

std::optional<double> SteadySearch::price(RouteEvaluator& evaluator, const Itinerary& route) const {
    if (route.visits.empty() && (route.day > 0 || !must_drive(problem_, problem_.trucks[route.truck])))
        return 0;
    if (prices_times_) {
        const auto settled = promises_.settle(evaluator, route);
        return settled ? std::optional(settled->cost) : std::nullopt;
    }
    const auto evaluation = evaluator.evaluate(route);
    return evaluation ? std::optional(evaluation->cost) : std::nullopt;
}

/// For a route that should be valid, a quick no is not enough.
std::optional<double> SteadySearch::price(const Itinerary& route) {
    const std::optional<double> cost = price(evaluator_, route);
    return cost ? cost : price(thorough_, route);
}

bool SteadySearch::is_home(const Slot& slot, std::size_t shipment) const {
    return homes_[shipment] != nowhere && old_[homes_[shipment]].truck == slot.route.truck &&
           old_[homes_[shipment]].day == slot.route.day;
}

bool SteadySearch::is_open(const Slot& slot) const {
    return std::ranges::count(rest_.frozen, slot.route.truck) == 0;
}

std::size_t SteadySearch::fixed_in(const Itinerary& route) const {
    return route.day == 0 && rest_.on_the_road.contains(route.truck) && !route.visits.empty() &&
                   promises_.time_of(route.visits.front())
               ? 1
               : 0;
}

void SteadySearch::set(std::size_t slot, Itinerary route, double cost) {
    for (const Visit visit : route.visits) {
        if (!visit.pickup && !visit.is_transfer()) seats_[visit.shipment] = slot;
    }
    slots_[slot].route = std::move(route);
    slots_[slot].cost = cost;
}

std::optional<editing::Placer::Found> SteadySearch::offer(std::size_t slot, std::size_t shipment,
                                                          double most) {
    const Slot& own = slots_[slot];
    if (!is_open(own)) return std::nullopt;
    auto found = placer_.cheapest(own.route, {shipment, fixed_in(own.route), own.cost + most},
                                  [&](const Itinerary& route) { return price(evaluator_, route); });
    if (!found || !links_.has_mates(shipment)) return found;
    std::vector<Itinerary> all;
    for (const Slot& other : slots_) {
        if (&other == &own || !other.route.visits.empty())
            all.push_back(&other == &own ? found->route : other.route);
    }
    return parted_mates(problem_, links_, all).empty() ? found : std::nullopt;
}

bool SteadySearch::lift(std::size_t shipment) {
    const std::size_t slot = seats_[shipment];
    if (slot == nowhere) return true;
    Itinerary route = slots_[slot].route;
    const auto is_relayed = [&](Visit visit) { return visit.shipment == shipment && visit.is_transfer(); };
    if (!is_open(slots_[slot]) || (fixed_in(route) > 0 && route.visits.front().shipment == shipment) ||
        std::ranges::any_of(route.visits, is_relayed))
        return false;
    erase_visits(route, shipment);
    route.breaks.clear();
    const std::optional<double> cost = price(route);
    if (!cost) return false;
    seats_[shipment] = nowhere;
    set(slot, std::move(route), *cost);
    return true;
}

bool SteadySearch::place(std::size_t shipment, bool at_home) {
    double most = problem_.shipments[shipment].penalty.value_or(unlimited);
    std::optional<editing::Placer::Found> best;
    std::size_t chosen = nowhere;
    for (const bool home : {true, false}) {
        for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
            auto found = is_home(slots_[slot], shipment) == home ? offer(slot, shipment, most) : std::nullopt;
            if (!found) continue;
            most = found->cost - slots_[slot].cost;
            best = std::move(found);
            chosen = slot;
        }
        if (at_home || (keeps_ && best)) break;
    }
    if (!best) return false;
    const Duty& duty = evaluator_.roster().at(best->route.truck, best->route.day);
    set(chosen, std::move(best->route), best->cost);
    add_spare(duty);
    return true;
}

Score SteadySearch::score() const {
    const std::vector<Itinerary> used = routes();
    Score score{.trucks = !keeps_ && problem_.objective == Objective::trucks_first
                              ? static_cast<int>(used.size())
                              : 0,
                .cost = idle_lease(problem_, evaluator_.roster(), used)};
    for (const Slot& slot : slots_) score.cost += slot.cost;
    for (std::size_t index = 0; index < seats_.size(); ++index) {
        const Shipment& shipment = problem_.shipments[index];
        if (seats_[index] == nowhere) {
            // Goods on board count for more than all else.
            score.missed +=
                worth_of(shipment, seats_.size()) * (shipment.on_board ? 128 * std::ssize(seats_) : 1);
            score.cost += shipment.penalty.value_or(0);
        } else if (keeps_ && homes_[index] != nowhere && !is_home(slots_[seats_[index]], index)) {
            ++score.trucks;
        }
    }
    return score;
}

std::vector<Itinerary> SteadySearch::routes() const {
    std::vector<Itinerary> routes;
    for (const Slot& slot : slots_) {
        if (!slot.route.visits.empty()) routes.push_back(slot.route);
    }
    return routes;
}

/// Half of the time the shipments come from one truck, and now and then all that it has, so that it may be
/// saved.
void SteadySearch::step(const std::vector<std::size_t>& loose, const Budget& budget, Random& random) {
    std::vector<std::size_t> order = loose;
    random.shuffle(order);
    const std::size_t first_seat = seats_[order.front()];
    std::size_t to_lift = 1 + random.below(most_lifted);
    if (random.chance(0.5)) {
        const auto others = std::stable_partition(
            order.begin(), order.end(), [&](std::size_t shipment) { return seats_[shipment] == first_seat; });
        if (random.chance(0.2)) to_lift = std::min<std::size_t>(others - order.begin(), 4 * most_lifted);
    }
    std::size_t to_recall = most_lifted / 2;
    std::vector<std::size_t> in_hand;
    for (const std::size_t shipment : order) {
        std::size_t& left = seats_[shipment] == nowhere ? to_recall : to_lift;
        if (left == 0 || !lift(shipment)) continue;
        --left;
        in_hand.push_back(shipment);
    }
    random.shuffle(in_hand);
    for (const std::size_t shipment : in_hand) {
        if (!budget.expired()) place(shipment);
    }
}

void SteadySearch::improve(std::vector<std::size_t> loose, const Budget& budget, std::uint64_t seed) {
    // The most urgent go first.
    std::ranges::stable_sort(loose, {}, [&](std::size_t index) {
        const Shipment& shipment = problem_.shipments[index];
        return std::pair(-worth_of(shipment, seats_.size()), span_of(shipment.delivery_windows).to);
    });
    for (const std::size_t shipment : loose) {
        if (seats_[shipment] == nowhere) place(shipment);
    }
    Random random(seed);
    Score best = score();
    for (std::uint64_t stale = 0, made = 0;
         stale < patience * loose.size() && made < budget.iterations.value_or(~std::uint64_t{0}) &&
         !budget.expired();
         ++stale, ++made) {
        const auto before = std::pair(slots_, seats_);
        step(loose, budget, random);
        ++steps_;
        if (const Score now = score(); now.beats(best, 1e-9)) {
            best = now;
            stale = 0;
        } else {
            std::tie(slots_, seats_) = before;
        }
    }
}

/// The old route less these shipments and those that have left, with these put in again one by one.
std::optional<editing::Placer::Found> SteadySearch::rebuilt(std::size_t slot, const Itinerary& old,
                                                            const std::vector<std::size_t>& to_place) {
    editing::Placer::Found own{slots_[slot].route};
    own.route.breaks.clear();
    own.route.bounds.clear();
    own.route.visits = old.visits;
    std::erase_if(own.route.visits, [&](Visit visit) {
        return seats_[visit.shipment] != slot || std::ranges::count(to_place, visit.shipment) > 0;
    });
    const std::optional<double> cost = price(own.route);
    if (!cost || LegLoads(problem_, own.route).first_overloaded()) return std::nullopt;
    own.cost = *cost;
    for (const std::size_t shipment : to_place) {
        auto found = placer_.cheapest(own.route, {shipment, fixed_in(own.route)},
                                      [&](const Itinerary& route) { return price(evaluator_, route); });
        if (!found) return std::nullopt;
        own = *std::move(found);
    }
    return own;
}

void SteadySearch::restore_order(std::size_t slot, const Budget& budget, Random& random) {
    const Itinerary& own = slots_[slot].route;
    const auto old = std::ranges::find_if(
        old_, [&](const Itinerary& route) { return route.truck == own.truck && route.day == own.day; });
    if (old == old_.end() || !is_open(slots_[slot]) || has_transfers({&own, 1}) || has_transfers({&*old, 1}))
        return;
    std::vector<std::size_t> newcomers;
    std::vector<std::size_t> stayers;
    for (const Visit visit : own.visits) {
        const bool is_whole = std::ranges::count(old->visits, visit.shipment, &Visit::shipment) ==
                              (has_pickup(problem_.shipments[visit.shipment]) ? 2 : 1);
        if (!visit.pickup) (is_whole ? stayers : newcomers).push_back(visit.shipment);
    }
    const auto staying = [&](std::vector<Visit> visits) {
        std::erase_if(visits, [&](Visit visit) { return std::ranges::count(stayers, visit.shipment) == 0; });
        return visits;
    };
    if (staying(own.visits) == staying(old->visits)) return;
    const auto drift_of = [&](const Itinerary& route) {
        return promises_.settle(evaluator_, route).value_or(Promises::Settled{route, 0, unlimited}).drift;
    };
    if (auto found = rebuilt(slot, *old, newcomers)) return set(slot, std::move(found->route), found->cost);
    // Some have to give way. The fewer, the less the driver has to learn anew.
    double least = drift_of(own);
    for (std::size_t trial = 0; trial < reordering_trials && !budget.expired(); ++trial) {
        random.shuffle(stayers);
        std::vector<std::size_t> to_place = newcomers;
        random.shuffle(to_place);
        to_place.insert(to_place.end(), stayers.begin(),
                        stayers.begin() + static_cast<std::ptrdiff_t>(
                                              std::min(1 + random.below(most_lifted), stayers.size())));
        auto found = rebuilt(slot, *old, to_place);
        if (const double drift = found ? drift_of(found->route) : unlimited; found && drift < least) {
            least = drift;
            set(slot, std::move(found->route), found->cost);
        }
    }
}

void SteadySearch::calm(const Budget& budget) {
    for (bool moved = true; std::exchange(moved, false);) {
        for (std::size_t shipment = 0; shipment < seats_.size(); ++shipment) {
            const std::size_t slot = seats_[shipment];
            if (slot == nowhere || homes_[shipment] == nowhere || is_home(slots_[slot], shipment)) continue;
            const Slot before = slots_[slot];
            if (!lift(shipment)) continue;
            const bool is_back = place(shipment, true);
            if (!is_back) set(slot, before.route, before.cost);
            moved = moved || is_back;
        }
    }
    Random random(steps_);
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) restore_order(slot, budget, random);
}

}  // namespace haulplan::rerouting
