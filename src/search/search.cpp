#include "search/search.hpp"

#include <memory>

#include "evaluate/plan_pricing.hpp"
#include "evaluate/route_evaluator.hpp"
#include "model/features.hpp"
#include "model/rules.hpp"
#include "search/core/tuning.hpp"
#include "search/linked/store.hpp"
#include "search/relaxed_rounds.hpp"
#include "search/timed/store.hpp"

namespace haulplan::search {
namespace {

Folding folding_for(const Task& task) {
    const auto count = std::ssize(task.shipments);
    if (count < tuning::fewest_for_trips || task.problem.same_hub_legs ||
        (count > tuning::most_for_plain_trips && is_plain(task) && linked::fits_leg_table(task)))
        return Folding::never;
    return count < tuning::fewest_for_timed_trips ? Folding::untimed : Folding::always;
}

std::unique_ptr<Store> store_for(const Instance& instance, const Budget& budget, Scoreboard& scoreboard) {
    if (is_plain(instance.task()) && instance.yard() == none && linked::fits_leg_table(instance.task()))
        return std::make_unique<linked::LinkedStore>(instance, std::nullopt, budget, scoreboard);
    return std::make_unique<timed::TimedStore>(instance, budget, scoreboard);
}

/// Of valid routes, by the evaluator.
Score exact_score(const Instance& instance, std::vector<Itinerary> itineraries) {
    const Task& task = instance.task();
    add_mandatory_routes(task.problem, itineraries);
    RouteEvaluator evaluator(task.problem, task.matrices);
    Score score{.trucks = instance.trucks_first() ? static_cast<int>(itineraries.size()) : 0};
    score.cost = price_plan(task.problem, evaluator, itineraries).cost;
    for (const int shipment : solution_of(instance, itineraries).unassigned) {
        score.missed += instance.request(shipment).worth;
        score.cost += instance.request(shipment).penalty;
    }
    return score;
}

class Search {
public:
    Search(const Task& task, const Budget& budget)
        : budget_(budget),
          instance_(task, folding_for(task)),
          scoreboard_(instance_, budget_.clock),
          store_(store_for(instance_, budget_, scoreboard_)),
          best_(store_->construct()) {}

    Result run() {
        if (!instance_.task().initial.empty()) start_warm();
        scoreboard_.post(best_);
        // A trial tells how much time to hold back for the conclusion.
        const Stopwatch trial;
        Result first = conclude();
        budget_.deadline -= 1.5 * trial.seconds();
        hand_over();
        if (!is_plain(instance_.task())) start_relaxed();

        Rounds rounds(budget_, instance_.shipments(), warm_, scoreboard_.iterations());
        while (const std::optional<Round> round = rounds.next(scoreboard_.iterations())) {
            adopt_rival();
            if (play(*round)) rounds.improved(scoreboard_.iterations());
            hand_over();
        }
        Result result = scoreboard_.iterations() > 0 ? conclude() : std::move(first);
        scoreboard_.report(true);
        return result;
    }

private:
    void start_warm() {
        Solution given = store_->complete(solution_of(instance_, instance_.task().initial));
        warm_ = given.score <= best_.score;
        if (warm_) best_ = std::move(given);
    }

    void start_relaxed() {
        std::optional<Solution> mended = plan_relaxed(instance_, best_, *store_, budget_, scoreboard_);
        if (!mended) return;
        best_ = *std::move(mended);
        warm_ = stays_warm_ = true;
        hand_over();
    }

    void adopt_rival() {
        if (!instance_.task().rival) return;
        const std::vector<Itinerary> rival = instance_.task().rival();
        if (rival.empty()) return;
        Solution given = store_->complete(solution_of(instance_, rival));
        if (given.score < best_.score) best_ = std::move(given);
    }

    /// Whether it found a plan that is better by more than rounding.
    bool play(const Round& round) {
        if (store_->settles_in(round.likely_steps)) warm_ = false;
        Solution found = store_->improve(best_, round, warm_);
        if (found.score.beats(best_.score, tuning::warm_gain) && !stays_warm_) warm_ = false;
        const bool clearly_better = found.score.beats(best_.score, 1e-6);
        if (found.score < best_.score) best_ = std::move(found);
        return clearly_better;
    }

    /// The caller's plan may be one that the store cannot hold: trips load each order as late as they can,
    /// and it tries fewer times and placements of breaks.
    [[nodiscard]] std::vector<Itinerary> best_plan() const {
        const std::vector<Itinerary>& given = instance_.task().initial;
        std::vector<Itinerary> found = itineraries_of(instance_, best_);
        const auto has_breaks = [](const Itinerary& itinerary) { return !itinerary.breaks.empty(); };
        if (given.empty() || (instance_.yard() == none && !instance_.has_elastic_times() &&
                              std::ranges::none_of(given, has_breaks)))
            return found;
        return exact_score(instance_, given) < exact_score(instance_, found) ? given : found;
    }

    void hand_over() const {
        if (instance_.task().on_plan) instance_.task().on_plan(best_plan());
    }

    /// The best plan, once each shipment that it leaves out has been offered every place.
    Result conclude() {
        if (!best_.unassigned.empty())
            best_ = std::ranges::min(best_, store_->complete(best_), {}, &Solution::score);
        scoreboard_.post(best_);
        Result result{best_plan(), scoreboard_.iterations()};
        if (best_.unassigned.empty()) return result;
        for (const auto& [shipment, price] : store_->price_unassigned(best_))
            result.prices.emplace(instance_.task().shipments[shipment], price);
        return result;
    }

    Budget budget_;
    Instance instance_;
    Scoreboard scoreboard_;
    std::unique_ptr<Store> store_;
    Solution best_;
    /// The plan seems better than what a hot round would give, so rounds keep its outline.
    bool warm_ = false;
    /// Even if they gain much.
    bool stays_warm_ = false;
};

}  // namespace

bool is_plain(const Task& task) {
    return task.objective == Objective::cost && !has_fleet_rules(task.problem);
}

Result run(const Task& task, const Budget& budget) {
    if (task.shipments.empty()) return {};
    return Search(task, budget).run();
}

}  // namespace haulplan::search
