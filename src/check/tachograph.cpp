#include "check/tachograph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "text/clock_text.hpp"

namespace haulplan {

double time_tolerance(double time) {
    return 1e-6 + 2e-13 * std::abs(time);
}

Tachograph::Tachograph(const Problem& problem, const Truck& truck, double began)
    : problem_(problem), rests_(truck.rests), worked_until_(began) {
    for (Rest& rest : rests_) {
        if (rest.since || rest.driven > 0) worked_until_ = truck.shift.from;
        rest.since = rest.since.value_or(began);
    }
}

double Tachograph::drive(double from, double until, double& ground) {
    double now = from;
    while (ground > 0 && now < until) {
        double slowdown = 1;
        double change = until;
        for (const auto& [window, factor] : problem_.traffic) {
            if (window.from <= now && now < window.to) slowdown = factor;
            if (window.to > now) change = std::min(change, window.from > now ? window.from : window.to);
        }
        const bool arrives = now + ground * slowdown <= change;
        const double spent = arrives ? ground * slowdown : change - now;
        ground = arrives ? 0 : ground - spent / slowdown;
        driving_ += spent;
        now = arrives ? now + spent : change;
    }
    work(from, now, true);
    return now;
}

void Tachograph::serve(double from, double until) {
    work(from, until, false);
}

void Tachograph::work(double from, double until, bool drives) {
    const double tolerance = time_tolerance(until);
    if (until - from <= tolerance) return;
    const Clock& clock = problem_.clock;
    for (Rest& rest : rests_) {
        if (from - worked_until_ >= rest.duration - tolerance) {
            rest.driven = 0;
            rest.since = from;
        }
        if (!drives) continue;
        rest.driven += until - from;
        const bool drives_too_long = rest.driven > rest.after_driving + 4 * tolerance;
        const double on_duty = until - rest.since.value();
        if (!drives_too_long && on_duty <= rest.after_duty + 4 * tolerance) continue;
        fault_ = fmt::format("the truck {} {} by {} with no pause of {}, over the {} of {}",
                             drives_too_long ? "has driven for" : "drives after a duty of",
                             duration_text(clock, drives_too_long ? rest.driven : on_duty),
                             time_text(clock, until), duration_text(clock, rest.duration),
                             drives_too_long ? "after_driving" : "after_duty",
                             duration_text(clock, drives_too_long ? rest.after_driving : rest.after_duty));
        // One missed rest is one fault.
        rest.driven = 0;
        rest.since = until;
    }
    worked_until_ = until;
}

std::optional<std::string> Tachograph::take_fault() {
    return std::exchange(fault_, std::nullopt);
}

}  // namespace haulplan
