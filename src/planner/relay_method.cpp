#include "planner/relay_method.hpp"

#include <algorithm>
#include <cmath>
#include <thread>

#include "evaluate/route_mending.hpp"
#include "exact/bounds/haul_bound.hpp"
#include "system/threads.hpp"
#include "transfer/proof.hpp"
#include "transfer/search.hpp"

namespace haulplan {
namespace {

/// The share of the budget for the plan without transfers, if one truck could serve each shipment.
constexpr double direct_share = 0.4;
/// A problem with up to so many orders needs no more steps than these for that, for each pair of them.
constexpr std::size_t few_orders = 40;
constexpr std::uint64_t direct_steps_per_pair = 150;
constexpr std::uint64_t opening_steps_per_pair = 150;
constexpr double haul_bound_share = 0.05;
/// The proof's share of one thread: where it may finish, and where it only gives a bound.
constexpr std::size_t most_orders_for_proof = 9;
constexpr double bounding_share = 0.1;
/// Under a budget of iterations, in seconds' worth of work.
constexpr double counted_proof = 0.05;
constexpr double counted_proof_per_step = 2e-5;

class RelayPortfolio {
public:
    RelayPortfolio(const search::Task& task, const Presolve& presolve, const Budget& budget,
                   const SolveOptions& options)
        : task_(task),
          budget_(budget),
          options_(options),
          conceivable_(conceivable(task, presolve)),
          model_(task.problem, task.matrices, conceivable_, task.objective),
          referee_(model_),
          board_(referee_.judge({}).value(), options.gap) {
        budget_.done = &board_.finished();
        const auto orders = std::max<std::size_t>(conceivable_.size(), 1);
        relays_only_ = 1 - static_cast<double>(presolve.servable().size()) / static_cast<double>(orders);
    }

    Outcome run() {
        offer(task_.initial);
        plan_directly();
        const bool proves = options_.method != Method::search;
        if (proves) bound();
        Outcome outcome;
        if (!model_.planned().empty()) {
            transfer::Search own(model_, board_, task_.seed, steps_);
            own.complete([&] { return budget_.stop != nullptr && *budget_.stop; });
            search_and_prove(own, proves && transfer::is_provable(model_));
            outcome.result.prices = own.prices();
        }
        report();
        outcome.result.itineraries = board_.best().itineraries;
        outcome.result.iterations = steps_;
        outcome.without_transfers = board_.direct().value().itineraries;
        if (!proves) return outcome;
        outcome.bound = board_.standing().bound;
        outcome.rank_proven = board_.standing().rank_proven;
        return outcome;
    }

private:
    static std::vector<std::size_t> conceivable(const search::Task& task, const Presolve& presolve) {
        std::vector<std::size_t> all;
        std::ranges::set_union(task.shipments, presolve.relayable(), std::back_inserter(all));
        return all;
    }

    void offer(std::vector<Itinerary> itineraries) {
        if (const auto solution = referee_.judge(std::move(itineraries))) board_.offer(*solution);
    }

    [[nodiscard]] double left() const { return budget_.deadline - budget_.clock.seconds(); }

    [[nodiscard]] Budget part(double share, std::optional<std::uint64_t> most_steps = std::nullopt) const {
        Budget budget = budget_;
        if (!budget.iterations) budget.deadline = budget.clock.seconds() + share * left();
        if (budget.iterations) {
            const auto steps =
                static_cast<double>(*budget.iterations - std::min<std::uint64_t>(*budget.iterations, steps_));
            budget.iterations = static_cast<std::uint64_t>(share * steps);
        }
        if (most_steps) budget.iterations = std::min(*most_steps, budget.iterations.value_or(*most_steps));
        return budget;
    }

    void plan_directly() {
        search::Task direct = task_;
        for (const Relay& relay : relays_of(direct.initial)) remove_shipment(direct.initial, relay.shipment);
        RouteEvaluator evaluator(task_.problem, task_.matrices);
        for (Itinerary& itinerary : direct.initial) {
            itinerary.bounds.clear();
            mend_route(task_.problem, task_.matrices, evaluator, itinerary);
        }
        std::erase_if(direct.initial, [](const Itinerary& itinerary) { return itinerary.visits.empty(); });
        if (task_.on_pause) {
            direct.on_pause = [&](std::vector<search::PlanSource> sources) {
                sources.emplace_back([&] { return board_.best().itineraries; });
                task_.on_pause(std::move(sources));
            };
        }
        const std::uint64_t orders = direct.shipments.size();
        // With much that only a relay can serve, the plan without them is of little use.
        const double share = direct_share * std::max(1 - 4 * relays_only_, 0.1);
        search::Result result =
            search::run(direct, orders <= few_orders ? part(share, direct_steps_per_pair * orders * orders)
                                                     : part(share));
        steps_ += result.iterations;
        offer(std::move(result.itineraries));
    }

    void bound() {
        const exact::Model& model =
            whole_.emplace(task_.problem, task_.matrices, conceivable_, task_.objective);
        haul_ = exact::haul_bound(model,
                                  {budget_, budget_.iterations ? counted_proof : haul_bound_share * left()});
        for (const transfer::Order& order : model_.orders())
            never_served_ += order.is_planned ? 0 : order.worth;
        board_.settle({never_served_, 0});
        // With nothing to plan, there is only the one plan.
        if (model_.planned().empty()) {
            board_.settle(board_.standing().best.rank());
            board_.raise(board_.standing().best.cost);
        }
    }

    void report() {
        const Score best = board_.standing().best;
        if (whole_ && std::exchange(bounded_for_, best.missed) != best.missed)
            board_.raise(exact::least_cost(*whole_, haul_, static_cast<double>(best.missed - never_served_)));
        if (task_.on_pause) task_.on_pause({[&] { return board_.best().itineraries; }});
        if (!task_.on_progress) return;
        const std::vector<Itinerary> routes = board_.best().itineraries;
        Progress progress{budget_.clock.seconds(), steps_, best.cost, routes.size(),
                          task_.problem.shipments.size()};
        for (const Itinerary& route : routes)
            progress.unserved -= std::ranges::count_if(
                route.visits, [](Visit visit) { return !visit.pickup && !visit.is_transfer(); });
        if (whole_) {
            progress.lower_bound = std::min(board_.standing().bound, best.cost);
            progress.gap = best.cost > 0 ? 1 - *progress.lower_bound / best.cost : 0;
        }
        task_.on_progress(progress);
    }

    void search_and_prove(transfer::Search& own, bool proves) {
        const std::uint64_t orders = model_.planned().size();
        const auto on_pause = [&] { report(); };
        if (proves) {
            own.run(part(0.2, opening_steps_per_pair * orders * orders), on_pause);
            report();
        }
        const bool in_full = orders <= most_orders_for_proof || options_.method == Method::exact;
        if (budget_.iterations) {
            // One thread, since threads that share their plans would not be repeatable.
            own.run(part(1), on_pause);
            const double seconds = options_.method == Method::exact
                                       ? std::min(left(), default_time_limit)
                                       : counted_proof + counted_proof_per_step * static_cast<double>(steps_);
            if (proves && !budget_.expired()) transfer::prove(model_, board_, {budget_, seconds});
            return;
        }
        const double share = !in_full ? bounding_share : budget_.threads > 1 ? 1 : 0.7;
        std::atomic<unsigned> busy{budget_.threads - 1};
        run_threads(
            budget_.threads,
            [&](unsigned thread) {
                if (proves && thread + 1 == budget_.threads)
                    transfer::prove(model_, board_, {budget_, share * left()});
                if (thread > 0) {
                    transfer::Search(model_, board_, task_.seed + (std::uint64_t{thread} << 32U), steps_)
                        .run(budget_);
                    --busy;
                    return;
                }
                own.run(budget_, on_pause);
                for (int tick = 1; busy > 0 && !budget_.stopped(); ++tick) {
                    std::this_thread::sleep_for(std::chrono::milliseconds(2));
                    if (tick % 50 == 0) report();
                }
            },
            &board_.finished());
    }

    const search::Task& task_;
    Budget budget_;
    const SolveOptions& options_;
    std::vector<std::size_t> conceivable_;
    transfer::Model model_;
    transfer::Referee referee_;
    transfer::Board board_;
    /// The share of the orders that no one truck can serve.
    double relays_only_ = 0;
    std::atomic<std::uint64_t> steps_{0};
    /// Where there is a bound: its model, the worth that no plan serves, and what the best plan missed when
    /// the bound was last raised.
    std::optional<exact::Model> whole_;
    exact::DualBound haul_;
    std::int64_t never_served_ = 0;
    std::int64_t bounded_for_ = -1;
};

}  // namespace

Outcome solve_with_transfers(const search::Task& task, const Presolve& presolve, const Budget& budget,
                             const SolveOptions& options) {
    return RelayPortfolio(task, presolve, budget, options).run();
}

}  // namespace haulplan
