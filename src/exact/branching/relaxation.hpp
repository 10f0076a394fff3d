#pragma once

#include <map>

#include "exact/branching/branch.hpp"

namespace haulplan::exact {

/// Less than this is the solver's noise.
inline constexpr double least_fraction = 1e-5;

/// How much a solution uses each link, and how many trucks. Links to the end follow from the others, and are
/// left out.
using Usage = std::map<Subject, double>;

/// A linear programme that bounds one branch after another.
class Relaxation {
public:
    Relaxation() = default;
    Relaxation(const Relaxation&) = delete;
    Relaxation& operator=(const Relaxation&) = delete;
    virtual ~Relaxation() = default;

    /// A bound for the branch, given one that is known. There is then a solution, unless the goal excludes
    /// the bound or `solved` is false.
    [[nodiscard]] virtual double bound(const Branch& branch, double known, bool root) = 0;
    [[nodiscard]] virtual bool solved() const = 0;
    /// Whether it stopped because other branches need the time more, and would gain from another turn.
    [[nodiscard]] virtual bool paused() const { return false; }
    [[nodiscard]] virtual double objective() const = 0;
    [[nodiscard]] virtual Usage usage() const = 0;
    /// Roughly where the objective goes in a narrower branch. The solution stays as it was.
    [[nodiscard]] virtual double try_branch(const Branch& branch) = 0;
};

}  // namespace haulplan::exact
