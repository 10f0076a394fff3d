#include <algorithm>
#include <cmath>

#include "paper/formulation/forms.hpp"
#include "paper/formulation/milp_solver.hpp"
#include "planner/model_methods.hpp"
#include "planner/modeller.hpp"

namespace haulplan {
namespace {

using formulation::Bits;

/// Keeps the cheapest of HiGHS' solutions that holds without its tolerances, and shows progress.
class MilpWatch {
public:
    MilpWatch(const search::Task& task, const Budget& budget, const Modeller& modeller,
              const QuadraticModel& model, Formulation form)
        : task_(task), budget_(budget), modeller_(modeller), model_(model), form_(form) {}

    void consider(std::span<const double> values) {
        if (values.size() != model_.variables.size()) return;
        Bits bits;
        bits.reserve(values.size());
        for (const double value : values) bits.push_back(value > 0.5 ? 1 : 0);
        if (form_ == Formulation::tight)
            bits = formulation::shared_bits(modeller_.layout(), model_.variables, bits);
        if (!modeller_.decoder().accepts(bits)) return;
        // HiGHS may have paid for legs that are not driven.
        if (const double cost = modeller_.decoder().cost(bits); cost < cost_)
            std::tie(cost_, best_) = std::pair(cost, modeller_.outcome(bits));
    }

    void consider_routes(std::vector<Itinerary> itineraries) {
        const formulation::Routes routes = routes_of(modeller_.layout(), itineraries);
        if (faults_of(modeller_.layout(), routes).empty())
            std::tie(cost_, best_) =
                std::pair(cost_of(modeller_.layout(), routes), Outcome{{std::move(itineraries)}});
    }

    bool watch(const lp::MipState& state) {
        consider(state.values);
        const double now = budget_.clock.seconds();
        if (task_.on_progress && now >= next_report_ && cost_ < unlimited) {
            next_report_ = now + 0.1;
            Progress progress{now, state.nodes, cost_, best_.result.itineraries.size(),
                              task_.problem.shipments.size() - modeller_.layout().size()};
            if (!best_.load_plan) {
                progress.lower_bound = state.bound > 0 ? std::min(state.bound, cost_) : 0;
                progress.gap = cost_ > 0 ? 1 - *progress.lower_bound / cost_ : 0;
            }
            task_.on_progress(progress);
        }
        if (task_.on_pause) task_.on_pause({[this] { return best_.result.itineraries; }});
        return budget_.expired();
    }

    [[nodiscard]] Outcome outcome(const lp::MipResult& result) {
        consider(result.values);
        best_.result.iterations = result.nodes;
        if (best_.load_plan) {
            best_.load_plan->optimal = cost_ == 0 || result.bound >= cost_ * (1 - 1e-6);
        } else if (cost_ < unlimited) {
            best_.bound = result.bound > 0 && cost_ > 0 ? result.bound : 0;
            best_.rank_proven = true;
            best_.contradicted = result.infeasible;
        } else {
            best_.failure = result.infeasible
                                ? "the MILP has no solution, since no plan serves all shipments; the default "
                                  "method serves as many as it can"
                                : "HiGHS found no solution of the MILP within the limit";
        }
        return best_;
    }

private:
    const search::Task& task_;
    const Budget& budget_;
    const Modeller& modeller_;
    const QuadraticModel& model_;
    Formulation form_;
    Outcome best_;
    double cost_ = unlimited;
    double next_report_ = 0;
};

}  // namespace

Outcome solve_by_milp(const search::Task& task, const Budget& budget, Formulation form, double gap) {
    const ModelOptions options{ModelKind::milp, form};
    const Modeller modeller(task.problem, task.matrices, task.shipments, formulation::family_of(options));
    if (modeller.is_empty())
        return form == Formulation::paths ? Outcome() : Outcome{.bound = 0, .rank_proven = true};
    const formulation::Layout& layout = modeller.layout();
    QuadraticModel model = modeller.model(options);
    if (form == Formulation::paper) model = formulation::with_ordered_trucks(std::move(model), layout);

    MilpWatch watch(task, budget, modeller, model, form);
    Bits start;
    if (const auto* const paths = dynamic_cast<const paths::PathModel*>(&modeller.decoder())) {
        start = paths->direct();
        watch.consider(std::vector<double>(start.begin(), start.end()));
    } else {
        const std::vector<Itinerary> first = formulation::completed(layout, task.initial);
        if (form != Formulation::compact)
            start = formulation::bits_of(model.variables, formulation::seat(layout, first));
        watch.consider_routes(first);
    }
    return watch.outcome(formulation::solve_milp(
        model, start,
        {budget.deadline, [&] { return budget.clock.seconds(); }, budget.iterations, gap, task.seed,
         [&](lp::MipState state) { return watch.watch(state); }, form != Formulation::tight}));
}

}  // namespace haulplan
