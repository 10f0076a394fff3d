#pragma once

#include <cmath>
#include <limits>
#include <type_traits>
#include <variant>

#include "search/timed/route.hpp"
#include "search/timed/rules/balance.hpp"
#include "search/timed/rules/limits.hpp"
#include "system/vectors.hpp"

// What an insertion does to a route, for eight slots at once. See `Timeline` for how times are kept.

namespace haulplan::search::timed {

/// How much of a route's times a scan heeds: none; windows; or also lateness, traffic and the longest route.
enum class TimeModel : std::uint8_t { none, firm, elastic };

/// What goes into a slot: a stop, or two in a row.
struct Probe {
    /// For the start of its first service.
    float open = 0;
    float close = 0;
    /// From then until it is left.
    float service = 0;
    /// Besides, unless it is next to a stop at its own hub.
    float setup = 0;
    int hub = 0;
    /// The leg within it, in the two tables.
    float length = 0;
    float time = 0;
    /// See `Deadline`.
    float due = 0;
    float late_price = 0;

    Probe() = default;
    Probe(const Instance& instance, int stop) {
        const Activity& activity = instance.activity(stop);
        open = static_cast<float>(activity.open - leniency * std::abs(activity.open));
        close = static_cast<float>(activity.close + leniency * std::abs(activity.close));
        service = static_cast<float>(activity.service);
        setup = static_cast<float>(instance.setup(stop));
        hub = activity.hub;
        due = close;
        if (!instance.has_deadlines()) return;
        const double aim = instance.aim(stop);
        due = static_cast<float>(aim + leniency * std::abs(aim));
        late_price = static_cast<float>(instance.deadline(stop).price);
    }

    /// Where times depend on the kind of truck.
    void suit(const Instance& instance, int truck, int stop) {
        service = static_cast<float>(instance.work(truck, stop).service);
        setup = static_cast<float>(instance.work(truck, stop).setup);
    }

    /// Waiting between the two that cannot be avoided counts as service.
    [[nodiscard]] Probe then(const Probe& next, const Legs& legs, float pace) const {
        Probe both = *this;
        both.length = (*legs.lengths)(hub, next.hub);
        both.time = (*legs.times)(hub, next.hub);
        const float between = service + pace * both.time;
        both.open = std::max(open, std::min(next.open - between, close));
        both.close = std::min(close, next.close - between * (1 - leniency));
        both.service = std::max(between, next.open - close) + next.service;
        if (late_price + next.late_price == 0) return both;
        // The first is better served when it is due, and the waiting comes after it.
        const float start = std::max(open, due);
        both.open = std::min(both.open, start);
        both.service = std::max(between, next.open - start) + next.service;
        both.due = std::min(due, next.due - between * (1 - leniency));
        both.late_price = due < next.due - between ? late_price : next.late_price;
        return both;
    }
};

/// The legs from eight slots to a hub, or from a hub back to them.
struct LegsOf {
    Floats length;
    Floats time;
};

/// Both ways.
struct Approaches {
    LegsOf in;
    LegsOf out;
};

/// The legs between a hub and the eight slots of a route from this one on.
[[nodiscard]] inline Approaches approaches(const Route& route, int slot, int hub) {
    const int* const hubs = &route.hubs[slot];
    // Where legs are the same both ways, the way back to one slot is the way in from the next.
    const auto shifted = [](Floats ways_in, float last) {
        return std::pair(ways_in, __builtin_shufflevector(ways_in, broadcast(last), 1, 2, 3, 4, 5, 6, 7, 8));
    };
    const auto both_ways = [&](const Measure& measure) {
        if (measure.lines)
            return shifted(measure.lines->gather(hub, hubs), (*measure.lines)(hub, hubs[lanes]));
        if (measure.cache) return measure.cache->around(hub, hubs, std::min(lanes, route.slots() - slot));
        const LegLine in = measure.table->to(hub);
        const LegLine out{measure.table->from(hub), 1};
        if (in.first == out.first && in.stride == 1) return shifted(out.gather(hubs), out[hubs[lanes]]);
        return std::pair(in.gather(hubs), out.gather(hubs + 1));
    };
    const auto [length_in, length_out] = both_ways(*route.legs.lengths);
    if (route.legs.times == route.legs.lengths) return {{length_in, length_in}, {length_out, length_out}};
    const auto [time_in, time_out] = both_ways(*route.legs.times);
    return {{length_in, time_in}, {length_out, time_out}};
}

/// What detours do to elastic times.
struct Overruns {
    /// As `late`, but with no further lateness.
    Floats due{};
    /// What the lateness so far costs, and about what more would.
    Floats fine{};
    Floats late_price{};
};

/// By slot, or for one slot in every lane.
template <bool elastic>
struct BasicDetours {
    using Detours = BasicDetours;

    /// What they add in the two tables.
    Floats length{};
    Floats time{};
    /// The rest is for a timed class. This is the work that they add.
    Floats shift{};
    /// All work before the probe.
    Floats reach{};
    /// The opening of the route up to the probe's end, and its closing from the probe on.
    Floats early{};
    Floats late{};
    /// Where it keeps the windows.
    Ints fits{};
    /// Scans of firm times are a fifth slower if they carry these along.
    [[no_unique_address]] std::conditional_t<elastic, Overruns, std::monostate> overruns{};

    [[nodiscard]] Detours lane(int index) const {
        Detours one{broadcast(length[index]),
                    broadcast(time[index]),
                    broadcast(shift[index]),
                    broadcast(reach[index]),
                    broadcast(early[index]),
                    broadcast(late[index]),
                    Ints{} - 1};
        if constexpr (elastic)
            one.overruns = {broadcast(overruns.due[index]), broadcast(overruns.fine[index]),
                            broadcast(overruns.late_price[index])};
        return one;
    }

    /// With others that come later in the route. Both figures of time are then for the whole of it.
    [[nodiscard]] Detours then(const Detours& next) const {
        const Floats late_after = next.late - shift;
        Detours both{length + next.length,
                     time + next.time,
                     shift + next.shift,
                     reach,
                     lane_max(early, next.early - shift),
                     lane_min(late, late_after),
                     fits & next.fits & (early <= late_after)};
        if constexpr (elastic) {
            const auto& [due, fine, late_price] = next.overruns;
            both.overruns = {lane_min(overruns.due, lane_max(due - shift, early)),
                             overruns.fine + fine + late_price * lane_max(early - (due - shift), Floats{}),
                             late_price};
        }
        return both;
    }
};

/// A route, on a class of truck, as the terms that turn detours into prices.
template <TimeModel model>
class Pricing {
    static constexpr bool timed = model != TimeModel::none;
    static constexpr bool elastic = model == TimeModel::elastic;

public:
    using Detours = BasicDetours<elastic>;

    /// `base` is paid whatever the slot, and `per_work` on top of the class's own prices.
    Pricing(const Route& route, const TruckClass& truck, const limits::Totals& most, double base,
            double per_work, const balance::Charge& balance)
        : route_(route),
          base_(static_cast<float>(base)),
          pace_(static_cast<float>(truck.pace)),
          per_length_(static_cast<float>(truck.per_length)),
          per_time_(static_cast<float>(truck.per_time)),
          per_work_(static_cast<float>(per_work)),
          wage_(static_cast<float>(truck.wage)),
          spare_length_(spare(most.length, route.length)),
          spare_time_(spare(most.time, route.time)),
          spare_duration_(spare(most.duration, route.duration)),
          paid_idle_(static_cast<float>(route.duration - route.work)),
          unplaced_breaks_(static_cast<float>(route.unplaced_breaks)),
          excess_(static_cast<float>(route.duration - balance.level)),
          curvature_(static_cast<float>(balance.curvature)) {}

    [[nodiscard]] float base() const { return base_; }
    [[nodiscard]] float pace() const { return pace_; }

    [[nodiscard]] Detours detours(const Probe& probe, const LegsOf& in, const LegsOf& out, int slot) const {
        Detours added{in.length + out.length + (probe.length - load_lanes(&route_.lengths[slot])),
                      in.time + out.time + (probe.time - load_lanes(&route_.times[slot]))};
        added.fits = Ints{} - 1;
        if constexpr (timed) {
            Floats service = broadcast(probe.service);
            if (probe.setup > 0) {
                const int* const hubs = &route_.hubs[slot];
                service += (load_lanes(hubs) != probe.hub) & (load_lanes(hubs + 1) != probe.hub)
                               ? broadcast(probe.setup)
                               : Floats{};
            }
            const Floats pace = elastic ? pace_ * load_lanes(&route_.slowdowns[slot]) : broadcast(pace_);
            const Floats way_in = pace * in.time;
            const Floats onwards = service + pace * out.time;
            const Floats start = lane_max(load_lanes(&route_.earliest[slot]) + way_in, broadcast(probe.open));
            const Floats limit = lane_min(load_lanes(&route_.latest[slot]) - onwards, broadcast(probe.close));
            added.shift = way_in + onwards - pace * load_lanes(&route_.times[slot]);
            added.reach = load_lanes(&route_.worked[slot]) + way_in;
            added.early = start - added.reach;
            added.late = limit - added.reach;
            added.fits = start <= limit;
            if constexpr (elastic) {
                const Floats due = load_lanes(&route_.due[slot]) - onwards;
                added.overruns.due = lane_max(lane_min(due, broadcast(probe.due)), start) - added.reach;
                const Floats onward_price = load_lanes(&route_.late_prices[slot]);
                added.overruns.fine = probe.late_price * lane_max(start - probe.due, Floats{}) +
                                      onward_price * lane_max(start - due, Floats{});
                added.overruns.late_price =
                    (probe.due <= lane_max(due, start) ? broadcast(probe.late_price) : Floats{}) +
                    (due <= lane_max(broadcast(probe.due), start) ? onward_price : Floats{});
            }
            if ((route_.rules & Activity::ride_limit) != 0)
                added.fits &= added.shift <= load_lanes(&route_.ride_slack[slot]);
        }
        return added;
    }

    /// For work at a reload.
    [[nodiscard]] Detours handling(const Probe& work, int position) const {
        const float worked = route_.worked[position];
        const float start = std::max(route_.earliest[position], work.open);
        const float limit =
            std::min(route_.latest[position] - pace_ * route_.times[position] - work.service, work.close);
        Detours added{Floats{},
                      Floats{},
                      broadcast(work.service),
                      broadcast(worked),
                      broadcast(start - worked),
                      broadcast(limit - worked),
                      Ints{} - (start <= limit ? 1 : 0)};
        if constexpr (elastic) {
            const float due =
                std::min(route_.aim(position) - pace_ * route_.times[position] - work.service, work.close);
            added.overruns = {broadcast(std::max(due, start) - worked),
                              broadcast(route_.late_price * std::max(start - due, 0.0F)),
                              broadcast(route_.late_price)};
        }
        return added;
    }

    /// Infinite where a window or a limit is broken.
    [[nodiscard]] Floats prices(const Detours& added) const {
        Floats price = base_ + per_length_ * added.length + per_time_ * added.time;
        Ints fits = added.fits & (added.length <= spare_length_) & (added.time <= spare_time_);
        if constexpr (timed) {
            const Floats waiting = lane_max(added.early, route_.free_start - added.shift) -
                                   lane_min(last_free(added), broadcast(route_.latest_start));
            const Floats longer = added.shift + lane_max(waiting, broadcast(unplaced_breaks_)) - paid_idle_;
            price += wage_ * lane_max(longer, Floats{}) + per_work_ * added.shift;
            fits &= longer <= spare_duration_;
            if constexpr (elastic) {
                const Floats excess = lane_max(excess_ + lane_max(longer, Floats{}), Floats{});
                const float before = std::max(excess_, 0.0F);
                price += added.overruns.fine + curvature_ * (excess * excess - before * before);
            }
        }
        return fits ? price : broadcast(std::numeric_limits<float>::infinity());
    }

private:
    [[nodiscard]] static Floats last_free(const Detours& added) {
        if constexpr (elastic) {
            return added.overruns.due;
        } else {
            return added.late;
        }
    }

    /// A route that breaks a rule has no limits, since an insertion may yet mend it.
    [[nodiscard]] float spare(double most, double used) const {
        if (route_.state == Route::State::infeasible) return no_road / 2;
        return static_cast<float>(std::min<double>(most * (1 + leniency) - used, no_road / 2));
    }

    const Route& route_;
    float base_;
    float pace_;
    float per_length_;
    float per_time_;
    float per_work_;
    float wage_;
    float spare_length_;
    float spare_time_;
    float spare_duration_;
    /// Waiting, and breaks that have no place.
    float paid_idle_;
    float unplaced_breaks_;
    /// See `balance::Charge`.
    float excess_;
    float curvature_;
};

}  // namespace haulplan::search::timed
