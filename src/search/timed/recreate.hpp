#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/timed/neighbours.hpp"
#include "search/timed/scan.hpp"
#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {

/// Places shipments that are in hand, each where it adds least: greedy insertion with blinks (Christiaens and
/// Vanden Berghe, 2020).
class Recreate {
public:
    struct Query {
        int shipment = none;
        /// Only places that add less than this are of use.
        double bound = unlimited;
        double blink = 0;
        /// Whether it may start a new route, and whether only as a last resort.
        bool may_hire = true;
        bool reluctant = false;
        /// Whether a new route takes the largest truck that can drive it, and not the cheapest.
        bool hires_large = false;
        /// Whether a route may take a larger truck for it.
        bool upgrades = true;
        /// Whether to try the routes near it as well as the changed ones, and others if those have no place.
        bool near = true;
        bool far = false;
        int far_routes = tuning::far_routes;
        /// Whether long routes are looked at only beside its neighbours even then.
        bool anchored = false;
        Trust trust = Trust::confirmed;
    };

    Recreate(Routes& routes, const Neighbours& neighbours, Random& random);

    [[nodiscard]] const std::optional<Insertion>& find(const Query& query);
    /// A route of its own, on this class of truck.
    [[nodiscard]] const std::optional<Insertion>& find_new_route(int shipment, int truck);
    /// Puts the shipment where the last call found a place.
    void place() { candidates_.take_best(); }
    /// Puts it anywhere on a truck that suits, whether or not that keeps the rules. False if it drew no such
    /// truck.
    [[nodiscard]] bool place_at_random(int shipment, bool may_hire);

    /// Puts the shipments in one of several orders. `penalties` may be empty.
    void order(std::vector<int>& shipments, std::span<const double> penalties);

private:
    void list_once(int route);
    void list_near(int shipment, int most);
    void scan_listed(bool anchored);
    void scan_new_routes(const Query& query);
    void search(const Query& query, Trust trust);

    Routes& routes_;
    const Instance& instance_;
    const Neighbours& neighbours_;
    Random& random_;
    Candidates candidates_;
    InsertionScan scan_;
    /// The classes of truck that drive in any case, and the others, largest first.
    std::vector<int> mandatory_;
    std::vector<int> by_size_;
    /// By route, from 1: the last search in which it was listed.
    std::vector<std::uint64_t> listed_in_;
    std::vector<int> to_scan_;
    std::size_t listed_ = 0;
    std::uint64_t searches_ = 0;

    enum Order : std::uint8_t { by_bulk, by_remoteness, by_tightness, by_haul, by_opening, order_count };
    /// By shipment. The highest goes first.
    std::vector<std::array<float, order_count>> keys_;
    std::vector<std::pair<double, int>> keyed_;
};

}  // namespace haulplan::search::timed
