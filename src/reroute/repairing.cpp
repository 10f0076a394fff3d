#include "reroute/repairing.hpp"

#include "evaluate/plan_builder.hpp"
#include "evaluate/synchroniser.hpp"
#include "model/rules.hpp"
#include "planner/finish.hpp"
#include "planner/salvage.hpp"
#include "planner/solve_on.hpp"
#include "reroute/rescue.hpp"
#include "reroute/steady_search.hpp"

namespace haulplan::rerouting {
namespace {

// The shares of the time by which the first steady search ends, and the wider one that may follow it.
constexpr double first_steady_end = 0.15;
constexpr double wider_end_for_keep = 0.7;
constexpr double wider_end_for_times = 0.6;
/// Under `keep`, the wider search pays for a move as for so many average shipments.
constexpr double move_fee = 3;
/// Seconds for each shipment, to time, check and compare the plan.
constexpr double concluding_time = 6e-5;

bool brings_news(const Events& events) {
    return events.closed_links.size() + events.reopened_links.size() + events.changed_links.size() +
               events.cancelled.size() + events.new_trucks.size() + events.changed_shipments.size() +
               events.new_shipments.size() + events.broken_trucks.size() >
           0;
}

class Repairer {
public:
    Repairer(const Remainder& rest, const Events& events, const Matrices& matrices, const Promises& promises,
             const SolveOptions& options)
        : rest_(rest),
          problem_(rest.problem),
          events_(events),
          matrices_(matrices),
          promises_(promises),
          options_(options),
          budget_(budget_of(options)) {
        budget_.deadline -= concluding_time * static_cast<double>(problem_.shipments.size());
    }

    Plan run(const std::vector<Itinerary>& mended) {
        if (!is_steady(events_) && rest_.frozen.empty()) return search_freely(mended);
        if (!is_steady(events_)) return finished(search_widely(mended, 1, 0));
        const std::vector<std::size_t> loose = loose_of(mended);
        SteadySearch steady(rest_, events_, matrices_, promises_, mended);
        steady.improve(loose, until(first_steady_end), options_.seed);
        if (options_.on_plan) options_.on_plan(finished(steady.routes()));
        const std::vector<bool> served = served_by(problem_, steady.routes());
        const auto is_missed = [&](std::size_t index) {
            return !served[index] && !problem_.shipments[index].penalty;
        };
        if (events_.keep == Keep::routes && std::ranges::none_of(loose, is_missed))
            return polished(steady, loose);

        const bool keeps = events_.keep == Keep::routes;
        const double fee = keeps ? move_fee * steady.score().cost / static_cast<double>(served.size()) : 0;
        SteadySearch wider(
            rest_, events_, matrices_, promises_,
            search_widely(steady.routes(), keeps ? wider_end_for_keep : wider_end_for_times, fee));
        if (keeps) wider.calm(budget_);
        const bool is_better =
            keeps ? wider.score().missed < steady.score().missed : wider.score() < steady.score();
        return polished(is_better ? wider : steady, keeps ? loose : presolve().servable());
    }

private:
    const Presolve& presolve() {
        if (!presolve_) presolve_.emplace(problem_, matrices_);
        return *presolve_;
    }

    std::vector<std::size_t> conceivable() {
        return allows_transfers(problem_) ? presolve().relayable() : presolve().servable(true);
    }

    [[nodiscard]] Budget until(double share) const {
        Budget part = budget_;
        part.deadline *= share;
        return part;
    }

    /// Work that the running plan left out gets another chance only if something has happened.
    std::vector<std::size_t> loose_of(const std::vector<Itinerary>& mended) {
        const std::vector<bool> served = served_by(problem_, mended);
        const std::vector<bool> planned = served_by(problem_, itineraries_of(problem_, rest_.kept));
        std::vector<std::size_t> loose = conceivable();
        std::erase_if(loose, [&](std::size_t index) {
            return served[index] || (!planned[index] && !brings_news(events_));
        });
        return loose;
    }

    Plan polished(SteadySearch& search, const std::vector<std::size_t>& loose) {
        search.improve(loose, budget_, options_.seed + 1);
        iterations_ += search.steps();
        return finished(search.routes());
    }

    Plan finished(std::vector<Itinerary> routes) {
        Plan plan = finish(problem_, matrices_, presolve(), {{std::move(routes), iterations_}});
        plan.method = name(Method::search);
        plan.seconds.solve = budget_.clock.seconds();
        return plan;
    }

    /// Where not all may fit, goods on board go before any other work. False if there is no such doubt.
    bool rank_goods(Problem& problem, const std::vector<Itinerary>& start) {
        const std::vector<bool> served = served_by(problem, start);
        const auto is_missed = [&](std::size_t index) {
            return !served[index] && !problem.shipments[index].penalty;
        };
        const auto is_owed = [](const Shipment& shipment) { return shipment.on_board && !shipment.penalty; };
        if (std::ranges::none_of(problem.shipments, is_owed) ||
            std::ranges::none_of(conceivable(), is_missed))
            return false;
        put_goods_first(problem);
        return true;
    }

    Plan search_freely(const std::vector<Itinerary>& start) {
        Problem problem = problem_;
        const bool is_ranked = rank_goods(problem, start);
        SolveOptions options = options_;
        options.seconds_spent +=
            budget_.clock.seconds() + concluding_time * static_cast<double>(problem.shipments.size());
        Plan plan = solve_on(problem, matrices_, options, start);
        if (is_ranked && plan.status == Status::partial) {
            // They hold for plans that serve as much by another measure.
            plan.lower_bound = plan.gap = std::nullopt;
            plan.least_trucks.reset();
        }
        return plan;
    }

    [[nodiscard]] bool is_frozen(const Itinerary& route) const {
        return std::ranges::count(rest_.frozen, route.truck) > 0;
    }

    /// Leaves the frozen trucks, their work and its mates out of reach.
    void set_aside(Problem& problem, const std::vector<Itinerary>& start) const {
        const Links links(problem_);
        for (const Itinerary& route : start) {
            for (const Visit visit : is_frozen(route) ? route.visits : std::vector<Visit>()) {
                std::vector<std::size_t> tied = links.mates(visit.shipment);
                tied.push_back(visit.shipment);
                // No truck has this skill.
                for (const std::size_t index : tied) problem.shipments[index].skills = {std::string(1, '\0')};
            }
        }
        for (const std::size_t index : rest_.frozen) {
            Truck& truck = problem.trucks[index];
            truck.under_way = at_present(truck).under_way = false;
            truck.max_stops = at_present(truck).max_stops = 0;
        }
    }

    /// The routing search, on all but the frozen trucks, with a further fee for each move.
    std::vector<Itinerary> search_widely(const std::vector<Itinerary>& start, double end, double fee) {
        Problem problem = problem_;
        rank_goods(problem, start);
        set_aside(problem, start);
        problem.change_penalty += fee;
        const auto index = index_by_id(problem_.shipments);
        for (const Route& route : rest_.kept.routes) {
            for (const Stop& stop : route.stops) {
                if (fee > 0 && !loads_goods(stop.action) && !is_transfer(stop.action))
                    problem.shipments[index.at(stop.shipment)].assigned = route.truck;
            }
        }
        std::vector<Itinerary> frozen;
        std::vector<Itinerary> others;
        std::ranges::partition_copy(start, std::back_inserter(frozen), std::back_inserter(others),
                                    [&](const Itinerary& route) { return is_frozen(route); });
        const auto whole = [&](const Plan& plan) {
            std::vector<Itinerary> routes = itineraries_of(problem_, plan);
            RouteEvaluator evaluator(problem_, matrices_);
            if (has_transfers(routes) && !synchronise(problem_, evaluator, routes)) return start;
            routes.insert(routes.end(), frozen.begin(), frozen.end());
            return routes;
        };
        SolveOptions options = options_;
        options.method = Method::search;
        options.gap = 0;
        options.seconds_spent = 0;
        if (budget_.deadline != unlimited)
            options.time_limit = std::max(0.0, end * budget_.deadline - budget_.clock.seconds());
        if (options.on_plan)
            options.on_plan = [&](const Plan& plan) { options_.on_plan(finished(whole(plan))); };
        if (is_steady(events_)) options.on_plan = nullptr;
        const Plan plan = solve_on(problem, matrices_, options, others);
        iterations_ += plan.iterations;
        return whole(plan);
    }

    const Remainder& rest_;
    const Problem& problem_;
    const Events& events_;
    const Matrices& matrices_;
    const Promises& promises_;
    const SolveOptions& options_;
    Budget budget_;
    std::optional<Presolve> presolve_;
    std::uint64_t iterations_ = 0;
};

}  // namespace

Plan repair(const Remainder& rest, const Events& events, const Matrices& matrices, const Promises& promises,
            const std::vector<Itinerary>& mended, const SolveOptions& options) {
    return Repairer(rest, events, matrices, promises, options).run(mended);
}

}  // namespace haulplan::rerouting
