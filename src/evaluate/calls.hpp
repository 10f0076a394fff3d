#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "haulplan/problem.hpp"
#include "model/quantity.hpp"
#include "model/traffic.hpp"
#include "model/windows.hpp"

// What the schedulers are given, and what they give back.

namespace haulplan {

/// A stop as the clock sees it. A route's first call is its start, and its last is its end.
struct Call {
    /// From the call before, in free flow.
    double travel = 0;
    /// From the start of the call until the truck may leave.
    double dwell = 0;
    std::span<const Window> windows{};
    /// For a delivery: the longest time from the end of the call `pickup`. Where that is 0, the goods are on
    /// board from the start of the shift.
    double max_ride = unlimited;
    std::size_t pickup = 0;
    /// The distance driven so far. It is only passed on to the plan.
    double odometer = 0;
    /// Each unit of time by which it starts after this costs `late_price`.
    double due = unlimited;
    double late_price = 0;
    /// What is on board on the way to it. It is only given where a break has a `max_load`.
    std::span<const double> load{};

    [[nodiscard]] bool is_soft() const { return late_price > 0 && due != unlimited; }
    /// Whether the break may be taken on the way to it.
    [[nodiscard]] bool is_light_enough_for(const Break& pause) const {
        return pause.max_load.empty() || std::ranges::equal(load, pause.max_load, within_capacity);
    }
};

/// What a route's times must keep, besides the windows of its calls, and what they cost.
struct TimeRules {
    /// All are taken, in this order.
    std::span<const Break> breaks{};
    std::span<const Rest> rests{};
    /// Null if there is none.
    const TrafficProfile* traffic = nullptr;
    /// The start of the shift.
    double ready = 0;
    double max_duration = unlimited;
    double max_driving = unlimited;
    double wage = 0;
    double driving_price = 0;
    /// Among equally cheap times, it takes the shortest duration.
    bool shortest = false;
    bool limits_rides = true;
    /// For the `Timetable`: no call may start after it is due, if that has a price.
    bool punctual = false;

    [[nodiscard]] bool prices_duration() const { return wage > 0 || shortest; }
    [[nodiscard]] bool duration_matters() const { return prices_duration() || max_duration != unlimited; }
};

/// Why a route cannot be driven, with the figure that is too high and its limit.
struct Violation {
    enum class Kind : std::uint8_t {
        no_road,
        stops,
        distance,
        driving_time,
        late,
        ride,
        /// The ride would be short enough, but for the waiting that windows force.
        ride_with_waiting,
        duration,
        breaks,
        rests,
        trips,
        loading_order,
        incompatible,
        precedence,
    };

    Kind kind = Kind::no_road;
    std::size_t call = 0;
    double value = 0;
    double limit = 0;
};

struct Times {
    struct Event {
        std::size_t call = 0;
        /// Whether it is a break or a rest on the way to the call, and not the call itself.
        bool is_pause = false;
        double arrival = 0;
        double start = 0;
        double end = 0;
        /// What is left of the leg, in free flow.
        double to_drive = 0;
    };

    std::vector<Event> events{};
};

/// The last moment to which a call can be put off from `start`, within its window and with no more lateness.
[[nodiscard]] inline double closing_of(std::span<const Window> windows, double start,
                                       double due = unlimited) {
    double close = start;
    if (windows.empty()) close = unlimited;
    for (const Window& window : windows) {
        if (window.from <= start + time_allowance(start)) close = std::max(close, window.to);
    }
    return std::min(close, std::max(due, start));
}

/// How late a call may be put off merely to spare waiting. It keeps half of the time that it has in hand, and
/// no less than the `least` that any call of its route has.
[[nodiscard]] inline double with_time_in_hand(double start, double close, double least) {
    return close == unlimited ? unlimited : close - std::max(least, (close - start) / 2);
}

}  // namespace haulplan
