#pragma once

#include <span>
#include <vector>

#include "evaluate/route_evaluator.hpp"
#include "search/timed/rules/limits.hpp"
#include "search/timed/rules/timeline.hpp"

namespace haulplan::search::timed {

/// Works out a route's figures from its order of stops, by those of the rules that the route has. It keeps
/// working memory, so each thread needs its own.
class Propagation {
public:
    explicit Propagation(const Instance& instance);

    /// `ballast` is on board throughout. A route whose cost only the evaluator can tell is verified at once.
    void update(Route& route, std::span<const int> ballast);
    /// Whether the route keeps every rule. It asks the evaluator if need be.
    [[nodiscard]] bool verify(Route& route);

    [[nodiscard]] const limits::Totals& limits_of(int truck) const { return limits_[truck]; }

private:
    void add_up(Route& route) const;
    [[nodiscard]] bool keeps_order(Route& route);
    void lay_out(Route& route);
    void schedule(Route& route);
    void add_breaks(Route& route);
    [[nodiscard]] bool price_lateness(Route& route, double doubt);
    [[nodiscard]] bool stretch(Route& route, double doubt);
    [[nodiscard]] bool follow_evaluator(Route& route);
    [[nodiscard]] bool needs_evaluation(const Route& route) const;
    /// What a pair adds to a route that is late already is too hard to estimate.
    [[nodiscard]] bool hides_lateness() const { return is_late_ && instance_->count_of(Form::pair) > 0; }
    [[nodiscard]] int node_of(std::size_t call) const;
    void note_doubts(Route& route, bool is_near_a_limit);
    void settle(Route& route, bool reprices);
    void publish(Route& route) const;
    template <bool delayed>
    void publish_dues(Route& route) const;
    template <bool delayed>
    void publish_closings(const Route& route, std::vector<float>& closings) const;

    const Instance* instance_;
    std::vector<limits::Totals> limits_;
    Timeline line_;
    RouteEvaluator evaluator_;
    Itinerary itinerary_;
    std::vector<int> ends_;
    std::vector<double> starts_;
    std::vector<Deadline> thresholds_;
    // Of the route that is being updated.
    double ride_margin_ = horizon;
    double reload_times_ = 0;
    bool knows_breaks_ = true;
    bool is_late_ = false;
};

}  // namespace haulplan::search::timed
