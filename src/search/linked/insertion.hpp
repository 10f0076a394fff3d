#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "search/linked/neighbours.hpp"
#include "search/linked/routes.hpp"

namespace haulplan::search::linked {

/// Finds a cheap slot for a shipment on the routes in use. Now and then it overlooks one on purpose, so that
/// the same ruin does not always lead to the same plan.
class InsertionFinder {
public:
    struct Request {
        int shipment = none;
        /// Only slots that add less than this are of use.
        float bound = 0;
        /// See `Routes::change`. Costs and the bound include this charge.
        float congestion = 0;
        /// Overlook many slots. Some plans lie at the end of no sequence of cheapest insertions.
        bool careless = false;
    };

    InsertionFinder(const Routes& routes, const Neighbours& neighbours, Random& random)
        : routes_(routes), neighbours_(neighbours), random_(random) {}

    /// Tries every slot. The result has no nodes if none is of use.
    [[nodiscard]] Slot find_anywhere(const Request& request);

    /// Tries slots with a stop right after one of `gaps`, or beside one of its neighbours. `breadth`
    /// multiplies the number of neighbours.
    [[nodiscard]] Slot find_nearby(const Request& request, std::span<const int> gaps, std::size_t breadth);

private:
    /// The legs into and out of one of the shipment's two hubs.
    struct Legs {
        LegLine to{};
        const float* from = nullptr;

        [[nodiscard]] float detour(const Node& node) const {
            return to[node.hub] + from[node.next_hub] - node.leg;
        }
    };

    /// A node after which one of the two stops might go.
    struct Anchor {
        int node;
        float detour;
    };

    /// Forward from a pickup, or backward from a delivery.
    enum class Way : bool { forward, backward };

    void begin(const Request& request);
    void offer(Slot slot, float cost);

    // What a slot adds, in parts: the pickup's leg, each leg ridden through, and the delivery's leg.
    [[nodiscard]] float weight(const Node& node) const {
        return 1 + charge_per_bulk_ * static_cast<float>(node.fill);
    }
    [[nodiscard]] float pickup_cost(const Node& node) const;
    [[nodiscard]] float riding_cost(const Node& node) const { return charge_ * node.leg; }
    [[nodiscard]] float delivery_cost(const Node& node) const;
    [[nodiscard]] float direct_cost(const Node& node) const;

    [[nodiscard]] std::span<Anchor> collect_anchors(int stop, std::span<const int> gaps, std::size_t breadth,
                                                    std::vector<Anchor>& storage);
    [[nodiscard]] bool promising(const Anchor& anchor) const;
    /// Fixes one stop at the anchor, and tries the other on each leg as far as there is room. False if it was
    /// `most_legs` that ended it.
    template <Way way>
    bool scan(int anchor, int most_legs);
    template <Way way>
    bool scan_all(std::span<const Anchor> anchors);
    void pair_up(std::span<const Anchor> pickups, std::span<const Anchor> deliveries);

    const Routes& routes_;
    const Neighbours& neighbours_;
    Random& random_;

    const Units* load_ = nullptr;
    Legs pickup_;
    Legs delivery_;
    double blink_ = 0;
    float haul_ = 0;
    float charge_per_bulk_ = 0;
    float charge_ = 0;
    Slot best_;
    float best_cost_ = 0;
    std::vector<Anchor> pickup_anchors_;
    std::vector<Anchor> delivery_anchors_;
    std::vector<Anchor> unfinished_;
};

}  // namespace haulplan::search::linked
