#include "support/brute_clock.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace haulplan::test {
namespace {

bool is_open(const Windows& windows, int time, double margin = 0) {
    return windows.empty() || std::ranges::any_of(windows, [&](const Window& window) {
               return window.from <= time && time <= std::max(window.from, window.to - margin);
           });
}

/// By how much the time is after all the windows.
double lateness(const Windows& windows, int time, double margin) {
    double late = windows.empty() ? 0 : unlimited;
    for (const Window& window : windows)
        late = std::min(late, time - std::max(window.from, window.to - margin));
    return std::max(late, 0.0);
}

bool may_start(const Windows& windows, int time, double margin, double most_late) {
    const double late = lateness(windows, time, margin);
    return late > 0 ? late <= most_late : is_open(windows, time, margin);
}

}  // namespace

BruteClock::BruteClock(const Problem& problem, const Truck& truck, int offset)
    : problem_(problem),
      truck_(truck),
      offset_(offset),
      due_(offset + std::max(truck.shift.from, truck.shift.to - problem.margin)),
      steps_(!truck.rests.empty() || !problem.traffic.empty()),
      counts_duration_(truck.cost_per_time > 0 || truck.max_duration < unlimited ||
                       problem.cost_per_longest_route > 0 ||
                       std::ranges::any_of(truck.breaks, &Break::unless_off_duty)),
      last_opening_(40 + offset) {
    for (const Shipment& shipment : problem.shipments) {
        for (const Windows* windows : {&shipment.pickup_windows, &shipment.delivery_windows}) {
            for (const Window& window : *windows)
                last_opening_ = std::max(last_opening_, static_cast<int>(window.from));
        }
    }
    if (steps_) last_opening_ = static_cast<int>(due_ + truck.max_overtime);
}

std::vector<int> BruteClock::times_from(int time, bool all) const {
    std::vector<int> times{time};
    while (all && times.back() < last_opening_) times.push_back(times.back() + 1);
    return times;
}

bool BruteClock::is_in_time(const Moment& moment) const {
    return moment.now <= due_ + truck_.max_overtime && moment.now - moment.began <= truck_.max_duration;
}

Moments BruteClock::starts() const {
    Moments moments;
    for (const int start :
         times_from(offset_ + static_cast<int>(truck_.shift.from), counts_duration_ || steps_))
        moments.push_back({start, counts_duration_ ? start : 0});
    return moments;
}

Moment BruteClock::paused(Moment moment, int length) const {
    moment.now += length;
    double longest = 0;
    for (std::size_t rule = 0; rule < truck_.rests.size(); ++rule) {
        const Rest& rest = truck_.rests[rule];
        longest = std::max(longest, rest.duration);
        if (rest.after_duty < unlimited)
            moment.on_duty.at(rule) =
                std::min(moment.on_duty.at(rule) + length, static_cast<int>(rest.after_duty));
        if (moment.idle + length >= rest.duration) moment.driven.at(rule) = moment.on_duty.at(rule) = 0;
    }
    moment.idle = std::min(moment.idle + length, static_cast<int>(longest));
    return moment;
}

Moment BruteClock::busy(Moment moment, int length) const {
    moment.now += length;
    if (length > 0) moment.idle = 0;
    for (std::size_t rule = 0; rule < truck_.rests.size(); ++rule) {
        if (const double most = truck_.rests[rule].after_duty; most < unlimited)
            moment.on_duty.at(rule) = std::min(moment.on_duty.at(rule) + length, static_cast<int>(most));
    }
    return moment;
}

Moments BruteClock::work(Moments moments, int length) const {
    for (Moment& moment : moments) moment = busy(moment, length);
    return moments;
}

Moments BruteClock::after_a_break(const Moment& moment, bool at_any_time) const {
    Moments ends;
    for (std::size_t index = 0; index < truck_.breaks.size(); ++index) {
        const Break& pause = truck_.breaks[index];
        for (int start = moment.now;
             (moment.breaks >> index & 1U) == 0 && start <= std::max(moment.now, last_opening_); ++start) {
            if (!is_open(pause.windows, start - offset_)) continue;
            ends.push_back(paused(moment, start - moment.now + static_cast<int>(pause.duration)));
            ends.back().breaks |= 1U << index;
            if (!at_any_time) break;
        }
    }
    return ends;
}

void BruteClock::leap(Moment moment, int leg, Moments& arrivals) const {
    for (int driven = 0; driven <= leg; ++driven) {
        for (const Moment& rested : after_a_break(busy(moment, driven), false))
            leap(rested, leg - driven, arrivals);
    }
    moment.now += leg;
    if (is_in_time(moment)) arrivals.push_back(moment);
}

/// Ground is counted in halves. Where half a unit would do for the last of it, a whole one is spent.
void BruteClock::step(const Moments& moments, int leg, Moments& arrivals) const {
    std::map<int, Moments> by_time;
    const auto reach = [&](const Moment& moment) {
        if (is_in_time(moment)) by_time[moment.now].push_back(moment);
    };
    for (Moment moment : moments) {
        moment.left = 2 * leg;
        reach(moment);
    }
    while (!by_time.empty()) {
        for (const Moment& moment :
             without_the_slower(std::move(by_time.extract(by_time.begin()).mapped()))) {
            std::ranges::for_each(after_a_break(moment, truck_.rests.empty()), reach);
            if (!truck_.rests.empty()) reach(paused(moment, 1));
            if (moment.left == 0) {
                arrivals.push_back(moment);
            } else if (const std::optional<Moment> next = driven_on(moment)) {
                reach(*next);
            }
        }
    }
}

std::optional<Moment> BruteClock::driven_on(const Moment& moment) const {
    Moment next = busy(moment, 1);
    for (std::size_t rule = 0; rule < truck_.rests.size(); ++rule) {
        if (++next.driven.at(rule) > truck_.rests[rule].after_driving ||
            moment.on_duty.at(rule) >= truck_.rests[rule].after_duty)
            return std::nullopt;
    }
    const bool is_slow = std::ranges::any_of(problem_.traffic, [&](const Traffic& jam) {
        return jam.slowdown > 1 && jam.window.from <= moment.now && moment.now < jam.window.to;
    });
    const int covered = std::min(moment.left, is_slow ? 1 : 2);
    next.left -= covered;
    if (truck_.max_driving_time < unlimited || truck_.cost_per_driving_time > 0) next.slowed += 2 - covered;
    return next;
}

/// Without rests and traffic a truck can always wait, so nothing is gained by a moment that began no later
/// than another and is no sooner.
Moments BruteClock::without_the_slower(Moments moments) const {
    const auto state = [](const Moment& any) {
        return std::tie(any.breaks, any.loaded, any.driven, any.on_duty, any.idle, any.slowed, any.left);
    };
    if (steps_) {
        const auto key = [&](const Moment& any) { return std::tuple_cat(std::tie(any.now), state(any)); };
        std::ranges::sort(moments, {},
                          [&](const Moment& any) { return std::tuple(key(any), -any.began, any.fines); });
        Moments kept;
        for (const Moment& moment : moments) {
            if (kept.empty() || key(kept.back()) != key(moment) || moment.fines < kept.back().fines)
                kept.push_back(moment);
        }
        return kept;
    }
    std::ranges::sort(moments, {}, [&](const Moment& any) {
        return std::tuple(state(any), any.fines, -any.began, any.now);
    });
    Moments kept;
    for (const Moment& moment : moments) {
        if (kept.empty() || state(kept.back()) != state(moment) || kept.back().fines != moment.fines ||
            moment.now < kept.back().now)
            kept.push_back(moment);
    }
    return kept;
}

Moments BruteClock::drive(const Moments& moments, int leg) const {
    Moments arrivals;
    if (steps_) step(moments, leg, arrivals);
    for (std::size_t index = 0; !steps_ && index < moments.size(); ++index)
        leap(moments[index], leg, arrivals);
    return without_the_slower(std::move(arrivals));
}

Moments BruteClock::serve(const Moments& moments, std::size_t index, bool pickup, int dwell) const {
    const Shipment& shipment = problem_.shipments[index];
    const Windows& windows = pickup ? shipment.pickup_windows : shipment.delivery_windows;
    const auto declared = std::ranges::find(problem_.hubs, pickup ? shipment.from : shipment.to, &Hub::id);
    const Windows hours = declared == problem_.hubs.end() ? Windows() : declared->window;
    const double most_late = shipment.max_late.value_or(shipment.cost_per_late > 0 ? unlimited : 0);
    const bool starts_ride = pickup && shipment.max_ride_time < unlimited;
    Moments departures;
    for (const Moment& arrival : moments) {
        const double loaded = shipment.from.empty() ? offset_ + truck_.shift.from : arrival.loaded.at(index);
        // A truck with rests has done its waiting as it came.
        for (const int start : times_from(arrival.now, truck_.rests.empty())) {
            const double late = lateness(windows, start, problem_.margin);
            if (!is_open(hours, start) || !may_start(windows, start, problem_.margin, most_late)) continue;
            Moment moment = busy(paused(arrival, start - arrival.now), dwell);
            moment.fines += shipment.cost_per_late * late;
            moment.loaded.at(index) = starts_ride ? moment.now : 0;
            if (pickup || start - loaded <= shipment.max_ride_time) departures.push_back(moment);
            if (!starts_ride && !steps_) break;
        }
    }
    return without_the_slower(std::move(departures));
}

double BruteClock::price(const Moment& end, double ground) const {
    for (std::size_t index = 0; index < truck_.breaks.size(); ++index) {
        const Break& pause = truck_.breaks[index];
        const bool off_duty = std::ranges::any_of(pause.windows, [&](const Window& window) {
            return end.now - offset_ < window.to || (end.began - offset_ > window.from && !truck_.under_way);
        });
        if ((end.breaks >> index & 1U) == 0 && !(pause.unless_off_duty && off_duty)) return unlimited;
    }
    const double driving = ground + end.slowed / 2.0;
    if (driving > truck_.max_driving_time) return unlimited;
    return end.fines + truck_.cost_per_time * (end.now - end.began) + truck_.cost_per_driving_time * driving +
           truck_.cost_per_overtime * std::max(0.0, end.now - due_);
}

}  // namespace haulplan::test
