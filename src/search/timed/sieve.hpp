#pragma once

#include <vector>

#include "search/timed/routes.hpp"

namespace haulplan::search::timed {

/// Tells a scan which places would break one of the `LoadingRules`. It is asked only about places that are
/// cheap enough, so a route keeps no arrays for it.
class LoadingSieve {
public:
    explicit LoadingSieve(const Routes& routes) : routes_(routes), instance_(routes.instance()) {}

    /// False if no place on the route needs asking about.
    [[nodiscard]] bool begin(int shipment, int route);
    [[nodiscard, gnu::noinline]] bool admits(const Insertion& insertion);

private:
    /// The slots on which the shipment would be on board, from the first to the last.
    [[nodiscard]] std::pair<int, int> ride_of(const Insertion& insertion) const;
    [[nodiscard]] bool is_nested(int first, int last) const;
    void count_clashes();

    const Routes& routes_;
    const Instance& instance_;
    const Request* request_ = nullptr;
    const Route* route_ = nullptr;
    bool lifo_ = false;
    /// The slots between which the delivery must lie, by `after`.
    int first_slot_ = 0;
    int last_slot_ = 0;
    /// By slot: how many before it have goods on board that clash. Empty until it is needed.
    std::vector<int> clashes_;
};

}  // namespace haulplan::search::timed
