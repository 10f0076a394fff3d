#pragma once

#include <cstdint>
#include <optional>

#include "model/budget.hpp"

namespace haulplan::search {

/// Divides a budget into rounds of annealing. One long round gives the cheapest plan, but only at its end, so
/// far shorter ones go first and give an interrupted search something to show. No round is longer than the
/// problem can use; a small one gets many, until they stop finding anything.
class Rounds {
public:
    /// Each round is shared by this many independent `runs`.
    Rounds(const Budget& budget, int shipments, unsigned runs);

    /// The next round's steps over all threads, after `done` steps. Nothing when the search is over.
    [[nodiscard]] std::optional<std::uint64_t> next(std::uint64_t done);

    /// The round that ended after `done` steps found a better plan.
    void improved(std::uint64_t done) { last_improved_ = done; }

private:
    [[nodiscard]] double steps_left(std::uint64_t done) const;

    const Budget& budget_;
    double began_;
    double length_;
    double longest_;
    double patience_;
    std::uint64_t last_improved_ = 0;
};

}  // namespace haulplan::search
