#include "fleet/crew.hpp"

#include <algorithm>

#include "fleet/tuning.hpp"
#include "system/threads.hpp"

namespace haulplan::fleet {
namespace {

constexpr std::uint64_t steps_between_clock_reads = 8;
/// For each thread.
constexpr double shortest_spell = 40;
constexpr double longest_spell = 5000;

}  // namespace

Crew::Crew(const Instance& instance, const Budget& budget)
    : instance_(instance),
      budget_(budget),
      neighbours_(instance, budget),
      scale_(cost_scale(instance, neighbours_)),
      scoreboard_(instance.task(), budget.clock, [this] { return itineraries_of(instance_, best()); }) {
    Random seeds(instance.task().seed);
    while (walkers_.size() < budget.threads) walkers_.emplace_back(instance, neighbours_, seeds.bits());
}

void Crew::spell(std::uint64_t steps, double until, const std::function<void(unsigned)>& prepare,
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
            if (done % steps_between_clock_reads != 0) continue;
            if (thread == 0) scoreboard_.report();
            if (over || budget_.stopped() || budget_.clock.seconds() >= deadline) break;
        }
        scoreboard_.add_iterations(done);
        if (!budget_.iterations) over = true;
    };
    run_threads(size(), work, &over);
}

void Crew::offer(const Snapshot& plan) {
    if (best_ && best_->score <= plan.score) return;
    best_ = plan;
    scoreboard_.show({static_cast<int>(plan.unserved.size()), plan.score.cost + instance_.fixed_penalty()},
                     plan.routes.size());
}

Stint Stint::part(double share) const {
    const double now = crew_.budget().clock.seconds();
    const auto steps = static_cast<std::uint64_t>(share * static_cast<double>(steps_left()));
    return {crew_, std::min(steps, steps_left()), now + share * (deadline_ - now)};
}

double Stint::progress() const {
    const double time_used = (crew_.budget().clock.seconds() - began_) / (deadline_ - began_);
    // Given a number of iterations, the clock has a say only when it is clear that they will not be done in
    // time.
    return std::max(1 - static_cast<double>(steps_left()) / static_cast<double>(steps_),
                    crew_.budget().iterations ? 2 * time_used - 1 : time_used);
}

std::uint64_t Stint::spell_steps() const {
    const double each = std::clamp(static_cast<double>(steps_) / tuning::spells / crew_.size(),
                                   shortest_spell, longest_spell);
    return std::min(static_cast<std::uint64_t>(each) * crew_.size(), steps_left());
}

double Stint::spell_end() const {
    return std::min(deadline_, crew_.budget().clock.seconds() + (deadline_ - began_) / tuning::spells);
}

}  // namespace haulplan::fleet
