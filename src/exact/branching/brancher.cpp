#include "exact/branching/brancher.hpp"

#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

std::array<double, 2> moves_of(double value) {
    return {value - std::floor(value), std::ceil(value) - value};
}

}  // namespace

Brancher::Choice Brancher::estimate(const Subject& subject, double value) const {
    const auto known = histories_.find(subject);
    const History& history = known != histories_.end() ? known->second : overall_;
    Choice choice{{subject, static_cast<int>(value)}, moves_of(value)};
    for (const int side : {0, 1})
        choice.rises[side] *=
            history.trials > 0 ? history.rises[side] / history.trials : 1e-3 * scope_.ceiling;
    return choice;
}

Brancher::Choice Brancher::try_out(const Subject& subject, double value, std::vector<Decision>& decisions,
                                   double room) {
    Choice choice{{subject, static_cast<int>(value)}};
    for (const int side : {0, 1}) {
        decisions.push_back({subject, choice.decision.limit, side == 1});
        const double objective = relaxation_.try_branch({scope_, decisions});
        decisions.pop_back();
        choice.rises[side] = std::clamp(objective - relaxation_.objective(), 0.0, room);
    }
    for (History* history : {&histories_[subject], &overall_}) {
        for (const int side : {0, 1})
            history->rises[side] += choice.rises[side] / std::max(0.1, moves_of(value)[side]);
        ++history->trials;
    }
    return choice;
}

std::optional<Brancher::Choice> Brancher::choose(std::vector<Decision> decisions, double room) {
    const Branch branch(scope_, decisions);
    const auto score = [&](const Choice& choice) {
        return (choice.rises[0] + 1e-3 * room) * (choice.rises[1] + 1e-3 * room);
    };
    std::optional<Choice> whole;
    std::vector<std::pair<Subject, double>> candidates;
    for (const auto& [subject, value] : relaxation_.usage()) {
        const bool is_link = subject.fleet == none;
        const auto [least, most] =
            is_link ? std::pair(branch.forced(subject.link) ? 1 : 0, 1) : branch.trucks(subject.fleet);
        if (least == most || value < least + least_fraction) continue;
        if (std::ranges::min(moves_of(value)) > least_fraction && value < most) {
            candidates.emplace_back(subject, value);
        } else if (is_link && !whole) {
            whole = {{subject}, {room / 100, 0}};
        }
    }
    if (candidates.empty()) return whole;

    std::ranges::stable_sort(candidates, std::greater{}, [&](const auto& candidate) {
        return std::pair(candidate.first.fleet != none, score(estimate(candidate.first, candidate.second)));
    });
    std::optional<Choice> best;
    int trials = 0;
    for (const auto& [subject, value] : candidates) {
        const bool reliable = histories_.contains(subject);
        if (!reliable && ++trials > tuning::trials && best) continue;
        const Choice choice = reliable ? estimate(subject, value) : try_out(subject, value, decisions, room);
        if (!best || score(choice) > score(*best)) best = choice;
    }
    return best;
}

}  // namespace haulplan::exact
