#include "exact/branch_price/brancher.hpp"

#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

constexpr double least_fraction = 1e-5;

std::array<double, 2> moves_of(double value) {
    return {value - std::floor(value), std::ceil(value) - value};
}

}  // namespace

std::map<Subject, double> usage_of(const FlowModel& flow, const Flows& flows) {
    const Model& model = flow.model;
    std::map<Subject, double> usage;
    for (const auto& [arc, value] : flows.arcs) {
        if (arc.to != flow.graph.end()) usage[{link_of(flow.graph, arc)}] += value;
        if (!flow.graph.is_start(arc.from)) continue;
        if (model.kind_count() > 1) usage[{.fleet = arc.from}] += value;
        usage[{.fleet = model.kind_count()}] += value;
    }
    for (int order = 0; order < model.order_count(); ++order) {
        const int site = model.orders()[order].last;
        if (flows.skipped[order] > least_fraction) usage[{{site, site}}] = flows.skipped[order];
    }
    return usage;
}

Brancher::Choice Brancher::estimate(const Subject& subject, double value) const {
    const auto known = histories_.find(subject);
    const History& history = known != histories_.end() ? known->second : overall_;
    Choice choice{{subject, static_cast<int>(value)}, moves_of(value)};
    for (const int side : {0, 1})
        choice.rises[side] *=
            history.trials > 0 ? history.rises[side] / history.trials : 1e-3 * flow_.ceiling;
    return choice;
}

Brancher::Choice Brancher::try_out(const Subject& subject, double value, std::vector<Decision>& decisions,
                                   double room) {
    Choice choice{{subject, static_cast<int>(value)}};
    for (const int side : {0, 1}) {
        decisions.push_back({subject, choice.decision.limit, side == 1});
        const double objective = master_.try_branch({flow_.model, flow_.most_trucks, decisions});
        decisions.pop_back();
        choice.rises[side] = std::clamp(objective - master_.objective(), 0.0, room);
    }
    for (History* history : {&histories_[subject], &overall_}) {
        for (const int side : {0, 1})
            history->rises[side] += choice.rises[side] / std::max(0.1, moves_of(value)[side]);
        ++history->trials;
    }
    return choice;
}

std::optional<Brancher::Choice> Brancher::choose(std::vector<Decision> decisions, double room) {
    const Branch branch(flow_.model, flow_.most_trucks, decisions);
    const auto score = [&](const Choice& choice) {
        return (choice.rises[0] + 1e-3 * room) * (choice.rises[1] + 1e-3 * room);
    };
    std::optional<Choice> whole;
    std::vector<std::pair<Subject, double>> candidates;
    for (const auto& [subject, value] : usage_of(flow_, master_.flows())) {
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
