#pragma once

#include <atomic>
#include <cstddef>
#include <mutex>
#include <vector>

#include "search/linked/worker.hpp"

namespace haulplan::search::linked {

/// Accepted steps that were undone again, to be made for good later.
class Proposals {
public:
    /// Takes over the routes' uncommitted edits, and undoes them there.
    void add(Routes& routes, const Terms& terms);

    /// Makes those that are still possible and acceptable, appends their edits to `made`, and forgets all.
    void make(Routes& routes, std::vector<Edit>& made);

    [[nodiscard]] bool empty() const { return steps_.empty(); }

private:
    struct Step {
        std::size_t edits;
        Terms terms;
    };

    std::vector<Step> steps_;
    std::vector<Edit> edits_;
};

/// Threads that anneal one plan together. Each searches on a copy of its own, and all copies take the same
/// edits in the same order. Most steps fail, and two that succeed seldom touch the same stops, so the team is
/// nearly as fast as its members together; unlike a split into parts, it keeps every move possible.
class Team {
public:
    /// With `in_turns`, members meet in a fixed order, and the outcome does not depend on their speed.
    /// Nobody waits for a turn once the work is `abandoned`.
    Team(unsigned members, bool in_turns, const std::atomic<bool>& abandoned)
        : members_(members), in_turns_(in_turns), abandoned_(abandoned) {}

    /// Brings the member's routes up to date, makes its proposals, and passes them on to the others.
    void meet(unsigned member, Routes& routes, Proposals& proposals);

    /// The member will not meet again. Every member must leave, or the others may wait for its turn.
    void leave(unsigned member);

    /// Brings the member's routes up to date, once all have left.
    void finish(unsigned member, Routes& routes);

private:
    struct alignas(64) Member {
        std::vector<Edit> inbox;
        std::vector<Edit> at_hand;
        bool left = false;
    };

    void await_turn(unsigned member) const;
    void pass_turn(unsigned member);
    [[nodiscard]] std::unique_lock<std::mutex> lock();

    std::vector<Member> members_;
    bool in_turns_;
    const std::atomic<bool>& abandoned_;
    std::mutex mutex_;
    std::atomic<unsigned> turn_{0};
};

}  // namespace haulplan::search::linked
