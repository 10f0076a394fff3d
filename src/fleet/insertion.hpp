#pragma once

#include <vector>

#include "fleet/roster.hpp"
#include "system/random.hpp"

namespace haulplan::fleet {

/// Finds the cheapest slot for a shipment on the tours that it is shown. Loads and windows take constant time
/// for each slot. Where the rules are intricate that is only a sieve, and what passes it is appraised,
/// cheapest first.
class SlotFinder {
public:
    SlotFinder(Roster& roster, Random& random)
        : roster_(roster), instance_(roster.instance()), random_(random) {}

    /// Only slots that add less than `bound` are of use. Each is overlooked with the chance `blink`.
    void begin(int shipment, double bound, double blink);
    void scan(int tour);
    /// It has no tour if none is of use. More tours may be scanned afterwards.
    [[nodiscard]] const Slot& best();

private:
    /// A place for the pickup from which the load can still be on board.
    struct Boarding {
        int after;
        float price;
        /// A later node's departure is at least this plus its `worked`.
        double delayed_start;
    };

    template <bool intricate>
    class Scan;

    Roster& roster_;
    const Instance& instance_;
    Random& random_;
    int shipment_ = none;
    double blink_ = 0;
    Slot best_;
    std::vector<Boarding> boardings_;
    /// Slots to appraise, each with the least that it can add.
    std::vector<Slot> candidates_;
};

}  // namespace haulplan::fleet
