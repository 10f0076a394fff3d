#pragma once

#include <span>
#include <vector>

#include "fleet/roster.hpp"

namespace haulplan::fleet {

/// The price of leaving each required shipment out for a while. It grows with every step that the shipment
/// stays out, until it pays to push easier ones out for it. All fade again while none is out.
class Burdens {
public:
    /// In units of the cost scale.
    struct Terms {
        double least = 0;
        double growth = 0;
    };

    Burdens(const Instance& instance, double scale, Terms terms)
        : least_(scale * terms.least), growth_(scale * terms.growth), values_(instance.shipments(), least_) {}

    [[nodiscard]] std::span<const double> values() const { return values_; }

    /// After each step.
    void update(const Roster& roster);
    /// Takes away this share of what they have grown.
    void fade(double share);

private:
    double least_;
    double growth_;
    std::vector<double> values_;
    int calm_steps_ = 0;
};

}  // namespace haulplan::fleet
