#include "planner/portfolio.hpp"

#include <chrono>
#include <cmath>
#include <future>
#include <new>

#include "exact/dp/small.hpp"
#include "exact/prove.hpp"
#include "model/features.hpp"
#include "model/rules.hpp"
#include "planner/reporter.hpp"

namespace haulplan {
namespace {

using exact::Allowance;

// The proofs' share of the processor time: where the search has all that it can use, where it has not but
// routes can be priced, and elsewhere.
constexpr double ample_share = 0.5;
constexpr double pricing_share = 0.3;
constexpr double scarce_share = 0.1;
/// With a gap this small after their share, the search has little left to gain and a proof is in sight.
constexpr double promising_gap = 0.03;
/// A search has all that it can use up to this many orders, times the root of the seconds.
constexpr double plain_pace = 20;
constexpr double fleet_pace = 8;
/// Beyond it the share falls, as each second is then worth more to the search.
constexpr double most_orders_for_scarce_share = 500;
/// With the method `exact` and one thread.
constexpr double exact_share = 0.8;
/// Under a budget of iterations, the proofs get this many seconds' worth of work, and more for each step.
constexpr double counted_seconds = 0.02;
constexpr double counted_seconds_per_step = 1e-6;

/// A short search gives the proofs a plan to work with, on problems up to this size.
constexpr int most_orders_for_opening = 500;
constexpr std::uint64_t opening_steps_per_order = 300;

class Portfolio {
public:
    Portfolio(const search::Task& task, std::span<const std::size_t> conceivable, const Budget& budget,
              Method method, double gap)
        : task_(task),
          conceivable_(conceivable),
          budget_(budget),
          exact_(method == Method::exact),
          model_(task.problem, task.matrices, conceivable, task.objective, task.initial),
          incumbent_(model_, gap),
          reporter_(task, budget_.clock, incumbent_, budget.iterations ? 0 : gap) {
        budget_.done = &incumbent_.finished();
        task_.on_plan = [this](const std::vector<Itinerary>& plan) {
            incumbent_.offer(model_.tours_of(plan));
        };
        task_.on_progress = [this](const Progress& progress) { reporter_.relay(progress, iterations_); };
        if (!task.on_pause) return;
        task_.on_pause = [this, &task](std::vector<search::PlanSource> sources) {
            sources.emplace_back([this] { return model_.itineraries_of(incumbent_.tours()); });
            task.on_pause(std::move(sources));
        };
    }

    Outcome run() {
        if (budget_.iterations) {
            run_counted();
        } else {
            run_timed();
        }
        conclude();
        const exact::Incumbent::Summary summary = incumbent_.summary();
        reporter_.report(iterations_);
        kept_.iterations = iterations_;
        return {.result = std::move(kept_),
                .bound = summary.bound,
                .rank_proven = summary.rank_proven,
                .contradicted = summary.contradicted,
                .least_trucks = summary.least_trucks};
    }

private:
    /// The search is the same as without the proofs.
    void run_counted() {
        const auto seconds_for = [&](std::uint64_t steps) {
            if (exact_) return std::isfinite(budget_.deadline) ? left() : default_time_limit;
            return std::min(counted_seconds + counted_seconds_per_step * static_cast<double>(steps),
                            default_time_limit / 2);
        };
        exact::bound_quickly(model_, incumbent_, {budget_, seconds_for(*budget_.iterations)});
        prove_if_small(seconds_for(*budget_.iterations), 0);
        if (!over() || !kept_score_) search(task_, budget_);
        prove({budget_, seconds_for(iterations_)});
    }

    /// The search and the proofs tell each other what they find.
    void connect(bool prices_routes) {
        task_.least_trucks = [this] { return incumbent_.summary().least_trucks; };
        if (prices_routes)
            task_.on_routes = [this](const std::vector<Itinerary>& routes) {
                incumbent_.pool(model_.tours_of(routes));
            };
        // A proof may serve a shipment that the search does not know.
        if (model_.order_count() <= most_orders_for_opening && conceivable_.size() == task_.shipments.size())
            task_.rival = [this] { return model_.itineraries_of(incumbent_.tours()); };
    }

    [[nodiscard]] double proof_share() const {
        const double orders = model_.order_count();
        if (exact_) return exact_share;
        if (orders <= (is_plain(task_) ? plain_pace : fleet_pace) * std::sqrt(std::max(left(), 0.0)))
            return ample_share;
        if (exact::may_price_routes(model_, pricing_share * left())) return pricing_share;
        return scarce_share * std::min(1.0, std::sqrt(most_orders_for_scarce_share / (orders + 1)));
    }

    void run_timed() {
        const double share = proof_share();
        const double proofs_end = budget_.clock.seconds() + share * left();
        const auto proof_seconds = [&] { return proofs_end - budget_.clock.seconds(); };
        const bool has_own_thread = budget_.threads * share >= 1;
        // The search is not yet at work, so a second thread is free.
        const bool bounds_at_once =
            share < pricing_share && budget_.threads > 1 && !has_own_thread && !exact::is_small(model_);
        const std::uint64_t opening = opening_steps_per_order * model_.order_count();
        connect(exact::may_price_routes(model_, left()));
        const auto bound_quickly = [&](double seconds) {
            exact::bound_quickly(model_, incumbent_, {budget_, seconds});
        };
        if (!bounds_at_once) bound_quickly(std::min(proof_seconds() / 2, scarce_share * left()));
        prove_if_small(left() / 2, has_fleet_rules(task_.problem) ? opening : 0);
        if (!over() && model_.order_count() <= most_orders_for_opening)
            search(task_, shortened(share / 10, opening));

        if (has_own_thread) return side_by_side({budget_, left()});
        if (share >= ample_share) {
            if (!over()) search(task_, shortened(1 - share));
            prove({budget_, left()});
        } else if (bounds_at_once) {
            beside(
                [&] {
                    exact::prove_large(model_, incumbent_, {budget_, proof_seconds()});
                },
                [&] { bound_quickly(proof_seconds()); });
        } else if (budget_.threads > 1) {
            try_side_by_side(proof_seconds());
        } else {
            prove({budget_, proof_seconds()});
        }
        if (!over() || !kept_score_) search(task_, budget_);
    }

    /// A first plan and the dynamic programme.
    void prove_if_small(double seconds, std::uint64_t steps) {
        if (!exact::is_small(model_)) return;
        search(task_, shortened(0.1, steps));
        beside([&] { exact::prove_small(model_, incumbent_, {budget_, seconds}); }, [] {});
    }

    /// For so long, and then to the end if a proof is in sight.
    void try_side_by_side(double seconds) {
        if (over()) return;
        const Allowance allowance(budget_, seconds);
        std::atomic<bool> proving{true};
        const auto search_for = [&](double share) {
            Budget budget = shortened(share);
            --budget.threads;
            search(task_, budget);
        };
        const auto proofs = [&] {
            exact::prove_large(model_, incumbent_, allowance);
            proving = false;
        };
        beside(proofs, [&] {
            search_for(0.96 * seconds / left());
            const exact::Incumbent::Summary summary = incumbent_.summary();
            if (!proving || over() || summary.bound < (1 - promising_gap) * summary.best->cost) return;
            allowance.extend();
            search_for(1);
        });
    }

    /// One thread proves, and searches as well if it runs out of things to prove.
    void side_by_side(const Allowance& allowance) {
        if (over() && kept_score_) return;
        Budget main = budget_;
        Budget spare = budget_;
        main.threads -= spare.threads = 1;
        search::Task other = task_;
        other.on_progress = nullptr;
        other.on_pause = nullptr;
        other.seed = ~task_.seed;
        std::optional<search::Result> found;
        std::atomic<bool> searching{true};
        const auto proofs = [&] {
            exact::prove_large(model_, incumbent_, allowance);
            if (searching && !over()) found = search::run(other, spare);
        };
        beside(proofs, [&] {
            search(task_, main);
            searching = false;
        });
        if (found) keep(*std::move(found));
    }

    void prove(const Allowance& allowance) {
        if (!over()) beside([&] { exact::prove_large(model_, incumbent_, allowance); }, [] {});
    }

    /// Runs a proof on a thread of its own. This one does the other work, and then reports progress until the
    /// proof ends.
    template <class Proof, class Work>
    void beside(const Proof& proof, const Work& work) {
        std::future<void> ended = std::async(std::launch::async, [&] {
            try {
                proof();
            } catch (const std::bad_alloc&) {
                // The plan and the bound so far still stand.
                return;
            }
        });
        try {
            work();
            while (ended.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
                reporter_.report(iterations_);
                if (task_.on_pause) task_.on_pause({});
            }
        } catch (...) {
            incumbent_.finish();
            throw;
        }
        ended.get();
    }

    [[nodiscard]] double left() const { return budget_.deadline - budget_.clock.seconds(); }
    [[nodiscard]] bool over() const { return budget_.expired(); }

    [[nodiscard]] Budget shortened(double share, std::optional<std::uint64_t> steps = std::nullopt) const {
        Budget budget = budget_;
        budget.deadline = budget.clock.seconds() + share * left();
        budget.iterations = steps;
        return budget;
    }

    void search(const search::Task& task, const Budget& budget) { keep(search::run(task, budget)); }

    void keep(search::Result result) {
        iterations_ += result.iterations;
        const Score score = incumbent_.offer(model_.tours_of(result.itineraries));
        if (kept_score_ && !score.beats(*kept_score_)) return;
        kept_score_ = score;
        kept_ = std::move(result);
    }

    /// A plan that a proof found needs the search to say what its unserved shipments would cost.
    void conclude() {
        const exact::Incumbent::Summary summary = incumbent_.summary();
        if (!summary.best->beats(*kept_score_)) return;
        search::Task last = task_;
        last.initial = model_.itineraries_of(incumbent_.tours());
        last.shipments.assign(conceivable_.begin(), conceivable_.end());
        const auto optional = [](const exact::Order& order) { return order.worth == 0; };
        if (summary.unserved > 0 && std::ranges::any_of(model_.orders(), optional))
            search(last, shortened(1, 0));
        keep({last.initial});
    }

    search::Task task_;
    std::span<const std::size_t> conceivable_;
    Budget budget_;
    bool exact_;
    exact::Model model_;
    exact::Incumbent incumbent_;
    Reporter reporter_;
    /// The best that a search has given back.
    search::Result kept_;
    std::optional<Score> kept_score_;
    std::uint64_t iterations_ = 0;
};

}  // namespace

Outcome search_and_prove(const search::Task& task, std::span<const std::size_t> conceivable,
                         const Budget& budget, Method method, double gap) {
    return Portfolio(task, conceivable, budget, method, gap).run();
}

}  // namespace haulplan
