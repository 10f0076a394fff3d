#pragma once

#include <array>
#include <compare>
#include <optional>
#include <vector>

#include "haulplan/problem.hpp"

// The brute force's own account of time, in whole units. It keeps every way in which a truck can have come so
// far. With rests or traffic it steps through each unit, and tries driving, pausing and each break in it.

namespace haulplan::test {

struct Moment {
    int now = 0;
    int began = 0;
    /// Those taken, as bits.
    unsigned breaks = 0;
    /// When the loading ended, of the shipments on board that have a ride limit.
    std::array<int, 6> loaded{};
    // By rest: the driving and the duty since the last such pause; and the length of the present one.
    std::array<int, 2> driven{};
    std::array<int, 2> on_duty{};
    int idle = 0;
    /// What traffic has added to the driving, in halves.
    int slowed = 0;
    /// What is left of the leg, in halves.
    int left = 0;
    /// What lateness has cost.
    double fines = 0;

    auto operator<=>(const Moment&) const = default;  // NOLINT(modernize-use-nullptr): it compares with 0.
};

using Moments = std::vector<Moment>;

class BruteClock {
public:
    /// For a route whose shift and breaks come `offset` later than the truck says. Slowdowns must be 1 or 2.
    BruteClock(const Problem& problem, const Truck& truck, int offset);

    [[nodiscard]] Moments starts() const;
    [[nodiscard]] Moments work(Moments moments, int length) const;
    [[nodiscard]] Moments drive(const Moments& moments, int leg) const;
    [[nodiscard]] Moments serve(const Moments& moments, std::size_t index, bool pickup, int dwell) const;
    /// What the time of a route that ends so costs; `unlimited` if it owes a break. `ground` is its driving
    /// in free flow.
    [[nodiscard]] double price(const Moment& end, double ground) const;

private:
    [[nodiscard]] std::vector<int> times_from(int time, bool all) const;
    [[nodiscard]] bool is_in_time(const Moment& moment) const;
    [[nodiscard]] Moment paused(Moment moment, int length) const;
    [[nodiscard]] Moment busy(Moment moment, int length) const;
    [[nodiscard]] Moments after_a_break(const Moment& moment, bool at_any_time) const;
    [[nodiscard]] std::optional<Moment> driven_on(const Moment& moment) const;
    void leap(Moment moment, int leg, Moments& arrivals) const;
    void step(const Moments& moments, int leg, Moments& arrivals) const;
    [[nodiscard]] Moments without_the_slower(Moments moments) const;

    const Problem& problem_;
    const Truck& truck_;
    int offset_;
    double due_;
    bool steps_;
    bool counts_duration_;
    /// Waiting beyond it gains nothing.
    int last_opening_ = 40;
};

}  // namespace haulplan::test
