#include "search/timed/team.hpp"

#include <algorithm>

#include "search/timed/tuning.hpp"
#include "system/threads.hpp"

namespace haulplan::search::timed {

Team::Team(const Instance& instance, const Budget& budget, Scoreboard& scoreboard)
    : instance_(instance),
      budget_(budget),
      scoreboard_(scoreboard),
      travel_(instance, budget.threads),
      neighbours_(instance, travel_, budget.threads),
      scale_(cost_scale(instance, travel_, neighbours_)) {
    Random seeds(instance.task().seed);
    while (workers_.size() < budget.threads)
        workers_.push_back(std::make_unique<Worker>(instance, travel_, neighbours_, scale_, seeds.bits()));
}

void Team::run_epoch(std::uint64_t steps, double until, const std::function<void(unsigned)>& prepare,
                     const std::function<bool(unsigned)>& step) {
    std::atomic<bool> over{false};
    const double deadline = budget_.iterations ? budget_.deadline : until;
    const auto work = [&](unsigned thread) {
        prepare(thread);
        const std::uint64_t share = steps / size() + (thread < steps % size() ? 1 : 0);
        std::uint64_t done = 0;
        while (done < share) {
            ++done;
            if (!step(thread)) break;
            if (done % tuning::steps_between_clock_reads != 0) continue;
            if (thread == 0) scoreboard_.report();
            if (over || budget_.stopped() || budget_.clock.seconds() >= deadline) break;
        }
        scoreboard_.add_iterations(done);
        if (!budget_.iterations) over = true;
    };
    run_threads(size(), work, &over);
}

bool Team::offer(Solution& best, const Solution& solution) {
    if (best.score <= solution.score) return false;
    best = solution;
    scoreboard_.post(best);
    return true;
}

Phase Phase::part(double share) const {
    const double now = team_.budget().clock.seconds();
    const auto steps = static_cast<std::uint64_t>(share * static_cast<double>(steps_left()));
    return {team_, std::min(steps, steps_left()), now + share * (deadline_ - now)};
}

double Phase::progress() const {
    const double time_used = (team_.budget().clock.seconds() - began_) / (deadline_ - began_);
    // Given a number of iterations, the clock has a say only when it is clear that they will not be done in
    // time.
    return std::max(1 - static_cast<double>(steps_left()) / static_cast<double>(steps_),
                    team_.budget().iterations ? 2 * time_used - 1 : time_used);
}

std::uint64_t Phase::epoch_steps() const {
    const double each =
        std::clamp(static_cast<double>(steps_) / tuning::epochs / team_.size(), tuning::shortest_epoch,
                   std::max<double>(tuning::longest_epoch, team_.instance().shipments()));
    return std::min(static_cast<std::uint64_t>(each) * team_.size(), steps_left());
}

double Phase::epoch_end() const {
    const double least_seconds = tuning::epoch_seconds_per_shipment * team_.instance().shipments();
    return std::min(deadline_, team_.budget().clock.seconds() +
                                   std::max((deadline_ - began_) / tuning::epochs, least_seconds));
}

}  // namespace haulplan::search::timed
