#pragma once

#include <cstdint>
#include <functional>

#include "search/core/scoreboard.hpp"
#include "search/timed/worker.hpp"

namespace haulplan::search::timed {

/// A worker for each thread, and what they share. They work in epochs, between which the caller has them all
/// to itself.
class Team {
public:
    Team(const Instance& instance, const Budget& budget, Scoreboard& scoreboard);

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const Travel& travel() const { return travel_; }
    [[nodiscard]] const Neighbours& neighbours() const { return neighbours_; }
    [[nodiscard]] const Budget& budget() const { return budget_; }
    /// See `cost_scale`.
    [[nodiscard]] double scale() const { return scale_; }
    [[nodiscard]] unsigned size() const { return budget_.threads; }
    [[nodiscard]] Worker& operator[](unsigned thread) { return *workers_[thread]; }
    [[nodiscard]] std::uint64_t steps() const { return scoreboard_.iterations(); }

    /// Shares `steps` among the threads, each of which calls `prepare(thread)` and then `step(thread)` until
    /// that gives false. Unless the budget counts iterations, all stop when the first does, or at the time
    /// `until`.
    void run_epoch(std::uint64_t steps, double until, const std::function<void(unsigned)>& prepare,
                   const std::function<bool(unsigned)>& step);

    /// Replaces the best plan with this one if that is better, and shows it as progress.
    bool offer(Solution& best, const Solution& solution);

private:
    const Instance& instance_;
    const Budget& budget_;
    Scoreboard& scoreboard_;
    Travel travel_;
    Neighbours neighbours_;
    double scale_;
    std::vector<std::unique_ptr<Worker>> workers_;
};

/// A share of the budget: it ends after its steps or at its deadline, whichever comes first.
class Phase {
public:
    Phase(const Team& team, std::uint64_t steps, double deadline)
        : team_(team),
          first_(team.steps()),
          steps_(steps),
          began_(team.budget().clock.seconds()),
          deadline_(deadline) {}

    /// This share of what is left.
    [[nodiscard]] Phase part(double share) const;
    /// From 0 to 1 or more.
    [[nodiscard]] double progress() const;
    [[nodiscard]] bool over() const {
        return steps_left() == 0 || team_.budget().stopped() || team_.budget().clock.seconds() >= deadline_;
    }

    [[nodiscard]] double seconds_taken() const { return team_.budget().clock.seconds() - began_; }
    [[nodiscard]] double seconds_left() const { return deadline_ - team_.budget().clock.seconds(); }

    /// The length of the next epoch.
    [[nodiscard]] std::uint64_t epoch_steps() const;
    [[nodiscard]] double epoch_end() const;

private:
    [[nodiscard]] std::uint64_t steps_left() const { return steps_ - (team_.steps() - first_); }

    const Team& team_;
    std::uint64_t first_;
    std::uint64_t steps_;
    double began_;
    double deadline_;
};

}  // namespace haulplan::search::timed
