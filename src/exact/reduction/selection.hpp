#pragma once

#include <optional>
#include <vector>

#include "exact/core/allowance.hpp"
#include "exact/core/tour_evaluator.hpp"

namespace haulplan::exact {

/// The orders that a reduction keeps, and a plan for them. It begins with those that cannot be left out, and
/// grows by farthest insertion: next comes the order that adds most to the plan for the states that it makes.
class Selection {
public:
    /// `tours` are a plan for the whole problem, with this cost.
    Selection(const Model& model, std::vector<Tour> tours, double cost);

    /// Until the state graph would have more than about so many arcs. False if it adds nothing.
    bool grow(double most_arcs, Allowance& allowance);
    /// Goes on from a better plan.
    void adopt(std::vector<Tour> tours) { tours_ = std::move(tours); }

    [[nodiscard]] const std::vector<bool>& kept() const { return kept_; }
    [[nodiscard]] const std::vector<Tour>& tours() const { return tours_; }

private:
    struct Insertion {
        double cost = unlimited;
        /// It may be one past the last, for a new truck.
        std::size_t index = 0;
        Tour tour{};
    };

    [[nodiscard]] Insertion cheapest_insertion(const Order& order, Allowance& allowance);
    void try_tour(const Order& order, std::size_t index, const Tour& tour, Insertion& best,
                  Allowance& allowance);

    const Model& model_;
    TourEvaluator evaluator_;
    std::vector<bool> kept_;
    std::vector<Tour> tours_;
    /// For one order.
    double mean_cost_;
};

/// With only the sites of the orders that are kept, and no empty ones.
[[nodiscard]] std::vector<Tour> stripped(const Model& model, std::vector<Tour> tours,
                                         const std::vector<bool>& kept);

}  // namespace haulplan::exact
