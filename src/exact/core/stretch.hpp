#pragma once

#include <algorithm>
#include <cmath>

#include "exact/core/model.hpp"
#include "model/windows.hpp"

// The two parts of a route, summed up so that they join in constant time. What they allow includes all that
// the rules allow: they know nothing of ride times or of when breaks and rests fall, and err on the lenient
// side of rounding.

namespace haulplan::exact {

/// When a truck that leaves at `departure` can be done with the leg; `unlimited` if it is too late.
[[nodiscard]] inline double done_at(double departure, const Leg& leg, std::span<const Window> windows) {
    const double arrival = departure + leg.travel;
    return earliest_in(windows, arrival * (1 - 1e-13) - 1e-9) + leg.dwell;
}

/// The last departure from which it is done with the leg by `deadline`.
[[nodiscard]] inline double leave_by(double deadline, const Leg& leg, std::span<const Window> windows) {
    const auto late = [](double time) { return time * (1 + 1e-13) + 4e-9; };
    return late(latest_in(windows, late(deadline - leg.dwell))) - leg.travel;
}

/// From the start of a route until the truck is done at some site. What no rule bears on stays as it began.
struct Head {
    double time = 0;
    /// Starting after this, the truck would miss a window.
    double latest_start = unlimited;
    /// Driving and service.
    double busy = 0;
    double distance = 0;
    double driving = 0;
    double trips = 0;
};

/// From there to the end of the route.
struct Tail {
    double cost = 0;
    double latest_departure = unlimited;
    /// However early the truck comes.
    double earliest_end = 0;
    double busy = 0;
    double distance = 0;
    double driving = 0;

    /// With a leg put before it, to a site with these windows.
    [[nodiscard]] Tail after(const Leg& leg, std::span<const Window> windows) const {
        return {cost + leg.cost,
                leave_by(latest_departure, leg, windows),
                std::max(earliest_end, earliest_in(windows, 0) + leg.dwell + busy),
                busy + leg.travel + leg.dwell,
                distance + leg.distance,
                driving + leg.travel};
    }
};

/// The rules of one kind of truck on heads and tails.
class Pace {
public:
    Pace(const Model& model, const Kind& kind)
        : model_(model),
          kind_(kind),
          paced_(kind.truck->cost_per_time > 0 || kind.truck->max_duration != unlimited || kind.rest > 0 ||
                 !kind.truck->rests.empty()),
          looks_back_(model.features().has_any(
              {Feature::lateness, Feature::overtime, Feature::traffic, Feature::trips})),
          timed_(paced_ || looks_back_ || model.timed()) {}

    /// Whether what a tail costs depends on its head in ways that a `Tail` cannot sum up. It is then closer
    /// to advance the head through it.
    [[nodiscard]] bool looks_back() const { return looks_back_; }

    /// Whether heads can differ at all.
    [[nodiscard]] bool matters() const {
        return timed_ || kind_.most_distance != unlimited || kind_.most_driving != unlimited;
    }

    [[nodiscard]] Head start() const {
        Head head{kind_.truck->shift.from, unlimited};
        if (kind_.truck->on_duty) head.latest_start = head.time;
        return head;
    }

    /// Along a leg to a site or the terminal. It gives what that costs besides the leg's own cost.
    double advance(Head& head, Leg leg, int site) const {
        const std::span<const Window> windows = model_.windows(kind_, site);
        const double extra = looks_back_ ? advance_clock(head, leg, site) : 0;
        if (timed_ && !looks_back_) head.time = done_at(head.time, leg, windows);
        if (paced_) {
            head.latest_start = std::min(head.latest_start, leave_by(unlimited, leg, windows) - head.busy);
            head.busy += leg.travel + leg.dwell;
        }
        if (kind_.most_distance != unlimited) head.distance += leg.distance;
        if (kind_.most_driving != unlimited || !kind_.truck->rests.empty()) head.driving += leg.travel;
        return extra;
    }

    /// Whether the first head, at its cost, does at least as well as the second with every tail.
    ///
    /// A cost holds the wages for the busy time alone. Time that a head has saved may be spent waiting later,
    /// and is then paid for after all. The saving is certain only as far as the head can also start later.
    [[nodiscard]] bool dominates(double cost, const Head& head, double other_cost, const Head& other) const {
        if (cost > other_cost || head.time > other.time || head.latest_start < other.latest_start ||
            head.busy > other.busy || head.distance > other.distance || head.driving > other.driving ||
            head.trips > other.trips)
            return false;
        if (head.latest_start == unlimited) return true;
        const double may_wait = (other.busy - head.busy) - (head.latest_start - other.latest_start);
        return cost + kind_.truck->cost_per_time * may_wait <= other_cost;
    }

    /// The wages for the waiting that the two force, or `unlimited` if they make no route.
    [[nodiscard]] double join(const Head& head, const Tail& tail) const {
        if (head.time == unlimited || head.time > tail.latest_departure ||
            head.distance + tail.distance > kind_.most_distance ||
            head.driving + tail.driving > kind_.most_driving)
            return unlimited;
        if (!paced_) return 0;
        const double active = head.busy + tail.busy + kind_.rest;
        const double end = std::max(head.time + tail.busy, tail.earliest_end);
        const double duration =
            std::max({active, head.busy + tail.busy + least_rest(head.driving + tail.driving),
                      end - std::min(head.latest_start, tail.latest_departure - head.busy)});
        return duration > kind_.most_duration ? unlimited : kind_.truck->cost_per_time * (duration - active);
    }

private:
    /// With reloads, traffic and lateness. The head is as early as it can be, so no times are less late.
    double advance_clock(Head& head, const Leg& leg, int site) const {
        const Truck& truck = *kind_.truck;
        double extra = 0;
        if (leg.sets_out && (++head.trips > 1 || truck.base)) {
            head.time += truck.reload_time;
            head.busy += paced_ ? truck.reload_time : 0;
            extra = truck.cost_per_time * truck.reload_time;
        }
        if (head.trips > truck.max_trips) head.time = unlimited;
        if (head.time == unlimited) return 0;
        const double start =
            done_at(model_.traffic().arrival(head.time, leg.travel), {}, model_.windows(kind_, site));
        head.time = start + leg.dwell;
        if (start == unlimited) return 0;
        if (site == model_.terminal())
            return extra + truck.cost_per_overtime * std::max(start - kind_.duty->due, 0.0);
        return extra + model_.sites()[site].late_price * std::max(start - model_.sites()[site].due, 0.0);
    }

    /// No route with so much driving pauses for less.
    [[nodiscard]] double least_rest(double driving) const {
        double least = 0;
        for (const Rest& rest : kind_.truck->rests)
            least = std::max(
                least,
                rest.duration * (std::ceil(driving / model_.loosened(rest.after_driving * (1 + 1e-7))) - 1));
        return least;
    }

    const Model& model_;
    const Kind& kind_;
    bool paced_;
    bool looks_back_;
    bool timed_;
};

}  // namespace haulplan::exact
