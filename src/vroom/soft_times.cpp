#include "vroom/soft_times.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "system/limits.hpp"

// A step's *shift* is its start less all the driving and work before it, so waiting only ever raises it. The
// shift of a break lies from that of the stop before it to that of the stop after it plus the leg. Some best
// timetable has every shift at a bound of some step's window, or a leg away from one. A dynamic programme
// over those levels is therefore exact, whatever the number of windows.

namespace haulplan::vroom {
namespace {

constexpr double ticks_per_second = 100;

/// In ticks. They are whole numbers, so sums are exact.
double ticks(double seconds) {
    return std::round(seconds * ticks_per_second);
}

/// Violations, the end if that is the aim, the route's length, and the sum of all shifts.
using Cost = std::array<double, 4>;
constexpr Cost impossible{unlimited};

Cost plus(Cost one, const Cost& other) {
    std::ranges::transform(one, other, one.begin(), std::plus{});
    return one[0] == unlimited ? impossible : one;
}

void sort_levels(std::vector<double>& levels) {
    std::erase_if(levels, [](double level) { return level < 0 || level == unlimited; });
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
}

/// The least of each prefix. It gives the place of each.
std::vector<std::uint32_t> take_least_so_far(std::vector<Cost>& costs) {
    std::vector<std::uint32_t> places(costs.size());
    for (std::uint32_t level = 1; level < costs.size(); ++level) {
        places[level] = costs[level] < costs[level - 1] ? level : places[level - 1];
        costs[level] = std::min(costs[level], costs[level - 1]);
    }
    return places;
}

class SoftTimer {
public:
    SoftTimer(std::span<const TimedStep> steps, TimeAim aim)
        : steps_(steps), aim_(aim), bases_(steps.size()), shifts_(steps.size()) {
        for (std::size_t step = 0; step < steps.size(); ++step) {
            if (step > 0) bases_[step] = bases_[step - 1] + ticks(steps[step - 1].dwell) + leg_to(step);
            if (!steps[step].is_break) stops_.push_back(step);
        }
        for (std::size_t stop = 0; stop < stops_.size(); ++stop) {
            add_bounds(stops_[stop], 0, levels_);
            for (std::size_t pause = stop > 0 ? stops_[stop - 1] + 1 : 0; pause < stops_[stop]; ++pause) {
                add_bounds(pause, 0, levels_);
                add_bounds(pause, leg_to(stops_[stop]), levels_);
            }
        }
        sort_levels(levels_);
        limits::require_memory(4 * static_cast<double>(stops_.size() * levels_.size()),
                               "the times of a route");
    }

    std::optional<std::vector<double>> run() && {
        std::vector<Cost> costs(levels_.size());
        // By stop and level: the level of the stop before.
        std::vector<std::vector<std::uint32_t>> before(stops_.size());
        for (std::size_t stop = 0; stop < stops_.size(); ++stop) {
            if (stop > 0) before[stop] = cross_leg(stop, costs);
            for (std::size_t level = 0; level < levels_.size(); ++level)
                costs[level] = plus(costs[level], cost_of(stops_[stop], levels_[level]));
        }
        std::size_t level = std::ranges::min_element(costs) - costs.begin();
        if (costs[level] == impossible) return std::nullopt;
        for (std::size_t stop = stops_.size(); stop-- > 0;) {
            shifts_[stops_[stop]] = levels_[level];
            if (stop == 0) break;
            if (!before[stop].empty()) level = before[stop][level];
            if (has_breaks(stop)) place_breaks(stop, levels_[level]);
        }
        for (std::size_t step = 0; step < steps_.size(); ++step)
            shifts_[step] = (shifts_[step] + bases_[step]) / ticks_per_second;
        return std::move(shifts_);
    }

private:
    [[nodiscard]] double leg_to(std::size_t step) const {
        return steps_[step].is_break ? 0 : ticks(steps_[step].travel);
    }
    [[nodiscard]] bool has_breaks(std::size_t stop) const { return stops_[stop] > stops_[stop - 1] + 1; }

    void add_bounds(std::size_t step, double less, std::vector<double>& levels) const {
        const auto add = [&](const Window& window) {
            levels.insert(levels.end(),
                          {ticks(window.from) - bases_[step] - less, ticks(window.to) - bases_[step] - less});
        };
        std::ranges::for_each(steps_[step].windows, add);
        add(steps_[step].forced);
    }

    [[nodiscard]] Cost cost_of(std::size_t step, double shift) const {
        const TimedStep& own = steps_[step];
        const double time = bases_[step] + shift;
        if (time < ticks(own.forced.from) || time > ticks(own.forced.to)) return impossible;
        double violation = own.windows.empty() ? 0 : unlimited;
        for (const Window& window : own.windows)
            violation =
                std::min(violation, std::max({ticks(window.from) - time, time - ticks(window.to), 0.0}));
        const double end = step + 1 == steps_.size() ? shift : 0;
        return {violation, aim_ == TimeAim::earliest_end ? end : 0, step == 0 ? -shift : end, shift};
    }

    /// Those that the breaks before a stop may have.
    [[nodiscard]] std::vector<double> break_levels(std::size_t stop) const {
        std::vector<double> levels = levels_;
        for (const double level : levels_) levels.push_back(level + leg_to(stops_[stop]));
        sort_levels(levels);
        return levels;
    }

    /// By level: the least cost of the breaks before a stop, if none has a lower shift than `least` and the
    /// last has no higher one than that level. `choices` gets each break's best level up to each.
    [[nodiscard]] std::vector<Cost> price_breaks(std::size_t stop, const std::vector<double>& levels,
                                                 double least,
                                                 std::vector<std::vector<std::uint32_t>>& choices) const {
        std::vector<Cost> costs(levels.size());
        choices.clear();
        for (std::size_t pause = stops_[stop - 1] + 1; pause < stops_[stop]; ++pause) {
            for (std::size_t level = 0; level < levels.size(); ++level)
                costs[level] =
                    levels[level] < least ? impossible : plus(costs[level], cost_of(pause, levels[level]));
            choices.push_back(take_least_so_far(costs));
        }
        return costs;
    }

    [[nodiscard]] std::size_t last_break_level(std::size_t stop, const std::vector<double>& levels,
                                               double shift) const {
        return std::ranges::lower_bound(levels, shift + leg_to(stops_[stop])) - levels.begin();
    }

    /// Turns the costs up to the stop before into those of arriving at this one. It gives the levels that
    /// they come from, or none where each stays.
    [[nodiscard]] std::vector<std::uint32_t> cross_leg(std::size_t stop, std::vector<Cost>& costs) const {
        // Nobody waits at the end.
        if (!has_breaks(stop))
            return stop + 1 == stops_.size() ? std::vector<std::uint32_t>() : take_least_so_far(costs);
        const std::vector<double> levels = break_levels(stop);
        std::vector<Cost> reached(levels_.size(), impossible);
        std::vector<std::uint32_t> sources(levels_.size());
        std::vector<std::vector<std::uint32_t>> choices;
        Cost least = impossible;
        for (std::uint32_t from = 0; from < levels_.size(); ++from) {
            // A lower level that costs no more leaves the breaks more room.
            if (costs[from] >= least) continue;
            least = costs[from];
            const std::vector<Cost> breaks = price_breaks(stop, levels, levels_[from], choices);
            for (std::size_t to = from; to < levels_.size(); ++to) {
                const Cost cost = plus(least, breaks[last_break_level(stop, levels, levels_[to])]);
                if (cost < reached[to]) std::tie(reached[to], sources[to]) = std::pair(cost, from);
            }
        }
        costs = std::move(reached);
        return sources;
    }

    void place_breaks(std::size_t stop, double least) {
        const std::vector<double> levels = break_levels(stop);
        std::vector<std::vector<std::uint32_t>> choices;
        static_cast<void>(price_breaks(stop, levels, least, choices));
        std::size_t level = last_break_level(stop, levels, shifts_[stops_[stop]]);
        for (std::size_t pause = choices.size(); pause-- > 0;) {
            level = choices[pause][level];
            shifts_[stops_[stop - 1] + 1 + pause] = levels[level];
        }
    }

    std::span<const TimedStep> steps_;
    TimeAim aim_;
    /// By step: the driving and work before it. A break's leg comes after it.
    std::vector<double> bases_;
    std::vector<double> shifts_;
    /// The steps that are no break.
    std::vector<std::size_t> stops_;
    std::vector<double> levels_{0};
};

}  // namespace

std::optional<std::vector<double>> soft_times(std::span<const TimedStep> steps, TimeAim aim) {
    return SoftTimer(steps, aim).run();
}

}  // namespace haulplan::vroom
