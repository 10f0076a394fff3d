#include "transfer/routes.hpp"

#include <algorithm>

#include "evaluate/plan_pricing.hpp"
#include "evaluate/relays.hpp"
#include "transfer/tuning.hpp"

namespace haulplan::transfer {

Routes::Routes(const Model& model, double hire)
    : model_(model),
      hire_(hire),
      // Where no time is ever too late, nothing else keeps a circle from forming.
      is_eager_(std::ssize(model.planned()) <= tuning::most_eager ||
                !model.features().has_any({Feature::shift_ends, Feature::windows, Feature::days})),
      graph_(model, routes_, journeys_),
      evaluator_(model.problem(), model.matrices(), Effort::quick) {}

int Routes::add_route(int truck, std::int64_t unit) {
    const TruckClass& own = model_.classes()[truck];
    const double ready = own.truck->shift.from;
    Route& route = routes_.emplace_back(Route{truck,
                                              unit,
                                              {{.site = {own.start}, .release = ready, .earliest = ready},
                                               {.site = {.row = own.end, .close = own.shift_end}}}});
    static_cast<void>(route.measure(model_));
    static_cast<void>(graph_.refresh(size() - 1));
    return fleets_[truck].emplace_back(size() - 1);
}

int Routes::route_for(const Itinerary& itinerary, std::int64_t unit) {
    const int truck = model_.class_of(itinerary.truck, itinerary.day, itinerary.laden);
    const std::int64_t first = model_.classes()[truck].first_unit;
    const std::int64_t index = itinerary.unit > 0 ? unit - first : std::ssize(fleets_[truck]);
    while (std::ssize(fleets_[truck]) <= index) add_route(truck, first + std::ssize(fleets_[truck]));
    return fleets_[truck][index];
}

Node Routes::node_for(int order, bool loads, int dock, int change) const {
    using enum Node::Kind;
    const Order& own = model_.orders()[order];
    if (dock != none) return {loads ? collect : drop, order, dock, change, model_.docks()[dock].site};
    return {loads ? pickup : delivery, order, none, none, loads ? own.pickup : own.delivery};
}

/// `numbers` are the itineraries' routes.
void Routes::trace_relays(std::span<const Itinerary> itineraries, std::span<const int> numbers) {
    for (const Relay& relay : relays_of(itineraries)) {
        Journey& journey = journeys_[relay.shipment];
        journey.first = numbers[relay.handovers.front().drop.route];
        for (const auto [drop, collection] : relay.handovers) {
            Node& given = routes_[numbers[drop.route]].nodes[drop.visit + 1];
            given.change = routes_[numbers[collection.route]].nodes[collection.visit + 1].change =
                static_cast<int>(journey.changes.size());
            journey.changes.push_back({given.dock, numbers[drop.route], numbers[collection.route]});
            ++transfers_;
        }
    }
}

void Routes::load(std::span<const Itinerary> itineraries) {
    routes_.clear();
    fleets_.assign(model_.classes().size(), {});
    journeys_.assign(model_.orders().size(), {});
    transfers_ = 0;
    const std::vector<std::int64_t> units = number_units(model_.problem(), itineraries);
    std::vector<int> numbers;
    for (const Itinerary& itinerary : itineraries) {
        const int number = numbers.emplace_back(route_for(itinerary, units[numbers.size()]));
        std::vector<Node>& nodes = routes_[number].nodes;
        for (const auto [shipment, pickup, hub] : itinerary.visits) {
            Node& node =
                *nodes.insert(nodes.end() - 1, node_for(static_cast<int>(shipment), pickup, hub, none));
            if (!itinerary.bounds.empty()) node.bounds = itinerary.bounds[nodes.size() - 3];
            journeys_[shipment].first = number;
        }
    }
    trace_relays(itineraries, numbers);
    std::optional<RouteEvaluator> thorough;
    for (Route& route : routes_) {
        static_cast<void>(route.measure(model_));
        if (model_.is_whole() || evaluate(evaluator_, route)) continue;
        if (!thorough) thorough.emplace(model_.problem(), model_.matrices());
        static_cast<void>(evaluate(*thorough, route));
    }
    static_cast<void>(graph_.synchronise());
    commit();
}

std::vector<Itinerary> Routes::itineraries() const {
    std::vector<Itinerary> itineraries;
    for (const Route& route : routes_) {
        if (route.is_driven) route.spell_out(model_, itineraries.emplace_back());
    }
    return itineraries;
}

void Routes::list_spare(std::vector<int>& routes) {
    const std::size_t first = routes.size();
    for (int truck = 0; truck < std::ssize(fleets_); ++truck) {
        const TruckClass& own = model_.classes()[truck];
        const auto is_alike = [&](int route) {
            int twin = own.twin;
            while (twin > routes_[route].truck) twin = model_.classes()[twin].twin;
            return twin == routes_[route].truck;
        };
        auto wanted =
            2 - (own.twin == none ? 0 : std::ranges::count_if(std::span(routes).subspan(first), is_alike));
        for (std::int64_t index = 0; wanted > 0 && index < own.count; ++index) {
            const int route = index < std::ssize(fleets_[truck]) ? fleets_[truck][index]
                                                                 : add_route(truck, own.first_unit + index);
            if (!routes_[route].empty()) continue;
            routes.push_back(route);
            --wanted;
        }
    }
}

const Route& Routes::fresh(int route) {
    if (routes_[route].is_stale) static_cast<void>(graph_.refresh(route));
    return routes_[route];
}

int Routes::hired() const {
    return static_cast<int>(std::ranges::count_if(routes_, [&](const Route& route) {
        return route.is_driven && !model_.classes()[route.truck].mandatory;
    }));
}

double Routes::change() const {
    double change = balance_change_;
    for (std::size_t index = 0; index < touched_.size(); ++index) {
        const Route& now = routes_[touched_[index]];
        change += charge(now) - charge(originals_[index]);
        if (rebate_ > 0) change -= rebate(now) - rebate(originals_[index]);
    }
    return change;
}

Route& Routes::touch(int route) {
    if (std::ranges::find(touched_, route) == touched_.end()) {
        if (originals_.size() == touched_.size()) originals_.emplace_back();
        originals_[touched_.size()] = routes_[route];
        touched_.push_back(route);
    }
    return routes_[route];
}

Journey& Routes::touch_journey(int order) {
    old_journeys_.emplace_back(order, journeys_[order]);
    return journeys_[order];
}

/// Its routes are then among the gapped ones.
void Routes::erase(int order) {
    Journey& journey = journeys_[order];
    const auto leave = [&](int route) {
        std::erase_if(touch(route).nodes, [&](const Node& node) { return node.order == order; });
        if (std::ranges::find(gapped_, route) == gapped_.end()) gapped_.push_back(route);
    };
    leave(std::exchange(journey.first, none));
    for (const Change& change : journey.changes) leave(change.taker);
    transfers_ -= static_cast<int>(journey.changes.size());
    journey.changes.clear();
}

void Routes::take(int order) {
    touch_journey(order);
    erase(order);
}

/// Givers must come before their takers.
bool Routes::update(std::span<const int> routes) {
    bool valid = true;
    for (const int route : routes) valid = routes_[route].measure(model_) && valid;
    if (!valid) return false;
    if (is_eager_ && transfers_ > 0) {
        is_disturbed_ = true;
        return graph_.synchronise();
    }
    for (const int route : routes) valid = graph_.refresh(route) && valid;
    return valid;
}

bool Routes::close_gaps() {
    const bool valid = update(gapped_);
    gapped_.clear();
    return valid;
}

bool Routes::insert(int order, std::span<const Hop> hops) {
    Journey& journey = touch_journey(order);
    journey.first = hops.front().route;
    for (std::size_t hop = 1; hop < hops.size(); ++hop)
        journey.changes.push_back({hops[hop - 1].dock, hops[hop - 1].route, hops[hop].route});
    transfers_ += static_cast<int>(journey.changes.size());
    // From the last on, so that the slots of a route that has two of them stay true.
    for (int hop = static_cast<int>(hops.size()); hop-- > 0;) {
        const auto [route, first, last, dock] = hops[hop];
        std::vector<Node>& nodes = touch(route).nodes;
        nodes.insert(nodes.begin() + last + 1, node_for(order, false, dock, hop));
        if (first != none)
            nodes.insert(nodes.begin() + first + 1,
                         node_for(order, true, hop > 0 ? hops[hop - 1].dock : none, hop - 1));
    }
    for (const Hop& hop : hops) gapped_.push_back(hop.route);
    if (close_gaps()) return true;
    erase(order);
    static_cast<void>(close_gaps());
    return false;
}

bool Routes::add_call(int route, int slot, int dock) {
    std::vector<Node>& nodes = touch(route).nodes;
    nodes.insert(nodes.begin() + slot + 1,
                 {.kind = Node::Kind::call, .dock = dock, .site = model_.docks()[dock].site});
    if (update({&route, 1})) return true;
    nodes.erase(nodes.begin() + slot + 1);
    static_cast<void>(update({&route, 1}));
    return false;
}

bool Routes::remove_calls() {
    for (const int route : touched_) {
        if (std::erase_if(routes_[route].nodes,
                          [](const Node& node) { return node.kind == Node::Kind::call; }) > 0)
            gapped_.push_back(route);
    }
    return gapped_.empty() || close_gaps();
}

bool Routes::evaluate(RouteEvaluator& evaluator, Route& route) {
    if (!route.is_driven) return true;
    route.spell_out(model_, itinerary_);
    const auto evaluation = evaluator.evaluate(itinerary_);
    if (!evaluation) return false;
    route.cost = evaluation->cost;
    route.duration = evaluation->duration;
    return true;
}

double Routes::balance() const {
    double longest = 0;
    for (const Route& route : routes_) longest = std::max(longest, route.duration);
    return model_.problem().cost_per_longest_route * longest;
}

bool Routes::verify(double fraction, bool retimes) {
    is_disturbed_ = true;
    // A failed insertion may have left a route that it was taken from again invalid.
    if (!std::ranges::all_of(touched_, [&](int route) { return routes_[route].measure(model_); }) ||
        !graph_.synchronise())
        return false;
    if (model_.is_whole()) return true;
    const auto changed = std::ssize(touched_);
    graph_.fix_bounds({fraction,
                       [&](int route) {
                           return retimes &&
                                  std::count(touched_.begin(), touched_.begin() + changed, route) > 0;
                       },
                       [&](int route) { touch(route); }});
    if (!std::ranges::all_of(touched_, [&](int route) { return evaluate(evaluator_, routes_[route]); }))
        return false;
    balance_change_ = balance() - balance_;
    return true;
}

void Routes::commit() {
    cost_ = balance_ = balance();
    for (const Route& route : routes_) cost_ += charge(route);
    committed_transfers_ = transfers_;
    balance_change_ = 0;
    is_disturbed_ = false;
    touched_.clear();
    old_journeys_.clear();
}

void Routes::undo() {
    for (std::size_t index = 0; index < touched_.size(); ++index)
        std::swap(routes_[touched_[index]], originals_[index]);
    for (; !old_journeys_.empty(); old_journeys_.pop_back())
        journeys_[old_journeys_.back().first] = std::move(old_journeys_.back().second);
    transfers_ = committed_transfers_;
    balance_change_ = 0;
    if (std::exchange(is_disturbed_, false)) {
        static_cast<void>(graph_.synchronise());
    } else {
        for (const int route : touched_) static_cast<void>(graph_.refresh(route));
    }
    touched_.clear();
    gapped_.clear();
}

}  // namespace haulplan::transfer
