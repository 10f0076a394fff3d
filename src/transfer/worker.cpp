#include "transfer/worker.hpp"

#include <algorithm>
#include <cmath>

#include "transfer/tuning.hpp"

namespace haulplan::transfer {
namespace {

double more_than_any_step(const Model& model, double scale) {
    double dearest = 0;
    for (const TruckClass& truck : model.classes()) dearest = std::max(dearest, truck.rent);
    for (const Dock& dock : model.docks()) dearest = std::max(dearest, dock.terms.cost);
    for (const Order& order : model.orders()) dearest = std::max(dearest, order.penalty);
    return 100 * dearest + 1e4 * scale;
}

void add_once(std::vector<int>& list, int item) {
    if (item != none && std::ranges::find(list, item) == list.end()) list.push_back(item);
}

}  // namespace

Worker::Worker(const Model& model, double scale, std::uint64_t seed)
    : model_(model),
      scale_(scale),
      much_(more_than_any_step(model, scale)),
      is_small_(std::ssize(model.planned()) <= tuning::most_small),
      random_(seed),
      surroundings_(model),
      routes_(model, model.trucks_first() ? much_ : 0),
      ruin_(routes_, surroundings_, random_),
      finder_(routes_, random_),
      absences_(model.orders().size()),
      low_prices_(model.orders().size()) {}

void Worker::load(std::span<const Itinerary> itineraries) {
    routes_.load(itineraries);
    routes_.set_rebate(0);
    most_trucks_.reset();
    unserved_.clear();
    for (const int order : model_.planned()) {
        if (routes_.journey(order).first == none && !model_.orders()[order].is_tied)
            unserved_.push_back(order);
    }
}

Score Worker::score() const {
    Score score{.cost = routes_.cost() + tuning::nuisance * scale_ * routes_.transfers()};
    for (const int order : unserved_) {
        score.missed += model_.orders()[order].worth;
        score.cost += model_.orders()[order].penalty;
    }
    return score;
}

/// That of a required order grows while it stays out, so that it pushes easier ones out in time.
double Worker::penalty(int order) const {
    const Order& own = model_.orders()[order];
    if (most_trucks_ && own.worth > 0)
        return scale_ * (tuning::fleet_penalty + tuning::fleet_growth * absences_[order]);
    return own.penalty +
           10 * much_ * static_cast<double>(own.worth) * (1 + tuning::penalty_growth * absences_[order]);
}

void Worker::choose_docks(int order) {
    docks_.clear();
    if (model_.orders()[order].most_changes < 1) return;
    const std::span<const int> near = surroundings_.docks_near(order);
    if (near.size() <= tuning::docks_tried) return docks_.assign(near.begin(), near.end());
    docks_ = offered_;
    for (std::size_t drawn = 0; drawn < tuning::docks_tried; ++drawn)
        add_once(docks_, near[static_cast<std::size_t>(random_.fraction() * random_.fraction() *
                                                       static_cast<double>(near.size()))]);
}

void Worker::list_near_routes(int order) {
    for (const bool is_pickup : {true, false}) {
        const std::span<const End> near = surroundings_.ends_near({order, is_pickup});
        for (const End end : near.first(std::min(near.size(), tuning::ends_for_routes))) {
            const Journey& journey = routes_.journey(end.order);
            add_once(is_pickup ? first_routes_ : later_routes_,
                     end.is_pickup ? journey.first : journey.last());
            // A truck that only runs between docks has no end of its own.
            for (std::size_t change = 1; change < journey.changes.size(); ++change)
                add_once(later_routes_, journey.changes[change].giver);
        }
    }
    for (const int route : routes_.touched()) {
        if (routes_[route].stops >= tuning::longest_string || routes_[route].empty()) continue;
        add_once(first_routes_, route);
        add_once(later_routes_, route);
    }
    const int carrier = model_.orders()[order].carrier;
    for (int route = 0; carrier != none && route < routes_.size(); ++route) {
        if (routes_[route].truck == carrier) add_once(first_routes_, route);
    }
}

void Worker::choose_routes(int order, bool everywhere) {
    first_routes_.clear();
    later_routes_.clear();
    if (everywhere || routes_.size() <= tuning::few_routes / (is_small_ ? 1 : 3)) {
        for (int route = 0; route < routes_.size(); ++route) {
            if (!routes_[route].empty()) first_routes_.push_back(route);
        }
        later_routes_ = first_routes_;
    } else {
        list_near_routes(order);
    }
    const std::size_t used = first_routes_.size();
    routes_.list_spare(first_routes_);
    if (most_trucks_ && routes_.hired() >= *most_trucks_)
        std::erase_if(first_routes_, [&](int route) { return !routes_[route].is_driven; });
    later_routes_.insert(later_routes_.end(), first_routes_.begin() + static_cast<std::ptrdiff_t>(used),
                         first_routes_.end());
}

bool Worker::place(int order, double bound, double blink, bool everywhere) {
    choose_docks(order);
    choose_routes(order, everywhere);
    const int ways = finder_.find({order, bound, blink, tuning::nuisance * scale_,
                                   is_small_ || everywhere ? tuning::small_expansions : tuning::expansions,
                                   docks_, first_routes_, later_routes_});
    for (int way = ways - 1; way >= std::max(ways - tuning::attempts, 0); --way) {
        if (!routes_.insert(order, finder_.hops_of(way))) continue;
        // It moves the estimate a little way towards the price (Robbins and Monro, 1951).
        double& low = low_prices_[order];
        if (!is_small_)
            low = std::max(0.0, low + (0.05 * scale_ + 0.1 * low) *
                                          (tuning::quantile - (finder_.price_of(way) < low ? 1 : 0)));
        return true;
    }
    return false;
}

bool Worker::verify() {
    const double fraction = random_.chance(0.5) ? random_.fraction() : random_.below(2);
    return routes_.verify(fraction, random_.chance(tuning::retimes));
}

void Worker::commit() {
    routes_.commit();
    for (const int order : in_hand_) {
        std::erase(unserved_, order);
        if (routes_.journey(order).first == none) unserved_.push_back(order);
    }
}

void Worker::complete(const std::function<bool()>& must_stop) {
    in_hand_ = unserved_;
    sort_in_hand();
    std::vector<int> waiting = in_hand_;
    std::ranges::stable_sort(waiting, std::greater{},
                             [&](int order) { return model_.orders()[order].worth; });
    offered_.clear();
    for (const int order : waiting) {
        in_hand_.assign(1, order);
        // Rules that the model leaves out can spoil the cheapest way.
        for (int attempt = 0; attempt < (model_.is_whole() ? 1 : 2 * tuning::attempts) && !must_stop();
             ++attempt) {
            if (place(order, penalty(order), attempt == 0 ? 0 : 0.5, true) && verify() &&
                routes_.change() < penalty(order)) {
                commit();
                break;
            }
            routes_.undo();
        }
    }
}

std::optional<double> Worker::price_of(int order) {
    offered_.clear();
    const bool found = !model_.orders()[order].is_tied && place(order, unlimited, 0, true) && verify();
    const double price = routes_.change();
    routes_.undo();
    return found ? std::optional(price) : std::nullopt;
}

void Worker::eliminate_route() {
    std::pair<double, int> least{unlimited, none};
    for (int route = 0; route < routes_.size(); ++route) {
        if (routes_[route].empty() || model_.classes()[routes_[route].truck].mandatory) continue;
        least = std::min(least, {routes_[route].stops * (1 + random_.fraction()), route});
    }
    if (least.second == none) return;
    in_hand_.clear();
    ruin_.clear(least.second, in_hand_);
    if (!routes_.close_gaps() || !routes_[least.second].empty() || !verify()) return routes_.undo();
    commit();
    most_trucks_ = routes_.hired();
    for (double& absences : absences_) absences *= tuning::fleet_memory;
}

void Worker::recall() {
    if (unserved_.empty() || (!is_small_ && !random_.chance(tuning::recalls))) return;
    const std::size_t count =
        is_small_ ? unserved_.size() : std::min(unserved_.size(), 1 + random_.below(tuning::most_recalled));
    for (std::size_t index = 0; index < count; ++index) {
        std::swap(unserved_[index], unserved_[index + random_.below(unserved_.size() - index)]);
        in_hand_.push_back(unserved_[index]);
        ++absences_[unserved_[index]];
    }
}

void Worker::sort_in_hand() {
    random_.shuffle(in_hand_);
    const int rule = most_trucks_ && random_.chance(0.5) ? 3 : random_.below(8);
    const auto key = [&](int number) {
        const Order& order = model_.orders()[number];
        if (rule == 0) return order.shipment->load.front();
        if (rule == 1)
            return surroundings_.distance(surroundings_.row_of({number, true}), order.delivery.row);
        return rule == 2 ? order.pickup.open - order.delivery.close : absences_[number];
    };
    if (rule > 3) return;
    keyed_.clear();
    for (const int order : in_hand_) keyed_.emplace_back(-key(order), order);
    std::ranges::stable_sort(keyed_, {}, &std::pair<double, int>::first);
    std::ranges::transform(keyed_, in_hand_.begin(), &std::pair<double, int>::second);
}

/// In a slot that is cheap, with some noise. It gives what that adds.
double Worker::offer_call(int route, int dock) {
    const Route& own = routes_.fresh(route);
    const Legs& legs = model_.classes()[own.truck].legs;
    const Site& site = model_.docks()[dock].site;
    std::pair<double, int> best{unlimited, none};
    for (int slot = 0; slot < own.slots(); ++slot) {
        const Node& here = own.nodes[slot];
        if (here.dock == dock && model_.docks()[dock].terms.max_visits < 2) return 0;
        const Leg in = legs(here.site.row, site.row);
        const Leg out = legs(site.row, own.nodes[slot + 1].site.row);
        const double start = std::max(here.departure() + in.travel, site.open);
        if (start <= site.close && start + out.travel <= own.nodes[slot + 1].latest && here.dock != dock &&
            own.nodes[slot + 1].dock != dock)
            best = std::min(best, {in.cost + out.cost - here.leg.cost + scale_ * random_.fraction(), slot});
    }
    const double before = routes_.change();
    return best.second != none && routes_.add_call(route, best.second, dock) ? routes_.change() - before : 0;
}

/// One order seldom pays for two detours. It gives what the calls add.
double Worker::offer_calls() {
    double added = 0;
    offered_.clear();
    for (int made = 0; random_.chance(std::ldexp(tuning::offers_calls, -made)); ++made) {
        const int order = random_.pick(in_hand_);
        choose_docks(order);
        if (docks_.empty()) break;
        const int dock = offered_.emplace_back(random_.pick(docks_));
        choose_routes(order, false);
        const int giver = first_routes_.empty() ? none : random_.pick(first_routes_);
        const int taker = later_routes_.empty() ? none : random_.pick(later_routes_);
        for (const int route : {giver, taker == giver ? none : taker})
            added += route == none ? 0 : offer_call(route, dock);
    }
    return added;
}

/// False if the step is lost. The penalties of orders that stay out come off the leeway, and the `credit` is
/// for calls that may yet be withdrawn.
bool Worker::recreate(double& leeway, double credit) {
    sort_in_hand();
    const bool is_generous = random_.chance(tuning::serves_at_a_loss);
    const double blink = is_small_ && random_.chance(0.2) ? 10 * tuning::blink : tuning::blink;
    const auto least_to_add = [&](int order) { return std::min(low_prices_[order], penalty(order)); };
    for (const int order : in_hand_) credit -= least_to_add(order);
    return std::ranges::all_of(in_hand_, [&](int order) {
        credit += least_to_add(order);
        const double left = leeway + credit - routes_.change();
        if (place(order, is_generous ? left : std::min(left, penalty(order)), blink, false)) return true;
        leeway -= penalty(order);
        return penalty(order) < left;
    });
}

bool Worker::step(double temperature, double rebate) {
    routes_.set_rebate(rebate);
    in_hand_.clear();
    recall();
    double leeway = -temperature * std::log(1 - random_.fraction());
    for (const int order : in_hand_) leeway += penalty(order);
    leeway += tuning::nuisance * scale_ * routes_.transfers();
    const int seed =
        !in_hand_.empty() && random_.chance(0.5) ? in_hand_.front() : random_.pick(model_.planned());
    std::vector<int> recalled = std::exchange(in_hand_, {});
    ruin_.run({seed, random_.chance(0.5)}, is_small_, in_hand_);
    in_hand_.insert(in_hand_.end(), recalled.begin(), recalled.end());
    bool alive = routes_.close_gaps() && !in_hand_.empty();
    const double credit = alive ? offer_calls() : 0;
    alive = alive && recreate(leeway, credit);
    leeway -= tuning::nuisance * scale_ * routes_.transfers();
    if (alive && routes_.remove_calls() && (!most_trucks_ || routes_.hired() <= *most_trucks_) &&
        routes_.change() < leeway && verify() && routes_.change() < leeway) {
        commit();
        return true;
    }
    routes_.undo();
    return false;
}

}  // namespace haulplan::transfer
