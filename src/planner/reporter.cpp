#include "planner/reporter.hpp"

#include <algorithm>
#include <tuple>

namespace haulplan {

Reporter::Reporter(const search::Task& task, const Stopwatch& clock, exact::Incumbent& incumbent, double gap)
    : callback_(task.on_progress),
      clock_(clock),
      incumbent_(incumbent),
      gap_(gap),
      trucks_first_(task.objective == Objective::trucks_first),
      optional_(std::ranges::count_if(task.problem.shipments,
                                      [](const Shipment& shipment) { return shipment.penalty.has_value(); })),
      unplanned_(task.problem.shipments.size() - task.shipments.size()) {}

void Reporter::show(Progress progress, const exact::Incumbent::Summary& known) {
    // One plan may come first in the search's single precision, and then exactly.
    if (progress.cost > shown_ && progress.cost <= shown_ * (1 + 1e-6)) progress.cost = shown_;
    shown_ = progress.cost;
    if (!known.contradicted) {
        progress.lower_bound = std::min(known.bound, progress.cost);
        progress.gap = progress.cost > 0 ? 1 - *progress.lower_bound / progress.cost : 0;
    }
    if (callback_) callback_(progress);
}

void Reporter::relay(Progress progress, std::uint64_t earlier) {
    progress.iterations += earlier;
    const exact::Incumbent::Summary known = incumbent_.summary();
    if (!known.best) return;
    // The search's own figure for a cost is good to a few parts in a million.
    if (gap_ > 0 && !trucks_first_ && known.rank_proven && !known.contradicted &&
        progress.unserved <= unplanned_ && known.bound >= progress.cost * (1 - gap_ + 1e-4))
        incumbent_.finish();
    const auto merit = [&](const Progress& plan) {
        return std::tuple(std::max(plan.unserved, optional_), trucks_first_ ? plan.trucks : 0, plan.cost);
    };
    const Progress best{progress.seconds, progress.iterations, known.best->cost, known.routes,
                        known.unserved};
    show(std::ranges::min(best, progress, {}, merit), known);
}

void Reporter::report(std::uint64_t iterations) {
    const exact::Incumbent::Summary known = incumbent_.summary();
    if (known.best)
        show({clock_.seconds(), iterations, known.best->cost, known.routes, known.unserved}, known);
}

}  // namespace haulplan
