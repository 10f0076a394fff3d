#pragma once

#include <vector>

#include "evaluate/route_evaluator.hpp"
#include "exact/core/model.hpp"

namespace haulplan::exact {

/// Holds tours against all rules, also those that a relaxation has left out. Each thread needs its own.
class TourEvaluator {
public:
    struct Evaluation {
        /// `unlimited` if the tour cannot be driven.
        double cost = unlimited;
        /// No times make it cheaper. That is less where some that were not tried might.
        double least = unlimited;

        [[nodiscard]] bool is_certain() const { return least >= cost * (1 - tolerance); }
    };

    explicit TourEvaluator(const Model& model)
        : model_(model), evaluator_(model.problem(), model.matrices()) {}

    /// The tour holds each site once at most.
    [[nodiscard]] Evaluation evaluate(const Tour& tour);
    /// What they cost together, or `unlimited` if they make no plan. Their loads and skills must be right.
    [[nodiscard]] double price(std::span<const Tour> tours);

private:
    [[nodiscard]] bool is_paired(const Tour& tour) const;
    [[nodiscard]] bool fits(const Tour& tour, std::size_t dimension) const;

    const Model& model_;
    RouteEvaluator evaluator_;
    Itinerary itinerary_;
};

}  // namespace haulplan::exact
