#pragma once

#include <string>
#include <vector>

#include "haulplan/matrix.hpp"
#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

struct Verdict {
    /// The rules that the stops break or else the false figures, each with its place in the plan. Many false
    /// figures, as after an edit, are told in one line.
    std::vector<std::string> faults{};
    /// Recomputed from the problem; meaningful where the plan is valid.
    double cost = 0;
    double rent = 0;
    double distance = 0;

    [[nodiscard]] bool valid() const { return faults.empty(); }
};

/// Drives the plan stop by stop, with none of the solvers' code. A plan may leave shipments unserved if it
/// lists them and, unless they are optional, calls itself partial. A route that states no times is valid if
/// there are times for it. `distances` must hold the hubs that the problem uses.
[[nodiscard]] Verdict check(const Problem& problem, const HubMatrix& distances, const Plan& plan);

/// As above, after validating the problem and finding its distances.
[[nodiscard]] Verdict check(const Problem& problem, const Plan& plan);

}  // namespace haulplan
