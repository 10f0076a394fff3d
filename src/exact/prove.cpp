#include "exact/prove.hpp"

#include "exact/bounds/ascent.hpp"
#include "exact/bounds/haul_bound.hpp"
#include "exact/bounds/stop_bound.hpp"
#include "exact/bounds/trip_bound.hpp"
#include "exact/core/limits.hpp"
#include "exact/core/tuning.hpp"
#include "exact/reduction/reduced_bound.hpp"
#include "exact/reduction/reduction.hpp"
#include "exact/route_pricing/route_pricing.hpp"
#include "exact/state_flow/state_flow.hpp"

namespace haulplan::exact {
namespace {

/// More kinds than this share one layer in the load-flow bound.
constexpr int most_layers = 4;

void bound_by_load_flow(const Model& model, Incumbent& incumbent, Allowance allowance) {
    auto layers = make_layers(model, model.kind_count() > most_layers, allowance);
    if (!layers) layers = make_layers(model, true, allowance);
    if (layers) climb_load_flow(model, *std::move(layers), incumbent, allowance.part(1));
}

/// Whole routes can be priced only if something ends them.
bool has_limited_routes(const Model& model) {
    return std::ranges::all_of(model.kinds(),
                               [&](const Kind& kind) { return kind.resource.any() || model.timed(); });
}

/// The parts of the proof, in the order in which they are tried.
class Sequence {
public:
    Sequence(const Model& model, Incumbent& incumbent, Allowance allowance)
        : model_(model),
          incumbent_(incumbent),
          allowance_(std::move(allowance)),
          folds_yard_(2 * busiest_hub(model).second > model.order_count()) {}

    void run() {
        const bool has_plan = incumbent_.summary().best.has_value();
        const bool may_price = has_plan && may_price_routes(model_, allowance_.left());
        const bool has_trips =
            climb_trips(model_, incumbent_,
                        allowance_.part(may_price ? tuning::trip_share
                                        : has_time_for_layers(model_, allowance_.left() / 2) ? 0.4
                                                                                             : 1),
                        site_prices_);
        if (!has_plan) return bound_by_load_flow(model_, incumbent_, allowance_);

        // Jobs and yard orders need no tracking.
        const bool has_pairs = !folds_yard_ && model_.terminal() > model_.order_count();
        const double on_board = mean_pairs_on_board();
        const double length = mean_route_length();
        const bool may_track = on_board <= tuning::most_tracked_on_board && length <= tuning::longest_tracked;
        if (may_price && (!has_pairs || may_track) && price_routes(true)) return;
        if (on_board <= tuning::most_states_on_board && prove_by_state_flow()) return;
        const bool may_walk = may_price && has_pairs && length <= tuning::longest_walks;
        if (may_walk && allowance_.left() >= tuning::pricing_seconds(model_.terminal()) &&
            price_routes(false))
            return;
        const bool reduces = !has_trips && Reduction::is_valid_for(model_, incumbent_);
        bound_by_load_flow(model_, incumbent_, allowance_.part(reduces ? tuning::load_flow_share : 1));
        if (reduces) bound_by_reductions(model_, incumbent_, may_walk, allowance_);
    }

private:
    // In the best plan.

    [[nodiscard]] double mean_route_length() const {
        const std::size_t routes = incumbent_.summary().routes;
        return routes > 1 ? static_cast<double>(model_.terminal()) / static_cast<double>(routes) : unlimited;
    }

    [[nodiscard]] double mean_pairs_on_board() const {
        double total = 0;
        for (const Tour& tour : incumbent_.tours()) {
            int on_board = 0;
            for (const int site : tour.sites) {
                const Order& order = model_.order_at(site);
                if (order.paired()) on_board += site == order.first ? 1 : -1;
                total += on_board;
            }
        }
        return total / model_.terminal();
    }

    [[nodiscard]] bool trucks_matter() const {
        double rent = 0;
        for (const Tour& tour : incumbent_.tours()) rent += model_.kinds()[tour.kind].truck->rent;
        return model_.trucks_first() || rent > tuning::telling_rent * incumbent_.summary().best->cost;
    }

    /// False if that is out of reach.
    bool price_routes(bool tracks_all) {
        RoutePricing pricing(model_, {std::vector<bool>(model_.orders().size(), tracks_all), folds_yard_},
                             incumbent_, allowance_);
        if (tracks_all && trucks_matter() &&
            tuning::counting_share * allowance_.left() >= 2 * tuning::pricing_seconds(model_.order_count()))
            pricing.count_trucks(allowance_.part(tuning::counting_share));
        if (Reduction::is_valid_for(model_, incumbent_)) pricing.give_up_below(tuning::weakest_walks);
        pricing.guess(site_prices_);
        prove_by(pricing, model_, incumbent_, allowance_);
        return pricing.in_reach();
    }

    /// Likewise.
    bool prove_by_state_flow() {
        StateFlow flow(model_, incumbent_, allowance_);
        if (!flow.in_reach()) return false;
        // The longer the first linear programme will take, the more a bound is needed in the meantime.
        bound_by_load_flow(model_, incumbent_,
                           allowance_.part(std::min(0.3, 0.2 * flow.root_seconds() / allowance_.left())));
        prove_by(flow, model_, incumbent_, allowance_);
        return true;
    }

    const Model& model_;
    Incumbent& incumbent_;
    Allowance allowance_;
    bool folds_yard_;
    /// From the trip bound, if there is one.
    std::vector<double> site_prices_;
};

}  // namespace

void bound_quickly(const Model& model, Incumbent& incumbent, const Allowance& allowance) {
    StopBound stops = stop_bound(model, allowance.part(0.4));
    incumbent.post({std::move(stops.cost)}, Incumbent::Source::stops);
    incumbent.post_trucks(std::move(stops.trucks));
    incumbent.post({haul_bound(model, allowance.part(1))}, Incumbent::Source::haul);
}

bool may_price_routes(const Model& model, double seconds) {
    return model.order_count() < limits::walk_nodes && has_limited_routes(model) &&
           seconds >= tuning::pricing_seconds(model.order_count());
}

void prove_large(const Model& model, Incumbent& incumbent, Allowance allowance) {
    if (!model.kinds().empty() && !model.orders().empty() && !allowance.over())
        Sequence(model, incumbent, std::move(allowance)).run();
}

}  // namespace haulplan::exact
