#include "fleet/walker.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "fleet/tuning.hpp"

namespace haulplan::fleet {

Walker::Walker(const Instance& instance, const Neighbours& neighbours, std::uint64_t seed)
    : instance_(instance),
      random_(seed),
      roster_(instance),
      ruin_(roster_, neighbours, random_),
      recreate_(roster_, neighbours, random_) {}

double Walker::burden(int shipment, const Terms& terms) const {
    const ShipmentRules& rules = instance_.shipment(shipment);
    if (rules.worth == 0) return terms.generosity * rules.penalty;
    return terms.burdens.empty() ? 0 : terms.burdens[shipment];
}

void Walker::ruin(const Terms& terms) {
    const bool from_left_out = !roster_.left_out().empty() && random_.chance(tuning::seed_left_out);
    const int shipment = random_.pick(from_left_out ? roster_.left_out() : roster_.shipments());
    const int seed = random_.chance(0.5) ? instance_.first_stop(shipment) : delivery_of(shipment);
    ruin_.reset();
    // It may take many penalties to pay for a truck. A size that is k times the usual has the chance 1/k.
    const double many = leaning_ == Leaning::to_hire ? 1 / (random_.fraction() + 0.02) : 1;
    ruin_.recall(seed, static_cast<std::size_t>(tuning::recalled * many));
    recalled_ = ruin_.in_hand();
    burden_change_ = 0;
    for (const int recalled : recalled_) burden_change_ -= burden(recalled, terms);

    if (!roster_.tours_in_use().empty() && random_.chance(tuning::fleet_step(instance_.shipments()))) {
        const int tour =
            roster_.tour_of(shipment) >= 0 ? roster_.tour_of(shipment) : random_.pick(roster_.tours_in_use());
        if (instance_.kinds().size() > 1 && random_.chance(0.6)) {
            ruin_.change_truck(tour, random_.below(static_cast<int>(instance_.kinds().size())));
        } else if (roster_[tour].stops() * random_.fraction() < 2 * tuning::mean_removed) {
            ruin_.clear_tour(tour);
        }
        if (random_.chance(0.5)) return;
    } else if (random_.chance(tuning::tail_step)) {
        ruin_.swap_tails(seed);
        if (!roster_.touched().empty() && random_.chance(0.7)) return;
    }
    ruin_.strings_around(seed);
}

Walker::Leaning Walker::draw_leaning() {
    if (random_.chance(tuning::lean_to_chance(instance_.shipments()))) return Leaning::to_chance;
    if (!random_.chance(tuning::lean(instance_.shipments()))) return Leaning::neither;
    constexpr std::array leanings{Leaning::to_hire, Leaning::to_share, Leaning::to_serve, Leaning::to_serve,
                                  Leaning::to_skip};
    return random_.pick(leanings);
}

/// How much more the step may add and still be accepted. It is negative if the step is lost.
double Walker::room_left(const Terms& terms, const Score& before) const {
    if (terms.burdens.empty()) {
        const auto rank =
            std::pair(roster_.missed(), roster_.trucks()) <=> std::pair(before.missed, before.trucks);
        if (std::is_neq(rank)) return std::is_lt(rank) ? unlimited : -unlimited;
    }
    return allowance_ - roster_.change() - burden_change_;
}

/// The slot that the step's leaning dictates, if any.
Slot Walker::lean(int shipment, bool may_hire) {
    if (leaning_ == Leaning::to_chance && random_.chance(0.6)) {
        const Slot slot = recreate_.any_slot(shipment);
        return may_hire || !roster_.is_blank(slot.tour) ? slot : Slot{};
    }
    if (leaning_ != Leaning::to_hire || !may_hire) return {};
    leaning_ = random_.chance(0.5) ? Leaning::to_serve : Leaning::neither;
    return recreate_.find_new_tour(shipment);
}

Slot Walker::choose_slot(int shipment, const Terms& terms, const Score& before) {
    const ShipmentRules& rules = instance_.shipment(shipment);
    const bool strict = terms.burdens.empty();
    const std::size_t trucks = roster_.tours_in_use().size();
    const bool serves_more = strict && roster_.missed() < before.missed;
    const bool capped = instance_.trucks_first() && strict && static_cast<int>(trucks) >= before.trucks;
    const bool may_hire = strict ? !capped || serves_more : trucks < terms.most_trucks;

    double skipping = rules.penalty + burden(shipment, terms);
    if (rules.worth > 0 ? strict : leaning_ == Leaning::to_serve) skipping = unlimited;
    if (rules.worth == 0 && leaning_ == Leaning::to_skip && random_.chance(0.5)) return {};
    if (const Slot slot = lean(shipment, may_hire); slot.tour != none) return slot;
    const double room = leaning_ == Leaning::to_chance ? unlimited : room_left(terms, before);
    const bool recalled = terms.squeezing && std::ranges::count(recalled_, shipment) > 0;
    return recreate_.find({.shipment = shipment,
                           .bound = std::min(skipping, room),
                           .blink = tuning::blink,
                           .may_hire = may_hire,
                           .reluctant = capped || leaning_ == Leaning::to_share,
                           .near = !recalled || random_.chance(0.1),
                           .anywhere = (terms.squeezing && !recalled) || serves_more});
}

bool Walker::step(const Terms& terms) {
    if (roster_.shipments().empty()) return false;
    const Score before = roster_.score();
    allowance_ = -terms.temperature * std::log(1 - random_.fraction());
    leaning_ = draw_leaning();
    ruin(terms);
    recreate_.order(ruin_.in_hand(), terms.burdens);
    // Giving up early assumes that insertions add cost. Without the triangle inequality some save it.
    const bool placed = std::ranges::all_of(ruin_.in_hand(), [&](int shipment) {
        const Slot slot = choose_slot(shipment, terms, before);
        if (slot.tour != none) {
            roster_.place(shipment, slot);
        } else {
            roster_.leave_out(shipment);
            burden_change_ += burden(shipment, terms);
        }
        return leaning_ == Leaning::to_chance || room_left(terms, before) > 0;
    });
    // An appraisal may raise the wages, so the room is tested again after it.
    const bool accepted = placed && roster_.changed() && room_left(terms, before) > 0 && roster_.sound() &&
                          room_left(terms, before) > 0;
    if (accepted) {
        roster_.commit();
    } else {
        roster_.undo();
    }
    return accepted;
}

Recreate::Request Walker::thorough_request(int shipment) const {
    return {.shipment = shipment,
            .may_hire = instance_.shipment(shipment).worth > 0 || !instance_.trucks_first(),
            .reluctant = instance_.trucks_first(),
            .anywhere = true};
}

void Walker::complete(bool generous, const Budget* budget) {
    std::vector<int> waiting = roster_.left_out();
    recreate_.order(waiting, {});
    std::ranges::stable_sort(waiting, std::greater{}, [&](int shipment) {
        return std::pair(instance_.shipment(shipment).carrier != none, instance_.shipment(shipment).worth);
    });
    for (const int shipment : waiting) {
        if (budget != nullptr && budget->expired()) return;
        const ShipmentRules& rules = instance_.shipment(shipment);
        Recreate::Request request = thorough_request(shipment);
        if (rules.worth == 0 && !generous) request.bound = rules.penalty;
        roster_.take(shipment);
        const Slot slot = recreate_.find(request);
        if (slot.tour != none) roster_.place(shipment, slot);
        if (slot.tour != none && roster_.sound()) {
            roster_.commit();
        } else {
            roster_.undo();
        }
    }
}

std::optional<double> Walker::price_of(int shipment) {
    roster_.take(shipment);
    const Slot slot = recreate_.find(thorough_request(shipment));
    roster_.undo();
    return slot.tour != none ? std::optional(slot.price) : std::nullopt;
}

void Walker::mend() {
    for (const int tour : std::vector(roster_.tours_in_use())) {
        ruin_.reset();
        roster_.set_kind(tour, roster_[tour].kind());
        ruin_.refit(tour);
        if (!roster_.sound()) ruin_.clear_tour(tour);
        for (const int shipment : ruin_.in_hand()) roster_.leave_out(shipment);
        roster_.commit();
    }
}

void Walker::dissolve(int tour) {
    ruin_.reset();
    ruin_.clear_tour(tour);
    for (const int shipment : ruin_.in_hand()) roster_.leave_out(shipment);
    roster_.commit();
}

}  // namespace haulplan::fleet
