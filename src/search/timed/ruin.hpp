#pragma once

#include <vector>

#include "search/timed/neighbours.hpp"
#include "search/timed/routes.hpp"
#include "system/random.hpp"

namespace haulplan::search::timed {

/// Takes shipments in hand, to be placed again. The routes' gaps are closed after each call.
class Ruin {
public:
    Ruin(Routes& routes, const Neighbours& neighbours, Random& random)
        : routes_(routes), instance_(routes.instance()), neighbours_(neighbours), random_(random) {}

    /// Since the last `reset`.
    [[nodiscard]] std::vector<int>& in_hand() { return in_hand_; }
    void reset() { in_hand_.clear(); }

    /// Does nothing if it is in hand already, or in another part. It leaves a gap.
    void take(int shipment);
    /// Up to about `usual` of the unassigned shipments: this stop's, those near it, and others.
    void recall(int stop, std::size_t usual);
    /// A string of stops from each of the trips nearest this stop (Christiaens and Vanden Berghe, 2020).
    /// `size` is 1 for the usual number and length.
    void remove_strings(int stop, double size);
    /// A short string here, and one from a route that passes near, at a place where that route comes near
    /// this one again. Each may then go anywhere in the other's route, as in SWAP* (Vidal, 2022).
    void remove_for_swap(int stop);
    void clear(int route);
    /// Some of the mates of the shipments in hand, so that they can move together.
    void remove_mates();
    /// Takes off what does not suit the route's truck, or has a mate on another.
    void remove_unsuited(int route);
    /// Takes off shipments until the route may keep the rules. It gives up if that takes more than `most`.
    bool make_feasible(int route, int most);

private:
    /// The nodes of a route from `first` up to, but without, `beyond`.
    struct Stretch {
        int route;
        int first;
        int beyond;
    };

    /// Its trip, or what lies near it on a long route.
    [[nodiscard]] Stretch stretch_around(int route, int position) const;
    void take_string(const Stretch& trip, int position, int length);
    [[nodiscard]] int culprit(const Route& route);

    Routes& routes_;
    const Instance& instance_;
    const Neighbours& neighbours_;
    Random& random_;
    std::vector<int> in_hand_;
    std::vector<Stretch> ruined_;
};

}  // namespace haulplan::search::timed
