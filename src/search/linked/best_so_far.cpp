#include "search/linked/best_so_far.hpp"

#include <algorithm>

namespace haulplan::search::linked {
namespace {

std::uint64_t steps_between_copies(std::uint64_t shipments) {
    return std::min(shipments * shipments / 4096, shipments / 4);
}

}  // namespace

BestSoFar::BestSoFar(const Context& context, Solution start)
    : context_(context),
      best_(std::move(start)),
      to_beat_(best_.score),
      spacing_(steps_between_copies(context.instance.shipments())) {
    context_.post(best_);
}

void BestSoFar::keep_if_better(const Routes& routes) {
    Solution snapshot = snapshot_of(routes);
    if (snapshot.score >= best_.score) return;
    best_ = std::move(snapshot);
    context_.post(best_);
}

}  // namespace haulplan::search::linked
