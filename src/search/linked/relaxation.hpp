#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "search/core/instance.hpp"
#include "search/core/leg_table.hpp"

namespace haulplan::search::linked {

/// The `bulk` of a shipment that fills the largest truck.
inline constexpr int full_truck = 1 << 16;

/// What the linked store heeds of an instance: loads, capacities, counts and rents, one hub for all starts
/// and ends, and one price for each leg. Every shipment is a pair; one with a single stop has it twice.
class Relaxation {
public:
    /// All trucks drive as this class does, at this price for each unit of its legs.
    struct Pattern {
        int truck = 0;
        double rate = 0;
    };

    /// With no pattern, the instance must have no other rules.
    Relaxation(const Instance& instance, std::optional<Pattern> pattern, unsigned threads);

    /// Whether its plans keep every rule of the instance.
    [[nodiscard]] bool is_exact() const { return exact_; }
    [[nodiscard]] int shipments() const { return instance_.shipments(); }
    [[nodiscard]] int stops() const { return instance_.stops(); }
    [[nodiscard]] int dimensions() const { return instance_.dimensions(); }

    [[nodiscard]] const LegTable& legs() const { return legs_; }
    [[nodiscard]] int hub(int stop) const { return instance_.sites().of_stop[stop]; }
    /// Where routes start and end.
    [[nodiscard]] int base() const { return base_; }
    [[nodiscard]] const Units* load(int shipment) const { return instance_.load(shipment); }
    /// The load as one number, by its tightest dimension. It is at least 1.
    [[nodiscard]] int bulk(int shipment) const { return bulks_[shipment]; }
    /// See `tuning::roominess`.
    [[nodiscard]] double roominess() const { return roominess_; }
    /// The price of driving straight from pickup to delivery.
    [[nodiscard]] float haul(int shipment) const { return hauls_[shipment]; }

    [[nodiscard]] const std::vector<TruckClass>& types() const { return instance_.classes(); }
    [[nodiscard]] bool carries(int type, int shipment) const { return instance_.carries(type, shipment); }

    /// The price of a leg with no road: far above that of any plan that can be driven.
    [[nodiscard]] float missing_leg() const { return missing_leg_; }
    /// Whether routes of this total cost can be driven.
    [[nodiscard]] bool drivable(double cost) const { return cost < missing_leg_ / 2; }

private:
    Relaxation(const Instance& instance, const Pattern& pattern, bool exact, unsigned threads);

    const Instance& instance_;
    bool exact_;
    int base_;
    float missing_leg_;
    LegTable legs_;
    std::vector<int> bulks_;
    std::vector<float> hauls_;
    double roominess_ = 0;
};

}  // namespace haulplan::search::linked
