#pragma once

#include "search/linked/recreate.hpp"
#include "search/linked/relink.hpp"
#include "search/linked/ruin.hpp"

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
    [[nodiscard]] bool relinks(double probability);
    void relink_somewhere(const Terms& terms);
    void serve_unserved();
    void ruin_and_recreate(const Terms& terms);
    void ruin();
    void relink_ruins(const Terms& terms);
    void relink_gaps(const Terms& terms);
    [[nodiscard]] std::size_t rarely_many();

    Routes& routes_;
    const Relaxation& instance_;
    Random& random_;
    double scale_;
    double fleet_step_;
    Ruin ruin_;
    Recreate recreate_;
    Relinker relinker_;
};

}  // namespace haulplan::search::linked
