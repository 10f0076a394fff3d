#include "exact/bounds/trip_bound.hpp"

#include <algorithm>
#include <cmath>

#include "exact/bounds/q_routes.hpp"
#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

/// Any multipliers give valid prices: each door's is corrected by its load's part of the cheapest trip
/// through it.
class TripAscent {
public:
    TripAscent(const Model& model, const TripGraph& graph)
        : model_(model),
          graph_(graph),
          premiums_(model.kinds().size()),
          speeds_(graph.doors.size()),
          visits_(model.kinds().size()) {
        for (int kind = 0; kind < model.kind_count(); ++kind) routes_.emplace_back(graph, kind);
        guess_multipliers();
    }

    [[nodiscard]] double nanoseconds(bool whole) const {
        double total = 0;
        for (const QRoutes& routes : routes_) total += routes.nanoseconds(whole);
        return total;
    }

    /// Sets the slopes. Only a whole pass gives a valid bound. Nothing if the budget has run out.
    std::optional<DualBound> evaluate(bool whole, double missed, const Allowance& allowance) {
        DualBound dual = price_service();
        for (int kind = 0; kind < model_.kind_count(); ++kind) {
            if (!routes_[kind].solve(hire(kind), visits_[kind], whole, allowance)) return std::nullopt;
        }
        std::vector<std::pair<int, QRoutes::Trip>> cheapest(graph_.doors.size());
        for (int door = 0; door < graph_.base(); ++door) {
            for (int kind = 0; kind < model_.kind_count(); ++kind) {
                if (const QRoutes::Trip trip = routes_[kind].cheapest_through(door);
                    trip.price < cheapest[door].second.price)
                    cheapest[door] = {kind, trip};
            }
            const double correction = graph_.doors[door].load * cheapest[door].second.price;
            dual.prices[graph_.doors[door].order] =
                multipliers_[door] + correction - 1e-11 * std::abs(multipliers_[door]);
        }
        set_slopes(cheapest, cheapest_service(model_, dual, missed));
        return dual;
    }

    void step(double length) {
        for (std::size_t door = 0; door < speeds_.size(); ++door) {
            speeds_[door] +=
                (1 - tuning::trip_momentum) *
                (std::clamp(slopes_[door], -tuning::trip_slope, tuning::trip_slope) - speeds_[door]);
            multipliers_[door] += length * strides_[door] * speeds_[door];
        }
        for (int kind = 0; kind < model_.kind_count(); ++kind) {
            const double excess = std::clamp(trucks_[kind] / model_.kinds()[kind].count - 1, -1.0, 1.0);
            premiums_[kind] = std::max(0.0, premiums_[kind] + length * premium_stride_ * excess);
        }
    }

private:
    [[nodiscard]] double hire(int index) const {
        const Kind& kind = model_.kinds()[index];
        return kind.truck->rent + kind.truck->cost_per_time * kind.rest + premiums_[index];
    }

    [[nodiscard]] double service_price(int kind, const Order& order) const {
        const auto [cost, share] = graph_.service(model_, model_.kinds()[kind], order);
        return cost + hire(kind) * share;
    }

    /// A door's load's part of a trip there and back, and its leg to a near door.
    void guess_multipliers() {
        const int base = graph_.base();
        double total = 0;
        for (int door = 0; door < base; ++door) {
            double least = unlimited;
            double stride = 0;
            for (int kind = 0; kind < model_.kind_count(); ++kind) {
                const TripGraph::Legs& legs = graph_.legs[kind];
                const auto price = [&](int from, int to) {
                    return legs.costs[graph_.index(from, to)] +
                           hire(kind) * legs.shares[graph_.index(from, to)];
                };
                const double haul = (price(base, door) + price(door, base)) * graph_.doors[door].load /
                                    std::max(legs.room, 1);
                const double near = std::min(routes_[kind].near_price(door, hire(kind)), price(base, door));
                const double guess = service_price(kind, model_.orders()[graph_.doors[door].order]) + haul +
                                     tuning::near_guess * near;
                if (legs.carries[door] && guess < least)
                    std::tie(least, stride) = std::pair(guess, near + tuning::haul_stride * haul);
            }
            multipliers_.push_back(least == unlimited ? 0 : least);
            strides_.push_back(stride);
            total += stride;
        }
        for (double& stride : strides_) stride = (stride + total / base) / 2;
        premium_stride_ = tuning::premium_stride * total / base;
    }

    /// The other orders pay for their service alone.
    DualBound price_service() {
        DualBound dual{0, std::vector<double>(model_.orders().size(), unlimited)};
        service_shares_.assign(model_.orders().size(), {0, 0});
        for (int kind = 0; kind < model_.kind_count(); ++kind) {
            dual.base -= premiums_[kind] * model_.kinds()[kind].count;
            for (int index = 0; index < model_.order_count(); ++index) {
                const Order& order = model_.orders()[index];
                if (const double price = service_price(kind, order); price < dual.prices[index]) {
                    dual.prices[index] = price;
                    service_shares_[index] = {kind,
                                              graph_.service(model_, model_.kinds()[kind], order).second};
                }
            }
            visits_[kind].clear();
            for (int door = 0; door < graph_.base(); ++door)
                visits_[kind].push_back(service_price(kind, model_.orders()[graph_.doors[door].order]) -
                                        multipliers_[door]);
        }
        for (const TripGraph::Door& door : graph_.doors) service_shares_[door.order] = {0, 0};
        return dual;
    }

    void set_slopes(const std::vector<std::pair<int, QRoutes::Trip>>& cheapest,
                    const std::vector<double>& served) {
        slopes_.assign(graph_.doors.size(), 0);
        trucks_.assign(model_.kinds().size(), 0);
        for (const auto& [kind, share] : service_shares_) trucks_[kind] += share;
        for (int door = 0; door < graph_.base(); ++door) {
            const int kind = cheapest[door].first;
            const QRoutes::Trip& trip = cheapest[door].second;
            if (trip.price == unlimited) continue;
            const auto [order, site, load] = graph_.doors[door];
            const double weight = served[order] * load / (trip.load_before + trip.load_after - load);
            slopes_[door] += served[order];
            routes_[kind].follow(door, trip, [&](int from, int to) {
                trucks_[kind] += weight * graph_.legs[kind].shares[graph_.index(from, to)];
                if (to == graph_.base()) return;
                trucks_[kind] +=
                    weight *
                    graph_.service(model_, model_.kinds()[kind], model_.orders()[graph_.doors[to].order])
                        .second;
                slopes_[to] -= weight;
            });
        }
    }

    const Model& model_;
    const TripGraph& graph_;
    std::vector<QRoutes> routes_;
    /// By kind: what its rent is raised by because there are only so many, and how many the trips come to.
    std::vector<double> premiums_;
    std::vector<double> trucks_;
    double premium_stride_ = 0;
    // By door.
    std::vector<double> multipliers_;
    std::vector<double> strides_;
    std::vector<double> slopes_;
    std::vector<double> speeds_;
    /// By kind and door.
    std::vector<std::vector<double>> visits_;
    /// By order that is no door's: the kind that serves it most cheaply, and its share of a truck.
    std::vector<std::pair<int, double>> service_shares_;
};

}  // namespace

bool climb_trips(const Model& model, Incumbent& incumbent, Allowance allowance,
                 std::vector<double>& site_prices) {
    const std::optional<TripGraph> graph = TripGraph::build(model, allowance);
    if (!graph) return false;
    TripAscent ascent(model, *graph);
    const double seconds = allowance.left();
    double whole_seconds = 1e-9 * ascent.nanoseconds(true);
    double next_whole = tuning::first_whole_pass;
    for (int step = 0; !allowance.over(); ++step) {
        const double left = allowance.left();
        // The last pass must be a whole one.
        const double progress = std::max(step / tuning::most_trip_steps,
                                         (seconds - left) / std::max(seconds - 1.2 * whole_seconds, 1e-9));
        const bool whole = progress >= std::min(next_whole, 1.0);
        const std::optional<Score> plan = incumbent.summary().best;
        std::optional<DualBound> dual =
            ascent.evaluate(whole, plan ? static_cast<double>(plan->missed) : 0, allowance);
        if (!dual) break;
        allowance.spend(ascent.nanoseconds(whole));
        if (whole) {
            site_prices.assign(model.sites().size(), unlimited);
            for (const TripGraph::Door& door : graph->doors)
                site_prices[door.site] = dual->prices[door.order];
            incumbent.post({*std::move(dual)}, Incumbent::Source::trips);
            whole_seconds = left - allowance.left();
            next_whole = progress + std::max(tuning::whole_pass_gap,
                                             tuning::whole_pass_rarity * whole_seconds / seconds);
            if (next_whole > 1 - tuning::whole_pass_gap / 2) next_whole = 1;
        }
        if (progress >= 1) break;
        ascent.step(tuning::trip_step_length(progress));
    }
    return true;
}

}  // namespace haulplan::exact
