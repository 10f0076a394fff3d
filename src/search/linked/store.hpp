#pragma once

#include <optional>

#include "search/core/store.hpp"
#include "search/linked/context.hpp"
#include "search/linked/recreate.hpp"

namespace haulplan::search::linked {

/// The store keeps a table of all legs, which is out of the question for very many hubs.
[[nodiscard]] bool fits_leg_table(const Task& task);

/// Routes as linked lists, in which an edit costs what it touches however long the route is. It knows no
/// times, and plans for a `Relaxation`.
class LinkedStore : public Store {
public:
    LinkedStore(const Instance& instance, std::optional<Relaxation::Pattern> pattern, const Budget& budget,
                Scoreboard& scoreboard);

    [[nodiscard]] Solution construct() override;
    [[nodiscard]] Solution complete(const Solution& partial) override;
    [[nodiscard]] Solution improve(const Solution& start, const Round& round, bool warm) override;
    [[nodiscard]] bool settles_in(double steps) const override;

private:
    [[nodiscard]] Solution build(const std::vector<Solution::Route>& given, Hiring hiring,
                                 bool in_chains = false);
    [[nodiscard]] std::size_t replica_count(double steps) const;

    Relaxation instance_;
    const Budget& budget_;
    Scoreboard& scoreboard_;
    Neighbours neighbours_;
    Random random_;
    double scale_;
};

}  // namespace haulplan::search::linked
