#pragma once

#include "haulplan/check.hpp"
#include "haulplan/edit.hpp"

// Plans that people have edited, whose times and figures are no longer those of their stops.

namespace haulplan {

/// The checker's verdict, without the false figures that follow from an edit.
[[nodiscard]] Verdict check_edited(const Problem& problem, const Matrices& matrices, const Plan& plan);

/// `retime`, for a valid problem whose matrices are at hand. Stops have times even if the problem has none.
/// `subject` names the plan in an error.
[[nodiscard]] Retimed review(const Problem& problem, const Matrices& matrices, const Plan& plan,
                             std::string_view subject = "the plan");

/// Its warnings, and one for each breach.
[[nodiscard]] std::vector<std::string> all_warnings(const Retimed& retimed);

/// Unless the problem has times.
void drop_needless_times(const Problem& problem, Plan& plan);

}  // namespace haulplan
