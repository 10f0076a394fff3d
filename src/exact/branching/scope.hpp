#pragma once

#include "exact/core/model.hpp"

namespace haulplan::exact {

/// The plans that a branching is about.
struct Scope {
    const Model& model;
    double most_missed = 0;
    int least_trucks = 0;
    int most_trucks = 0;
    /// No plan that is of interest costs more. It is above 0.
    double ceiling = 1;
};

}  // namespace haulplan::exact
