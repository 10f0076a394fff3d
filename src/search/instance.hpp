#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "haulplan/problem.hpp"
#include "search/leg_costs.hpp"

namespace haulplan::search {

/// A load or capacity in one dimension, in fixed point: adding and taking away is then exact.
using Units = std::int64_t;

// Shipment s has the stops 2s and 2s + 1.
[[nodiscard]] constexpr int pickup_of(int shipment) {
    return 2 * shipment;
}
[[nodiscard]] constexpr int delivery_of(int shipment) {
    return 2 * shipment + 1;
}
[[nodiscard]] constexpr int shipment_of(int stop) {
    return stop / 2;
}
[[nodiscard]] constexpr bool is_pickup(int stop) {
    return stop % 2 == 0;
}

/// The `bulk` of a shipment that fills the largest truck.
inline constexpr int full_truck = 1 << 16;

struct TruckType {
    std::vector<Units> capacity;
    /// No more than could ever be used.
    int count = 0;
    double rent = 0;
};

/// The problem as the search sees it: dense indices and flat arrays, shared by all threads. Truck types keep
/// the problem's indices.
class Instance {
public:
    /// `shipments` are the indices of those to plan.
    Instance(const Problem& problem, const HubMatrix& distances, std::vector<std::size_t> shipments,
             unsigned threads);

    [[nodiscard]] int shipments() const { return static_cast<int>(shipments_.size()); }
    [[nodiscard]] int stops() const { return 2 * shipments(); }
    [[nodiscard]] int dimensions() const { return dimensions_; }
    [[nodiscard]] std::size_t problem_index(int shipment) const { return shipments_[shipment]; }

    [[nodiscard]] const LegCosts& legs() const { return legs_; }
    [[nodiscard]] int hub(int stop) const { return hubs_.of_stop[stop]; }
    /// Where routes start and end.
    [[nodiscard]] int base() const { return hubs_.base; }
    [[nodiscard]] const Units* load(int shipment) const {
        return &loads_[static_cast<std::size_t>(shipment) * dimensions_];
    }
    /// The load as one number, by its tightest dimension. It is at least 1.
    [[nodiscard]] int bulk(int shipment) const { return bulks_[shipment]; }
    /// The price of driving straight from pickup to delivery.
    [[nodiscard]] float haul(int shipment) const { return hauls_[shipment]; }

    [[nodiscard]] const std::vector<TruckType>& types() const { return types_; }
    [[nodiscard]] bool carries(int type, int shipment) const;

    /// The price of a leg with no road: far above that of any plan that can be driven.
    [[nodiscard]] float missing_leg() const { return missing_leg_; }
    /// Whether routes of this total cost can be driven.
    [[nodiscard]] bool drivable(double cost) const { return cost < missing_leg_ / 2; }

private:
    struct Hubs {
        /// Each hub's row in the problem's matrix.
        std::vector<std::size_t> rows{};
        std::vector<int> of_stop{};
        int base = 0;
    };

    [[nodiscard]] Hubs number_hubs(const Problem& problem, const HubMatrix& distances) const;
    void convert_loads(const Problem& problem, int dimension);

    std::vector<std::size_t> shipments_;
    int dimensions_;
    Hubs hubs_;
    float missing_leg_;
    LegCosts legs_;
    std::vector<Units> loads_;
    std::vector<int> bulks_;
    std::vector<float> hauls_;
    std::vector<TruckType> types_;
};

}  // namespace haulplan::search
