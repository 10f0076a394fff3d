#include "evaluate/labelling.hpp"

#include <algorithm>
#include <cmath>

namespace haulplan {
namespace {

/// A leg that needs more pauses than this cannot be driven.
constexpr int most_pauses_on_a_leg = 2000;
/// Each pass puts off one pickup.
constexpr std::size_t passes_per_call = 3;
/// See `Labelling::work`.
constexpr std::uint64_t work_of_a_leg = 20;

}  // namespace

bool Labelling::Outcome::beats(const Outcome& other, bool shortest) const {
    if (valid != other.valid) return valid;
    if (!valid) return duration < other.duration;
    const double rounding = 1e-10 * cost;
    if (std::abs(cost - other.cost) > rounding) return cost < other.cost;
    return shortest && duration < other.duration * (1 - 1e-10);
}

void Labelling::prepare(std::span<const Call> calls, const TimeRules& rules, std::size_t width, bool wide) {
    calls_ = calls;
    rules_ = rules;
    width_ = width;
    wide_ = wide;
    has_rides_ = rules.limits_rides &&
                 std::ranges::any_of(calls, [](const Call& call) { return call.max_ride != unlimited; });
    gave_up_ = rest_was_due_ = duty_ran_out_ = waited_after_rest_ = ride_was_long_ = drove_too_long_ = false;
}

/// In these cases it can pay to wait though the truck could go on, and by how much is not tried.
bool Labelling::in_doubt() const {
    const bool may_sit_out_traffic =
        rules_.traffic != nullptr && (rest_was_due_ || drove_too_long_ || rules_.driving_price > 0);
    const bool pauses = !rules_.breaks.empty() || rest_was_due_;
    return gave_up_ || may_sit_out_traffic || (duty_ran_out_ && waited_after_rest_) ||
           (ride_was_long_ && pauses);
}

/// The one that shows latest on the route says most.
void Labelling::fail(const Violation& violation) {
    if (!has_failed_ || violation.call > violation_.call) violation_ = violation;
    has_failed_ = true;
}

Sloped Labelling::first_start_in(std::span<const Window> windows, Sloped time) {
    if (windows.empty()) return time;
    Sloped first{unlimited};
    for (const Window& window : windows) {
        if (!compare_.within(time, {window.to})) continue;
        const Sloped start = compare_.larger(time, {window.from});
        first = first.value == unlimited ? start : compare_.smaller(first, start);
    }
    return first;
}

std::size_t Labelling::period_at(Sloped time) {
    const TrafficProfile& traffic = *rules_.traffic;
    std::size_t period = traffic.period_at(time.value);
    while (period > 0 && compare_.below(time, {traffic.end(period - 1)})) --period;
    while (!compare_.below(time, {traffic.end(period)})) ++period;
    return period;
}

Sloped Labelling::arrival_from(Sloped time, Sloped ground) {
    if (rules_.traffic == nullptr) return time + ground;
    for (std::size_t period = period_at(time);; ++period) {
        const Sloped end{rules_.traffic->end(period)};
        const double slowdown = rules_.traffic->slowdown(period);
        if (const Sloped arrival = time + slowdown * ground; compare_.below(arrival, end)) return arrival;
        ground = ground - (1 / slowdown) * (end - time);
        time = end;
    }
}

Labelling::Label Labelling::driven_until(Label label, Sloped time) {
    const Sloped spent = time - label.now;
    if (rules_.traffic == nullptr) label.left = label.left - spent;
    for (std::size_t period = rules_.traffic == nullptr ? 0 : period_at(label.now); rules_.traffic != nullptr;
         ++period) {
        const Sloped end{rules_.traffic->end(period)};
        const bool is_last = compare_.below(time, end);
        label.left =
            label.left - (1 / rules_.traffic->slowdown(period)) * ((is_last ? time : end) - label.now);
        label.now = end;
        if (is_last) break;
    }
    label.now = label.paused = time;
    label.driving = label.driving + spent;
    for (std::size_t rest = 0; rest < rules_.rests.size(); ++rest)
        label.driven[rest] = label.driven[rest] + spent;
    return label;
}

void Labelling::record(Label& label, bool is_pause, Sloped start, double duration, const Windows* windows) {
    double needed = 0;
    for (const Rest& rest : rules_.rests) {
        const double missing = label.paused.value + rest.duration - label.now.value;
        if (missing <= start.value - label.now.value) needed = std::max(needed, missing);
    }
    waited_after_rest_ = waited_after_rest_ || (label.has_rested && start.value > label.now.value);
    events_.push_back({label.event, call_, is_pause, label.now.value, start, start.value + duration,
                       label.left.value, windows, needed});
    label.event = static_cast<int>(events_.size()) - 1;
    label.now = start + duration;
}

/// As work begins, the pause before it is over.
void Labelling::resume(Label& label) {
    for (std::size_t rest = 0; rest < rules_.rests.size(); ++rest) {
        if (!compare_.within(label.paused + rules_.rests[rest].duration, label.now)) continue;
        label.driven[rest] = {};
        label.since[rest] = label.now;
        label.has_rested = label.has_rested || rules_.rests[rest].after_duty != unlimited;
    }
}

Labelling::Label Labelling::first_label(double start) {
    Label label{.now = {start, 1}, .paused = {start, 1}};
    for (std::size_t rest = 0; rest < rules_.rests.size(); ++rest) {
        const Rest& own = rules_.rests[rest];
        label.driven[rest] = {own.driven};
        label.since[rest] = own.since ? Sloped{*own.since} : label.now;
        if (own.since || own.driven > 0) label.paused = {rules_.ready};
    }
    return label;
}

void Labelling::drive(Label label) {
    if (label.left.value <= 0) return stop(label, 0, true);
    // A pause that has begun may be worth finishing.
    if (!label.has_stopped_on_leg && !rules_.rests.empty() && compare_.below(label.paused, label.now))
        try_rests(label, 0, false);
    if (!label.has_stopped_on_leg && wide_ && !rules_.rests.empty() && end_of_jam(label.now.value, 0)) {
        try_rests(label, 0, false);
        try_sitting_out_traffic(label);
    }
    const Label waiting = label;
    resume(label);
    const Sloped arrival = arrival_from(label.now, label.left);
    Sloped limit = arrival;
    double needed = 0;
    for (std::size_t rest = 0; rest < rules_.rests.size(); ++rest) {
        const Rest& own = rules_.rests[rest];
        const Sloped off_duty = label.since[rest] + own.after_duty;
        const Sloped until = compare_.smaller(label.now - label.driven[rest] + own.after_driving, off_duty);
        if (compare_.within(arrival, until)) continue;
        rest_was_due_ = true;
        duty_ran_out_ = duty_ran_out_ || until.value == off_duty.value;
        if (!compare_.within(until, limit)) continue;
        needed = compare_.within(limit, until) ? std::max(needed, own.duration) : own.duration;
        limit = compare_.smaller(limit, until);
    }
    if (needed > 0 && compare_.within(limit, label.now)) {
        // After a pause on this leg, a longer one has been tried already.
        if (!label.has_stopped_on_leg) stop(waiting, needed, false);
        return;
    }
    if (label.breaks < rules_.breaks.size() &&
        compare_.within(first_start_in(rules_.breaks[label.breaks].windows, label.now), label.now) &&
        !label.has_stopped_on_leg)
        stop(waiting, 0, false);
    try_stops_before(label, limit);
    label = driven_until(label, limit);
    if (needed == 0) label.left = {};
    stop(label, needed, needed == 0);
}

/// The times on the way at which a pause may be worth beginning.
void Labelling::list_stops(const Label& label, Sloped limit, bool rests_in_traffic) {
    const std::span<const Break> owed = rules_.breaks.subspan(label.breaks);
    const bool only_breaks = rules_.traffic == nullptr && rules_.rests.empty();
    stops_.clear();
    const auto add = [&](double time) {
        if (!compare_.within({time}, label.now) && !compare_.within(limit, {time})) stops_.push_back(time);
    };
    const auto add_periods = [&](double lead) {
        if (rules_.traffic == nullptr) return;
        for (std::size_t period = rules_.traffic->period_at(label.now.value + lead);; ++period) {
            add(rules_.traffic->end(period) - lead);
            if (rules_.traffic->end(period) - lead > limit.value) return;
        }
    };
    // Breaks that follow one another are held in place by the window of any of them.
    double lead = 0;
    for (const Break& pause : owed.first(only_breaks ? std::min<std::size_t>(owed.size(), 1) : owed.size())) {
        for (const Window& window : pause.windows) {
            add(window.from - lead);
            if (!only_breaks) add(window.to - lead);
        }
        add_periods(lead += pause.duration);
    }
    add_periods(0);
    for (const Rest& rest : rules_.rests.first(rests_in_traffic ? rules_.rests.size() : 0))
        add_periods(rest.duration);
}

void Labelling::try_stops_before(const Label& label, Sloped limit) {
    const std::span<const Break> owed = rules_.breaks.subspan(label.breaks);
    const bool rests_in_traffic = wide_ && rules_.traffic != nullptr && !rules_.rests.empty();
    if (owed.empty() && !rests_in_traffic) return;
    list_stops(label, limit, rests_in_traffic);
    for (const double time : stops_) {
        const Label there = driven_until(label, {time});
        if (rests_in_traffic) try_rests(there, 0, false);
        if (rests_in_traffic) try_sitting_out_traffic(there);
        if (!owed.empty() && earliest_in(owed.front().windows, time) <= time + compare_.allowance())
            stop(there, 0, false);
    }
}

/// The truck stands, and takes any number of its breaks. It goes on only after a pause of the length
/// `needed`, and on the road only after a break or a rest.
void Labelling::stop(Label label, double needed, bool arrived) {
    for (bool may_go_on = arrived || needed > 0;; may_go_on = true) {
        if (may_go_on) {
            const bool has_rested = needed == 0 || compare_.within(label.paused + needed, label.now);
            if (!rules_.rests.empty()) try_rests(label, needed, arrived);
            if (has_rested) go_on(label, arrived);
        }
        if (label.breaks == rules_.breaks.size()) return;
        const Break& pause = rules_.breaks[label.breaks++];
        const Sloped start = first_start_in(pause.windows, label.now);
        if (start.value == unlimited || !calls_[call_].is_light_enough_for(pause)) return;
        record(label, true, start, pause.duration, &pause.windows);
    }
}

/// Makes the present pause as long as each rest, of those that are no shorter than `needed`.
void Labelling::try_rests(const Label& label, double needed, bool arrived) {
    Sloped free = label.now;
    if (arrived) {
        // With nothing to wait for, a rest is better taken later; unless it would then lengthen a ride.
        if (call_ + 1 == calls_.size()) return;
        free = first_start_in(calls_[call_].windows, label.now);
        if (free.value == unlimited || (!has_rides_ && !compare_.below(label.paused, free))) return;
    }
    for (const Rest& rest : rules_.rests) {
        const Sloped end = label.paused + rest.duration;
        if (rest.duration < needed || compare_.within(end, free)) continue;
        for (const bool lingers : {false, true}) {
            Label rested = label;
            rested.now = end;
            const double idle =
                lingers && rest.after_duty != unlimited ? idle_ahead(rested, rest.after_duty) : 0;
            if (lingers && (arrived || idle <= compare_.allowance())) break;
            rested.now = label.now;
            record(rested, true, label.now, end.value + idle - label.now.value);
            rested.now = lingers ? Sloped{end.value + idle} : end;
            go_on(rested, arrived);
        }
    }
}

/// Waiting within the next duty uses it up, and is better spent on the rest before it.
double Labelling::idle_ahead(const Label& label, double span) const {
    double time = label.now.value + label.left.value - calls_[call_].travel;
    double idle = 0;
    double most = unlimited;
    for (const Call& call : calls_.subspan(call_)) {
        time += call.travel;
        const double start = earliest_in(call.windows, time);
        if (time - idle > label.now.value + span || start == unlimited) break;
        idle += start - time;
        most = std::min(most, idle + closing_of(call.windows, start, call.due) - start);
        time = start + call.dwell;
    }
    return std::min(idle, most);
}

/// The end of the slow period that a drive from this time meets, if it is as long as `span`.
std::optional<double> Labelling::end_of_jam(double time, double span) const {
    if (rules_.traffic == nullptr) return std::nullopt;
    std::size_t period = rules_.traffic->period_at(time);
    if (rules_.traffic->slowdown(period) == 1 && rules_.traffic->end(period) < time + span) ++period;
    const double end = rules_.traffic->end(period);
    return rules_.traffic->slowdown(period) > 1 && end != unlimited ? std::optional(end) : std::nullopt;
}

/// Where driving has a price or a limit, and the truck may stand only at a stop.
void Labelling::try_leaving_after_traffic(const Label& label) {
    if ((rules_.driving_price == 0 && rules_.max_driving == unlimited) || call_ + 1 == calls_.size()) return;
    const Call& call = calls_[call_];
    const double ready = earliest_in(call.windows, label.now.value) + call.dwell;
    const auto end = ready == unlimited ? std::nullopt : end_of_jam(ready, calls_[call_ + 1].travel);
    if (!end) return;
    const double start = latest_in(call.windows, *end - call.dwell);
    if (start + call.dwell > ready + compare_.allowance()) serve(label, {start});
}

/// Where slow driving uses up the driver's hours.
void Labelling::try_sitting_out_traffic(Label label) {
    const auto end = end_of_jam(label.now.value, 0);
    if (!end || *end <= label.now.value + compare_.allowance()) return;
    record(label, true, label.now, *end - label.now.value);
    label.now = {*end};
    go_on(label, false);
}

void Labelling::go_on(Label label, bool arrived) {
    if (arrived && wide_ && rules_.rests.empty()) try_leaving_after_traffic(label);
    if (arrived) return serve(label, label.now);
    resume(label);
    label.paused = label.now;
    label.has_stopped_on_leg = true;
    paused_.push_back(label);
}

bool Labelling::keeps_ride(const Label& label, Sloped start) {
    const Call& call = calls_[call_];
    double idle = start.value - label.now.value;
    const Event* pickup = &events_[label.event];
    for (; pickup->is_pause || pickup->call != call.pickup; pickup = &events_[pickup->previous])
        idle += pickup->start.value - pickup->arrival;
    const Sloped loaded = call.pickup == 0 ? Sloped{rules_.ready} : pickup->start + calls_[call.pickup].dwell;
    if (compare_.within(start, loaded + call.max_ride)) return true;
    ride_was_long_ = true;
    const Sloped excess = start - loaded + -call.max_ride;
    const bool may_mend = call.pickup != 0 && (rules_.traffic != nullptr ||
                                               compare_.within(excess, {idle + compare_.allowance()}) ||
                                               !rules_.breaks.empty() || rest_was_due_);
    fail({may_mend && idle > 0 ? Violation::Kind::ride_with_waiting : Violation::Kind::ride, call_,
          (start - loaded).value, call.max_ride});
    if (may_mend && !postponed_) postponed_.emplace(call.pickup, pickup->start + excess);
    return false;
}

/// False if it cannot be made.
bool Labelling::make_call(Label& label, Sloped ready) {
    const Call& call = calls_[call_];
    if (call_ + 1 == calls_.size() && label.breaks < rules_.breaks.size()) return false;
    const Sloped start =
        first_start_in(call.windows, has_rides_ ? compare_.larger(ready, releases_[call_]) : ready);
    if (start.value == unlimited) {
        fail({Violation::Kind::late, call_, label.now.value, span_of(call.windows).to});
        return false;
    }
    if (label.breaks < rules_.breaks.size() &&
        first_start_in(rules_.breaks[label.breaks].windows, start + call.dwell).value == unlimited)
        return false;
    if (has_rides_ && call.max_ride != unlimited && !keeps_ride(label, start)) return false;
    if (call.late_price > 0 && compare_.below({call.due}, start))
        label.lateness = label.lateness + call.late_price * (start + -call.due);
    record(label, false, start, 0);
    if (call.dwell > 0) {
        resume(label);
        label.now = label.paused = start + call.dwell;
        events_.back().end = label.now.value;
    }
    label.has_stopped_on_leg = false;
    return true;
}

void Labelling::serve(Label label, Sloped ready) {
    if (make_call(label, ready)) served_.push_back(label);
}

/// False, with nothing done, if the leg has a choice: a break is owed, a rest falls due, or the truck stands.
[[gnu::flatten]] bool Labelling::drive_plainly(Label& label) {
    if (wide_ || has_rides_ || label.breaks < rules_.breaks.size() || label.has_stopped_on_leg ||
        label.paused.value != label.now.value)
        return false;
    const Sloped arrival = label.left.value > 0 ? arrival_from(label.now, label.left) : label.now;
    const Sloped spent = arrival - label.now;
    for (std::size_t rest = 0; rest < rules_.rests.size(); ++rest) {
        if (label.driven[rest].value + spent.value > rules_.rests[rest].after_driving ||
            arrival.value > label.since[rest].value + rules_.rests[rest].after_duty)
            return false;
    }
    if (first_start_in(calls_[call_].windows, arrival).value != arrival.value) return false;
    for (std::size_t rest = 0; rest < rules_.rests.size(); ++rest)
        label.driven[rest] = label.driven[rest] + spent;
    label.driving = label.driving + spent;
    label.now = label.paused = arrival;
    label.left = {};
    if (make_call(label, arrival)) served_.push_back(label);
    return true;
}

/// With no pause ahead there is no choice, so the one label goes to the end as it is.
[[gnu::flatten]] void Labelling::drive_through() {
    Label& label = served_.front();
    for (; call_ < calls_.size(); ++call_) {
        if (const double ground = calls_[call_].travel; ground > 0) {
            const Sloped arrival = arrival_from(label.now, {ground});
            label.driving = label.driving + (arrival - label.now);
            label.now = label.paused = arrival;
        }
        if (!make_call(label, label.now)) return served_.clear();
    }
}

bool Labelling::dominates(const Label& one, const Label& other) {
    if (one.breaks != other.breaks || !compare_.within(one.now, other.now) ||
        !compare_.within(one.left, other.left) || !compare_.within(one.lateness, other.lateness))
        return false;
    if (rules_.traffic != nullptr && (rules_.driving_price > 0 || rules_.max_driving != unlimited) &&
        !compare_.within(one.driving, other.driving))
        return false;
    for (std::size_t rest = 0; rest < rules_.rests.size(); ++rest) {
        if (!compare_.within(one.paused, other.paused) ||
            !compare_.within(one.driven[rest], other.driven[rest]) ||
            (rules_.rests[rest].after_duty != unlimited &&
             !compare_.within(other.since[rest], one.since[rest])))
            return false;
    }
    return true;
}

/// When it could be at the call, with its share of the rests that it has yet to take.
double Labelling::promise(const Label& label) const {
    double time = label.now.value + label.left.value;
    for (std::size_t rest = 0; rest < rules_.rests.size(); ++rest) {
        const Rest& own = rules_.rests[rest];
        if (label.now.value - label.paused.value >= own.duration - compare_.allowance()) continue;
        time += own.duration * std::max(label.driven[rest].value / own.after_driving,
                                        (label.now - label.since[rest]).value / own.after_duty);
    }
    return time;
}

void Labelling::thin_out(std::vector<Label>& labels) {
    // Which label is better for a ride depends on more than they say.
    for (std::size_t index = labels.size(); labels.size() > 1 && !ride_was_long_ && index-- > 0;) {
        const auto beats_it = [&](const Label& other) {
            return &other != &labels[index] && dominates(other, labels[index]);
        };
        if (std::ranges::none_of(labels, beats_it)) continue;
        labels[index] = labels.back();
        labels.pop_back();
    }
    if (labels.size() <= width_) return;
    std::ranges::sort(labels, {},
                      [&](const Label& label) { return std::pair(label.breaks, promise(label)); });
    auto kept = labels.begin();
    for (auto first = labels.begin(); first != labels.end();) {
        const auto beyond =
            std::find_if(first, labels.end(), [&](const Label& any) { return any.breaks != first->breaks; });
        const auto last = first + std::min(static_cast<std::ptrdiff_t>(width_), beyond - first);
        // The earliest may be the only one to make the next window.
        const auto earliest = std::ranges::min_element(
            first, beyond, {}, [](const Label& any) { return (any.now + any.left).value; });
        if (earliest >= last) std::iter_swap(earliest, last - 1);
        gave_up_ = gave_up_ || last != beyond;
        for (; first != last; ++first) *kept++ = *first;
        first = beyond;
    }
    labels.erase(kept, labels.end());
}

void Labelling::pass(double start) {
    events_.clear();
    served_.clear();
    call_ = 0;
    serve(first_label(start), {start, 1});
    for (call_ = 1; call_ < calls_.size() && !served_.empty(); ++call_) {
        if (!wide_ && rules_.rests.empty() && served_.size() == 1 &&
            served_[0].breaks == rules_.breaks.size())
            return drive_through();
        paused_.swap(served_);
        served_.clear();
        for (Label& label : paused_) label.left = {calls_[call_].travel};
        for (int pauses = 0; !paused_.empty() && pauses < most_pauses_on_a_leg; ++pauses) {
            driving_.swap(paused_);
            paused_.clear();
            for (Label& label : driving_) {
                if (!drive_plainly(label)) drive(label);
            }
            work_ += work_of_a_leg * driving_.size() + paused_.size() * paused_.size();
            thin_out(paused_);
        }
        gave_up_ = gave_up_ || !paused_.empty();
        work_ += served_.size() * served_.size();
        thin_out(served_);
    }
}

void Labelling::conclude(double start, std::optional<Outcome>& best) {
    for (const Label& label : served_) {
        const Sloped duration = label.now - Sloped{start, 1};
        const bool short_enough = compare_.within(duration, {rules_.max_duration});
        const bool drives_little = compare_.within(label.driving, {rules_.max_driving});
        drove_too_long_ = drove_too_long_ || !drives_little;
        const Outcome outcome{
            label.lateness.value + rules_.wage * duration.value + rules_.driving_price * label.driving.value,
            label.lateness.value, duration.value, label.driving.value, short_enough && drives_little};
        if (best && !outcome.beats(*best, true)) continue;
        best = outcome;
        violation_ = short_enough
                         ? Violation{Violation::Kind::driving_time, 0, outcome.driving, rules_.max_driving}
                         : Violation{Violation::Kind::duration, 0, outcome.duration, rules_.max_duration};
        best_.clear();
        for (int event = label.event; event != no_event; event = events_[event].previous)
            best_.push_back(events_[event]);
    }
}

std::optional<Labelling::Outcome> Labelling::run(double start) {
    compare_ = Comparer(time_allowance(start));
    violation_ = {rules_.breaks.empty() ? Violation::Kind::rests : Violation::Kind::breaks};
    has_failed_ = false;
    if (has_rides_) releases_.assign(calls_.size(), {});
    std::optional<Outcome> best;
    for (std::size_t passes = 0; passes < passes_per_call * calls_.size(); ++passes) {
        const bool was_thinned = !ride_was_long_;
        postponed_.reset();
        pass(start);
        conclude(start, best);
        if (was_thinned && ride_was_long_) continue;
        if (!postponed_) return best;
        releases_[postponed_->first] = postponed_->second;
    }
    gave_up_ = true;
    return best;
}

void Labelling::list_events(Times& times) const {
    times.events.clear();
    for (auto event = best_.rbegin(); event != best_.rend(); ++event)
        times.events.push_back(
            {event->call, event->is_pause, event->arrival, event->start.value, event->end, event->left});
}

double Labelling::waiting() const {
    double total = 0;
    for (const Event& event : best_) total += event.start.value - event.arrival - event.needed;
    return total;
}

double Labelling::latest_start(Postponing how) const {
    const auto close = [&](const Event& event) {
        if (!event.is_pause)
            return closing_of(calls_[event.call].windows, event.start.value, calls_[event.call].due);
        return closing_of(event.windows == nullptr ? std::span<const Window>() : *event.windows,
                          event.start.value);
    };
    double least = unlimited;
    for (const Event& event : best_) {
        if (how == Postponing::with_time_in_hand && !event.is_pause && event.call > 0)
            least = std::min(least, close(event) - event.start.value);
    }
    double time = best_.front().end;
    if (how == Postponing::to_any_end) time = unlimited;
    for (std::size_t index = 0;; ++index) {
        const Event& event = best_[index];
        time = std::min(time - (event.end - event.start.value), close(event));
        if (index + 1 == best_.size()) return time;
        if (how == Postponing::with_time_in_hand && !event.is_pause)
            time = std::min(time, with_time_in_hand(event.start.value, close(event), least));
        time = std::max(time, event.start.value) - event.needed;
        const Event& before = best_[index + 1];
        const double ground = (before.is_pause ? before.left : calls_[event.call].travel) - event.left;
        time = rules_.traffic == nullptr ? time - ground : rules_.traffic->departure(time, ground);
    }
}

}  // namespace haulplan
