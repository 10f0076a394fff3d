#pragma once

#include "search/core/store.hpp"
#include "search/timed/route_pool.hpp"

namespace haulplan::search::timed {

/// Routes as arrays with summaries of their times and loads. It knows every rule.
class TimedStore : public Store {
public:
    TimedStore(const Instance& instance, const Budget& budget, Scoreboard& scoreboard)
        : team_(instance, budget, scoreboard), pool_(instance) {}

    [[nodiscard]] Solution construct() override;
    [[nodiscard]] Solution complete(const Solution& partial) override;
    [[nodiscard]] Solution improve(const Solution& start, const Round& round, bool warm) override;
    [[nodiscard]] bool settles_in(double steps) const override;
    [[nodiscard]] std::vector<std::pair<int, double>> price_unassigned(const Solution& solution) override;

private:
    Team team_;
    /// It lasts over all rounds.
    RoutePool pool_;
};

}  // namespace haulplan::search::timed
