#include "search/linked/team.hpp"

#include <algorithm>
#include <stdexcept>
#include <thread>

namespace haulplan::search::linked {
namespace {

/// Waits here last a few microseconds, far less than going to sleep and waking would.
constexpr int spins_before_sleep = 2000;

void repeat(std::vector<Edit>& edits, Routes& routes) {
    for (const Edit& edit : edits) {
        if (!routes.try_edit(edit))
            throw std::logic_error("the search's threads lost step; please report this");
    }
    routes.commit();
    edits.clear();
}

}  // namespace

void Proposals::add(Routes& routes, const Terms& terms) {
    steps_.push_back({routes.journal().size(), terms});
    edits_.insert(edits_.end(), routes.journal().begin(), routes.journal().end());
    routes.undo();
}

void Proposals::make(Routes& routes, std::vector<Edit>& made) {
    std::span<const Edit> rest = edits_;
    for (const Step& step : steps_) {
        const std::span<const Edit> edits = rest.first(step.edits);
        rest = rest.subspan(step.edits);
        const int unserved = routes.unserved();
        if (std::ranges::all_of(edits, [&](const Edit& edit) { return routes.try_edit(edit); }) &&
            step.terms.accept(routes, unserved)) {
            routes.commit();
            made.insert(made.end(), edits.begin(), edits.end());
        } else {
            routes.undo();
        }
    }
    steps_.clear();
    edits_.clear();
}

std::unique_lock<std::mutex> Team::lock() {
    for (int spin = 0; spin < spins_before_sleep / 10; ++spin) {
        if (mutex_.try_lock()) return {mutex_, std::adopt_lock};
    }
    return std::unique_lock(mutex_);
}

void Team::await_turn(unsigned member) const {
    for (int spin = 0; in_turns_ && turn_.load(std::memory_order_acquire) != member && !abandoned_;) {
        if (spin < spins_before_sleep) {
            ++spin;
        } else {
            std::this_thread::yield();
        }
    }
}

void Team::pass_turn(unsigned member) {
    for (std::size_t ahead = 1; in_turns_ && ahead <= members_.size(); ++ahead) {
        const auto next = static_cast<unsigned>((member + ahead) % members_.size());
        if (!members_[next].left) return turn_.store(next, std::memory_order_release);
    }
}

void Team::meet(unsigned member, Routes& routes, Proposals& proposals) {
    Member& own = members_[member];
    await_turn(member);
    auto held = lock();
    own.at_hand.swap(own.inbox);
    if (proposals.empty()) {
        pass_turn(member);
        held.unlock();
        return repeat(own.at_hand, routes);
    }
    repeat(own.at_hand, routes);
    proposals.make(routes, own.at_hand);
    for (Member& other : members_) {
        if (&other != &own) other.inbox.insert(other.inbox.end(), own.at_hand.begin(), own.at_hand.end());
    }
    own.at_hand.clear();
    pass_turn(member);
}

void Team::leave(unsigned member) {
    await_turn(member);
    const auto held = lock();
    members_[member].left = true;
    pass_turn(member);
}

void Team::finish(unsigned member, Routes& routes) {
    repeat(members_[member].inbox, routes);
}

}  // namespace haulplan::search::linked
