#pragma once

#include "planner/finish.hpp"
#include "search/search.hpp"

namespace haulplan {

/// No solver charges for a truck that it does not use, but one that is under way drives to its end in any
/// case. Each such truck therefore gets an errand: an empty load on board, for a copy of its end from which
/// no road leads on.
class Homecoming {
public:
    /// Throws InputError if such a truck cannot get to its end.
    explicit Homecoming(const search::Task& task);

    /// With the errands. It refers to this object.
    [[nodiscard]] search::Task task() const;
    [[nodiscard]] std::vector<std::size_t> with_errands(std::vector<std::size_t> shipments) const;
    /// Takes the errands out, and gives each truck that must drive a route.
    [[nodiscard]] Outcome without_errands(Outcome outcome) const;

private:
    const search::Task& task_;
    Problem problem_;
    Matrices matrices_;
    std::vector<Itinerary> initial_;
};

}  // namespace haulplan
