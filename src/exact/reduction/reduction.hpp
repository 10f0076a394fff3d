#pragma once

#include <vector>

#include "exact/core/incumbent.hpp"
#include "exact/reduction/selection.hpp"

namespace haulplan::exact {

/// The problem without some of its shipments, and with short cuts by way of their hubs. Every plan that
/// serves all that is required gives a plan for it that costs no more, so its bounds hold for the whole
/// problem. Small loads make the most states, and often add little to the cost.
class Reduction {
public:
    /// Whether no rule keeps a stop from being taken out of a route, and the best plan misses nothing.
    [[nodiscard]] static bool is_valid_for(const Model& model, const Incumbent& incumbent);

    /// Its bounds go to `whole`.
    Reduction(const Model& model, Incumbent& whole, const Selection& selection);

    [[nodiscard]] const Model& model() const { return model_; }
    [[nodiscard]] Incumbent& incumbent() { return incumbent_; }

private:
    std::vector<std::size_t> shipments_;
    Matrices matrices_;
    Model model_;
    Incumbent incumbent_;
};

}  // namespace haulplan::exact
