#include <fmt/format.h>

#include <mutex>

#include "paper/anneal/reads.hpp"
#include "paper/anneal/slots.hpp"
#include "paper/anneal/spins.hpp"
#include "paper/formulation/forms.hpp"
#include "paper/formulation/penalties.hpp"
#include "paper/formulation/sample_checker.hpp"
#include "paper/formulation/seating.hpp"
#include "planner/model_methods.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

/// Judges the samples by the model's own objective and rules, and keeps the best. Threads share it.
class SampleBox {
public:
    SampleBox(const formulation::Layout& layout, const Expression& objective)
        : layout_(layout), objective_(objective), checker_(layout) {}

    void add(const anneal::Sample& sample) {
        const std::pair rank{objective_.at(sample.values), sample.read};
        const bool feasible = checker_.accepts(sample.values);
        const std::scoped_lock lock(mutex_);
        lowest_ = std::min(lowest_, rank.first);
        feasible_ += feasible ? 1 : 0;
        if (!feasible || rank >= best_) return;
        best_ = rank;
        itineraries_ = formulation::itineraries_of(layout_, sample.values);
    }

    /// Nothing before the first feasible sample.
    [[nodiscard]] std::optional<Progress> progress() {
        const std::scoped_lock lock(mutex_);
        if (feasible_ == 0) return std::nullopt;
        return Progress{.cost = best_.first, .trucks = itineraries_.size()};
    }

    [[nodiscard]] std::vector<Itinerary> itineraries() {
        const std::scoped_lock lock(mutex_);
        return itineraries_;
    }

    [[nodiscard]] Outcome outcome(Annealing annealing, std::uint64_t sweeps) const {
        annealing.feasible_reads = feasible_;
        annealing.best_energy = lowest_;
        Outcome outcome{.result = {itineraries_, sweeps}, .annealing = annealing};
        if (feasible_ == 0)
            outcome.failure = fmt::format("no sample is feasible, in {}", counted(annealing.reads, "read"));
        return outcome;
    }

private:
    const formulation::Layout& layout_;
    const Expression& objective_;
    formulation::SampleChecker checker_;
    std::mutex mutex_;
    double lowest_ = unlimited;
    std::uint64_t feasible_ = 0;
    std::pair<double, std::uint64_t> best_{unlimited, 0};
    std::vector<Itinerary> itineraries_;
};

}  // namespace

Outcome solve_by_annealing(const search::Task& task, const Budget& budget, const AnnealOptions& options) {
    if (task.shipments.empty()) return {};
    const formulation::Layout layout =
        formulation::layout_of(task.problem, *task.matrices.distances, task.shipments);
    const bool by_spins = options.model == ModelKind::qubo;
    const QuadraticModel model =
        by_spins ? formulation::qubo(layout)
                 : QuadraticModel{.objective = formulation::priced_objective(layout).objective};
    const auto landscape = by_spins ? anneal::spin_landscape(model.objective, model.variables.size())
                                    : anneal::slot_landscape(layout, model.objective);

    SampleBox box(layout, model.objective);
    const auto tick = [&](std::uint64_t sweeps) {
        if (task.on_pause) task.on_pause({[&] { return box.itineraries(); }});
        std::optional<Progress> progress = box.progress();
        if (!progress || !task.on_progress) return;
        progress->seconds = budget.clock.seconds();
        progress->iterations = sweeps;
        progress->unserved = task.problem.shipments.size() - layout.size();
        task.on_progress(*progress);
    };
    // Judging the samples of the last reads takes time too.
    Budget for_reads = budget;
    for_reads.deadline -= 0.002 + 2e-8 * static_cast<double>(model.objective.products.size());
    const Annealing annealing =
        anneal::make_reads(*landscape, options, for_reads, task.seed,
                           {[&](const anneal::Sample& sample) { box.add(sample); }, tick});
    return box.outcome(annealing, annealing.updates / landscape->updates_in_sweep());
}

}  // namespace haulplan
