#pragma once

#include <algorithm>
#include <cstdint>

#include "search/linked/context.hpp"
#include "search/linked/worker.hpp"

namespace haulplan::search::linked {

/// The size of a typical change in cost, and so the unit of temperature: how far apart similar lanes are.
[[nodiscard]] double cost_scale(const Relaxation& instance, const Neighbours& neighbours);

/// One thread's way from hot to cold. It takes its share of the steps, or fewer if the deadline comes first.
class Schedule {
public:
    struct Settings {
        /// Over all threads.
        std::uint64_t steps = 0;
        double scale = 1;
        /// The first temperature, in units of `scale`.
        double heat = 1;
        /// The first congestion charge, which then fades to nothing.
        double congestion = 0;
    };

    /// Thread 0 must be the one that started the search: it reports progress.
    Schedule(const Context& context, const Settings& settings, unsigned thread);

    /// Calls `step(terms)` until this share of the way is done; 1 is the end.
    template <class Step>
    void follow(double until, Random& random, Step step) {
        while (advance(until)) {
            const std::uint64_t count = std::min(steps_between_clock_reads, length_ - steps_);
            for (const std::uint64_t end = steps_ + count; steps_ < end; ++steps_) step(draw_terms(random));
            context_.scoreboard.add_iterations(count);
            if (reports_) context_.scoreboard.report();
        }
    }

    /// Those that this thread has finished.
    [[nodiscard]] std::uint64_t steps() const { return steps_; }

private:
    static constexpr std::uint64_t steps_between_clock_reads = 32;

    /// Moves on to where the steps and the clock have brought it. False if that is `until`, or the end.
    [[nodiscard]] bool advance(double until);
    [[nodiscard]] Terms draw_terms(Random& random) const;

    const Context& context_;
    Settings settings_;
    std::uint64_t length_;
    bool reports_;
    double began_;
    std::uint64_t steps_ = 0;
    double temperature_ = 0;
    double congestion_ = 0;
};

}  // namespace haulplan::search::linked
