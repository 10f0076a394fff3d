#include "search/scoreboard.hpp"

namespace haulplan::search {

void Scoreboard::post(const Snapshot& plan) {
    const std::scoped_lock lock(mutex_);
    if (best_ && *best_ <= plan.score) return;
    best_ = plan.score;
    trucks_ = plan.tours.size();
    if (task_.on_pause) posted_ = plan;
}

Snapshot Scoreboard::posted() {
    const std::scoped_lock lock(mutex_);
    return posted_;
}

void Scoreboard::show(Score score, std::size_t trucks) {
    const std::scoped_lock lock(mutex_);
    best_ = score;
    trucks_ = trucks;
}

void Scoreboard::report(bool even_if_not_due) {
    if (!task_.on_progress && !task_.on_pause) return;
    const double now = clock_.seconds();
    if (now < next_report_ && !even_if_not_due) return;
    next_report_ = now + 0.1;
    std::unique_lock lock(mutex_);
    if (!best_) return;
    const std::size_t unplanned = task_.problem.shipments.size() - task_.shipments.size();
    const Progress progress{now, iterations_, best_->cost, trucks_, unplanned + best_->unserved};
    lock.unlock();
    if (task_.on_progress) task_.on_progress(progress);
    if (task_.on_pause) task_.on_pause({source_});
}

}  // namespace haulplan::search
