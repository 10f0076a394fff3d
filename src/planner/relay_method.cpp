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

// Shares of what is left of the budget: for the first plan without transfers, and that where many shipments
// need one; for a trial from nothing with them; and for a second plan without, where they do not seem to pay.
constexpr double direct_share = 0.1;
constexpr double token_share = 0.03;
constexpr double trial_share = 0.12;
constexpr double second_direct_share = 0.75;
constexpr double many_relays = 0.05;
/// A trial that comes so near to the best plan is likely to beat it, given the rest of the time.
constexpr double promising_excess = 0.08;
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
        const std::uint64_t orders = task_.shipments.size();
        const double share = relays_only_ > many_relays ? token_share : direct_share;
        plan_directly(orders <= few_orders ? part(3 * direct_share, direct_steps_per_pair * orders * orders)
                                           : part(share));
        const bool proves = options_.method != Method::search;
        if (proves) bound();
        Outcome outcome;
        if (!model_.planned().empty() && !model_.classes().empty()) {
            transfer::Search own(model_, board_, task_.seed, steps_);
            own.complete([&] { return budget_.stop != nullptr && *budget_.stop; });
            search_and_prove(proves && transfer::is_provable(model_));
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

    void plan_directly(const Budget& budget) {
        search::Task direct = task_;
        direct.seed += steps_;
        if (steps_ > 0) direct.initial = board_.direct().value().itineraries;
        if (task_.on_progress) {
            direct.on_progress = [&](const Progress& own) { show(own, own.iterations); };
        }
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
        search::Result result = search::run(direct, budget);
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
        show(progress_of_best(), 0);
    }

    [[nodiscard]] Progress progress_of_best() const {
        const transfer::Solution best = board_.best();
        Progress progress{.cost = best.score.cost,
                          .trucks = best.itineraries.size(),
                          .unserved = task_.problem.shipments.size()};
        for (const Itinerary& route : best.itineraries)
            progress.unserved -= std::ranges::count_if(
                route.visits, [](Visit visit) { return !visit.pickup && !visit.is_transfer(); });
        return progress;
    }

    /// `steps` have yet to be counted.
    void show(Progress progress, std::uint64_t steps) {
        if (const Progress best = progress_of_best();
            best.unserved <= progress.unserved &&
            (best.unserved < progress.unserved || best.cost < progress.cost))
            progress = best;
        progress.seconds = budget_.clock.seconds();
        progress.iterations = steps_ + steps;
        if (whole_) {
            progress.lower_bound = std::min(board_.standing().bound, progress.cost);
            progress.gap = progress.cost > 0 ? 1 - *progress.lower_bound / progress.cost : 0;
        }
        task_.on_progress(progress);
    }

    /// Each thread makes its own search. The last one first proves, for so many seconds.
    void search_with_transfers(transfer::Board& board, const Budget& budget, bool is_warm,
                               double proof_seconds = 0) {
        // Threads that share their plans would not be repeatable.
        const unsigned threads = budget.iterations ? 1 : budget.threads;
        const std::uint64_t seed = task_.seed + steps_;
        std::atomic<unsigned> busy{threads - 1};
        const auto work = [&](unsigned thread) {
            if (proof_seconds > 0 && thread + 1 == threads)
                transfer::prove(model_, board_, {budget_, proof_seconds});
            transfer::Search search(model_, board, seed + (std::uint64_t{thread} << 32U), steps_);
            if (thread > 0) {
                search.run(budget, is_warm);
                --busy;
                return;
            }
            search.run(budget, is_warm, [&] { report(); });
            for (int tick = 1; busy > 0 && !budget.stopped(); ++tick) {
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
                if (tick % 100 == 0) report();
            }
        };
        run_threads(threads, work, &board_.finished());
    }

    /// A plan that is built around its transfers looks nothing like one without, and no small step leads from
    /// the one to the other. So a short search from nothing tells whether it is worth looking there.
    [[nodiscard]] bool relays_seem_to_pay() {
        const transfer::Solution best = board_.best();
        if (relays_only_ > many_relays || best.score.beats(board_.direct().value().score, promising_excess))
            return true;
        const Budget budget = part(trial_share);
        transfer::Board trial(referee_.judge({}).value(), 0);
        transfer::Search(model_, trial, task_.seed, steps_).complete([&] { return budget.expired(); });
        search_with_transfers(trial, budget, false);
        board_.offer(trial.best());
        return trial.best().transfers > 0 &&
               trial.best().score <
                   Score{best.score.missed, best.score.trucks, best.score.cost * (1 + promising_excess)};
    }

    void search_and_prove(bool proves) {
        const std::uint64_t orders = model_.planned().size();
        const bool is_warm = orders > few_orders && !relays_seem_to_pay();
        if (is_warm) plan_directly(part(second_direct_share));
        if (proves && orders <= few_orders)
            search_with_transfers(board_, part(0.2, opening_steps_per_pair * orders * orders), false);
        report();
        const bool is_exact = options_.method == Method::exact;
        const double share = orders > most_orders_for_proof && !is_exact ? bounding_share
                             : budget_.threads > 1                       ? 1
                                                                         : 0.7;
        search_with_transfers(board_, part(1), is_warm, proves && !budget_.iterations ? share * left() : 0);
        if (!proves || !budget_.iterations || budget_.expired()) return;
        const double counted = counted_proof + counted_proof_per_step * static_cast<double>(steps_);
        transfer::prove(model_, board_, {budget_, is_exact ? std::min(left(), default_time_limit) : counted});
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
