#pragma once

#include <optional>
#include <span>
#include <vector>

#include "evaluate/route_evaluator.hpp"
#include "evaluate/timing_programme.hpp"

namespace haulplan {

/// Times routes between which goods change trucks. For each coupling it fixes a *cut*: the first visit starts
/// by then, and the second no earlier than that and the lag. The cuts go into `Itinerary::bounds`, after
/// which each route can be evaluated alone, under all its rules.
class Synchroniser {
public:
    /// Both must outlive it.
    Synchroniser(const Problem& problem, RouteEvaluator& evaluator)
        : problem_(problem), evaluator_(evaluator) {}

    /// False if it finds no times. It tries the bounds that the itineraries have, the earliest times, the
    /// cheapest of their outlines, and then each hand-over as early as its giver's rules allow.
    [[nodiscard]] bool run(std::span<Itinerary> itineraries);
    /// After a failure: a shipment that stands in the way, or nothing if an empty route does.
    [[nodiscard]] std::optional<std::size_t> culprit() const { return culprit_; }
    /// After a run: no times make the routes cheaper, with the longest one but only their shares of leases.
    /// It is `unlimited` if it is certain that none are valid.
    [[nodiscard]] double least_cost();

private:
    using Cuts = std::vector<double>;

    [[nodiscard]] bool prepare();
    [[nodiscard]] bool outline(const Itinerary& route);
    void couple(const Relay& relay);
    [[nodiscard]] Cuts cuts_in(const CoupledTimes& times) const;
    void apply(const Cuts& cuts);
    void attempt(const Cuts& cuts);
    [[nodiscard]] std::optional<double> start_of(Place place);
    [[nodiscard]] std::optional<double> earliest_start(Place place, double least);
    void attempt_in_turn(const Cuts& least);
    void slide();
    void blame_a_coupling();
    [[nodiscard]] std::size_t shipment_at(Place place) const {
        return routes_[place.route].visits[place.visit].shipment;
    }
    [[nodiscard]] Window& bounds_at(Place place) { return routes_[place.route].bounds[place.visit]; }

    const Problem& problem_;
    RouteEvaluator& evaluator_;
    std::span<Itinerary> routes_;
    /// Hand-overs come first, in the order of their drops.
    std::vector<Coupling> couplings_;
    std::size_t handovers_ = 0;
    /// For goods on board: the end of their ride.
    std::vector<std::pair<Place, double>> deadlines_;
    std::vector<Outline> outlines_;
    /// What the routes cost at least, each by itself; and whatever their times.
    double least_apart_ = 0;
    double untimed_cost_ = 0;
    bool has_times_ = false;
    std::optional<Cuts> best_;
    double best_cost_ = unlimited;
    std::optional<std::size_t> culprit_;
};

/// Runs one on those routes that have a transfer.
[[nodiscard]] bool synchronise(const Problem& problem, RouteEvaluator& evaluator,
                               std::span<Itinerary> itineraries);

/// Takes shipments off the routes until all chains are whole and times are found. False if it took any.
bool mend_relays(const Problem& problem, const Matrices& matrices, RouteEvaluator& evaluator,
                 std::span<Itinerary> itineraries);

}  // namespace haulplan
