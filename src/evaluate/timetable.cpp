#include "evaluate/timetable.hpp"

#include <algorithm>

#include "model/windows.hpp"

// With the breaks placed, every rule is a window or a bound on the difference of two times. The earlier of
// two valid timetables, call by call, is then valid too, and so is the later. There is thus one earliest and
// one latest timetable, and each is found by moving times only as far as a rule forces.

namespace haulplan {

bool Timetable::fail(const Violation& violation) {
    violation_ = violation;
    return false;
}

/// Once each ride is short enough without waiting, putting off pickups comes to an end.
bool Timetable::sum_least_gaps() {
    if (rides_.empty() && !duration_matters_) return true;
    unhindered_.assign(calls_.size(), 0);
    for (std::size_t pause = 0; pause < placement_.size(); ++pause)
        unhindered_[placement_[pause]] += rules_.breaks[pause].duration;
    for (std::size_t call = 1; call < calls_.size(); ++call)
        unhindered_[call] += unhindered_[call - 1] + calls_[call - 1].dwell + calls_[call].travel;
    for (const std::size_t delivery : rides_) {
        const Call& call = calls_[delivery];
        const double ride = unhindered_[delivery] - unhindered_[call.pickup] - calls_[call.pickup].dwell;
        if (ride > call.max_ride + time_allowance(unhindered_[delivery]) / 2)
            return fail({Violation::Kind::ride, delivery, ride, call.max_ride});
    }
    return true;
}

bool Timetable::push_forward() {
    std::size_t pause = 0;
    double ready = 0;
    for (std::size_t index = 0; index < calls_.size(); ++index) {
        const Call& call = calls_[index];
        double arrival = ready + call.travel;
        for (; pause < placement_.size() && placement_[pause] == index; ++pause) {
            const Break& rest = rules_.breaks[pause];
            break_starts_[pause] = earliest_in(rest.windows, ready);
            ready = break_starts_[pause] + rest.duration;
            arrival = std::max(arrival + rest.duration, ready);
        }
        earliest_[index] = earliest_in(call.windows, std::max(arrival, earliest_[index]));
        if (earliest_[index] == unlimited ||
            (rules_.punctual && call.is_soft() && earliest_[index] > call.due + time_allowance(call.due)))
            return fail({Violation::Kind::late, index, arrival, span_of(call.windows).to});
        ready = earliest_[index] + call.dwell;
    }
    return true;
}

bool Timetable::find_earliest(double release) {
    earliest_.assign(calls_.size(), release);
    if (!push_forward()) return false;
    for (std::size_t too_long = 1; too_long != 0;) {
        too_long = 0;
        for (const std::size_t delivery : rides_) {
            const Call& call = calls_[delivery];
            const double loaded =
                call.pickup == 0 ? rules_.ready : earliest_[call.pickup] + calls_[call.pickup].dwell;
            const double ride = earliest_[delivery] - loaded;
            if (ride <= call.max_ride + time_allowance(earliest_[delivery])) continue;
            if (call.pickup == 0) return fail({Violation::Kind::ride, delivery, ride, call.max_ride});
            earliest_[call.pickup] += ride - call.max_ride;
            too_long = delivery;
        }
        if (too_long != 0 && !push_forward())
            return fail({Violation::Kind::ride_with_waiting, too_long, 0, calls_[too_long].max_ride});
    }
    return true;
}

void Timetable::keep_time_in_hand() {
    const auto close = [&](std::size_t call) {
        return closing_of(calls_[call].windows, earliest_[call], calls_[call].due);
    };
    double least = unlimited;
    for (std::size_t call = 1; call < calls_.size(); ++call)
        least = std::min(least, close(call) - earliest_[call]);
    for (std::size_t call = 1; call < calls_.size(); ++call)
        latest_[call] = std::min(
            latest_[call], std::max(earliest_[call], with_time_in_hand(earliest_[call], close(call), least)));
}

/// The last start from which the truck still ends as early as it can.
double Timetable::latest_start(bool in_hand) {
    latest_.assign(calls_.size(), earliest_.back());
    if (in_hand) keep_time_in_hand();
    for (bool moved = true; moved;) {
        std::size_t pause = placement_.size();
        for (std::size_t index = calls_.size() - 1; index > 0; --index) {
            double resting = latest_[index];
            double departure = resting - calls_[index].travel;
            for (; pause > 0 && placement_[pause - 1] == index; --pause) {
                const Break& rest = rules_.breaks[pause - 1];
                resting =
                    std::max(break_starts_[pause - 1], latest_in(rest.windows, resting - rest.duration));
                departure = std::min(departure - rest.duration, resting);
            }
            const Call& before = calls_[index - 1];
            if (rules_.punctual && before.is_soft())
                departure = std::min(departure, before.due + before.dwell);
            const double start =
                latest_in(before.windows, std::min(latest_[index - 1], departure - before.dwell));
            latest_[index - 1] = std::max(start, earliest_[index - 1]);
        }
        moved = false;
        for (const std::size_t delivery : rides_) {
            const Call& call = calls_[delivery];
            const double loaded =
                call.pickup == 0 ? rules_.ready : latest_[call.pickup] + calls_[call.pickup].dwell;
            const double due = std::max(loaded + call.max_ride, earliest_[delivery]);
            if (latest_[delivery] <= due + time_allowance(due)) continue;
            latest_[delivery] = due;
            moved = true;
        }
    }
    return latest_.front();
}

bool Timetable::satisfied() const {
    if (best_.duration == unlimited) return false;
    const double enough =
        rules_.prices_duration() ? std::min(floor_, rules_.max_duration) : rules_.max_duration;
    return best_.duration <= enough + best_.allowance;
}

/// Waiting that a later start cannot save is due to a window that closes. Starting just too late for that
/// window moves on to the next one, which may need less waiting.
void Timetable::try_placement() {
    if (!sum_least_gaps()) return;
    for (double release = 0; !satisfied() && find_earliest(release);) {
        const double end = earliest_.back();
        const double start = duration_matters_ ? latest_start() : earliest_.front();
        if (end - start < best_.duration - time_allowance(end)) {
            best_.placement = placement_;
            best_.release = release;
            best_.duration = end - start;
            best_.allowance = time_allowance(end);
        }
        if (!duration_matters_ || end - start <= unhindered_.back() + 8 * time_allowance(end)) return;
        release = start + 4 * time_allowance(end);
    }
}

/// By the windows alone. They keep the search for a placement out of dead ends.
void Timetable::find_latest_departures() {
    const std::size_t states = rules_.breaks.size() + 1;
    latest_departures_.assign(calls_.size() * states, -unlimited);
    latest_departures_.back() = unlimited;
    for (std::size_t index = calls_.size() - 1; index > 0; --index) {
        const Call& call = calls_[index];
        for (std::size_t taken = 0; taken < states; ++taken) {
            double resting = latest_in(call.windows, latest_departures_[index * states + taken] - call.dwell);
            double departure = resting - call.travel;
            for (std::size_t before = taken; departure > -unlimited; --before) {
                double& latest = latest_departures_[(index - 1) * states + before];
                latest = std::max(latest, departure);
                if (before == 0 || !call.is_light_enough_for(rules_.breaks[before - 1])) break;
                const Break& rest = rules_.breaks[before - 1];
                resting = latest_in(rest.windows, resting - rest.duration);
                departure = std::min(departure - rest.duration, resting);
            }
        }
    }
}

/// Tries the next break on each leg from the one that leaves `call`.
// Recursive: one level for each break.
void Timetable::place_breaks(std::size_t call, double departure) {
    const std::size_t taken = placement_.size();
    const std::size_t states = rules_.breaks.size() + 1;
    if (taken + 1 == states) {
        --placements_left_;
        return try_placement();
    }
    for (; call + 1 < calls_.size(); ++call) {
        if (departure > latest_departures_[call * states + taken] + 2 * time_allowance(departure)) break;
        const Call& next = calls_[call + 1];
        double ready = departure;
        double arrival = departure + next.travel;
        for (std::size_t pause = taken; pause + 1 < states && placements_left_ > 0 && !satisfied(); ++pause) {
            const Break& rest = rules_.breaks[pause];
            ready = earliest_in(rest.windows, ready) + rest.duration;
            arrival = std::max(arrival + rest.duration, ready);
            const double leaves = earliest_in(next.windows, arrival) + next.dwell;
            if (leaves == unlimited || !next.is_light_enough_for(rest)) break;
            placement_.push_back(call + 1);
            if (leaves <= latest_departures_[(call + 1) * states + pause + 1] + 2 * time_allowance(leaves))
                place_breaks(call + 1, leaves);
        }
        placement_.resize(taken);
        departure = earliest_in(next.windows, departure + next.travel) + next.dwell;
        if (departure == unlimited) break;
    }
}

void Timetable::try_stated(std::span<const std::size_t> stated) {
    if (stated.size() != rules_.breaks.size() || stated.back() + 1 >= calls_.size()) return;
    for (const std::size_t visits : stated) {
        if (!calls_[visits + 1].is_light_enough_for(rules_.breaks[placement_.size()])) break;
        placement_.push_back(visits + 1);
    }
    if (placement_.size() == stated.size()) try_placement();
    placement_.clear();
}

bool Timetable::solve(std::span<const Call> calls, const TimeRules& rules,
                      std::span<const std::size_t> stated) {
    calls_ = calls;
    rules_ = rules;
    duration_matters_ = rules.duration_matters();
    placements_left_ = most_placements;
    rides_.clear();
    for (std::size_t call = 0; call < calls.size(); ++call) {
        if (calls[call].max_ride != unlimited) rides_.push_back(call);
    }
    const auto short_enough = [&] { return best_.duration <= rules.max_duration + best_.allowance; };

    placement_.clear();
    best_.duration = unlimited;
    floor_ = 0;
    try_placement();
    if (best_.duration == unlimited) return false;
    if (!short_enough()) return fail({Violation::Kind::duration, 0, best_.duration, rules.max_duration});
    if (rules.breaks.empty()) return true;

    if (duration_matters_) {
        floor_ = unhindered_.back();
        for (const Break& rest : rules.breaks) floor_ += rest.duration;
        floor_ = std::max(floor_, best_.duration);
    }
    best_.duration = unlimited;
    break_starts_.resize(rules.breaks.size());
    try_stated(stated);
    find_latest_departures();
    place_breaks(0, calls.front().windows.front().from);
    if (best_.duration == unlimited) return fail({Violation::Kind::breaks});
    return short_enough() || fail({Violation::Kind::duration, 0, best_.duration, rules.max_duration});
}

void Timetable::find_times(Times& times) {
    placement_ = best_.placement;
    break_starts_.resize(placement_.size());
    static_cast<void>(find_earliest(best_.release));
    const double end = earliest_.back();
    double start = latest_start();
    if (!rules_.prices_duration())
        start = std::min(start, std::max(latest_start(true), end - rules_.max_duration));
    // Where rounding makes the latest start just miss a window, one a hair earlier does not.
    for (const double release : {start, start - 4 * time_allowance(end), best_.release}) {
        if (find_earliest(release) && earliest_.back() <= end + 4 * time_allowance(end)) break;
    }
    list_events(times);
}

/// A break that does not start as the truck leaves a stop is still taken there if the rest of the leg can be
/// driven in time; otherwise the truck drives on until it starts.
void Timetable::list_events(Times& times) const {
    times.events.clear();
    double now = earliest_.front();
    std::size_t pause = 0;
    for (std::size_t call = 0; call < calls_.size(); ++call) {
        double to_drive = calls_[call].travel;
        for (; pause < placement_.size() && placement_[pause] == call; ++pause) {
            const double start = break_starts_[pause];
            const double end = start + rules_.breaks[pause].duration;
            const bool last = pause + 1 == placement_.size() || placement_[pause + 1] != call;
            const bool stays = last && end + to_drive <= earliest_[call];
            const double driven = stays ? 0 : std::clamp(start - now, 0.0, to_drive);
            to_drive -= driven;
            times.events.push_back({call, true, now + driven, start, end, to_drive});
            now = end;
        }
        times.events.push_back(
            {call, false, now + to_drive, earliest_[call], earliest_[call] + calls_[call].dwell});
        now = times.events.back().end;
    }
}

}  // namespace haulplan
