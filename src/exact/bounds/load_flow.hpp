#pragma once

#include <span>
#include <vector>

#include "exact/bounds/knapsack.hpp"
#include "exact/core/dual_bound.hpp"
#include "exact/core/layer.hpp"

namespace haulplan::exact {

/// A Lagrangian relaxation. Each site picks on its own the leg that leads to it, the layer that drives the
/// leg, and the cargoes that ride along, and may pick a leg to the end as well. Multipliers pay for the rest:
/// that trucks and cargoes leave each site as they came, and the layers' counts and resources. Any
/// multipliers give a valid bound.
class LoadFlow {
public:
    /// For the plans that use the last of these layers, and no others but these. Without `cargoes`, only
    /// trucks are followed. With `several_trucks`, rent is at first charged by the use of the resource.
    LoadFlow(const Model& model, std::span<const Layer> layers, bool cargoes, bool several_trucks);

    struct Pass {
        /// Legs share a site's choice by their price over this, which smooths the slopes.
        double temperature = 0;
        /// Whether all legs are looked at, rather than those that came near in the last such pass.
        bool whole = true;
        /// The worth that may be left out.
        double missed = 0;
    };

    /// Sets the slopes. Only a whole pass gives a valid bound. False if the allowance ran out.
    [[nodiscard]] bool evaluate(const Pass& pass, Allowance& allowance);

    [[nodiscard]] const DualBound& dual() const { return dual_; }
    [[nodiscard]] std::vector<double>& multipliers() { return multipliers_; }
    [[nodiscard]] const std::vector<double>& slopes() const { return slopes_; }
    /// The size of a fair step for each multiplier; 0 for one that is to stay.
    [[nodiscard]] const std::vector<double>& strides() const { return strides_; }
    /// From here on, multipliers must not be negative.
    [[nodiscard]] std::size_t first_signed() const { return first_signed_; }
    /// About the cost of a leg in a good plan.
    [[nodiscard]] double scale() const { return scale_; }

private:
    struct Link {
        int layer = 0;
        int from = 0;
        int to = 0;
    };

    /// A link with its price, and the cargoes that it takes: a stretch of `riders_`.
    struct Option {
        Link link{};
        double price = 0;
        std::size_t first = 0;
        std::size_t last = 0;
    };

    /// The multipliers of a site: one for each cargo, then one for the truck.
    [[nodiscard]] std::size_t row(int layer, int site) const {
        return (static_cast<std::size_t>(layer) * (model_.terminal() + 2) + site) * width_;
    }
    [[nodiscard]] std::size_t row_to(const Link& link) const {
        return row(link.layer, link.to + (link.to == model_.terminal() ? 1 : 0));
    }
    [[nodiscard]] std::size_t count_index(int layer) const {
        return first_signed_ + 1 + 2 * std::size_t(layer);
    }
    [[nodiscard]] std::size_t resource_index(int layer) const { return count_index(layer) + 1; }

    void weigh_cargoes();
    void start_multipliers(int layer);
    [[nodiscard]] double bare_price(const Link& link) const;
    [[nodiscard]] double cargo_profit(const Link& link, double floor);
    void consider(const Link& link, double& best, double window);
    [[nodiscard]] double choose(int site, bool ending, const Pass& pass);
    void add_slopes(const Option& option, double share);

    const Model& model_;
    std::span<const Layer> layers_;
    std::span<const Cargo> cargoes_;
    std::size_t truck_column_;
    std::size_t width_;
    std::size_t first_signed_;
    std::size_t dimension_ = 0;
    /// Each cargo's load in that dimension, and then zeros up to `truck_column_`.
    std::vector<double> weights_;
    double largest_ = 0;
    double scale_ = 0;
    std::vector<double> multipliers_;
    std::vector<double> slopes_;
    std::vector<double> strides_;
    /// For each link, a price for room that makes a good quick bound on its knapsack.
    std::vector<LegTable> room_prices_;
    /// For each site, the links to it that are worth a look, and then those from it to the end.
    std::vector<std::vector<Link>> near_;
    std::vector<Option> options_;
    std::vector<int> riders_;
    Knapsack knapsack_;
    Amounts room_;
    DualBound dual_;
    double work_ = 0;
};

}  // namespace haulplan::exact
