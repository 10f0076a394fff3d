#pragma once

#include <optional>

#include "evaluate/route_evaluator.hpp"

namespace haulplan {

/// The problem with the same trucks and shipments, in which any order of stops can be driven that has roads.
/// Windows, opening hours and shifts may be overrun at a high price, and no other limit holds. The order in
/// which goods may be loaded still does.
[[nodiscard]] Problem lenient(Problem problem);

/// Gives the shipment its hubs' opening hours as windows of its own, which it can be late for.
void fold_in_hours(const Problem& problem, Shipment& shipment);

/// Times routes that break the rules, as little late as they can be.
class Leniency {
public:
    /// The problem and the matrices must outlive it.
    Leniency(const Problem& problem, const Matrices& matrices);
    Leniency(const Leniency&) = delete;
    Leniency& operator=(const Leniency&) = delete;
    ~Leniency() = default;

    [[nodiscard]] const Problem& problem() const { return lenient_; }
    /// With all its times, its `late` and `overtime`, and its cost at the true prices. Nothing if it lacks a
    /// road, or its breaks cannot be taken.
    [[nodiscard]] std::optional<Route> route(Itinerary itinerary);

private:
    const Problem& problem_;
    Problem lenient_;
    RouteEvaluator evaluator_;
};

}  // namespace haulplan
