#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "fleet/insertion.hpp"
#include "fleet/neighbours.hpp"

namespace haulplan::fleet {

/// Places shipments that are in hand, each where it adds least.
class Recreate {
public:
    struct Request {
        int shipment = none;
        /// Only slots that add less than this are of use.
        double bound = unlimited;
        double blink = 0;
        /// Whether it may start a new tour, and whether only as a last resort.
        bool may_hire = true;
        bool reluctant = false;
        /// Whether to try the tours near it as well as the changed ones, and all if those have no slot.
        bool near = true;
        bool anywhere = false;
    };

    Recreate(Roster& roster, const Neighbours& neighbours, Random& random)
        : roster_(roster),
          instance_(roster.instance()),
          neighbours_(neighbours),
          random_(random),
          finder_(roster, random) {}

    /// It has no tour if none is of use.
    [[nodiscard]] Slot find(const Request& request);
    /// A tour of its own, on a truck picked at random.
    [[nodiscard]] Slot find_new_tour(int shipment);
    /// Any slot at all on a truck that suits, whether or not it keeps the rules.
    [[nodiscard]] Slot any_slot(int shipment);

    /// Puts the shipments in one of several orders. `burdens` may be empty.
    void order(std::vector<int>& shipments, std::span<const double> burdens);

private:
    void list_once(int tour);
    void scan_listed();
    void scan_blanks();

    Roster& roster_;
    const Instance& instance_;
    const Neighbours& neighbours_;
    Random& random_;
    SlotFinder finder_;
    /// The last request for which each tour was listed.
    std::vector<std::uint64_t> listed_in_;
    std::vector<int> to_scan_;
    std::size_t listed_ = 0;
    std::uint64_t requests_ = 0;
    std::vector<std::pair<double, int>> keyed_;
};

}  // namespace haulplan::fleet
