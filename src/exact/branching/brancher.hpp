#pragma once

#include <array>
#include <map>
#include <optional>

#include "exact/branching/relaxation.hpp"

namespace haulplan::exact {

/// Chooses what to branch on, by trying subjects out until it knows how they move the bound.
class Brancher {
public:
    Brancher(const Scope& scope, Relaxation& relaxation) : scope_(scope), relaxation_(relaxation) {}

    struct Choice {
        /// The one that goes down.
        Decision decision{};
        /// How much the objective is expected to rise, down and up.
        std::array<double, 2> rises{};
    };

    /// For the relaxation's solution under `decisions`. Where that is whole, it is a link in use that is not
    /// yet forced. A rise of `room` is as good as any more.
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

    const Scope& scope_;
    Relaxation& relaxation_;
    std::map<Subject, History> histories_;
    History overall_;
};

}  // namespace haulplan::exact
