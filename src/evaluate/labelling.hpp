#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "evaluate/calls.hpp"
#include "evaluate/parametric.hpp"
#include "model/roster.hpp"

namespace haulplan {

/// The cheapest times for calls in a given order, from a given start: the truck driver scheduling problem
/// (Goel, 2009 and 2010), with traffic and priced lateness. A label is one way to have come so far, and only
/// those that no other beats go on.
///
/// The truck does all as early as it can, so the only choices are where to pause. Without traffic, a pause
/// can be put off along its leg until a limit, a break's window or the leg's end stops it. With traffic and
/// no rests, time of arrival is linear in the place of a break until one of its ends meets another period.
/// Only those places are tried. Where that argument does not hold, it says so; see `in_doubt`.
class Labelling {
public:
    /// It keeps at most `width` labels for each number of breaks taken. A `wide` one also tries to sit out
    /// traffic.
    void prepare(std::span<const Call> calls, const TimeRules& rules, std::size_t width, bool wide);

    struct Outcome {
        /// Of lateness, wages and driving.
        double cost = unlimited;
        double lateness = 0;
        double duration = unlimited;
        double driving = 0;
        /// False if it breaks the limit on duration or on driving.
        bool valid = false;

        [[nodiscard]] bool beats(const Outcome& other, bool shortest) const;
    };

    /// The best, and a valid one if there is any; of equals, the first to end. Nothing if no way gets to the
    /// end.
    [[nodiscard]] std::optional<Outcome> run(double start);

    /// See `Comparer::reach`.
    [[nodiscard]] double reach() const { return compare_.reach(); }
    /// After a run that was not valid.
    [[nodiscard]] const Violation& violation() const { return violation_; }
    /// Whether some run since `prepare` may have missed better times.
    [[nodiscard]] bool in_doubt() const;

    /// Of all runs so far, in about the time that it takes to compare two labels.
    [[nodiscard]] std::uint64_t work() const { return work_; }

    // Of the last outcome.
    void list_events(Times& times) const;
    enum class Postponing : std::uint8_t { with_time_in_hand, to_the_same_end, to_any_end };
    /// About the last start from which the same pauses keep the windows, with no more lateness.
    [[nodiscard]] double latest_start(Postponing how) const;
    [[nodiscard]] double waiting() const;

private:
    static constexpr int no_event = -1;

    struct Label {
        Sloped now{};
        /// The ground that is left of the leg.
        Sloped left{};
        Sloped lateness{};
        Sloped driving{};
        /// When the present pause began; or now.
        Sloped paused{};
        // By rest: the driving since the last such pause, and its end.
        std::array<Sloped, most_rests> driven{};
        std::array<Sloped, most_rests> since{};
        std::size_t breaks = 0;
        int event = no_event;
        bool has_stopped_on_leg = false;
        bool has_rested = false;
    };

    struct Event {
        int previous;
        std::size_t call;
        bool is_pause;
        double arrival;
        Sloped start;
        double end;
        double left;
        /// Null for a rest.
        const Windows* windows;
        /// How much of its waiting counts towards a rest.
        double needed;
    };

    [[nodiscard]] Label first_label(double start);
    [[nodiscard]] Sloped first_start_in(std::span<const Window> windows, Sloped time);
    [[nodiscard]] std::size_t period_at(Sloped time);
    [[nodiscard]] Sloped arrival_from(Sloped time, Sloped ground);
    [[nodiscard]] Label driven_until(Label label, Sloped time);
    void record(Label& label, bool is_pause, Sloped start, double duration, const Windows* windows = nullptr);
    void resume(Label& label);

    void pass(double start);
    void drive(Label label);
    void list_stops(const Label& label, Sloped limit, bool rests_in_traffic);
    void try_stops_before(const Label& label, Sloped limit);
    void stop(Label label, double needed, bool arrived);
    void try_rests(const Label& label, double needed, bool arrived);
    [[nodiscard]] double idle_ahead(const Label& label, double span) const;
    void go_on(Label label, bool arrived);
    [[nodiscard]] std::optional<double> end_of_jam(double time, double span) const;
    void try_leaving_after_traffic(const Label& label);
    void try_sitting_out_traffic(Label label);
    [[nodiscard]] bool make_call(Label& label, Sloped ready);
    [[nodiscard]] bool drive_plainly(Label& label);
    void drive_through();
    void serve(Label label, Sloped ready);
    [[nodiscard]] bool keeps_ride(const Label& label, Sloped start);
    [[nodiscard]] bool dominates(const Label& one, const Label& other);
    [[nodiscard]] double promise(const Label& label) const;
    void thin_out(std::vector<Label>& labels);
    void conclude(double start, std::optional<Outcome>& best);
    void fail(const Violation& violation);

    std::span<const Call> calls_;
    TimeRules rules_;
    std::size_t width_ = 1;
    bool wide_ = false;
    bool has_rides_ = false;
    Comparer compare_;

    std::size_t call_ = 0;
    /// Those that are about to drive, those that will drive on after a pause, and those that are done at the
    /// call.
    std::vector<Label> driving_;
    std::vector<Label> paused_;
    std::vector<Label> served_;
    std::vector<Event> events_;
    std::vector<double> stops_;
    /// By call: a pickup starts no earlier, so that its ride is short enough.
    std::vector<Sloped> releases_;
    /// What the next pass is to put off, and until when.
    std::optional<std::pair<std::size_t, Sloped>> postponed_;
    std::vector<Event> best_;
    Violation violation_;
    bool has_failed_ = false;
    std::uint64_t work_ = 0;

    // Since `prepare`.
    bool gave_up_ = false;
    bool rest_was_due_ = false;
    bool duty_ran_out_ = false;
    bool waited_after_rest_ = false;
    bool ride_was_long_ = false;
    bool drove_too_long_ = false;
};

}  // namespace haulplan
