#pragma once

#include "evaluate/route_evaluator.hpp"
#include "reroute/remainder.hpp"

namespace haulplan::rerouting {

/// The times that the running plan has for the stops that are left.
class Promises {
public:
    /// The remainder must outlive it.
    Promises(const Remainder& rest, const Events& events);

    [[nodiscard]] std::optional<double> time_of(Visit visit) const;

    struct Settled {
        /// With the bounds that give those times.
        Itinerary route;
        /// With the price of the drift.
        double cost = 0;
        /// The sum of the changes.
        double drift = 0;
    };

    /// The best of a few ways to time a route: as promised, no earlier, no later, or freely. Of those that
    /// cost the same, it takes the one that changes the least. Nothing if it cannot be driven.
    [[nodiscard]] std::optional<Settled> settle(RouteEvaluator& evaluator, const Itinerary& route) const;

    /// Gives the plan's routes such times. They cost no more, unless the events ask for steady ones.
    void hold_times(const Matrices& matrices, Plan& plan) const;

private:
    /// The first so many stops keep their times exactly.
    struct Way {
        std::size_t exact = 0;
        bool no_earlier = false;
        bool no_later = false;
        /// How much later still counts as no later.
        double slack = 0;
    };

    [[nodiscard]] std::optional<Settled> attempt(RouteEvaluator& evaluator, Itinerary route, Way way) const;
    /// Routes with transfers can be timed again only all together.
    [[nodiscard]] std::vector<std::optional<Settled>> settle_all(RouteEvaluator& evaluator,
                                                                 const std::vector<Itinerary>& routes) const;

    const Problem& problem_;
    double price_;
    bool keeps_;
    bool is_steady_;
    std::map<std::tuple<std::size_t, bool, int>, double> times_;
};

}  // namespace haulplan::rerouting
