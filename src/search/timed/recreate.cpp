#include "search/timed/recreate.hpp"

#include <algorithm>
#include <utility>

#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {

Recreate::Recreate(Routes& routes, const Neighbours& neighbours, Random& random)
    : routes_(routes),
      instance_(routes.instance()),
      neighbours_(neighbours),
      random_(random),
      candidates_(routes, random),
      scan_(routes, candidates_) {
    for (int truck = 0; truck < instance_.class_count(); ++truck)
        (instance_.classes()[truck].mandatory ? mandatory_ : by_size_).push_back(truck);
    std::ranges::stable_sort(by_size_, std::greater{},
                             [&](int truck) { return instance_.classes()[truck].bulk; });
    const TruckClass& truck = instance_.classes().front();
    const Measure& times = *routes.travel()[0].times;
    for (int shipment = 0; shipment < instance_.shipments(); ++shipment) {
        const Activity& first = instance_.activity(instance_.request(shipment).first);
        const Activity& last = instance_.activity(instance_.request(shipment).last);
        const float remoteness = times(truck.start, first.hub) + times(last.hub, truck.end);
        keys_.push_back({instance_.request(shipment).bulk, remoteness,
                         static_cast<float>(first.open - instance_.aim(instance_.request(shipment).first) +
                                            last.open - instance_.aim(instance_.request(shipment).last)),
                         &first == &last ? -remoteness : times(first.hub, last.hub),
                         static_cast<float>(-first.open)});
    }
}

/// Without branches, which would be mispredicted half the time.
inline void Recreate::list_once(int route) {
    std::uint64_t& listed = listed_in_[std::max(route + 1, 0)];
    to_scan_[listed_] = route;
    listed_ += listed != searches_ ? 1 : 0;
    listed = searches_;
}

void Recreate::list_near(int shipment, int most) {
    const Request& request = instance_.request(shipment);
    for (int stop = request.first; stop <= request.last; ++stop) {
        for (const int other : neighbours_.of(stop, most)) list_once(routes_.route_of(shipment_of(other)));
    }
}

void Recreate::scan_listed(bool anchored) {
    scan_.scan(std::span(to_scan_).first(std::exchange(listed_, 0)), anchored ? &neighbours_ : nullptr);
}

void Recreate::scan_new_routes(const Query& query) {
    for (const int truck : mandatory_) {
        if (routes_.available(truck)) scan_.scan_new_route(truck);
    }
    if (!query.may_hire || (query.reluctant && candidates_.settle())) return;
    for (const int truck : by_size_) {
        if (!routes_.available(truck)) continue;
        scan_.scan_new_route(truck);
        if (query.hires_large && candidates_.settle()) return;
    }
}

void Recreate::search(const Query& query, Trust trust) {
    const int shipment = query.shipment;
    const std::vector<int>& in_use = routes_.in_use();
    if (std::ssize(to_scan_) <= routes_.route_count()) {
        listed_in_.resize(2 * static_cast<std::size_t>(routes_.route_count()) + 1);
        to_scan_.resize(listed_in_.size());
    }
    listed_in_[0] = ++searches_;
    candidates_.begin(shipment, query.bound, query.blink, trust);
    scan_.begin(instance_.shipments() <= tuning::few_shipments, query.upgrades);

    // A good place that is found early spares much of the rest.
    list_once(routes_.former_route(shipment));
    if (instance_.request(shipment).has_mates) {
        for (const int mate : instance_.mates(shipment).all) list_once(routes_.route_of(mate));
    }
    const bool few = std::ssize(in_use) <= tuning::few_routes || instance_.request(shipment).carrier != none;
    if (query.near && !few) list_near(shipment, tuning::near_routes);
    for (const int route : query.near&& few ? in_use : routes_.touched()) list_once(route);
    scan_listed(query.anchored || (!query.far && !random_.chance(tuning::full_scan)));
    if (query.far && !candidates_.settle()) {
        list_near(shipment, tuning::near_stops);
        const std::size_t count = std::min<std::size_t>(in_use.size(), query.far_routes);
        const std::size_t first =
            count < in_use.size() && query.far_routes == tuning::far_routes && random_.chance(0.5)
                ? random_.below(in_use.size() - count)
                : in_use.size() - count;
        for (const int route : std::span(in_use).subspan(first, count)) list_once(route);
        scan_listed(query.anchored);
    }
    scan_new_routes(query);
}

const std::optional<Insertion>& Recreate::find(const Query& query) {
    search(query, query.trust);
    const std::optional<Insertion>& found = candidates_.settle();
    if (!candidates_.misled()) return found;
    search(query, Trust::doubted);
    return candidates_.settle();
}

const std::optional<Insertion>& Recreate::find_new_route(int shipment, int truck) {
    candidates_.begin(shipment, unlimited, 0, Trust::confirmed);
    scan_.begin(false, false);
    if (routes_.available(truck)) scan_.scan_new_route(truck);
    return candidates_.settle();
}

bool Recreate::place_at_random(int shipment, bool may_hire) {
    const std::vector<int>& in_use = routes_.in_use();
    const int drawn = random_.below(static_cast<int>(in_use.size()) + instance_.class_count());
    Insertion insertion{.truck = drawn - static_cast<int>(in_use.size())};
    if (insertion.truck < 0) {
        const Route& route = routes_[in_use[drawn]];
        const Form form = instance_.request(shipment).form;
        const auto any_slot = [&] {
            return route.first_slot + random_.below(route.beyond_slots - route.first_slot);
        };
        const int one = any_slot();
        const int other = form == Form::pair ? any_slot() : one;
        insertion = {in_use[drawn], route.truck, std::min(one, other), std::max(one, other),
                     form != Form::pair && form != Form::job};
    } else if (!(may_hire || instance_.classes()[insertion.truck].mandatory) ||
               !routes_.available(insertion.truck)) {
        return false;
    }
    if (!instance_.suits(insertion.truck, shipment)) return false;
    candidates_.begin(shipment, unlimited, 0, Trust::confirmed);
    candidates_.force(insertion);
    return true;
}

void Recreate::order(std::vector<int>& shipments, std::span<const double> penalties) {
    random_.shuffle(shipments);
    const auto sort_by = [&](auto key) {
        keyed_.clear();
        for (const int shipment : shipments) keyed_.emplace_back(-key(shipment), shipment);
        const auto by_key = [](const auto& one, const auto& other) { return one.first < other.first; };
        // A stable sort would ask for memory in every step.
        if (keyed_.size() > 64) std::ranges::stable_sort(keyed_, by_key);
        for (std::size_t next = 1; next < keyed_.size(); ++next) {
            for (std::size_t at = next; at > 0 && by_key(keyed_[at], keyed_[at - 1]); --at)
                std::swap(keyed_[at], keyed_[at - 1]);
        }
        std::ranges::transform(keyed_, shipments.begin(), &std::pair<double, int>::second);
    };
    if (!penalties.empty() && random_.chance(tuning::penalty_order))
        return sort_by([&](int shipment) { return penalties[shipment]; });

    double draw = random_.fraction();
    const auto drawn = [&](double chance) { return (draw -= chance) < 0; };
    if (drawn(tuning::random_order)) return;
    const Order chosen = drawn(tuning::bulk_order)    ? by_bulk
                         : drawn(tuning::far_order)   ? by_remoteness
                         : drawn(tuning::tight_order) ? by_tightness
                         : drawn(tuning::haul_order)  ? by_haul
                                                      : by_opening;
    sort_by([&](int shipment) { return keys_[shipment].at(chosen); });
}

}  // namespace haulplan::search::timed
