#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/itinerary.hpp"

namespace haulplan {

/// What a truck has on board along a route. Leg i comes after i visits.
class LegLoads {
public:
    /// The problem must outlive it.
    LegLoads(const Problem& problem, const Itinerary& itinerary);

    /// With `more` added, which may be empty.
    [[nodiscard]] bool has_room(std::size_t leg, const Amounts& more = {}) const;
    [[nodiscard]] std::optional<std::size_t> first_overloaded() const;

private:
    std::span<const double> capacity_;
    std::size_t legs_;
    std::vector<double> loads_;
};

}  // namespace haulplan
