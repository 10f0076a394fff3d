#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "evaluate/labelling.hpp"

namespace haulplan {

/// A `thorough` result is never worse than a `quick` one.
enum class Effort : std::uint8_t { quick, thorough };

/// Finds times where there are rests, traffic or priced lateness. It chooses the route's start, and
/// `Labelling` does the rest. A quick search tries a few likely starts. A thorough one then goes through
/// every start at which the cost changes its slope.
class DriverScheduler {
public:
    using Outcome = Labelling::Outcome;

    /// Nothing if it finds no valid times. The calls and what the rules refer to must outlive the use of the
    /// result.
    [[nodiscard]] std::optional<Outcome> solve(std::span<const Call> calls, const TimeRules& rules,
                                               Effort effort);

    /// Whether no times can do better.
    [[nodiscard]] bool certain() const { return certain_; }
    /// See `Labelling::work`.
    [[nodiscard]] std::uint64_t work() const { return labelling_.work(); }
    /// After a failure.
    [[nodiscard]] const Violation& violation() const { return violation_; }
    /// After a success. With `tidy`, the start is put off to spare waiting, where that leaves time in hand.
    void find_times(Times& times, bool tidy);

private:
    [[nodiscard]] bool start_matters() const;
    [[nodiscard]] bool is_better(const Outcome& outcome, double start) const;
    std::optional<Outcome> attempt(double start);
    void try_likely_starts();
    [[nodiscard]] bool sweep();
    void use(bool wide);

    std::span<const Call> calls_;
    TimeRules rules_;
    Labelling labelling_;
    bool wide_ = false;
    std::optional<Outcome> best_;
    double best_start_ = 0;
    bool best_is_wide_ = false;
    /// Whether the last run gave the best.
    bool holds_best_ = false;
    bool certain_ = false;
    bool has_run_ = false;
    Violation violation_;
};

}  // namespace haulplan
