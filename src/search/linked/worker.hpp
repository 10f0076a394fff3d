#pragma once

#include "search/linked/cut_moves.hpp"
#include "search/linked/recreate.hpp"
#include "search/linked/ruin.hpp"
#include "search/linked/tour_moves.hpp"

namespace haulplan::search::linked {

/// The terms on which a step is accepted.
struct Terms {
    /// How much dearer it may make the plan.
    double allowance = 0;
    /// See `Routes::change`.
    double congestion = 0;

    /// Of the uncommitted edits, made when `unserved` shipments were unserved.
    [[nodiscard]] bool accept(const Routes& routes, int unserved) const {
        const Score score = routes.score();
        if (!routes.changed() || !routes.instance().drivable(score.cost)) return false;
        return score.missed == unserved ? routes.change(congestion) < allowance : score.missed < unserved;
    }
};

/// Makes the steps of the search.
class Worker {
public:
    /// `scale` is the size of a typical change in cost.
    Worker(Routes& routes, const Neighbours& neighbours, Random& random, double scale);

    /// Tries one change. If the terms accept it, it is left uncommitted; if not, it is undone.
    [[nodiscard]] bool step(const Terms& terms);

private:
    [[nodiscard]] bool exchanges(double probability);
    void exchange_somewhere(const Terms& terms);
    void serve_unserved();
    void ruin_and_recreate(const Terms& terms);
    void ruin();
    void exchange_at_ruins(const Terms& terms);
    void exchange_at_gaps(const Terms& terms);
    [[nodiscard]] std::size_t rarely_many();

    Routes& routes_;
    const Relaxation& instance_;
    Random& random_;
    double scale_;
    double fleet_step_;
    Ruin ruin_;
    Recreate recreate_;
    CutMoves cut_moves_;
    TourMoves tour_moves_;
};

}  // namespace haulplan::search::linked
