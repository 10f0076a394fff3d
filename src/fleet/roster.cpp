#include "fleet/roster.hpp"

#include <algorithm>
#include <utility>

namespace haulplan::fleet {

void Roster::Bag::set(int item, bool present) {
    if (item >= static_cast<int>(places.size())) places.resize(item + 1, none);
    int& place = places[item];
    if (present == (place != none)) return;
    if (present) {
        place = static_cast<int>(items.size());
        items.push_back(item);
        return;
    }
    items[place] = items.back();
    places[items.back()] = place;
    items.pop_back();
    place = none;
}

Roster::Roster(const Instance& instance)
    : instance_(&instance), appraiser_(instance.task().problem, instance.task().matrices) {}

void Roster::load(const Snapshot& plan, std::span<const int> stock) {
    const std::vector<Kind>& kinds = instance_->kinds();
    stock_.assign(stock.begin(), stock.end());
    while (stock_.size() < kinds.size()) stock_.push_back(kinds[stock_.size()].count());
    used_.assign(kinds.size(), 0);
    where_.assign(instance_->shipments(), elsewhere);
    in_use_ = {};
    left_out_ = {};
    missed_ = 0;
    penalty_change_ = 0;
    shipments_ = plan.unserved;
    for (const int shipment : plan.unserved) count_move(shipment, out);
    committed_cost_ = std::exchange(penalty_change_, 0);

    tours_.resize(kinds.size() + plan.routes.size());
    for (int tour = 0; tour < tour_count(); ++tour) {
        const Snapshot::Route blank{tour, {}};
        const Snapshot::Route& route = is_blank(tour) ? blank : plan.routes[tour - kinds.size()];
        tours_[tour].set_kind(*instance_, route.kind);
        tours_[tour].assign(*instance_, route.stops);
        for (const int stop : route.stops) {
            where_[shipment_of(stop)] = tour;
            if (!is_pickup(stop)) shipments_.push_back(shipment_of(stop));
        }
        refresh(tour);
        count_tour(tour, 1);
        committed_cost_ += tours_[tour].cost();
    }
}

Snapshot Roster::snapshot() const {
    Snapshot plan{{}, left_out(), score()};
    plan.score.cost = 0;
    for (const int tour : tours_in_use()) {
        Snapshot::Route& route = plan.routes.emplace_back(Snapshot::Route{tours_[tour].kind(), {}});
        route.stops.reserve(tours_[tour].stops());
        for (int position = 1; position <= tours_[tour].stops(); ++position)
            route.stops.push_back(tours_[tour].nodes()[position].stop);
        plan.score.cost += tours_[tour].cost();
    }
    for (const int shipment : left_out()) plan.score.cost += instance_->shipment(shipment).penalty;
    return plan;
}

Score Roster::score() const {
    return {missed_, trucks(), committed_cost_ + change()};
}

double Roster::change() const {
    double change = penalty_change_;
    for (std::size_t index = 0; index < touched_.size(); ++index)
        change += tours_[touched_[index]].cost() - originals_[index].cost();
    return change;
}

bool Roster::changed() const {
    for (std::size_t index = 0; index < touched_.size(); ++index) {
        const Tour& tour = tours_[touched_[index]];
        if (tour.kind() != originals_[index].kind() ||
            !std::ranges::equal(tour.nodes(), originals_[index].nodes(), {}, &Node::stop, &Node::stop))
            return true;
    }
    return false;
}

void Roster::count_move(int shipment, int to) {
    const int sign = (to == out ? 1 : 0) - (where_[shipment] == out ? 1 : 0);
    where_[shipment] = to;
    if (sign == 0) return;
    left_out_.set(shipment, to == out);
    missed_ += sign * instance_->shipment(shipment).worth;
    penalty_change_ += sign * instance_->shipment(shipment).penalty;
}

void Roster::move(int shipment, int to) {
    moves_.emplace_back(shipment, where_[shipment]);
    count_move(shipment, to);
}

Tour& Roster::touch(int tour) {
    if (std::ranges::find(touched_, tour) == touched_.end()) {
        if (originals_.size() == touched_.size()) originals_.emplace_back();
        originals_[touched_.size()] = tours_[tour];
        touched_.push_back(tour);
    }
    return tours_[tour];
}

/// Called with -1 before a change that may empty a tour, fill it or change its kind, and with 1 after it.
void Roster::count_tour(int tour, int sign) {
    if (!tours_[tour].empty()) used_[tours_[tour].kind()] += sign;
    if (sign > 0) in_use_.set(tour, !tours_[tour].empty());
}

void Roster::refresh(int number, std::optional<double> wages) {
    Tour& tour = tours_[number];
    const Kind& kind = instance_->kinds()[tour.kind()];
    ballast_.clear();
    for (const int shipment : kind.on_board) {
        if (where_[shipment] == out) ballast_.push_back(shipment);
    }
    tour.refresh(*instance_, ballast_);
    if (wages) {
        tour.vouch(*wages);
    } else if (kind.truck->cost_per_time > 0) {
        static_cast<void>(vouch(tour));
    }
}

/// Goods on board that are left out stay in their truck.
void Roster::refresh_carrier(int shipment) {
    const int carrier = instance_->shipment(shipment).carrier;
    for (int tour = 0; carrier != none && tour < tour_count(); ++tour) {
        if (tours_[tour].kind() != carrier || (tours_[tour].empty() && !is_blank(tour))) continue;
        touch(tour);
        refresh(tour);
    }
}

void Roster::take(int shipment) {
    const int from = where_[shipment];
    move(shipment, in_hand);
    if (from == out) return refresh_carrier(shipment);
    if (std::ranges::find(gapped_, from) == gapped_.end()) gapped_.push_back(from);
}

void Roster::close_gaps() {
    for (const int tour : gapped_) {
        count_tour(tour, -1);
        touch(tour).remove_if(*instance_, [&](int stop) { return where_[shipment_of(stop)] != tour; });
        count_tour(tour, 1);
        refresh(tour);
    }
    gapped_.clear();
}

void Roster::leave_out(int shipment) {
    move(shipment, out);
    refresh_carrier(shipment);
}

int Roster::open_tour(int kind) {
    auto tour = static_cast<int>(stock_.size());
    if (tour + static_cast<int>(tours_in_use().size()) == tour_count()) tours_.emplace_back();
    while (!tours_[tour].empty()) ++tour;
    touch(tour).set_kind(*instance_, kind);
    return tour;
}

void Roster::place(int shipment, const Slot& slot) {
    const int number = is_blank(slot.tour) ? open_tour(slot.tour) : slot.tour;
    count_tour(number, -1);
    Tour& tour = touch(number);
    tour.insert(*instance_, delivery_of(shipment), slot.after_delivery);
    if (instance_->shipment(shipment).paired) tour.insert(*instance_, pickup_of(shipment), slot.after_pickup);
    count_tour(number, 1);
    move(shipment, number);
    refresh(number, slot.wages);
}

void Roster::set_kind(int tour, int kind) {
    count_tour(tour, -1);
    touch(tour).set_kind(*instance_, kind);
    count_tour(tour, 1);
    refresh(tour);
}

void Roster::assign(int tour, std::span<const int> stops) {
    count_tour(tour, -1);
    touch(tour).assign(*instance_, stops);
    count_tour(tour, 1);
    for (const int stop : stops) {
        if (where_[shipment_of(stop)] != tour) move(shipment_of(stop), tour);
    }
    refresh(tour);
}

std::optional<Appraiser::Appraisal> Roster::appraise(int shipment, const Slot& slot) {
    const Tour& tour = tours_[slot.tour];
    visits_.clear();
    for (int position = 0; position <= tour.stops(); ++position) {
        if (position > 0) visits_.push_back(instance_->visit(tour.nodes()[position].stop));
        if (position == slot.after_pickup && instance_->shipment(shipment).paired)
            visits_.push_back(instance_->visit(pickup_of(shipment)));
        if (position == slot.after_delivery) visits_.push_back(instance_->visit(delivery_of(shipment)));
    }
    return appraiser_.appraise(instance_->kinds()[tour.kind()].units.front(), visits_);
}

bool Roster::vouch(Tour& tour) {
    if (!tour.plausible() || tour.vouched()) return tour.plausible();
    visits_.clear();
    for (int position = 1; position <= tour.stops(); ++position)
        visits_.push_back(instance_->visit(tour.nodes()[position].stop));
    const auto appraisal = appraiser_.appraise(instance_->kinds()[tour.kind()].units.front(), visits_);
    if (appraisal) tour.vouch(appraisal->wages);
    return appraisal.has_value();
}

bool Roster::sound() {
    return std::ranges::all_of(touched_, [&](int tour) { return vouch(tours_[tour]); });
}

void Roster::commit() {
    committed_cost_ += change();
    penalty_change_ = 0;
    touched_.clear();
    moves_.clear();
}

void Roster::undo() {
    for (std::size_t index = 0; index < touched_.size(); ++index) {
        count_tour(touched_[index], -1);
        std::swap(tours_[touched_[index]], originals_[index]);
        count_tour(touched_[index], 1);
    }
    for (; !moves_.empty(); moves_.pop_back()) count_move(moves_.back().first, moves_.back().second);
    penalty_change_ = 0;
    touched_.clear();
}

}  // namespace haulplan::fleet
