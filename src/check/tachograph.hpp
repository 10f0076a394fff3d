#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// How far a time may pass a limit in a plan that is checked.
[[nodiscard]] double time_tolerance(double time);

/// Follows one truck's driving through the traffic, and holds it against the driver's rests. All time that it
/// is not told of is a pause.
class Tachograph {
public:
    Tachograph(const Problem& problem, const Truck& truck, double began);

    /// From `from` on, until the `ground` is covered or it is `until`. It gives the time at which it stops.
    double drive(double from, double until, double& ground);
    void serve(double from, double until);

    [[nodiscard]] double driving() const { return driving_; }
    /// A rest that has been missed since the last call, in words.
    [[nodiscard]] std::optional<std::string> take_fault();

private:
    void work(double from, double until, bool drives);

    const Problem& problem_;
    /// With their `driven` and `since` kept up to date.
    std::vector<Rest> rests_;
    double worked_until_;
    double driving_ = 0;
    std::optional<std::string> fault_;
};

}  // namespace haulplan
