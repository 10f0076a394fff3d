#include "search/timed/store.hpp"

#include "search/timed/annealing.hpp"
#include "search/timed/fleet_minimisation.hpp"
#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {

Solution TimedStore::construct() {
    return complete(solution_of(team_.instance(), {}));
}

Solution TimedStore::complete(const Solution& partial) {
    Worker& worker = team_[0];
    worker.routes().load(partial);
    worker.mend();
    worker.complete(false);
    return worker.routes().solution();
}

Solution TimedStore::improve(const Solution& start, const Round& round, bool warm) {
    Solution best = start;
    const Phase phase(team_, round.steps, round.deadline);
    const double rent_share = team_.instance().shipments() > tuning::most_lenient_shipments
                                  ? tuning::large_rent_share
                                  : tuning::rent_share;
    Start next =
        minimise_fleet(team_, phase.part(team_.instance().trucks_first() ? tuning::fleet_share : rent_share),
                       tuning::heat(round.likely_steps / team_.instance().shipments()), best);
    next.warm = warm;
    anneal(team_, phase, std::move(next), pool_, best);
    return best;
}

bool TimedStore::settles_in(double steps) const {
    return steps > tuning::ample_steps * team_.instance().shipments();
}

std::vector<std::pair<int, double>> TimedStore::price_unassigned(const Solution& solution) {
    std::vector<std::pair<int, double>> prices;
    team_[0].routes().load(solution);
    for (const int shipment : solution.unassigned) {
        if (team_.instance().request(shipment).worth > 0) continue;
        if (const auto price = team_[0].price_of(shipment)) prices.emplace_back(shipment, *price);
    }
    return prices;
}

}  // namespace haulplan::search::timed
