#include "search/core/rounds.hpp"

#include <algorithm>

#include "search/core/tuning.hpp"

namespace haulplan::search {
namespace {

/// For each thread, until the pace has been measured.
constexpr double usual_steps_per_second = 4e4;
constexpr double most_steps = 1e17;

std::uint64_t whole_steps(double steps) {
    return static_cast<std::uint64_t>(std::clamp(steps, 1.0, most_steps));
}

}  // namespace

Rounds::Rounds(const Budget& budget, int shipments, bool try_first, std::uint64_t done)
    : budget_(budget),
      began_(budget.clock.seconds()),
      done_before_(done),
      patience_(
          whole_steps(tuning::patience(shipments) * (budget.chosen ? tuning::extra_patience(shipments) : 1))),
      longest_(whole_steps(tuning::patience(shipments)) / tuning::fruitless_rounds),
      length_(tuning::first_round * shipments),
      last_improved_(done) {
    if (try_first)
        length_ =
            std::min(length_, whole_steps(steps_left(done) / static_cast<double>(tuning::round_growth + 1)));
}

/// Given a number of iterations, the clock has no say, so that the rounds are the same on every machine.
double Rounds::steps_left(std::uint64_t done) const {
    if (budget_.iterations) return static_cast<double>(*budget_.iterations - done);
    const double now = budget_.clock.seconds();
    const double pace = done > done_before_ ? static_cast<double>(done - done_before_) / (now - began_)
                                            : usual_steps_per_second * budget_.threads;
    return pace * (budget_.deadline - now);
}

Round Rounds::share(double share, std::uint64_t done) const {
    const double now = budget_.clock.seconds();
    const double likely = std::min(share * steps_left(done), static_cast<double>(patience_));
    return {budget_.iterations ? static_cast<std::uint64_t>(likely) : patience_, likely,
            now + share * (budget_.deadline - now)};
}

std::optional<Round> Rounds::next(std::uint64_t done) {
    const std::uint64_t fruitless = done - last_improved_;
    if (fruitless >= patience_ || budget_.expired() || budget_.iterations == done) return std::nullopt;
    const double left = steps_left(done);
    const bool room_for_longer = left >= static_cast<double>(tuning::round_growth * length_);
    std::uint64_t steps = std::min(room_for_longer ? length_ : patience_, patience_ - fruitless);
    if (budget_.iterations) steps = std::min(steps, *budget_.iterations - done);
    length_ = std::min(length_ * tuning::round_growth, longest_);
    return Round{steps, std::min(static_cast<double>(steps), left), budget_.deadline};
}

}  // namespace haulplan::search
