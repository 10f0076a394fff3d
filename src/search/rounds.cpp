#include "search/rounds.hpp"

#include <algorithm>
#include <cmath>

#include "search/tuning.hpp"

namespace haulplan::search {
namespace {

/// Until the pace has been measured.
constexpr double usual_steps_per_second = 1e5;
constexpr double most_steps = 1e18;

}  // namespace

Rounds::Rounds(const Budget& budget, int shipments, unsigned runs)
    : budget_(budget),
      began_(budget.clock.seconds()),
      length_(tuning::first_round * shipments * runs),
      longest_(std::clamp(tuning::longest_round * std::pow(shipments, 3) * runs, length_, most_steps)),
      patience_(std::max(tuning::patience * std::pow(shipments, 3), tuning::least_patience)) {}

/// Given a number of iterations, the clock has no say, so that the rounds are the same on every machine.
double Rounds::steps_left(std::uint64_t done) const {
    if (budget_.iterations) return static_cast<double>(*budget_.iterations - done);
    const double now = budget_.clock.seconds();
    const double pace =
        done > 0 ? static_cast<double>(done) / (now - began_) : usual_steps_per_second * budget_.threads;
    return pace * (budget_.deadline - now);
}

std::optional<std::uint64_t> Rounds::next(std::uint64_t done) {
    const bool stalled = static_cast<double>(done - last_improved_) >= patience_;
    if (stalled || budget_.expired() || budget_.iterations == done) return std::nullopt;
    const bool room_for_longer = steps_left(done) >= tuning::round_growth * length_;
    // The schedule shortens a round that would pass the deadline.
    const auto steps = static_cast<std::uint64_t>(room_for_longer ? length_ : longest_);
    length_ = std::min(length_ * tuning::round_growth, longest_);
    return budget_.iterations ? std::min(steps, *budget_.iterations - done) : steps;
}

}  // namespace haulplan::search
