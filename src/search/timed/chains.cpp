#include "search/timed/chains.hpp"

#include <algorithm>

#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {

Chains::Chains(Team& team, const Solution& start, const std::optional<Penalties>& penalties)
    : team_(team), chains_(team.size(), {penalties}) {
    restart(start);
}

void Chains::restart(const Solution& solution) {
    const int fewest = chains_.front().penalties ? tuning::lenient_part_shipments : tuning::part_shipments;
    in_parts_ = team_.size() > 1 && !team_.instance().names_units() &&
                team_.instance().shipments() >= fewest &&
                solution.routes.size() >= std::size_t{team_.size()} * tuning::part_routes;
    whole_ = solution;
    for (Chain& chain : chains_) {
        chain.penalties = chains_[leader_].penalties;
        if (!in_parts_) chain.part = {solution};
    }
}

void Chains::share_out(const Terms& terms) {
    for (Chain& chain : chains_) chain.most_trucks = terms.most_trucks;
    if (!in_parts_) return;
    std::vector<Part> parts = split(team_, whole_, team_[0].random());
    const std::size_t spare =
        terms.most_trucks - std::min(terms.most_trucks, hired_trucks(team_.instance(), whole_));
    for (unsigned thread = 0; thread < team_.size(); ++thread) {
        Chain& chain = chains_[thread];
        chain.part = std::move(parts[thread]);
        chain.most_trucks = hired_trucks(team_.instance(), chain.part.solution) + spare / team_.size() +
                            (thread < spare % team_.size() ? 1 : 0);
    }
}

bool Chains::step(unsigned thread, Terms terms) {
    Chain& own = chains_[thread];
    const Routes& routes = team_[thread].routes();
    terms.most_trucks = own.most_trucks;
    if (own.penalties) terms.penalties = own.penalties->values();
    const bool moved = team_[thread].step(terms);
    if (own.penalties) own.penalties->update(routes, terms.penalty_growth);
    Score score = routes.score();
    const bool may_copy = ++own.steps_since_copy * tuning::shipments_per_copy >= routes.shipments().size() &&
                          (moved || own.steps_since_copy % 8 == 0);
    if (may_copy) score.cost += routes.shared_cost();
    if (score.missed < own.best.score.missed || (may_copy && score.beats(own.best.score, 1e-9))) {
        own.best = routes.solution();
        own.steps_since_copy = 0;
    }
    return !own.seeks_room || score.missed > 0;
}

Solution Chains::run_epoch(const Phase& phase, const Terms& terms) {
    share_out(terms);
    const auto prepare = [&](unsigned thread) {
        Chain& own = chains_[thread];
        team_[thread].routes().load(own.part.solution, own.part.stock, own.part.taken);
        own.best = team_[thread].routes().solution();
        own.seeks_room = terms.needs_room && own.best.score.missed > 0;
    };
    team_.run_epoch(phase.epoch_steps(), phase.epoch_end(), prepare,
                    [&](unsigned thread) { return step(thread, terms); });
    for (unsigned thread = 0; thread < team_.size(); ++thread) {
        Chain& own = chains_[thread];
        own.part.solution = team_[thread].routes().solution();
        if (own.part.solution.score < own.best.score) own.best = own.part.solution;
    }
    Solution best = in_parts_ ? join_parts() : compare_copies();
    fewest_missing_ = std::ranges::count_if(
        best.unassigned, [&](int shipment) { return team_.instance().request(shipment).worth > 0; });
    return best;
}

void Chains::fill(RoutePool& pool) const {
    for (const Chain& chain : chains_) {
        pool.add(chain.part.solution);
        pool.add(chain.best);
    }
}

Solution Chains::join_parts() {
    whole_ = {};
    Solution best;
    for (unsigned thread = 0; thread < team_.size(); ++thread) {
        const Chain& chain = chains_[thread];
        whole_.append(chain.part.solution);
        best.append(chain.best);
        if (chain.penalties) penalties().adopt(*chain.penalties, team_[thread].routes().shipments());
    }
    for (Chain& chain : chains_) chain.penalties = chains_[leader_].penalties;
    whole_.add_shared_cost(team_.instance());
    best.add_shared_cost(team_.instance());
    return best;
}

/// Now and then the dearest copy gives way to the cheapest.
Solution Chains::compare_copies() {
    const auto [cheapest, dearest] =
        std::ranges::minmax_element(chains_, {}, [](const Chain& chain) { return chain.best.score; });
    leader_ = static_cast<std::size_t>(cheapest - chains_.begin());
    if (team_[0].random().chance(tuning::cull * team_.size())) *dearest = *cheapest;
    return cheapest->best;
}

}  // namespace haulplan::search::timed
