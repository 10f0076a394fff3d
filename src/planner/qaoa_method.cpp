#include <cmath>

#include "paper/formulation/seating.hpp"
#include "paper/qaoa/variational_pricing.hpp"
#include "planner/model_methods.hpp"
#include "planner/reporter.hpp"

namespace haulplan {

Outcome solve_by_qaoa(const search::Task& task, std::span<const std::size_t> conceivable,
                      const Budget& budget, const SolveOptions& options) {
    if (conceivable.empty()) return {.bound = 0, .rank_proven = true, .pricing = Pricing{options.qaoa}};
    const exact::Model model(task.problem, task.matrices, conceivable, task.objective, task.initial);
    exact::Incumbent incumbent(model, options.gap);
    incumbent.offer(model.tours_of(task.initial));
    const formulation::Layout layout =
        formulation::layout_of(task.problem, *task.matrices.distances, task.shipments);
    incumbent.offer(model.tours_of(formulation::completed(layout, task.initial)));

    Budget own = budget;
    own.done = &incumbent.finished();
    Reporter reporter(task, own.clock, incumbent, 0);
    double next_report = 0;
    const auto on_round = [&](std::uint64_t rounds) {
        if (budget.iterations && rounds >= *budget.iterations) incumbent.finish();
        if (own.clock.seconds() < next_report) return;
        next_report = own.clock.seconds() + 0.1;
        reporter.report(rounds);
        if (task.on_pause) task.on_pause({[&] { return model.itineraries_of(incumbent.tours()); }});
    };
    const double seconds =
        std::isfinite(own.deadline) ? own.deadline - own.clock.seconds() : default_time_limit;
    const Pricing pricing =
        qaoa::branch_and_price(model, incumbent, {own, seconds}, options.qaoa, task.seed, on_round);
    const exact::Incumbent::Summary summary = incumbent.summary();
    return {.result = {model.itineraries_of(incumbent.tours()), pricing.rounds},
            .bound = summary.bound,
            .rank_proven = summary.rank_proven,
            .contradicted = summary.contradicted,
            .pricing = pricing};
}

}  // namespace haulplan
