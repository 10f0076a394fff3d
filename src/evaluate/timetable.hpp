#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// A stop as the clock sees it. A route's first call is its start, and its last is its end.
struct Call {
    /// From the call before.
    double travel = 0;
    /// From the start of the call until the truck may leave.
    double dwell = 0;
    std::span<const Window> windows{};
    /// For a delivery: the longest time from the end of the call `pickup`. Where that is 0, the goods are on
    /// board from the start of the shift.
    double max_ride = unlimited;
    std::size_t pickup = 0;
    /// The distance driven so far. It is only passed on to the plan.
    double odometer = 0;
};

/// Why a route cannot be driven, with the figure that is too high and its limit.
struct Violation {
    enum class Kind : std::uint8_t {
        no_road,
        stops,
        distance,
        driving_time,
        late,
        ride,
        /// The ride would be short enough, but for the waiting that windows force.
        ride_with_waiting,
        duration,
        breaks,
    };

    Kind kind = Kind::no_road;
    std::size_t call = 0;
    double value = 0;
    double limit = 0;
};

/// Finds times for calls in a given order. It is exact for any mix of windows, ride limits and a duration
/// limit. Breaks may fall between any two calls, also in mid-drive; it tries up to `most_placements` ways to
/// place them.
class Timetable {
public:
    static constexpr int most_placements = 256;

    /// Whether the truck can make the calls. If it is paid by time the duration is the least possible;
    /// otherwise the first times that keep all limits will do. The calls and the truck must outlive the use
    /// of the result. `stated` are the `Itinerary::breaks`.
    [[nodiscard]] bool solve(std::span<const Call> calls, const Truck& truck,
                             std::span<const std::size_t> stated = {});

    /// False if the last solve left placements of the breaks untried that might have done better.
    [[nodiscard]] bool certain() const { return placements_left_ > 0 || satisfied(); }
    /// After a failure.
    [[nodiscard]] const Violation& violation() const { return violation_; }
    /// After a success, for a truck that is paid by time.
    [[nodiscard]] double duration() const { return best_.duration; }

    struct Times {
        std::vector<double> calls;
        std::vector<double> breaks;
        /// The call that each break comes before.
        std::vector<std::size_t> placement;
    };

    /// After a success: when each call and break starts. The truck leaves as late as it can without ending
    /// later, and then does all as early as it can.
    [[nodiscard]] Times times();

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
    [[nodiscard]] double latest_start();
    void try_placement();
    void try_stated(std::span<const std::size_t> stated);
    [[nodiscard]] bool satisfied() const;
    void find_latest_departures();
    void place_breaks(std::size_t call, double departure);

    std::span<const Call> calls_;
    const Truck* truck_ = nullptr;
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
