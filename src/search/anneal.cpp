#include "search/anneal.hpp"

#include <algorithm>
#include <optional>

#include "search/team.hpp"
#include "search/tuning.hpp"
#include "system/threads.hpp"

namespace haulplan::search {
namespace {

constexpr std::uint64_t steps_between_clock_reads = 32;

/// Keeps the best plan met. A copy costs as much as the plan is large, so on large plans copies are spaced
/// out.
class BestSoFar {
public:
    BestSoFar(const Context& context, Snapshot start)
        : scoreboard_(context.scoreboard),
          best_(std::move(start)),
          to_beat_(best_.score),
          spacing_(static_cast<std::uint64_t>(context.instance.shipments()) * context.instance.shipments() /
                   4096) {
        spacing_ = std::min<std::uint64_t>(spacing_, context.instance.shipments() / 4);
        scoreboard_.post(best_);
    }

    void consider(const Routes& routes, std::uint64_t step) {
        if (step < next_copy_ || routes.score() >= to_beat_) return;
        to_beat_ = routes.score();
        next_copy_ = step + spacing_;
        keep(routes);
    }

    Snapshot finish(const Routes& routes) && {
        keep(routes);
        return std::move(best_);
    }

private:
    void keep(const Routes& routes) {
        Snapshot snapshot = snapshot_of(routes);
        if (snapshot.score >= best_.score) return;
        best_ = std::move(snapshot);
        scoreboard_.post(best_);
    }

    Scoreboard& scoreboard_;
    Snapshot best_;
    /// In the routes' running sum, which differs from a snapshot's by rounding.
    Score to_beat_;
    std::uint64_t spacing_;
    std::uint64_t next_copy_ = 0;
};

/// Calls `step(number, terms)` until the schedule ends.
template <class Step>
void follow_schedule(const Context& context, const Schedule::Settings& settings, Random& random, bool reports,
                     Step step) {
    Schedule schedule(settings, context.budget);
    for (std::uint64_t steps = 0; !context.abandoned && schedule.advance(steps);) {
        const std::uint64_t count = std::min(steps_between_clock_reads, settings.length - steps);
        for (const std::uint64_t end = steps + count; steps < end; ++steps)
            step(steps, schedule.draw_terms(random));
        context.scoreboard.add_iterations(count);
        if (reports) context.scoreboard.report();
    }
}

}  // namespace

Snapshot anneal_alone(const Context& context, const Snapshot& start, const Schedule::Settings& settings,
                      std::uint64_t seed, bool reports) {
    Random random(seed);
    Routes routes = routes_of(context.instance, start.tours);
    Walker walker(routes, context.neighbours, random, settings.scale);
    BestSoFar best(context, start);
    follow_schedule(context, settings, random, reports, [&](std::uint64_t step, const Terms& terms) {
        if (!walker.step(terms)) return;
        routes.commit();
        best.consider(routes, step);
    });
    return std::move(best).finish(routes);
}

Snapshot anneal_together(const Context& context, const Snapshot& start, const Schedule::Settings& settings,
                         std::uint64_t seed) {
    const unsigned members = context.budget.threads;
    if (members == 1) return anneal_alone(context, start, settings, seed, true);
    Team team(members, context.budget.iterations.has_value(), context.abandoned);
    Routes first_copy = routes_of(context.instance, start.tours);
    const Routes original = first_copy;
    BestSoFar best(context, start);

    const auto take_part = [&](unsigned member, Routes& routes) {
        Random random(seed + member);
        Walker walker(routes, context.neighbours, random, settings.scale);
        Proposals proposals;
        follow_schedule(context, share_of(settings, member, members), random, member == 0,
                        [&](std::uint64_t step, const Terms& terms) {
                            if (walker.step(terms)) proposals.add(routes, terms);
                            if ((step + 1) % tuning::batch != 0) return;
                            team.meet(member, routes, proposals);
                            if (member == 0) best.consider(routes, step);
                        });
    };
    run_threads(
        members,
        [&](unsigned member) {
            std::optional<Routes> copy;
            take_part(member, member == 0 ? first_copy : copy.emplace(original));
            team.leave(member);
        },
        &context.abandoned);
    team.finish(0, first_copy);
    return std::move(best).finish(first_copy);
}

}  // namespace haulplan::search
