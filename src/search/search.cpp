#include "search/search.hpp"

#include <algorithm>
#include <cmath>

#include "search/first_order.hpp"
#include "search/population.hpp"
#include "search/rounds.hpp"
#include "search/together.hpp"
#include "search/tuning.hpp"

namespace haulplan::search {
namespace {

class Search {
public:
    /// Makes a first plan.
    Search(const Context& context, const Task& task);

    /// Whether it found a plan that is better by more than rounding.
    bool play(const Round& round);

    [[nodiscard]] const Snapshot& best() const { return best_; }
    [[nodiscard]] bool warm() const { return warm_; }

private:
    /// `tours`, with every other shipment that has a place.
    [[nodiscard]] Snapshot complete(const std::vector<Snapshot::Tour>& tours, Hiring hiring,
                                    bool in_chains = false);
    [[nodiscard]] std::size_t replica_count(double settlings) const;
    [[nodiscard]] Snapshot anneal(const Round& round);

    const Context& context_;
    Random random_;
    double scale_;
    Snapshot best_;
    /// The caller's plan seems better than what a hot round would give, so rounds keep its outline.
    bool warm_ = false;
};

Search::Search(const Context& context, const Task& task)
    : context_(context),
      random_(task.seed),
      scale_(cost_scale(context.instance, context.neighbours)),
      best_(complete({}, Hiring::largest)) {
    const auto try_too = [&](Hiring hiring, bool in_chains) {
        if (context.budget.expired()) return;
        best_ = std::ranges::min(best_, complete({}, hiring, in_chains), {}, &Snapshot::score);
    };
    if (context.instance.types().size() > 1) try_too(Hiring::cheapest, false);
    try_too(Hiring::largest, true);
    if (!task.initial.empty()) {
        Snapshot given = complete(tours_of(context.instance, task.initial), Hiring::cheapest);
        warm_ = given.score <= best_.score;
        if (warm_) best_ = std::move(given);
    }
    context.scoreboard.post(best_);
}

Snapshot Search::complete(const std::vector<Snapshot::Tour>& tours, Hiring hiring, bool in_chains) {
    Routes routes = routes_of(context_.instance, tours);
    const std::vector<int> order = in_chains ? chained(context_.instance, context_.neighbours)
                                             : longest_first(context_.instance, random_);
    Recreate(routes, context_.neighbours, random_).construct(order, hiring);
    return snapshot_of(routes);
}

/// One plan gets all the steps until there are enough to settle it many times over.
std::size_t Search::replica_count(double settlings) const {
    const double threads = context_.budget.threads;
    const bool team_can_work = context_.instance.shipments() >= tuning::team_shipments;
    if (team_can_work && settlings < std::max(tuning::ample, threads)) return 1;
    const double wanted = std::min(tuning::replicas * std::sqrt(settlings), tuning::most_replicas);
    return static_cast<std::size_t>(threads * std::max(1.0, std::round(wanted / threads)));
}

Snapshot Search::anneal(const Round& round) {
    const int shipments = context_.instance.shipments();
    const double settlings = round.likely_steps / tuning::settling_steps(shipments);
    if (settlings >= tuning::ample) warm_ = false;
    const Schedule::Settings settings{round.steps, scale_, warm_ ? tuning::warm : tuning::hot,
                                      (warm_ ? tuning::warm_congestion : tuning::congestion)(shipments)};
    const std::size_t replicas = replica_count(settlings);
    if (replicas < context_.budget.threads) return anneal_together(context_, best_, settings, random_.bits());

    std::vector<Snapshot> starts(warm_ ? replicas : 1, best_);
    while (starts.size() < replicas) {
        const auto hiring = static_cast<Hiring>(random_.below(3));
        starts.push_back(context_.budget.expired() ? best_ : complete({}, hiring));
    }
    return anneal_population(context_, starts, settings, random_.bits());
}

bool Search::play(const Round& round) {
    Snapshot found = anneal(round);
    const auto gains = [&](double share) {
        return found.score < Score{best_.score.unserved, best_.score.cost * (1 - share)};
    };
    if (gains(tuning::warm_gain)) warm_ = false;
    const bool clearly_better = gains(1e-6);
    if (found.score < best_.score) best_ = std::move(found);
    return clearly_better;
}

}  // namespace

Result run(const Task& task, const Budget& budget) {
    if (task.shipments.empty()) return {};
    const Instance instance(task.problem, *task.matrices.distances, task.shipments, budget.threads);
    const Neighbours neighbours(instance, budget);
    Scoreboard scoreboard(task, budget.clock, [&] { return itineraries_of(instance, scoreboard.posted()); });
    std::atomic<bool> abandoned{false};
    const Context context{instance, neighbours, budget, scoreboard, abandoned};

    Search search(context, task);
    const auto hand_over = [&] {
        if (task.on_plan) task.on_plan(itineraries_of(instance, search.best()));
    };
    hand_over();
    Rounds rounds(budget, instance.shipments(), search.warm());
    while (const std::optional<Round> round = rounds.next(scoreboard.iterations())) {
        if (search.play(*round)) rounds.improved(scoreboard.iterations());
        hand_over();
    }
    scoreboard.report(true);
    return {itineraries_of(instance, search.best()), scoreboard.iterations()};
}

}  // namespace haulplan::search
