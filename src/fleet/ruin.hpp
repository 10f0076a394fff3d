#pragma once

#include <vector>

#include "fleet/neighbours.hpp"
#include "fleet/roster.hpp"
#include "system/random.hpp"

namespace haulplan::fleet {

/// Takes shipments in hand, to be placed again. The roster's gaps are closed after each call.
class Ruin {
public:
    Ruin(Roster& roster, const Neighbours& neighbours, Random& random)
        : roster_(roster), instance_(roster.instance()), neighbours_(neighbours), random_(random) {}

    /// Since the last `reset`.
    [[nodiscard]] std::vector<int>& in_hand() { return in_hand_; }
    void reset() { in_hand_.clear(); }

    /// Up to about `usual` of the shipments that are left out: this stop's, those near it, and others. Call
    /// it first.
    void recall(int stop, std::size_t usual);
    /// A string of stops from each of the tours nearest this stop.
    void strings_around(int stop);
    void clear_tour(int tour);
    /// Gives the tour another kind of truck, by trade if none is free, and takes off what no longer fits.
    void change_truck(int tour, int kind);
    /// The tour of this stop trades its tail for that of a near stop's tour. Shipments that would be split
    /// come off.
    void swap_tails(int stop);
    /// Takes off what does not suit the truck, and then more until the tour is plausible.
    void refit(int tour);

private:
    void take(int shipment);
    void take_string(int tour, int position, int length);
    void list_riders(int tour, int last);
    [[nodiscard]] bool try_swap_tails(int tour, int cut, int other, int other_cut);

    Roster& roster_;
    const Instance& instance_;
    const Neighbours& neighbours_;
    Random& random_;
    std::vector<int> in_hand_;
    std::vector<int> ruined_;
    std::vector<int> riders_;
    std::vector<int> stops_;
    std::vector<int> other_stops_;
};

}  // namespace haulplan::fleet
