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

    /// `ballast` is on board throughout. A route whose wages only the evaluator can tell is verified at once.
    void update(Route& route, std::span<const int> ballast);
    /// Whether the route keeps every rule. It asks the evaluator if need be.
    [[nodiscard]] bool verify(Route& route);

    [[nodiscard]] const limits::Totals& limits_of(int truck) const { return limits_[truck]; }

private:
    void add_up(Route& route) const;
    void schedule(Route& route);
    void publish(Route& route) const;

    const Instance* instance_;
    std::vector<limits::Totals> limits_;
    Timeline line_;
    RouteEvaluator evaluator_;
    std::vector<Visit> visits_;
};

}  // namespace haulplan::search::timed
