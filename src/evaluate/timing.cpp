#include "evaluate/timing.hpp"

#include <algorithm>
#include <array>

namespace haulplan {

void Timing::select(const BreakOrder& order) {
    calls_.front().windows = {&order.start, 1};
    calls_.back().windows = {&order.end, 1};
    rules_.breaks = order.breaks;
    last_order_ = &order;
}

std::optional<Timing::Result> Timing::solve_simply() {
    TimeRules firm = rules_;
    firm.punctual = true;
    for (const Rest& rest : rules_.rests) firm.max_duration = std::min(firm.max_duration, rest.after_duty);
    if (!timetable_.solve(calls_, firm, stated_)) return std::nullopt;
    return Result{rules_.wage * timetable_.duration() + rules_.driving_price * ground_,
                  timetable_.duration()};
}

std::optional<Timing::Result> Timing::solve_selected() {
    const std::optional<Result> simple = may_be_simple_ ? solve_simply() : std::nullopt;
    by_timetable_ = true;
    is_certain_ = !is_simple_ || timetable_.certain();
    if (is_simple_) return simple;
    if (simple) {
        double busy = 0;
        for (const Call& call : calls_) busy += call.travel + call.dwell;
        for (const Break& pause : rules_.breaks) busy += pause.duration;
        if (!rules_.prices_duration() || simple->duration <= busy + time_allowance(rules_.ready + busy))
            return simple;
    }
    const auto outcome = scheduler_.solve(calls_, rules_, effort_);
    is_certain_ = scheduler_.certain();
    by_timetable_ =
        simple && (!outcome || !Result{outcome->cost, outcome->duration}.beats(*simple, rules_.shortest));
    if (by_timetable_) return simple;
    return outcome ? std::optional(Result{outcome->cost, outcome->duration}) : std::nullopt;
}

std::optional<Timing::Result> Timing::solve(std::span<Call> calls, const TimeRules& rules,
                                            const BreakOrders& orders, std::span<const std::size_t> stated,
                                            Effort effort) {
    calls_ = calls;
    rules_ = rules;
    orders_ = &orders;
    stated_ = stated;
    effort_ = effort;
    ground_ = 0;
    bool is_soft = false;
    for (const Call& call : calls) {
        ground_ += call.travel;
        is_soft = is_soft || call.is_soft();
    }
    const auto never_tires = [&](const Rest& rest) {
        return rest.driven + ground_ <= rest.after_driving && (!rest.since || rest.after_duty == unlimited);
    };
    const auto runs_on = [](const Rest& rest) { return rest.after_duty != unlimited; };
    may_be_simple_ = rules.traffic == nullptr && std::ranges::all_of(rules.rests, never_tires);
    is_simple_ = may_be_simple_ && !is_soft && std::ranges::none_of(rules.rests, runs_on);

    best_.reset();
    doubtful_.clear();
    violation_ = {Violation::Kind::breaks};
    for (const BreakOrder& order : orders.orders) {
        select(order);
        const std::optional<Result> result = solve_selected();
        if (!is_certain_) doubtful_.push_back(&order);
        // The last order is for the whole shift.
        if (!result) violation_ = is_simple_ ? timetable_.violation() : scheduler_.violation();
        if (!result || (best_ && !result->beats(*best_, rules.shortest))) continue;
        best_ = result;
        best_order_ = &order;
        if (!rules.shortest && result->cost <= rules.driving_price * ground_) break;
    }
    return best_;
}

void Timing::find_times(Times& times, bool tidy) {
    if (last_order_ != best_order_) {
        select(*best_order_);
        static_cast<void>(solve_selected());
    }
    if (by_timetable_) return timetable_.find_times(times);
    scheduler_.find_times(times, tidy);
}

/// Each leaves out enough rules to be solved exactly. Times that keep all rules can be copied under it, with
/// waiting in place of pauses and of slow driving.
double Timing::least_by_relaxations() {
    TimeRules base = rules_;
    base.driving_price = 0;
    base.max_driving = unlimited;
    base.shortest = false;
    base.rests = {};

    std::vector<Rest> driving_only(rules_.rests.begin(), rules_.rests.end());
    for (Rest& rest : driving_only) rest.after_duty = unlimited;
    std::array<TimeRules, 4> relaxations{base, base, base, base};
    auto& [for_traffic, for_rides, for_rests, for_duty] = relaxations;
    for_rides.breaks = {};
    for_traffic.limits_rides = for_rests.limits_rides = for_duty.limits_rides = false;
    for_rests.traffic = for_duty.traffic = nullptr;
    for_rests.rests = driving_only;
    for_duty.rests = rules_.rests;

    double least = 0;
    for (const TimeRules& rules : relaxations) {
        const auto outcome = scheduler_.solve(calls_, rules, Effort::thorough);
        if (scheduler_.certain()) least = std::max(least, outcome.value_or(DriverScheduler::Outcome{}).cost);
    }
    const bool in_time = timetable_.solve(calls_, base);
    if (timetable_.certain() && !in_time) return unlimited;
    if (timetable_.certain()) least = std::max(least, base.wage * timetable_.duration());
    return least + rules_.driving_price * ground_;
}

double Timing::least_cost() {
    double least = best_.value_or(Result{unlimited, unlimited}).cost;
    if (least <= rules_.driving_price * ground_) return least;
    const BreakOrder no_breaks{{}, {rules_.ready, unlimited}, {rules_.ready, unlimited}};
    if (!orders_->complete) doubtful_ = {&no_breaks};
    for (const BreakOrder* order : doubtful_) {
        select(*order);
        least = std::min(least, least_by_relaxations());
        last_order_ = nullptr;
    }
    return least;
}

}  // namespace haulplan
