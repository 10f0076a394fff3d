#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "search/timed/routes.hpp"
#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {

/// The price of leaving each required shipment unassigned for a while. It grows with every step that the
/// shipment stays out, like the absence counters of Christiaens and Vanden Berghe (2020), until it pays to
/// push easier ones out for it. All fade again while none is out.
class Penalties {
public:
    Penalties(const Instance& instance, double least) : least_(least), values_(instance.shipments(), least) {}

    [[nodiscard]] std::span<const double> values() const { return values_; }

    /// For a problem on which some must stay out. They are then in proportion to worth, and rise and fall
    /// together, so that the search spends about half its steps on plans that serve as much as the best.
    void weigh_by_worth(const Instance& instance, std::int64_t fewest_missed) {
        fewest_missed_ = fewest_missed;
        double total = 0;
        for (int shipment = 0; shipment < instance.shipments(); ++shipment)
            total += values_[shipment] = static_cast<double>(instance.request(shipment).worth);
        for (double& value : values_) value *= least_ * instance.shipments() / total;
    }

    /// After each step.
    void update(const Routes& routes, double growth) {
        if (fewest_missed_ > 0) return balance(routes.score().missed);
        if (routes.score().missed > 0) {
            for (const int shipment : routes.unassigned()) values_[shipment] += growth;
        } else if (++calm_steps_ % tuning::calm_steps == 0) {
            fade(tuning::calm_fade);
        }
    }

    void adopt(const Penalties& other, std::span<const int> shipments) {
        for (const int shipment : shipments) values_[shipment] = other.values_[shipment];
    }

    /// Takes away this share of what they have grown.
    void fade(double share) {
        for (double& value : values_) value -= share * (value - least_);
    }

private:
    void balance(std::int64_t missed) {
        fewest_missed_ = std::max<std::int64_t>(std::min(fewest_missed_, missed), 1);
        excess_ += missed > fewest_missed_ ? 1 : -1;
        if (++calm_steps_ % tuning::calm_steps != 0) return;
        const double level =
            std::clamp(level_ * (1 + tuning::balancing * std::exchange(excess_, 0) / tuning::calm_steps),
                       1 / tuning::widest_balance, tuning::widest_balance);
        for (double& value : values_) value *= level / level_;
        level_ = level;
    }

    double least_;
    std::vector<double> values_;
    std::int64_t calm_steps_ = 0;

    // When they are weighed by worth.
    std::int64_t fewest_missed_ = 0;
    /// How many more of the last steps missed more than that than did not.
    int excess_ = 0;
    double level_ = 1;
};

}  // namespace haulplan::search::timed
