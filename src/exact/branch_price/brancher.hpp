#pragma once

#include <array>
#include <map>
#include <optional>

#include "exact/branch_price/master.hpp"

namespace haulplan::exact {

/// How much the flows use each link, and how many trucks. Links to the end follow from the others, and are
/// left out.
[[nodiscard]] std::map<Subject, double> usage_of(const FlowModel& flow, const Flows& flows);

/// Chooses what to branch on, by trying subjects out until it knows how they move the bound.
class Brancher {
public:
    Brancher(const FlowModel& flow, Master& master) : flow_(flow), master_(master) {}

    struct Choice {
        /// The one that goes down.
        Decision decision{};
        /// How much the objective is expected to rise, down and up.
        std::array<double, 2> rises{};
    };

    /// For the master's solution under `decisions`. Where that is whole, it is a link in use that is not yet
    /// forced. A rise of `room` is as good as any more.
    [[nodiscard]] std::optional<Choice> choose(std::vector<Decision> decisions, double room);

private:
    /// Rises for each unit that the subject had to move, summed over the trials.
    struct History {
        std::array<double, 2> rises{};
        int trials = 0;
    };

    [[nodiscard]] Choice estimate(const Subject& subject, double value) const;
    [[nodiscard]] Choice try_out(const Subject& subject, double value, std::vector<Decision>& decisions,
                                 double room);

    const FlowModel& flow_;
    Master& master_;
    std::map<Subject, History> histories_;
    History overall_;
};

}  // namespace haulplan::exact
