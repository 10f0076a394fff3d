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

/// Half of the time, the shipments come from one truck.
void SteadySearch::step(const std::vector<std::size_t>& loose, const Budget& budget, Random& random) {
    std::vector<std::size_t> order = loose;
    random.shuffle(order);
    const std::size_t first_seat = seats_[order.front()];
    if (random.chance(0.5))
        std::ranges::stable_partition(order,
                                      [&](std::size_t shipment) { return seats_[shipment] == first_seat; });
    std::size_t to_lift = 1 + random.below(most_lifted);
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

void SteadySearch::restore_order(std::size_t slot) {
    const Slot own = slots_[slot];
    const auto old = std::ranges::find_if(old_, [&](const Itinerary& route) {
        return route.truck == own.route.truck && route.day == own.route.day;
    });
    if (old == old_.end() || !is_open(own) || has_transfers({&own.route, 1}) || has_transfers({&*old, 1}))
        return;
    std::vector<std::size_t> newcomers;
    for (const Visit visit : own.route.visits) {
        const bool is_whole = std::ranges::count(old->visits, visit.shipment, &Visit::shipment) ==
                              (has_pickup(problem_.shipments[visit.shipment]) ? 2 : 1);
        if (!visit.pickup && !is_whole) newcomers.push_back(visit.shipment);
    }
    Itinerary route = own.route;
    route.breaks.clear();
    route.bounds.clear();
    route.visits = old->visits;
    std::erase_if(route.visits, [&](Visit visit) {
        return seats_[visit.shipment] != slot || std::ranges::count(newcomers, visit.shipment) > 0;
    });
    std::vector<Visit> present = own.route.visits;
    std::erase_if(present, [&](Visit visit) { return std::ranges::count(newcomers, visit.shipment) > 0; });
    const std::optional<double> cost = present == route.visits ? std::nullopt : price(route);
    if (!cost || LegLoads(problem_, route).first_overloaded()) return;
    set(slot, std::move(route), *cost);
    for (const std::size_t shipment : newcomers) {
        auto found = offer(slot, shipment, unlimited);
        if (!found) return set(slot, own.route, own.cost);
        set(slot, std::move(found->route), found->cost);
    }
}

void SteadySearch::calm() {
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
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) restore_order(slot);
}

}  // namespace haulplan::rerouting
