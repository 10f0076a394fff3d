#pragma once

#include <optional>
#include <string>

#include "planner/presolve.hpp"
#include "search/search.hpp"

namespace haulplan {

/// What a method found.
struct Outcome {
    search::Result result{};
    /// For all plans that rank at least as high.
    std::optional<double> bound{};
    /// Whether it is proven that no plan ranks higher.
    bool rank_proven = false;
    /// Why a method that serves all or nothing has no routes.
    std::string failure{};
    std::optional<Annealing> annealing{};
    /// Whether a plan is known to have beaten the bound, or the proof of rank.
    bool contradicted = false;
    /// Where the problem allows transfers: the best routes found that have none.
    std::optional<std::vector<Itinerary>> without_transfers{};
    /// For all plans that miss as little; 0 if nothing is known.
    int least_trucks = 0;
    // As in a plan.
    std::optional<LoadPlan> load_plan{};
    std::vector<Annealing> route_annealing{};
    std::optional<Pricing> pricing{};
    std::vector<std::string> warnings{};
};

/// The priced and checked plan, with its bound and the reasons for what it leaves out. If the plan beats the
/// bound, it gets a warning instead.
[[nodiscard]] Plan finish(const Problem& problem, const Matrices& matrices, const Presolve& presolve,
                          const Outcome& outcome);

}  // namespace haulplan
