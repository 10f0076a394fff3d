#include <algorithm>
#include <cmath>

#include "paper/formulation/forms.hpp"
#include "paper/formulation/milp_solver.hpp"
#include "paper/formulation/sample_checker.hpp"
#include "planner/model_methods.hpp"

namespace haulplan {
namespace {

using formulation::Bits;
using formulation::Layout;

/// Keeps the cheapest of HiGHS' solutions that holds without its tolerances, and shows progress.
class MilpWatch {
public:
    MilpWatch(const search::Task& task, const Budget& budget, const Layout& layout,
              const QuadraticModel& model)
        : task_(task), budget_(budget), layout_(layout), model_(model), checker_(layout) {}

    void consider(std::span<const double> values) {
        if (values.size() != model_.variables.size()) return;
        Bits bits;
        bits.reserve(values.size());
        for (const double value : values) bits.push_back(value > 0.5 ? 1 : 0);
        const Bits shared = formulation::shared_bits(layout_, model_.variables, bits);
        if (!checker_.accepts(shared)) return;
        // HiGHS may have paid for legs that are not driven.
        std::vector<Itinerary> itineraries = formulation::itineraries_of(layout_, shared);
        const double cost = model_.objective.at(
            formulation::bits_of(model_.variables, formulation::seat(layout_, itineraries)));
        if (cost >= cost_) return;
        cost_ = cost;
        itineraries_ = std::move(itineraries);
    }

    bool watch(const lp::MipState& state) {
        consider(state.values);
        const double now = budget_.clock.seconds();
        if (task_.on_progress && now >= next_report_ && !itineraries_.empty()) {
            next_report_ = now + 0.1;
            const double bound = clamped(state.bound);
            task_.on_progress({now, state.nodes, cost_, itineraries_.size(),
                               task_.problem.shipments.size() - layout_.size(), bound,
                               cost_ > 0 ? 1 - bound / cost_ : 0});
        }
        if (task_.on_pause) task_.on_pause({[this] { return itineraries_; }});
        return budget_.expired();
    }

    [[nodiscard]] Outcome outcome(const lp::MipResult& result) {
        consider(result.values);
        if (!itineraries_.empty()) {
            return {.result = {itineraries_, result.nodes},
                    .bound = result.bound > 0 && cost_ > 0 ? result.bound : 0,
                    .rank_proven = true,
                    .contradicted = result.infeasible};
        }
        return {.result = {.iterations = result.nodes},
                .failure = result.infeasible
                               ? "the MILP has no solution, since no plan serves all shipments; the default "
                                 "method serves as many as it can"
                               : "HiGHS found no solution of the MILP within the limit"};
    }

private:
    [[nodiscard]] double clamped(double bound) const { return bound > 0 ? std::min(bound, cost_) : 0; }

    const search::Task& task_;
    const Budget& budget_;
    const Layout& layout_;
    const QuadraticModel& model_;
    formulation::SampleChecker checker_;
    std::vector<Itinerary> itineraries_;
    double cost_ = unlimited;
    double next_report_ = 0;
};

}  // namespace

Outcome solve_by_milp(const search::Task& task, const Budget& budget, Formulation form, double gap) {
    if (task.shipments.empty()) return {.bound = 0, .rank_proven = true};
    const Layout layout = formulation::layout_of(task.problem, *task.matrices.distances, task.shipments);
    const QuadraticModel model =
        form == Formulation::paper ? formulation::with_ordered_trucks(formulation::paper_milp(layout), layout)
                                   : formulation::tight_milp(layout);
    const Bits start = formulation::bits_of(
        model.variables, formulation::seat(layout, formulation::completed(layout, task.initial)));
    MilpWatch watch(task, budget, layout, model);
    watch.consider(std::vector<double>(start.begin(), start.end()));
    return watch.outcome(formulation::solve_milp(
        model, start,
        {budget.deadline, [&] { return budget.clock.seconds(); }, budget.iterations, gap, task.seed,
         [&](lp::MipState state) { return watch.watch(state); }, form == Formulation::paper}));
}

}  // namespace haulplan
