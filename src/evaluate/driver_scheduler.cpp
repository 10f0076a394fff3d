#include "evaluate/driver_scheduler.hpp"

#include <algorithm>
#include <cmath>

namespace haulplan {
namespace {

constexpr std::size_t quick_width = 3;
constexpr std::size_t thorough_width = 24;
/// A sweep tries so many starts on a route of up to so many calls, which a proof might need. On longer ones
/// it makes so many calls in all.
constexpr std::size_t most_starts = 1500;
constexpr std::size_t short_route = 32;
constexpr std::size_t most_calls_swept = 4000;
/// Many rests or a ride limit can make each start slow, so it also ends after about a millisecond's work.
constexpr std::uint64_t most_work_swept = 200'000;

}  // namespace

/// Otherwise the earliest start is as good as any, since the truck can always wait.
bool DriverScheduler::start_matters() const {
    const auto runs_on = [](const Rest& rest) { return rest.after_duty != unlimited; };
    return rules_.duration_matters() || std::ranges::any_of(rules_.rests, runs_on) ||
           (rules_.traffic != nullptr &&
            (!rules_.rests.empty() || rules_.driving_price > 0 || rules_.max_driving != unlimited));
}

void DriverScheduler::use(bool wide) {
    wide_ = wide;
    labelling_.prepare(calls_, rules_, wide ? thorough_width : quick_width, wide);
}

/// Of equals, the one that ends first, and then the one that starts first.
bool DriverScheduler::is_better(const Outcome& outcome, double start) const {
    if (!best_ || outcome.beats(*best_, rules_.shortest)) return true;
    if (best_->beats(outcome, rules_.shortest)) return false;
    const double later_end = start + outcome.duration - (best_start_ + best_->duration);
    return std::abs(later_end) > 1e3 * time_allowance(start) ? later_end < 0 : start < best_start_;
}

std::optional<DriverScheduler::Outcome> DriverScheduler::attempt(double start) {
    const std::optional<Outcome> outcome = labelling_.run(start);
    holds_best_ = outcome && is_better(*outcome, start);
    if (holds_best_ || !has_run_) violation_ = labelling_.violation();
    has_run_ = true;
    if (!holds_best_) return outcome;
    best_ = outcome;
    best_start_ = start;
    best_is_wide_ = wide_;
    return outcome;
}

void DriverScheduler::try_likely_starts() {
    using enum Labelling::Postponing;
    const auto [first, last] = calls_.front().windows.front();
    use(false);
    const bool arrives = attempt(first).has_value();
    if (!start_matters() || (!arrives && rules_.rests.empty())) return;
    if (best_ && best_->valid && !rules_.prices_duration() && best_->cost == 0) return;
    if (!arrives) {
        // Waiting may have used up the duty. The route without its rests shows how to avoid that.
        TimeRules tireless = rules_;
        tireless.rests = {};
        labelling_.prepare(calls_, tireless, quick_width, false);
        if (!labelling_.run(first)) return;
    }
    const double unhurried = std::min(labelling_.latest_start(to_the_same_end), last);
    const double latest = std::min(labelling_.latest_start(to_any_end), last);
    const double without_waiting = std::min(first + labelling_.waiting(), last);
    const double least_gain = 1e3 * time_allowance(first);
    if (!arrives) use(false);

    const auto is_cheap = [&](const Call& call) { return call.is_soft() && call.late_price < rules_.wage; };
    const bool may_be_late = rules_.max_duration != unlimited || std::ranges::any_of(calls_, is_cheap);
    if (may_be_late && without_waiting > unhurried + least_gain) attempt(without_waiting);
    if (rules_.traffic != nullptr && latest > unhurried + least_gain) {
        const double next_period = rules_.traffic->end(rules_.traffic->period_at(unhurried));
        if (const double start =
                std::min(latest, rules_.traffic->end(rules_.traffic->period_at(next_period)));
            start != unlimited)
            attempt(start);
    }
    if (unhurried > first + least_gain && !attempt(unhurried)) attempt((first + unhurried) / 2);
}

/// False if it had to give up.
bool DriverScheduler::sweep() {
    const auto [first, last] = calls_.front().windows.front();
    double busy = 0;
    double ground = 0;
    for (const Call& call : calls_) {
        busy += call.travel + call.dwell;
        ground += call.travel;
    }
    for (const Break& pause : rules_.breaks) busy += pause.duration;
    const double least_pay = rules_.wage * busy + rules_.driving_price * ground;

    use(true);
    double start = first;
    const std::uint64_t most_work = work() + most_work_swept;
    for (std::size_t left = calls_.size() <= short_route ? most_starts : 1 + most_calls_swept / calls_.size();
         left > 0 && work() < most_work; --left) {
        const std::optional<Outcome> outcome = attempt(start);
        if (!start_matters() || start >= last || labelling_.reach() == unlimited) return true;
        // Without rests, a later start is nowhere earlier.
        if (!outcome && rules_.rests.empty() && !labelling_.in_doubt()) return true;
        if (best_ && best_->valid && start >= best_start_) {
            const double lateness =
                outcome && rules_.rests.empty() && rules_.breaks.empty() ? outcome->lateness : 0;
            if (!Outcome{lateness + least_pay, 0, busy, 0, true}.beats(*best_, rules_.shortest)) return true;
        }
        start = std::min(start + std::max(labelling_.reach(), time_allowance(start)), last);
    }
    return false;
}

std::optional<DriverScheduler::Outcome> DriverScheduler::solve(std::span<const Call> calls,
                                                               const TimeRules& rules, Effort effort) {
    calls_ = calls;
    rules_ = rules;
    best_.reset();
    has_run_ = false;
    try_likely_starts();
    certain_ = effort == Effort::thorough && sweep() && !labelling_.in_doubt();
    return best_ && best_->valid ? best_ : std::nullopt;
}

void DriverScheduler::find_times(Times& times, bool tidy) {
    if (!holds_best_) {
        use(best_is_wide_);
        static_cast<void>(labelling_.run(best_start_));
    }
    labelling_.list_events(times);
    holds_best_ = !tidy;
    if (!tidy) return;
    const double start = labelling_.latest_start(Labelling::Postponing::with_time_in_hand);
    if (start <= best_start_ + time_allowance(start)) return;
    const std::optional<Outcome> later = labelling_.run(start);
    const Outcome& best = best_.value();
    // The cost has been given already, so even a lower one will not do.
    if (later && !rules_.shortest && !best.beats(*later, false) && !later->beats(best, false))
        labelling_.list_events(times);
}

}  // namespace haulplan
