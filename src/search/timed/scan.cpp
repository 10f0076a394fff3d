#include "search/timed/scan.hpp"

#include <algorithm>
#include <bit>

#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {
namespace {

/// The first `count` lanes, or all.
unsigned first_lanes(int count) {
    return (1U << static_cast<unsigned>(std::min(count, lanes))) - 1;
}

}  // namespace

/// One pass along one route.
template <TimeModel model, bool may_sieve>
class InsertionScan::Pass {
    using Detours = typename Pricing<model>::Detours;
    static constexpr bool timed = model != TimeModel::none;

public:
    Pass(InsertionScan& scan, int number, int truck, double base)
        : scan_(scan),
          instance_(scan.instance_),
          candidates_(scan.candidates_),
          route_(scan.routes_[number]),
          number_(number),
          truck_(truck),
          certain_(!route_.relaxed && instance_.activity(scan.request_->first).rules == 0 &&
                   instance_.activity(scan.request_->last).rules == 0 && !may_add_trip()),
          sieves_(may_sieve && instance_.has_loading_rules() && scan.sieve_.begin(scan.shipment_, number)),
          pricing_(route_, instance_.classes()[truck], scan.routes_.limits_of(truck), base,
                   scan.routes_.rebate() * route_.idle_per_work, scan.routes_.balance()) {}

    void run() {
        switch (scan_.request_->form) {
            case Form::pair:
                return scan_pair();
            case Form::job:
                return scan_job();
            case Form::from_yard:
                scan_deliveries();
                return scan_new_trips<true>();
            case Form::to_yard:
                scan_collections();
                return scan_new_trips<false>();
        }
    }

private:
    [[nodiscard]] bool may_add_trip() const {
        const int base = instance_.classes()[truck_].base;
        return base != none && (instance_.activity(scan_.request_->first).hub == base ||
                                instance_.activity(scan_.request_->last).hub == base);
    }

    template <class Place>
    void offer(Floats prices, unsigned usable, const Place& place_in) {
        for (unsigned left = may_sieve && sieves_ ? usable & lane_bits(prices < candidates_.bound()) : 0;
             left != 0; left &= left - 1) {
            const int lane = std::countr_zero(left);
            if (!scan_.sieve_.admits(place_in(lane))) usable &= ~(1U << lane);
        }
        candidates_.offer(prices, usable, place_in);
    }

    [[nodiscard]] Insertion place(int first, int last) const {
        const bool certain = certain_ && first != route_.break_slot && last != route_.break_slot;
        return {number_, truck_, first, last, false, certain};
    }

    /// The first slot from `first` on, and before `beyond`, that lacks the room.
    [[nodiscard]] int room_until(int first, int beyond, const Units* load) const {
        while (first < beyond && route_.has_room(first, load)) ++first;
        return first;
    }

    /// The first slot, `first` at the least, from which there is the room until `beyond`.
    [[nodiscard]] int room_since(int first, int beyond, const Units* load) const {
        while (beyond > first && route_.has_room(beyond - 1, load)) --beyond;
        return beyond;
    }

    /// Those of the eight slots that are to be looked at.
    [[nodiscard]] unsigned wanted(int slot, int beyond) const {
        return first_lanes(beyond - slot) &
               (scan_.marks_ == nullptr ? ~0U : Anchors::bits_at(scan_.marks_, slot));
    }

    /// Whether the probe could be in time at any of the eight slots.
    [[nodiscard]] bool may_be_in_time(const Probe& probe, int slot) const {
        if constexpr (!timed) return true;
        return lane_bits((load_lanes(&route_.earliest[slot]) <= probe.close) &
                         (load_lanes(&route_.latest[slot]) >= probe.open + probe.service)) != 0;
    }

    /// `completed` adds any work at the yard to the stop's detours.
    template <class Completion>
    void scan_slots(const Probe& probe, int first, int beyond, const Completion& completed) {
        for (int slot = first; slot < beyond; slot += lanes) {
            if (wanted(slot, beyond) == 0 || !may_be_in_time(probe, slot)) continue;
            const auto [in, out] = approaches(route_, slot, probe.hub);
            offer(pricing_.prices(completed(pricing_.detours(probe, in, out, slot))),
                  first_lanes(beyond - slot), [&](int lane) { return place(slot + lane, slot + lane); });
        }
    }

    void scan_job() {
        int first = route_.first_slot;
        int beyond = route_.beyond_slots;
        if (!route_.always_has_room(scan_.load_))
            beyond = std::min(beyond, room_until(0, beyond, scan_.load_));
        if (!route_.always_has_room(scan_.collected_))
            first = room_since(first, route_.slots(), scan_.collected_);
        scan_slots(scan_.delivery_, first, beyond, std::identity{});
    }

    void scan_deliveries() {
        const std::vector<int>& reloads = route_.reloads;
        for (std::size_t trip = 0; trip < reloads.size(); ++trip) {
            const int first = reloads[trip];
            const int end = trip + 1 < reloads.size() ? reloads[trip + 1] : route_.beyond_slots;
            const int beyond = room_until(first, end, scan_.load_);
            if (first >= beyond) continue;
            if (timed && instance_.yard_is_timed()) {
                const Detours loading = pricing_.handling(scan_.pickup_, first);
                scan_slots(scan_.delivery_, first, beyond,
                           [&](const Detours& stop) { return loading.then(stop); });
            } else {
                scan_slots(scan_.delivery_, first, beyond, std::identity{});
            }
        }
    }

    void scan_collections() {
        int previous = route_.first_slot;
        for (const int beyond : route_.reloads) {
            const int first = room_since(std::exchange(previous, beyond), beyond, scan_.load_);
            if (first >= beyond) continue;
            if (timed && instance_.yard_is_timed()) {
                // The unloading is the first thing done there, so its window is left to the trial.
                Probe work = scan_.delivery_;
                work.close = no_road;
                const Detours unloading = pricing_.handling(work, beyond);
                scan_slots(scan_.pickup_, first, beyond,
                           [&](const Detours& stop) { return stop.then(unloading); });
            } else {
                scan_slots(scan_.pickup_, first, beyond, std::identity{});
            }
        }
    }

    /// The order with a reload of its own, which either divides a trip or makes one between two others.
    template <bool from_yard>
    void scan_new_trips() {
        const TruckClass& truck = instance_.classes()[truck_];
        Probe both = scan_.pickup_.then(scan_.delivery_, route_.legs, pricing_.pace());
        if (truck.base == instance_.yard()) {
            if (route_.trips >= truck.truck->max_trips) return;
            // The trial tells on which side of the order the reload falls.
            both.service += static_cast<float>(truck.truck->reload_time);
        }
        const double haul = truck.driving_price(both.length, both.time);
        if (!scan_.thorough_ && 2 * tuning::new_trip_gate * haul >= candidates_.bound()) return;
        if (both.open > both.close || !instance_.carries(truck_, scan_.shipment_)) return;
        const bool only_trips = instance_.count_of(Form::pair) + instance_.count_of(Form::job) == 0;
        for (int slot = 0; slot < route_.slots(); slot += lanes) {
            if (wanted(slot, route_.slots()) == 0 || !may_be_in_time(both, slot)) continue;
            const Floats prices =
                pricing_.prices(pricing_.detours(both, approaches(route_, slot, scan_.pickup_.hub).in,
                                                 approaches(route_, slot, scan_.delivery_.hub).out, slot));
            // The node on the side of the new reload, and that on the side of the stop.
            const Ints near = load_lanes(&route_.activities[slot + (from_yard ? 0 : 1)]);
            const Ints far = load_lanes(&route_.activities[slot + (from_yard ? 1 : 0)]);
            unsigned usable = first_lanes(route_.slots() - slot) &
                              lane_bits((near != reload) & (prices < candidates_.bound()));
            for (unsigned left = usable & lane_bits(far >= 0); left != 0; left &= left - 1) {
                const int lane = std::countr_zero(left);
                if (!route_.has_room(slot + lane, scan_.load_)) usable &= ~(1U << lane);
            }
            offer(prices, usable, [&](int lane) {
                Insertion insertion = place(slot + lane, slot + lane);
                insertion.new_trip = true;
                insertion.certain = insertion.certain && only_trips && !instance_.yard_is_timed() &&
                                    !sieves_ && truck.base == none;
                return insertion;
            });
        }
    }

    /// The delivery's detours from a slot on.
    [[nodiscard]] Detours deliveries_at(int slot) const {
        const auto [in, out] = approaches(route_, slot, scan_.delivery_.hub);
        return pricing_.detours(scan_.delivery_, in, out, slot);
    }

    /// The lanes in which one end of a pair might be cheap enough with the other, by what each would add
    /// alone.
    [[nodiscard]] unsigned promising(float one_end, Floats other_ends) const {
        if (scan_.thorough_) return first_lanes(lanes);
        return lane_bits(other_ends + (one_end - pricing_.base()) < candidates_.bound());
    }

    void offer_pairs(const Detours& pickup, int first, const Detours& deliveries, int slot, unsigned usable) {
        Detours both = pickup.then(deliveries);
        if (timed && scan_.request_->max_ride != unlimited) {
            // The ride takes the work between the two, and any waiting that cannot be avoided.
            const Floats offset = lane_max(pickup.shift, deliveries.early - pickup.late);
            const auto most = static_cast<float>(std::min(scan_.request_->max_ride, horizon)) +
                              scan_.pickup_.service + scan_.pickup_.setup;
            both.fits &= deliveries.reach * (1 - leniency) + offset - pickup.reach <= most * (1 + leniency);
        }
        offer(pricing_.prices(both), usable, [&](int lane) { return place(first, slot + lane); });
    }

    /// A pair's pickups in the eight slots from one on.
    struct Pickups {
        int slot;
        Detours detours;
        /// What each would add alone.
        Floats prices;
    };

    /// Those that may yet be cheap enough.
    [[nodiscard]] unsigned affordable(const Pickups& pickups) const {
        return scan_.thorough_ ? first_lanes(lanes) : lane_bits(pickups.prices < candidates_.bound());
    }

    /// With deliveries in the same eight slots. It gives the pickups that can stay on board beyond those.
    unsigned deliver_soon(const Pickups& pickups, unsigned boardings, unsigned roomy,
                          const Detours& deliveries) {
        const Floats prices = pricing_.prices(deliveries);
        unsigned riding = 0;
        for (; boardings != 0; boardings &= boardings - 1) {
            const int lane = std::countr_zero(boardings);
            const int run = std::countr_one(roomy >> lane);
            if (lane + run == lanes) riding |= 1U << lane;
            const unsigned later =
                (first_lanes(run - 1) << (lane + 1)) & promising(pickups.prices[lane], prices);
            if (later != 0)
                offer_pairs(pickups.detours.lane(lane), pickups.slot + lane, deliveries, pickups.slot, later);
        }
        return riding;
    }

    /// With deliveries further on, for as long as there is room and time.
    void deliver_later(const Pickups& pickups, unsigned riding) {
        int run = lanes;
        for (int slot = pickups.slot + lanes; slot < route_.beyond_slots && run == lanes; slot += lanes) {
            riding &= affordable(pickups);
            if (riding == 0 || (timed && route_.earliest[slot] > scan_.delivery_.close)) return;
            run = std::min(std::countr_one(route_.slots_with_room(slot, scan_.load_)),
                           route_.beyond_slots - slot);
            if (run == 0 || !may_be_in_time(scan_.delivery_, slot)) continue;
            const Detours deliveries = deliveries_at(slot);
            const float cheapest = least_lane(pricing_.prices(deliveries));
            for (unsigned left = riding & promising(cheapest, pickups.prices); left != 0; left &= left - 1) {
                const int lane = std::countr_zero(left);
                offer_pairs(pickups.detours.lane(lane), pickups.slot + lane, deliveries, slot,
                            first_lanes(run));
            }
        }
    }

    void scan_pair() {
        const Probe& pickup = scan_.pickup_;
        const int beyond = route_.beyond_slots;
        for (int slot = route_.first_slot; slot < beyond; slot += lanes) {
            if (wanted(slot, beyond) == 0 || !may_be_in_time(pickup, slot)) continue;
            const unsigned roomy = route_.slots_with_room(slot, scan_.load_) & first_lanes(beyond - slot);
            if ((roomy & wanted(slot, beyond)) == 0) continue;
            const Approaches to_pickup = approaches(route_, slot, pickup.hub);
            const Detours detours = pricing_.detours(pickup, to_pickup.in, to_pickup.out, slot);
            const Pickups pickups{slot, detours, pricing_.prices(detours)};
            const unsigned boardings = roomy & affordable(pickups);
            if (boardings == 0) continue;

            const Approaches to_delivery = approaches(route_, slot, scan_.delivery_.hub);
            const Probe both = pickup.then(scan_.delivery_, route_.legs, pricing_.pace());
            offer(pricing_.prices(pricing_.detours(both, to_pickup.in, to_delivery.out, slot)), boardings,
                  [&](int lane) { return place(slot + lane, slot + lane); });
            const Detours deliveries =
                pricing_.detours(scan_.delivery_, to_delivery.in, to_delivery.out, slot);
            deliver_later(pickups,
                          deliver_soon(pickups, boardings & lane_bits(detours.fits), roomy, deliveries));
        }
    }

    InsertionScan& scan_;
    const Instance& instance_;
    Candidates& candidates_;
    const Route& route_;
    int number_;
    int truck_;
    bool certain_;
    bool sieves_;
    Pricing<model> pricing_;
};

InsertionScan::InsertionScan(const Routes& routes, Candidates& candidates)
    : routes_(routes),
      instance_(routes.instance()),
      candidates_(candidates),
      reduced_(2 * static_cast<std::size_t>(instance_.dimensions())),
      sieve_(routes) {}

void InsertionScan::begin(bool thorough, bool upgrades) {
    upgrades_ = upgrades && instance_.class_count() > 1;
    shipment_ = candidates_.shipment();
    request_ = &instance_.request(shipment_);
    thorough_ = thorough;
    if (request_->form != Form::job) pickup_ = Probe(instance_, pickup_of(shipment_));
    delivery_ = Probe(instance_, delivery_of(shipment_));
}

/// The rarer rules are kept out of the usual scan, whose registers they would take.
void InsertionScan::scan_with_rules(int number, int truck, double base) {
    vectorised([&] {
        if (!instance_.classes()[truck].timed)
            return Pass<TimeModel::none, true>(*this, number, truck, base).run();
        if (instance_.has_elastic_times())
            return Pass<TimeModel::elastic, true>(*this, number, truck, base).run();
        Pass<TimeModel::firm, true>(*this, number, truck, base).run();
    });
}

inline void InsertionScan::scan_on(int number, int truck, double base) {
    const TruckClass& own = instance_.classes()[truck];
    const Route& route = routes_[number];
    const bool single = request_->form == Form::job;
    if (route.stops + (single ? 1 : 2) > own.truck->max_stops) return;
    if (instance_.has_kinds()) {
        pickup_.suit(instance_, truck, pickup_of(shipment_));
        delivery_.suit(instance_, truck, delivery_of(shipment_));
    }
    base += instance_.fee(truck, shipment_);
    base += own.truck->cost_per_service_time * (delivery_.service + (single ? 0 : pickup_.service));
    if (instance_.has_elastic_times() || instance_.has_loading_rules())
        return scan_with_rules(number, truck, base);
    if (!own.timed) return Pass<TimeModel::none, false>(*this, number, truck, base).run();
    Pass<TimeModel::firm, false>(*this, number, truck, base).run();
}

inline void InsertionScan::scan_substitutes(int number) {
    const Route& route = routes_[number];
    const TruckClass& own = instance_.classes()[route.truck];
    const bool suited = instance_.suits(route.truck, shipment_);
    const int dimensions = instance_.dimensions();
    for (const int truck : own.substitutes) {
        const TruckClass& other = instance_.classes()[truck];
        if (suited && !other.is_roomier_than(own)) continue;
        const double base = routes_.substitution_price(number, truck);
        if (base >= candidates_.bound() || !routes_.available(truck) || !instance_.suits(truck, shipment_) ||
            !routes_.can_substitute(number, truck))
            continue;
        for (int dimension = 0; dimension < dimensions; ++dimension) {
            const Units gain = other.capacity[dimension] - own.capacity[dimension];
            reduced_[dimension] = instance_.load(shipment_)[dimension] - gain;
            reduced_[dimensions + dimension] = instance_.collected(shipment_)[dimension] - gain;
        }
        load_ = reduced_.data();
        collected_ = load_ + dimensions;
        scan_on(number, truck, base);
    }
}

inline void InsertionScan::scan_route(int number) {
    const Route& route = routes_[number];
    if (route.empty() || (request_->has_mates && !routes_.joins_mates(shipment_, number, route.truck)))
        return;
    load_ = instance_.load(shipment_);
    collected_ = instance_.collected(shipment_);
    const bool suited = instance_.suits(route.truck, shipment_);
    const bool roomy = route.always_has_room(load_);
    const bool is_full =
        !roomy && request_->form == Form::job && instance_.only_delivers() && instance_.yard() == none;
    if (suited && !is_full) scan_on(number, route.truck, 0);
    if ((!suited || !roomy) && upgrades_) scan_substitutes(number);
}

void InsertionScan::mark_anchors(const Neighbours& neighbours) {
    anchors_.clear();
    const auto mark_beside = [&](int stop, int lead) {
        const int shipment = shipment_of(stop);
        // A stop that is in hand has left a gap, whose place is known only roughly.
        const bool is_gap = routes_.is_in_hand(shipment);
        const int route = is_gap ? routes_.former_route(shipment) : routes_.route_of(shipment);
        if (route < 0 || routes_[route].size() <= tuning::long_route) return;
        const int position = is_gap ? routes_.last_position(stop) : routes_.position_of(stop);
        anchors_.mark(routes_, route, position - (is_gap ? tuning::gap_lead : lead),
                      position + (is_gap ? 1 : 0));
    };
    for (int stop = request_->first; stop <= request_->last; ++stop) {
        const int lead = stop == request_->first ? 1 : tuning::ride_lead;
        mark_beside(stop, lead);
        for (const int other : neighbours.of(stop, tuning::anchor_stops)) mark_beside(other, lead);
    }
}

void InsertionScan::scan(std::span<const int> routes, const Neighbours* neighbours) {
    vectorised([&] {
        bool marked = false;
        for (const int number : routes) {
            marks_ = nullptr;
            if (const int slots = routes_[number].slots();
                neighbours != nullptr && slots >= tuning::long_route) {
                if (!std::exchange(marked, true)) mark_anchors(*neighbours);
                anchors_.mark(routes_, number, 0, 1);
                anchors_.mark(routes_, number, slots - 2, slots);
                marks_ = anchors_.of(number);
            }
            scan_route(number);
            if (candidates_.is_crowded()) static_cast<void>(candidates_.settle());
        }
    });
}

void InsertionScan::scan_new_route(int truck) {
    const TruckClass& own = instance_.classes()[truck];
    const double rent = own.mandatory ? own.rent : own.rent * (1 - routes_.rebate());
    if (rent > 0 && rent >= candidates_.bound()) return;
    const Legs& legs = routes_.travel()[truck];
    const int first = request_->form == Form::job ? delivery_.hub : pickup_.hub;
    const auto along = [&](const Measure& table) {
        return table(own.start, first) + table(first, delivery_.hub) + table(delivery_.hub, own.end);
    };
    if (own.timed &&
        (std::min(pickup_.close, delivery_.close) < own.shift.from || delivery_.open > own.shift.to) &&
        request_->form != Form::job)
        return;
    const double price = rent + own.driving_price(along(*legs.lengths), along(*legs.times));
    const double least = price - leniency * (price - rent + std::abs(rent));
    if (least < candidates_.bound() && instance_.carries(truck, shipment_) &&
        instance_.suits(truck, shipment_) &&
        (!request_->has_mates || routes_.joins_mates(shipment_, none, truck)))
        candidates_.offer({.truck = truck, .price = least});
}

}  // namespace haulplan::search::timed
