#pragma once

#include <span>
#include <vector>

#include "system/random.hpp"
#include "transfer/routes.hpp"

namespace haulplan::transfer {

/// Finds cheap ways for one order through the routes as they stand: a shortest path over docks, on labels of
/// cost and time. Each hop is priced as if it were the only one, so a way may yet fail.
class ChainFinder {
public:
    ChainFinder(Routes& routes, Random& random) : routes_(routes), model_(routes.model()), random_(random) {}

    struct Query {
        int order = none;
        /// Only ways that add less are of use.
        double bound = unlimited;
        /// The chance that a place is overlooked.
        double blink = 0;
        /// Added for each change, so that of equal ways the plainer wins.
        double nuisance = 0;
        int most_expansions = 1;
        std::span<const int> docks{};
        /// The routes that may pick it up, and those that may take it on from a dock.
        std::span<const int> first_routes{};
        std::span<const int> later_routes{};
    };

    /// It gives the number of ways found. Each is cheaper than those before it.
    int find(const Query& query);
    [[nodiscard]] double price_of(int way) const { return labels_[ways_[way]].cost; }
    /// The next call overwrites them.
    [[nodiscard]] std::span<const Hop> hops_of(int way);

private:
    /// The goods lie at the dock of its hop, or are delivered.
    struct Label {
        Hop hop{};
        double cost = 0;
        double ready = 0;
        int parent = none;
        int changes = 0;
        bool is_open = true;
    };

    /// The goods are on the truck, which is about to leave.
    struct Ride {
        int slot;
        double cost;
        double time;
        /// What the route has gained.
        double work;
        double distance;
        /// The work since they were loaded.
        double riding = 0;
        /// How many loads lie in front of them.
        int depth = 0;
    };

    class Pass;

    void rank_later_routes();
    void scan(int label, int route);
    void expand(int label);
    void offer(const Label& label);
    [[nodiscard]] int cheapest_open() const;

    Routes& routes_;
    const Model& model_;
    Random& random_;
    Query query_;
    std::vector<Label> labels_;
    std::vector<int> ways_;
    /// Of the present expansion: the docks to make for, and `none` for the delivery.
    std::vector<int> targets_;
    std::vector<int> usable_;
    /// The later routes, each with the least that the delivery would add to it, in rising order; and the
    /// least of all.
    std::vector<std::pair<double, int>> takers_;
    double last_stop_ = 0;
    std::vector<Ride> rides_;
    std::vector<Hop> hops_;
};

}  // namespace haulplan::transfer
