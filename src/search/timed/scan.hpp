#pragma once

#include <span>
#include <vector>

#include "search/timed/anchors.hpp"
#include "search/timed/candidates.hpp"
#include "search/timed/detours.hpp"
#include "search/timed/neighbours.hpp"
#include "search/timed/sieve.hpp"

namespace haulplan::search::timed {

/// Looks through routes for a shipment's places, eight slots at a time. Loads, windows, wages and limits take
/// constant time for each slot.
class InsertionScan {
public:
    InsertionScan(const Routes& routes, Candidates& candidates);

    /// For the candidates' shipment. A `thorough` scan does not rely on the triangle inequality.
    void begin(bool thorough, bool upgrades);
    /// Each on its own truck, and on any larger one that is free if its own will not do. With `neighbours`, a
    /// long route is looked at only beside them.
    void scan(std::span<const int> routes, const Neighbours* neighbours);
    /// A route of its own, on this class of truck.
    void scan_new_route(int truck);

private:
    template <TimeModel model, bool may_sieve>
    class Pass;

    void mark_anchors(const Neighbours& neighbours);
    void scan_route(int number);
    void scan_substitutes(int number);
    [[gnu::noinline]] void scan_with_rules(int number, int truck, double base);
    void scan_on(int number, int truck, double base);

    const Routes& routes_;
    const Instance& instance_;
    Candidates& candidates_;
    int shipment_ = none;
    const Request* request_ = nullptr;
    bool thorough_ = false;
    bool upgrades_ = false;
    Probe pickup_;
    Probe delivery_;
    /// The room that the shipment needs before its delivery and after, in terms of the route's present truck.
    const Units* load_ = nullptr;
    const Units* collected_ = nullptr;
    std::vector<Units> reduced_;
    Anchors anchors_;
    LoadingSieve sieve_;
    /// Those of the present route, or null for all its slots.
    const std::uint8_t* marks_ = nullptr;
};

}  // namespace haulplan::search::timed
