#pragma once

#include <cstdint>

#include "model/budget.hpp"
#include "search/neighbours.hpp"
#include "search/walker.hpp"

namespace haulplan::search {

/// The size of a typical change in cost, and so the unit of temperature: how far apart similar lanes are.
[[nodiscard]] double cost_scale(const Instance& instance, const Neighbours& neighbours);

/// One thread's way from hot to cold. It takes `length` steps, or fewer if the deadline comes first.
class Schedule {
public:
    struct Settings {
        std::uint64_t length = 0;
        double scale = 1;
        /// The first temperature, in units of `scale`.
        double heat = 1;
        /// The first congestion charge, which then fades to nothing.
        double congestion = 0;
    };

    Schedule(const Settings& settings, const Budget& budget);

    /// Moves on to where `steps` steps, and the clock, have brought it. False at the end.
    [[nodiscard]] bool advance(std::uint64_t steps);

    [[nodiscard]] Terms draw_terms(Random& random) const;

private:
    Settings settings_;
    const Budget& budget_;
    double began_;
    double temperature_ = 0;
    double congestion_ = 0;
};

/// The same schedule, with one thread's share of its steps.
[[nodiscard]] inline Schedule::Settings share_of(Schedule::Settings settings, unsigned thread,
                                                 unsigned threads) {
    settings.length = settings.length / threads + (thread < settings.length % threads ? 1 : 0);
    return settings;
}

}  // namespace haulplan::search
