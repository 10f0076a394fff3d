#pragma once

#include <cstdint>
#include <optional>

#include "model/budget.hpp"

namespace haulplan::search {

struct Round {
    /// Over all threads. The schedule shortens a round that would pass the deadline.
    std::uint64_t steps = 0;
    /// How many there will probably be time for.
    double likely_steps = 0;
    /// On the budget's clock.
    double deadline = 0;
};

/// Divides a budget into rounds of annealing. One long round gives the cheapest plan, but only at its end, so
/// far shorter ones go first and give an interrupted search something to show. A small problem's search ends
/// early, once it has gone long without finding anything.
class Rounds {
public:
    /// With `try_first`, even a small budget begins with a short round. `done` steps have been taken before.
    Rounds(const Budget& budget, int shipments, bool try_first, std::uint64_t done);

    /// The round that follows `done` steps. Nothing when the search is over.
    [[nodiscard]] std::optional<Round> next(std::uint64_t done);
    /// A round besides those, which takes this share of what is left.
    [[nodiscard]] Round share(double share, std::uint64_t done) const;

    /// The round that ended after `done` steps found a better plan.
    void improved(std::uint64_t done) { last_improved_ = done; }

private:
    [[nodiscard]] double steps_left(std::uint64_t done) const;

    const Budget& budget_;
    double began_;
    std::uint64_t done_before_;
    std::uint64_t patience_;
    /// But for the last round, which takes all that is left.
    std::uint64_t longest_;
    std::uint64_t length_;
    std::uint64_t last_improved_;
};

}  // namespace haulplan::search
