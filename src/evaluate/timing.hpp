#pragma once

#include <optional>
#include <span>

#include "evaluate/driver_scheduler.hpp"
#include "evaluate/timetable.hpp"
#include "model/break_orders.hpp"

namespace haulplan {

/// Finds the cheapest times for a route's calls over all orders of its breaks, by the scheduler that suits
/// its rules.
class Timing {
public:
    struct Result {
        /// Of wages, driving, lateness and overtime.
        double cost = 0;
        /// Where it has a price or a limit.
        double duration = 0;

        [[nodiscard]] bool beats(const Result& other, bool shortest) const {
            return Labelling::Outcome{cost, 0, duration, 0, true}.beats(
                {other.cost, 0, other.duration, 0, true}, shortest);
        }
    };

    /// It sets the windows of the first and the last call, and the breaks of the rules. All must outlive the
    /// use of the result. `stated` are the `Itinerary::breaks`.
    [[nodiscard]] std::optional<Result> solve(std::span<Call> calls, const TimeRules& rules,
                                              const BreakOrders& orders, std::span<const std::size_t> stated,
                                              Effort effort);

    /// After a failure.
    [[nodiscard]] const Violation& violation() const { return violation_; }
    /// After a success; see `DriverScheduler::find_times`.
    void find_times(Times& times, bool tidy);
    /// No times cost less. It is the result's own cost, or `unlimited` after a failure, where that is
    /// certain. Otherwise it comes from simpler rules, which takes time.
    [[nodiscard]] double least_cost();
    [[nodiscard]] std::uint64_t work() const { return scheduler_.work(); }

private:
    void select(const BreakOrder& order);
    [[nodiscard]] std::optional<Result> solve_simply();
    [[nodiscard]] std::optional<Result> solve_selected();
    [[nodiscard]] double least_by_relaxations();

    std::span<Call> calls_;
    TimeRules rules_;
    const BreakOrders* orders_ = nullptr;
    std::span<const std::size_t> stated_;
    Effort effort_ = Effort::thorough;
    /// Whether the `Timetable` knows all its rules; or else can keep them, by being punctual and brief.
    bool is_simple_ = true;
    bool may_be_simple_ = true;
    /// Of the last order.
    bool by_timetable_ = true;
    bool is_certain_ = true;
    double ground_ = 0;
    Timetable timetable_;
    DriverScheduler scheduler_;

    std::optional<Result> best_;
    const BreakOrder* best_order_ = nullptr;
    const BreakOrder* last_order_ = nullptr;
    /// The orders for which better times may have been missed.
    std::vector<const BreakOrder*> doubtful_;
    Violation violation_;
};

}  // namespace haulplan
