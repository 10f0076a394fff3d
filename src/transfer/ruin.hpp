#pragma once

#include <vector>

#include "system/random.hpp"
#include "transfer/routes.hpp"
#include "transfer/surroundings.hpp"

namespace haulplan::transfer {

/// Takes orders off the routes, each with its whole chain. Tied ones stay.
class Ruin {
public:
    Ruin(Routes& routes, Surroundings& surroundings, Random& random)
        : routes_(routes), surroundings_(surroundings), random_(random) {}

    /// Adds them to `in_hand`. The routes' gaps are left open.
    void run(End seed, bool is_small, std::vector<int>& in_hand);

    /// Takes all orders off the route, but for those that are tied.
    void clear(int route, std::vector<int>& in_hand) {
        in_hand_ = &in_hand;
        take_nodes(route, 1, routes_[route].slots());
    }

private:
    [[nodiscard]] int route_at(End end) const;
    void take(int order);
    void take_nodes(int route, int first, int beyond);
    void remove_strings(End seed, std::size_t count);
    void clear_visit(int route);

    Routes& routes_;
    Surroundings& surroundings_;
    Random& random_;
    std::vector<int>* in_hand_ = nullptr;
    std::vector<int> ruined_;
    std::vector<int> orders_;
};

}  // namespace haulplan::transfer
