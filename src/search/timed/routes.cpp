#include "search/timed/routes.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "search/timed/rules/trips.hpp"
#include "search/timed/splice.hpp"
#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {

void Routes::Bag::set(int item, bool present) {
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

Routes::Routes(const Instance& instance, const Travel& travel)
    : instance_(&instance),
      travel_(&travel),
      propagation_(instance),
      where_(instance.shipments(), elsewhere),
      former_(instance.shipments()),
      hints_(instance.stops()),
      shares_costs_(instance.shares_leases() || instance.balance_price() > 0),
      draft_(new_draft()) {}

Routes::Draft Routes::new_draft() {
    if (spares_.empty()) return std::make_unique<Route>();
    Draft draft = std::move(spares_.back());
    spares_.pop_back();
    return draft;
}

void Routes::load(const Solution& solution, std::span<const int> stock, std::span<const int> taken) {
    assert(touched_.empty() && moves_.empty());
    stock_.assign(stock.begin(), stock.end());
    while (std::ssize(stock_) < instance_->class_count())
        stock_.push_back(instance_->classes()[stock_.size()].count());
    used_.assign(stock_.size(), 0);
    all_used_.assign(taken.begin(), taken.end());
    all_used_.resize(stock_.size());
    lease_.reset();
    for (const int shipment : shipments_) where_[shipment] = elsewhere;
    while (!unassigned().empty()) unassigned_.set(unassigned().back(), false);
    in_use_ = {};
    idle_ = {};
    std::ranges::move(routes_, std::back_inserter(spares_));
    routes_.clear();
    hired_ = 0;
    missed_ = 0;
    committed_cost_ = 0;

    shipments_ = solution.unassigned;
    for (const int shipment : solution.unassigned) count_move(shipment, out);
    for (const Solution::Route& own : solution.routes) {
        const int route = route_count();
        for (const int stop : own.activities) {
            if (stop < 0 || where_[shipment_of(stop)] == route) continue;
            where_[shipment_of(stop)] = route;
            shipments_.push_back(shipment_of(stop));
        }
        Route& built = *routes_.emplace_back(new_draft());
        build(built, own.truck, own.activities);
        assert(!built.empty());
        count_use(own.truck, 1);
        in_use_.set(route, true);
        change_ += built.cost;
        note_positions(route);
    }
    committed_cost_ = std::exchange(change_, 0);
    committed_lease_ = present_lease();
    if (!instance_->has_links()) return;
    barred_.assign(where_.size(), false);
    for (const int shipment : unassigned())
        barred_[shipment] = std::ranges::any_of(instance_->mates(shipment).all,
                                                [&](int mate) { return where_[mate] == elsewhere; });
}

double Routes::present_lease() const {
    if (!lease_) lease_ = idle_lease(*instance_, all_used_);
    return *lease_;
}

double Routes::shared_cost() const {
    if (!shares_costs_) return 0;
    double longest = 0;
    for (const int route : in_use()) longest = std::max(longest, routes_[route]->duration);
    return present_lease() + instance_->balance_price() * longest;
}

/// A lease is a step that only several days together can climb. While there is a rebate, each route's share
/// of it counts instead.
double Routes::shared_change() const {
    double change = (1 - rebate_) * (present_lease() - committed_lease_);
    for (std::size_t index = 0; index < touched_.size(); ++index)
        change += balance_.of(routes_[touched_[index]]->duration) - balance_.of(originals_[index]->duration);
    return change;
}

bool Routes::joins_mates(int shipment, int route, int truck) const {
    const TruckClass& own = instance_->classes()[truck];
    const Mates& mates = instance_->mates(shipment);
    const auto class_of = [&](int mate) -> const TruckClass& {
        return instance_->classes()[routes_[where_[mate]]->truck];
    };
    const auto is_apart = [&](int mate) {
        return where_[mate] >= 0 && where_[mate] != route &&
               (own.unit == 0 || class_of(mate).unit != own.unit ||
                class_of(mate).duty->type != own.duty->type);
    };
    const auto is_later = [&](int mate) {
        return where_[mate] >= 0 && class_of(mate).duty->day > own.duty->day;
    };
    const auto is_earlier = [&](int mate) {
        return where_[mate] >= 0 && class_of(mate).duty->day < own.duty->day;
    };
    return !barred_[shipment] && std::ranges::none_of(mates.all, is_apart) &&
           std::ranges::none_of(mates.earlier, is_later) && std::ranges::none_of(mates.later, is_earlier);
}

bool Routes::keeps_mates(int route) const {
    return !instance_->has_links() || std::ranges::all_of(routes_[route]->listing(), [&](int stop) {
        return stop < 0 || !instance_->request(shipment_of(stop)).has_mates ||
               joins_mates(shipment_of(stop), route, routes_[route]->truck);
    });
}

Solution Routes::solution() const {
    Solution solution{{}, unassigned(), score()};
    solution.score.cost = 0;
    solution.routes.reserve(in_use().size());
    for (const int route : in_use()) {
        const Route& own = *routes_[route];
        solution.routes.push_back(
            {own.truck, {own.listing().begin(), own.listing().end()}, own.cost, own.duration});
        solution.score.cost += own.cost;
    }
    for (const int shipment : unassigned()) solution.score.cost += instance_->request(shipment).penalty;
    solution.score.cost += solution.shared = shared_cost();
    return solution;
}

bool Routes::changed() const {
    for (std::size_t index = 0; index < touched_.size(); ++index) {
        const Route& now = *routes_[touched_[index]];
        const Route& before = *originals_[index];
        if (now.empty() && before.empty()) continue;
        if (now.shipments != before.shipments || now.truck != before.truck ||
            !std::ranges::equal(now.listing(), before.listing()))
            return true;
    }
    return false;
}

void Routes::count_use(int truck, int change) {
    used_[truck] += change;
    all_used_[truck] += change;
    hired_ += instance_->classes()[truck].mandatory ? 0 : change;
}

void Routes::count_move(int shipment, int to) {
    const int sign = (to == out ? 1 : 0) - (where_[shipment] == out ? 1 : 0);
    where_[shipment] = to;
    if (sign == 0) return;
    unassigned_.set(shipment, to == out);
    missed_ += sign * instance_->request(shipment).worth;
    change_ += sign * instance_->request(shipment).penalty;
}

void Routes::move(int shipment, int to) {
    moves_.emplace_back(shipment, where_[shipment]);
    count_move(shipment, to);
}

/// Goods on board that are unassigned stay in their truck.
void Routes::update(Route& route) {
    ballast_.clear();
    for (const int shipment : instance_->classes()[route.truck].on_board) {
        if (where_[shipment] == out) ballast_.push_back(shipment);
    }
    propagation_.update(route, ballast_);
}

void Routes::update_carrier(int shipment) {
    const int carrier = instance_->request(shipment).carrier;
    if (carrier == none) return;
    const auto route = std::ranges::find(in_use(), carrier, [&](int any) { return routes_[any]->truck; });
    if (route != in_use().end()) substitute(*route, carrier);
}

void Routes::build(Route& draft, int truck, std::span<const int> activities) {
    const Instance& instance = *instance_;
    // Whether a stop of this form comes before the first reload, as seen from one end.
    const auto is_stranded = [&](auto first, auto beyond, Form form) {
        const auto has_form = [&](int stop) { return instance.activity(stop).form == form; };
        return instance.yard() != none && std::any_of(first, std::find(first, beyond, reload), has_form);
    };
    draft.begin(instance, truck, (*travel_)[truck], static_cast<int>(activities.size()) + 3);
    if (trips::starts_at_yard(instance, truck) ||
        is_stranded(activities.begin(), activities.end(), Form::from_yard))
        draft.append(instance, reload);
    for (const int activity : activities) {
        if (activity != reload || draft.activities[draft.size() - 1] != reload)
            draft.append(instance, activity);
    }
    if ((trips::ends_at_yard(instance, truck) &&
         (draft.activities[draft.size() - 1] != reload || draft.size() == 2)) ||
        is_stranded(activities.rbegin(), activities.rend(), Form::to_yard))
        draft.append(instance, reload);
    draft.finish(instance);
    update(draft);
}

/// Swaps a route with a draft, and keeps count.
void Routes::exchange(int route, Draft& draft) {
    const Route& old = *routes_[route];
    change_ += draft->cost - old.cost;
    idle_change_ += draft->idle_rent - old.idle_rent;
    if (old.empty() != draft->empty() || old.truck != draft->truck) lease_.reset();
    if (!old.empty()) count_use(old.truck, -1);
    if (!draft->empty()) count_use(draft->truck, 1);
    if (old.empty() != draft->empty()) {
        in_use_.set(route, !draft->empty());
        idle_.set(route, draft->empty());
    }
    std::swap(routes_[route], draft);
}

int Routes::replace(int route, Draft& draft) {
    if (route == none && idle_.items.empty()) {
        idle_.set(route_count(), true);
        routes_.push_back(std::make_unique<Route>());
    }
    if (route == none) route = idle_.items.back();
    exchange(route, draft);
    if (std::ranges::find(touched_, route) == touched_.end()) {
        touched_.push_back(route);
        originals_.push_back(std::exchange(draft, new_draft()));
    }
    return route;
}

void Routes::take(int shipment) {
    const int from = former_[shipment] = where_[shipment];
    assert(from >= out);
    move(shipment, in_hand);
    if (from == out) return update_carrier(shipment);
    if (std::ranges::find(gapped_, from) == gapped_.end()) gapped_.push_back(from);
}

void Routes::close_gaps() {
    for (const int route : gapped_) {
        const Route& old = *routes_[route];
        positions_.clear();
        for (int node = 1; node < old.slots(); ++node) {
            const int stop = old.activities[node];
            if (stop >= 0 && where_[shipment_of(stop)] != route) positions_.push_back(node);
        }
        draft_->begin(*instance_, old.truck, old.legs, old.size());
        int first = 1;
        for (const int position : positions_)
            draft_->append(old, std::exchange(first, position + 1), position);
        draft_->append(old, first, old.size());
        update(*draft_);
        replace(route, draft_);
    }
    gapped_.clear();
}

void Routes::leave_out(int shipment) {
    move(shipment, out);
    update_carrier(shipment);
}

bool Routes::try_insertion(int shipment, const Insertion& insertion, Route& draft) {
    const Instance& instance = *instance_;
    const Request& request = instance.request(shipment);
    if (insertion.route == none) {
        const std::array stops{request.first, request.last};
        build(draft, insertion.truck, std::span(stops).first(request.form == Form::pair ? 2 : 1));
        return propagation_.verify(draft);
    }
    const Route& old = *routes_[insertion.route];
    draft.begin(instance, insertion.truck, old.legs, old.size() + 2);
    draft.append(old, 1, insertion.first + 1);
    if (insertion.new_trip && request.form == Form::from_yard) draft.append(instance, reload);
    draft.append(instance, request.first);
    if (insertion.new_trip && request.form == Form::to_yard) draft.append(instance, reload);
    draft.append(old, insertion.first + 1, insertion.last + 1);
    if (request.form == Form::pair) draft.append(instance, request.last);
    draft.append(old, insertion.last + 1, old.size());
    hints_[request.first] = insertion.first;
    hints_[request.last] = insertion.last;
    update(draft);
    return propagation_.verify(draft);
}

void Routes::insert(int shipment, int route, Draft& draft) {
    assert(where_[shipment] == in_hand);
    move(shipment, replace(route, draft));
}

template <class Edit>
void Routes::edit(Route& route, const Edit& change) {
    change_ -= route.cost;
    idle_change_ -= route.idle_rent;
    change();
    change_ += route.cost;
    idle_change_ += route.idle_rent;
}

void Routes::splice(int shipment, const Insertion& insertion) {
    const int number = insertion.route;
    if (!routes_[number]->can_grow() || std::ranges::find(touched_, number) == touched_.end()) {
        draft_->copy(*instance_, *routes_[number]);
        replace(number, draft_);
    }
    Route& route = *routes_[number];
    edit(route, [&] { timed::splice(*instance_, route, shipment, insertion.first, insertion.last); });
    hints_[instance_->request(shipment).first] = insertion.first;
    hints_[instance_->request(shipment).last] = insertion.last;
    move(shipment, number);
}

int Routes::assign(int route, int truck, std::span<const int> activities) {
    build(*draft_, truck, activities);
    std::erase(gapped_, route);
    route = replace(route, draft_);
    for (const int stop : routes_[route]->listing()) {
        if (stop >= 0 && where_[shipment_of(stop)] != route) move(shipment_of(stop), route);
    }
    return route;
}

void Routes::substitute(int route, int truck) {
    const Route& old = *routes_[route];
    draft_->begin(*instance_, truck, old.legs, old.size());
    draft_->append(old, 1, old.size());
    update(*draft_);
    replace(route, draft_);
}

bool Routes::can_substitute(int route, int truck) const {
    const Route& own = *routes_[route];
    for (int dimension = 0; dimension < own.dimensions; ++dimension) {
        const auto capacity = [&](int any) { return instance_->classes()[any].capacity[dimension]; };
        if (own.least_spare[dimension] < capacity(own.truck) - capacity(truck)) return false;
    }
    const auto suits = [&](int stop) { return stop < 0 || instance_->suits(truck, shipment_of(stop)); };
    return !instance_->is_picky() || std::ranges::all_of(own.listing(), suits);
}

bool Routes::verify() {
    return std::ranges::all_of(touched_, [&](int number) {
        Route& route = *routes_[number];
        edit(route, [&] {
            if (route.state == Route::State::sketched) update(route);
            static_cast<void>(propagation_.verify(route));
        });
        return route.state == Route::State::feasible && keeps_mates(number);
    });
}

void Routes::note_positions(int route) {
    const Route& own = *routes_[route];
    for (int node = 1; own.size() > tuning::long_route && node < own.slots(); ++node) {
        if (own.activities[node] >= 0) hints_[own.activities[node]] = node;
    }
}

void Routes::commit() {
    committed_cost_ += std::exchange(change_, 0);
    idle_change_ = 0;
    if (shares_costs_) committed_lease_ = present_lease();
    for (const int route : touched_) note_positions(route);
    std::ranges::move(originals_, std::back_inserter(spares_));
    originals_.clear();
    touched_.clear();
    moves_.clear();
    assert(is_consistent());
}

void Routes::undo() {
    for (std::size_t index = 0; index < touched_.size(); ++index)
        exchange(touched_[index], originals_[index]);
    for (; !moves_.empty(); moves_.pop_back()) count_move(moves_.back().first, moves_.back().second);
    touched_.clear();
    change_ = 0;
    commit();
}

bool Routes::is_consistent() const {
    std::vector<int> used(used_.size());
    std::size_t served = 0;
    for (const int route : in_use()) {
        const Route& own = *routes_[route];
        if (own.empty() || ++used[own.truck] > stock_[own.truck]) return false;
        served += own.shipments;
        for (const int stop : own.listing()) {
            if (stop >= 0 && where_[shipment_of(stop)] != route) return false;
        }
    }
    const Score fresh = solution().score;
    return used == used_ && served + unassigned().size() == shipments_.size() &&
           in_use().size() + idle_.items.size() == routes_.size() &&
           std::abs(fresh.cost - shared_cost() - score().cost) <=
               1e-6 * std::abs(fresh.cost) + 1e-6 * std::abs(committed_cost_) + 1e-3;
}

}  // namespace haulplan::search::timed
