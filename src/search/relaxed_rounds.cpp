#include "search/relaxed_rounds.hpp"

#include <algorithm>

#include "search/core/tuning.hpp"
#include "search/linked/store.hpp"

namespace haulplan::search {
namespace {

bool has_long_routes_of_pairs(const Instance& instance, const Solution& solution) {
    std::size_t on_long_routes = 0;
    for (const Solution::Route& route : solution.routes)
        on_long_routes += route.activities.size() >= tuning::long_route ? route.activities.size() : 0;
    return instance.yard() == none && instance.mandatory_routes() == 0 && !instance.names_units() &&
           linked::fits_leg_table(instance.task()) &&
           on_long_routes > instance.shipments() - solution.unassigned.size() &&
           instance.count_of(Form::job) < tuning::few_singles * instance.shipments();
}

/// The longest route's class, at what that route pays for a unit of its legs.
linked::Relaxation::Pattern pattern_of(const Instance& instance, const Solution& solution) {
    const Solution::Route& longest = *std::ranges::max_element(
        solution.routes, {}, [](const Solution::Route& route) { return route.activities.size(); });
    const TruckClass& truck = instance.classes()[longest.truck];
    const HubMatrix& legs = truck.matrices->prices ? *truck.matrices->prices : *truck.matrices->distances;
    const auto row = [&](std::size_t node) {
        return instance.sites().rows[instance.activity(longest.activities[node]).hub];
    };
    double length = 0;
    for (std::size_t node = 1; node < longest.activities.size(); ++node)
        length += legs.at(row(node - 1), row(node));
    return {longest.truck, length > 0 ? (longest.cost - truck.rent) / length : 0};
}

/// The share of the relaxed solution's legs that the mended one has too.
double share_kept(const Instance& instance, const Solution& relaxed, const Solution& mended) {
    std::vector<int> next(instance.stops(), none);
    for (const Solution::Route& route : mended.routes) {
        for (std::size_t node = 1; node < route.activities.size(); ++node)
            next[route.activities[node - 1]] = route.activities[node];
    }
    int legs = 0;
    double kept = 0;
    for (const Solution::Route& route : relaxed.routes) {
        for (std::size_t node = 1; node < route.activities.size(); ++node, ++legs)
            kept += next[route.activities[node - 1]] == route.activities[node] ? 1 : 0;
    }
    return legs > 0 ? kept / legs : 0;
}

}  // namespace

std::optional<Solution> plan_relaxed(const Instance& instance, const Solution& solution, Store& store,
                                     const Budget& budget, Scoreboard& scoreboard) {
    if (!has_long_routes_of_pairs(instance, solution) || budget.expired()) return std::nullopt;
    linked::LinkedStore relaxation(instance, pattern_of(instance, solution), budget, scoreboard);
    Solution relaxed = relaxation.construct();
    const Rounds rounds(budget, instance.shipments(), false, scoreboard.iterations());
    std::optional<Solution> best;
    double share = tuning::trial_share;
    for (const bool is_trial : {true, false}) {
        relaxed = relaxation.improve(relaxed, rounds.share(share, scoreboard.iterations()), false);
        Solution listed = relaxed;
        for (Solution::Route& route : listed.routes)
            std::erase_if(route.activities, [&](int stop) { return !instance.is_listed(stop); });
        Solution mended = store.complete(listed);
        const double kept = share_kept(instance, listed, mended);
        if (kept < tuning::least_kept || mended.score >= best.value_or(solution).score) break;
        scoreboard.post(best.emplace(std::move(mended)));
        if (!is_trial || budget.expired()) break;
        share = kept == 1 ? tuning::unmended_share : tuning::mended_share;
    }
    return best;
}

}  // namespace haulplan::search
