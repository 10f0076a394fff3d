#pragma once

#include <span>
#include <vector>

#include "evaluate/route_evaluator.hpp"
#include "transfer/event_graph.hpp"

namespace haulplan::transfer {

/// One truck's part of an order's way.
struct Hop {
    int route = none;
    /// The slots in which it is loaded and unloaded. Goods on board have `none` for the first.
    int first = 0;
    int last = 0;
    /// Where it is dropped, or `none` if it is delivered.
    int dock = none;
};

/// A solution under change. Changes stand until `commit` or `undo`, and must pass `verify` to be committed.
class Routes {
public:
    /// Each truck that is hired costs `hire` besides.
    Routes(const Model& model, double hire);
    Routes(const Routes&) = delete;
    Routes& operator=(const Routes&) = delete;
    ~Routes() = default;

    /// They must be those of a `Solution`.
    void load(std::span<const Itinerary> itineraries);
    [[nodiscard]] std::vector<Itinerary> itineraries() const;

    [[nodiscard]] const Model& model() const { return model_; }
    [[nodiscard]] const Route& operator[](int route) const { return routes_[route]; }
    [[nodiscard]] int size() const { return static_cast<int>(routes_.size()); }
    [[nodiscard]] const Journey& journey(int order) const { return journeys_[order]; }
    [[nodiscard]] const std::vector<int>& touched() const { return touched_; }
    /// What using the route costs before any leg.
    [[nodiscard]] double fixed_cost(const Route& route) const {
        return route.is_driven ? 0 : (1 - rebate_) * model_.classes()[route.truck].rent + hire_;
    }
    /// Until it is changed, a route gets this share of its rent back, times the square of its idle share of
    /// the shift. Work then drifts from little-used trucks to full ones. `cost` leaves it out.
    void set_rebate(double share) { rebate_ = share; }
    /// What a unit of further work takes off that.
    [[nodiscard]] double work_price(const Route& route) const {
        const TruckClass& truck = model_.classes()[route.truck];
        return 2 * rebate_ * truck.rent * idle_share(route) / std::max(truck.most_work, 1e-9);
    }
    /// Adds up to two routes with no work for each class, so that one can hand goods to the other.
    void list_spare(std::vector<int>& routes);
    /// Brings its times up to date, if they are stale.
    [[nodiscard]] const Route& fresh(int route);

    /// Of what is committed, with no penalties.
    [[nodiscard]] double cost() const { return cost_; }
    /// What the uncommitted changes add. Until they are verified, that errs on the low side.
    [[nodiscard]] double change() const;
    /// The trucks that set out, but would not have to.
    [[nodiscard]] int hired() const;
    [[nodiscard]] int transfers() const { return transfers_; }

    /// Its routes' figures are wrong until `close_gaps`.
    void take(int order);
    /// False if a route now breaks a rule, as one can without the triangle inequality.
    [[nodiscard]] bool close_gaps();
    /// False, with nothing changed, if that breaks a rule of the model.
    [[nodiscard]] bool insert(int order, std::span<const Hop> hops);
    bool add_call(int route, int slot, int dock);
    /// False as for `close_gaps`.
    [[nodiscard]] bool remove_calls();

    /// Whether all routes keep every rule. See `EventGraph::Policy`; the touched routes are those retimed.
    [[nodiscard]] bool verify(double fraction, bool retimes);
    void commit();
    void undo();

private:
    int add_route(int truck, std::int64_t unit);
    [[nodiscard]] int route_for(const Itinerary& itinerary, std::int64_t unit);
    [[nodiscard]] Node node_for(int order, bool loads, int dock, int change) const;
    void trace_relays(std::span<const Itinerary> itineraries, std::span<const int> numbers);
    Route& touch(int route);
    Journey& touch_journey(int order);
    void erase(int order);
    [[nodiscard]] bool update(std::span<const int> routes);
    [[nodiscard]] bool evaluate(RouteEvaluator& evaluator, Route& route);
    [[nodiscard]] double charge(const Route& route) const {
        return route.cost + (route.is_driven ? hire_ : 0);
    }
    [[nodiscard]] double idle_share(const Route& route) const {
        return std::max(1 - route.work / std::max(model_.classes()[route.truck].most_work, 1e-9), 0.0);
    }
    [[nodiscard]] double rebate(const Route& route) const {
        const double idle = route.is_driven ? idle_share(route) : 0;
        return rebate_ * model_.classes()[route.truck].rent * idle * idle;
    }
    [[nodiscard]] double balance() const;

    const Model& model_;
    double hire_;
    double rebate_ = 0;
    /// Whether all times are worked out after every change, or only a route's own until it is verified.
    bool is_eager_;
    std::deque<Route> routes_;
    /// By class.
    std::vector<std::vector<int>> fleets_;
    std::vector<Journey> journeys_;
    EventGraph graph_;
    RouteEvaluator evaluator_;
    Itinerary itinerary_;
    double cost_ = 0;
    double balance_ = 0;
    double balance_change_ = 0;
    int transfers_ = 0;
    int committed_transfers_ = 0;

    std::vector<int> touched_;
    /// As the touched routes were, in the same order. Further ones keep their memory.
    std::vector<Route> originals_;
    std::vector<std::pair<int, Journey>> old_journeys_;
    std::vector<int> gapped_;
    /// Whether times have been worked out for all routes since the last commit.
    bool is_disturbed_ = false;
};

}  // namespace haulplan::transfer
