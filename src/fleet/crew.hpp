#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <functional>

#include "fleet/walker.hpp"
#include "search/scoreboard.hpp"

namespace haulplan::fleet {

/// A walker for each thread, and the best plan so far. They work in spells, between which the caller has them
/// all to itself.
class Crew {
public:
    Crew(const Instance& instance, const Budget& budget);

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const Neighbours& neighbours() const { return neighbours_; }
    [[nodiscard]] const Budget& budget() const { return budget_; }
    /// See `cost_scale`.
    [[nodiscard]] double scale() const { return scale_; }
    [[nodiscard]] unsigned size() const { return budget_.threads; }
    [[nodiscard]] Walker& operator[](unsigned thread) { return walkers_[thread]; }
    [[nodiscard]] std::uint64_t steps() const { return scoreboard_.iterations(); }

    /// Shares `steps` among the threads, each of which calls `prepare(thread)` and then `step(thread)` until
    /// that gives false. Unless the budget counts iterations, all stop when the first does, or at the time
    /// `until`.
    void spell(std::uint64_t steps, double until, const std::function<void(unsigned)>& prepare,
               const std::function<bool(unsigned)>& step);

    /// Keeps the plan, and shows it as progress, if it is the best so far.
    void offer(const Snapshot& plan);
    [[nodiscard]] const Snapshot& best() const { return *best_; }
    void report() { scoreboard_.report(true); }

private:
    const Instance& instance_;
    const Budget& budget_;
    Neighbours neighbours_;
    double scale_;
    search::Scoreboard scoreboard_;
    std::deque<Walker> walkers_;
    std::optional<Snapshot> best_;
};

/// A share of the budget: it ends after its steps or at its deadline, whichever comes first.
class Stint {
public:
    Stint(const Crew& crew, std::uint64_t steps, double deadline)
        : crew_(crew),
          first_(crew.steps()),
          steps_(steps),
          began_(crew.budget().clock.seconds()),
          deadline_(deadline) {}

    /// This share of what is left.
    [[nodiscard]] Stint part(double share) const;
    /// From 0 to 1 or more.
    [[nodiscard]] double progress() const;
    [[nodiscard]] bool over() const {
        return steps_left() == 0 || crew_.budget().stopped() || crew_.budget().clock.seconds() >= deadline_;
    }

    /// The length of the next spell.
    [[nodiscard]] std::uint64_t spell_steps() const;
    [[nodiscard]] double spell_end() const;

private:
    [[nodiscard]] std::uint64_t steps_left() const { return steps_ - (crew_.steps() - first_); }

    const Crew& crew_;
    std::uint64_t first_;
    std::uint64_t steps_;
    double began_;
    double deadline_;
};

}  // namespace haulplan::fleet
