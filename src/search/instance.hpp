#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "haulplan/problem.hpp"
#include "search/leg_costs.hpp"
#include "search/load_scale.hpp"
#include "search/sites.hpp"

namespace haulplan::search {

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
    [[nodiscard]] int hub(int stop) const { return sites_.of_stop[stop]; }
    /// Where routes start and end.
    [[nodiscard]] int base() const { return sites_.of_terminal.front(); }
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
    std::vector<std::size_t> shipments_;
    int dimensions_;
    Sites sites_;
    float missing_leg_;
    LegCosts legs_;
    std::vector<Units> loads_;
    std::vector<int> bulks_;
    std::vector<float> hauls_;
    std::vector<TruckType> types_;
};

}  // namespace haulplan::search
