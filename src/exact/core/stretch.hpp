#pragma once

#include <algorithm>

#include "exact/core/model.hpp"
#include "model/windows.hpp"

// The two parts of a route, summed up so that they join in constant time. What they allow includes all that
// the rules allow: they know nothing of ride times or of when breaks fall, and err on the lenient side of
// rounding.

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
        : kind_(kind),
          paced_(kind.truck->cost_per_time > 0 || kind.truck->max_duration != unlimited || kind.rest > 0),
          timed_(paced_ || model.timed()) {}

    /// Whether heads can differ at all.
    [[nodiscard]] bool matters() const {
        return timed_ || kind_.most_distance != unlimited || kind_.most_driving != unlimited;
    }

    [[nodiscard]] Head start() const { return {kind_.truck->shift.from, unlimited}; }

    [[nodiscard]] Head advance(Head head, const Leg& leg, std::span<const Window> windows) const {
        if (timed_) head.time = done_at(head.time, leg, windows);
        if (paced_) {
            head.latest_start = std::min(head.latest_start, leave_by(unlimited, leg, windows) - head.busy);
            head.busy += leg.travel + leg.dwell;
        }
        if (kind_.most_distance != unlimited) head.distance += leg.distance;
        if (kind_.most_driving != unlimited) head.driving += leg.travel;
        return head;
    }

    /// Whether the first head, at its cost, does at least as well as the second with every tail.
    ///
    /// A cost holds the wages for the busy time alone. Time that a head has saved may be spent waiting later,
    /// and is then paid for after all. The saving is certain only as far as the head can also start later.
    [[nodiscard]] bool dominates(double cost, const Head& head, double other_cost, const Head& other) const {
        if (cost > other_cost || head.time > other.time || head.latest_start < other.latest_start ||
            head.busy > other.busy || head.distance > other.distance || head.driving > other.driving)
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
            std::max(active, end - std::min(head.latest_start, tail.latest_departure - head.busy));
        return duration > kind_.most_duration ? unlimited : kind_.truck->cost_per_time * (duration - active);
    }

private:
    const Kind& kind_;
    bool paced_;
    bool timed_;
};

}  // namespace haulplan::exact
