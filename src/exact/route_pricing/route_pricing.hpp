#pragma once

#include <optional>

#include "exact/branching/proof.hpp"
#include "exact/route_pricing/network.hpp"

namespace haulplan::exact {

class RouteRelaxation;

/// Branch, cut and price over whole routes. Where some pairs are loose, it tracks more and more of those that
/// its solutions part, for as long as the labelling stays in reach.
class RoutePricing : public BranchingMethod {
public:
    RoutePricing(const Model& model, Network::Form form, Incumbent& incumbent, Allowance allowance);

    /// A price for each site, to start from. It is `unlimited` if it is not known.
    void guess(std::vector<double> prices) { prices_ = std::move(prices); }

    /// With loose pairs, it then counts as out of reach if its programme costs less than this share of the
    /// plan.
    void give_up_below(double share) { weakest_ = share; }

    /// Raises the incumbent's least number of trucks to the least that fractions of walks come to.
    void count_trucks(Allowance allowance);

    [[nodiscard]] double rank_ceiling(int most_trucks) const override { return most_trucks + 0.01; }
    bool search(Goal& goal, Allowance& allowance) override;

    /// False once the network or the exact labelling has turned out to take too long or too much memory.
    [[nodiscard]] bool in_reach() const override { return network_.has_value(); }

private:
    [[nodiscard]] std::vector<double> guessed_prices() const;
    void note_prices(const RouteRelaxation& relaxation);
    void track_more(const RouteRelaxation& relaxation);
    void rebuild(Allowance& allowance);

    const Model& model_;
    Network::Form form_;
    Incumbent& incumbent_;
    std::optional<Network> network_;
    double weakest_ = -unlimited;
    /// By site, or empty.
    std::vector<double> prices_;
};

}  // namespace haulplan::exact
