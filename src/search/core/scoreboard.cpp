#include "search/core/scoreboard.hpp"

namespace haulplan::search {

void Scoreboard::post(const Solution& solution) {
    const Task& task = instance_.task();
    const std::scoped_lock lock(mutex_);
    if (best_ && *best_ <= solution.score) return;
    best_ = solution.score;
    shown_.cost = solution.score.cost + instance_.fixed_cost();
    shown_.trucks = hired_trucks(instance_, solution) + instance_.mandatory_routes();
    shown_.unserved = task.problem.shipments.size() - task.shipments.size() + solution.unassigned.size();
    if (task.on_pause) posted_ = solution;
}

void Scoreboard::report(bool even_if_not_due) {
    const Task& task = instance_.task();
    if (!task.on_progress && !task.on_pause) return;
    const double now = clock_.seconds();
    if (now < next_report_ && !even_if_not_due) return;
    next_report_ = now + 0.1;
    std::unique_lock lock(mutex_);
    if (!best_) return;
    Progress progress = shown_;
    lock.unlock();
    progress.seconds = now;
    progress.iterations = iterations_;
    if (task.on_progress) task.on_progress(progress);
    const auto best_plan = [this] {
        const std::scoped_lock held(mutex_);
        return itineraries_of(instance_, posted_);
    };
    if (task.on_pause) task.on_pause({best_plan});
}

}  // namespace haulplan::search
