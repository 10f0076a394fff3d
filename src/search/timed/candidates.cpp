#include "search/timed/candidates.hpp"

#include <algorithm>

#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {
namespace {

/// A place that adds more than this has a leg with no road.
constexpr double dearest_place = horizon / 1e6;

}  // namespace

void Candidates::begin(int shipment, double bound, double blink, Trust trust) {
    shipment_ = shipment;
    blink_ = blink;
    trust_ = trust;
    misled_ = false;
    to_beat_ = std::clamp(bound, -dearest_place, dearest_place);
    bound_ = static_cast<float>(to_beat_);
    sure_.reset();
    best_.reset();
    doubtful_.clear();
}

bool Candidates::is_crowded() const {
    return std::ssize(doubtful_) > tuning::most_candidates;
}

bool Candidates::attempt(const Insertion& insertion) {
    if (!routes_.try_insertion(shipment_, insertion, *trial_)) return false;
    const double price =
        routes_.charge(*trial_) - (insertion.route == none ? 0 : routes_.charge(routes_[insertion.route]));
    if (price >= to_beat_) return true;
    best_ = insertion;
    best_->price = to_beat_ = price;
    std::swap(draft_, trial_);
    drafted_ = true;
    return true;
}

const std::optional<Insertion>& Candidates::settle() {
    for (int left = tuning::most_trials; left > 0 && !doubtful_.empty(); --left) {
        const auto cheapest = std::ranges::min_element(doubtful_, {}, &Insertion::price);
        const Insertion insertion = std::exchange(*cheapest, doubtful_.back());
        doubtful_.pop_back();
        if (insertion.price >= std::min<double>(bound_, to_beat_)) break;
        static_cast<void>(attempt(insertion));
    }
    doubtful_.clear();
    if (sure_ && sure_->price < to_beat_) {
        const bool splices = trust_ == Trust::taken && !sure_->new_trip &&
                             sure_->truck == routes_[sure_->route].truck &&
                             !routes_.instance().yard_is_timed();
        if (splices) {
            best_ = sure_;
            to_beat_ = sure_->price;
            drafted_ = false;
        } else if (!attempt(*sure_)) {
            misled_ = true;
        }
    }
    sure_.reset();
    bound_ = static_cast<float>(to_beat_);
    return best_;
}

void Candidates::take_best() {
    if (drafted_) {
        routes_.insert(shipment_, best_.value().route, draft_);
    } else {
        routes_.splice(shipment_, best_.value());
    }
}

void Candidates::force(const Insertion& insertion) {
    static_cast<void>(routes_.try_insertion(shipment_, insertion, *draft_));
    routes_.insert(shipment_, insertion.route, draft_);
}

}  // namespace haulplan::search::timed
