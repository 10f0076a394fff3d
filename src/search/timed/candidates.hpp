#pragma once

#include <bit>
#include <optional>
#include <vector>

#include "search/timed/routes.hpp"
#include "system/random.hpp"
#include "system/vectors.hpp"

namespace haulplan::search::timed {

/// What becomes of a place that a scan is certain of.
enum class Trust : std::uint8_t {
    doubted,    ///< It is tried like any other.
    confirmed,  ///< It hides dearer ones, and is tried if it is the best.
    taken,      ///< It is not tried before the whole step is verified.
};

/// The places found for one shipment: the cheapest that is sure to fit, and any cheaper ones that might.
class Candidates {
public:
    Candidates(Routes& routes, Random& random)
        : routes_(routes), random_(random), draft_(routes.new_draft()), trial_(routes.new_draft()) {}

    /// Only places that add less than `bound` are of use. Each is overlooked with the chance `blink`.
    void begin(int shipment, double bound, double blink, Trust trust);

    [[nodiscard]] int shipment() const { return shipment_; }
    /// What a place must beat.
    [[nodiscard]] float bound() const { return bound_; }
    [[nodiscard]] bool is_crowded() const;

    void offer(const Insertion& insertion) {
        if (random_.chance(blink_)) return;
        if (!insertion.certain || trust_ == Trust::doubted) return doubtful_.push_back(insertion);
        sure_ = insertion;
        bound_ = static_cast<float>(insertion.price);
    }

    /// Offers `place(lane)` for each of these lanes whose price beats the bound.
    template <class Place>
    void offer(Floats prices, unsigned usable, const Place& place) {
        for (unsigned left = usable & lane_bits(prices < bound_); left != 0;
             left &= lane_bits(prices < bound_)) {
            const int lane = std::countr_zero(left);
            left &= left - 1;
            Insertion insertion = place(lane);
            insertion.price = prices[lane];
            offer(insertion);
        }
    }

    /// Tries them, cheapest first, and gives the best that keeps every rule, at its true price. More may be
    /// offered afterwards.
    const std::optional<Insertion>& settle();
    /// Whether one that was sure has failed, as rounding or a rule at the yard can make it. It may have
    /// hidden others.
    [[nodiscard]] bool misled() const { return misled_; }

    /// Puts the shipment in the settled place.
    void take_best();
    /// Or in this one, whether or not that keeps the rules.
    void force(const Insertion& insertion);

private:
    [[nodiscard]] bool attempt(const Insertion& insertion);

    Routes& routes_;
    Random& random_;
    int shipment_ = none;
    double blink_ = 0;
    Trust trust_ = Trust::confirmed;
    /// Whether `best_` is in `draft_`.
    bool drafted_ = false;
    bool misled_ = false;
    /// The price of `best_`, or else the first bound.
    double to_beat_ = 0;
    float bound_ = 0;
    std::optional<Insertion> sure_;
    /// Each has the least that it can add.
    std::vector<Insertion> doubtful_;
    std::optional<Insertion> best_;
    Routes::Draft draft_;
    Routes::Draft trial_;
};

}  // namespace haulplan::search::timed
