#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "evaluate/calls.hpp"

namespace haulplan {

/// Finds times for calls in a given order. It is exact for any mix of windows, ride limits and a duration
/// limit. Breaks may fall between any two calls, also in mid-drive; it tries up to `most_placements` ways to
/// place them. It knows nothing of rests, traffic or the price of lateness.
class Timetable {
public:
    static constexpr int most_placements = 256;

    /// Whether the truck can make the calls. If the duration has a price it is the least possible; otherwise
    /// the first times that keep all limits will do. The calls and the breaks must outlive the use of the
    /// result. `stated` are the `Itinerary::breaks`.
    [[nodiscard]] bool solve(std::span<const Call> calls, const TimeRules& rules,
                             std::span<const std::size_t> stated = {});

    /// False if the last solve left placements of the breaks untried that might have done better.
    [[nodiscard]] bool certain() const { return placements_left_ > 0 || satisfied(); }
    /// After a failure.
    [[nodiscard]] const Violation& violation() const { return violation_; }
    /// After a success, for a truck that is paid by time.
    [[nodiscard]] double duration() const { return best_.duration; }

    /// After a success. The truck leaves as late as it can without ending later or, where that costs nothing,
    /// with time in hand. It then does all as early as it can.
    void find_times(Times& times);

private:
    struct Choice {
        std::vector<std::size_t> placement{};
        /// The truck starts no earlier.
        double release = 0;
        double duration = unlimited;
        /// The rounding that the duration may hold.
        double allowance = 0;
    };

    bool fail(const Violation& violation);
    [[nodiscard]] bool sum_least_gaps();
    [[nodiscard]] bool push_forward();
    [[nodiscard]] bool find_earliest(double release);
    [[nodiscard]] double latest_start(bool in_hand = false);
    void keep_time_in_hand();
    void list_events(Times& times) const;
    void try_placement();
    void try_stated(std::span<const std::size_t> stated);
    [[nodiscard]] bool satisfied() const;
    void find_latest_departures();
    void place_breaks(std::size_t call, double departure);

    std::span<const Call> calls_;
    TimeRules rules_;
    bool duration_matters_ = false;
    std::vector<std::size_t> rides_;
    /// For the breaks that are placed so far.
    std::vector<std::size_t> placement_;
    /// The time from the start to each call, without waiting.
    std::vector<double> unhindered_;
    std::vector<double> earliest_;
    std::vector<double> latest_;
    std::vector<double> break_starts_;
    /// By call and by the number of breaks taken before it.
    std::vector<double> latest_departures_;
    int placements_left_ = 0;
    /// No placement gives a shorter duration.
    double floor_ = 0;
    Choice best_;
    Violation violation_;
};

}  // namespace haulplan
