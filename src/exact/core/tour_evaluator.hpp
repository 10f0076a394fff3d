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
        /// False if some placement of the breaks that was not tried might do better.
        bool certain = true;
    };

    explicit TourEvaluator(const Model& model)
        : model_(model), evaluator_(model.problem(), model.matrices()) {}

    /// The tour holds each site once at most.
    [[nodiscard]] Evaluation evaluate(const Tour& tour);
    /// For a tour whose loads and skills are known to be right.
    [[nodiscard]] Evaluation price(const Tour& tour);

private:
    [[nodiscard]] bool is_paired(const Tour& tour) const;
    [[nodiscard]] bool fits(const Tour& tour, std::size_t dimension) const;

    const Model& model_;
    RouteEvaluator evaluator_;
    Itinerary itinerary_;
};

}  // namespace haulplan::exact
