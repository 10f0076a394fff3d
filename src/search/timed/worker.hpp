#pragma once

#include <functional>
#include <span>

#include "search/timed/moves.hpp"
#include "search/timed/recreate.hpp"

namespace haulplan::search::timed {

/// The terms on which a step is accepted.
struct Terms {
    double temperature = 0;
    /// If there are any, a required shipment may be left unassigned, at this price. Otherwise plans rank by
    /// their `Score`.
    std::span<const double> penalties{};
    /// What each step adds to the penalties of unassigned shipments.
    double penalty_growth = 0;
    std::size_t most_trucks = ~std::size_t{0};
    /// Whether finding room matters more than cost, so that shipments try far routes too.
    bool needs_room = false;
    /// The share by which the penalties of optional work count for more than they are.
    double generosity = 0;
    /// See `Routes::rebate`.
    double rebate = 0;
    balance::Charge balance{};
};

/// Makes the steps of one thread, on routes of its own.
class Worker {
public:
    /// `scale` is the `cost_scale`.
    Worker(const Instance& instance, const Travel& travel, const Neighbours& neighbours, double scale,
           std::uint64_t seed);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker() = default;

    [[nodiscard]] Routes& routes() { return routes_; }
    [[nodiscard]] Random& random() { return random_; }

    /// Tries one change, and commits or undoes it.
    bool step(const Terms& terms);

    /// Places each unassigned shipment that has a place, and is required or worth serving; or, if `generous`,
    /// at any price. It gives up once it `must_stop`.
    void complete(bool generous, const std::function<bool()>& must_stop = {});
    /// What the cheapest place found for an unassigned shipment would add.
    [[nodiscard]] std::optional<double> price_of(int shipment);
    /// Leaves shipments unassigned until every route keeps the rules.
    void mend();
    /// Leaves all of one route's.
    void eliminate(int route);

private:
    /// Placing one at a time misses what pays only for several shipments together. A step with a bias takes
    /// it at a loss, and may make that up later.
    enum class Bias : std::uint8_t { neutral, to_hire, to_share, to_serve, to_skip, at_random };

    [[nodiscard]] Bias draw_bias();
    [[nodiscard]] int draw_seed();
    [[nodiscard]] bool may_hire(const Terms& terms) const;
    [[nodiscard]] bool move(int seed, const Terms& terms);
    [[nodiscard]] bool ruin(const Terms& terms);
    [[nodiscard]] bool place(int shipment, const Terms& terms);
    [[nodiscard]] bool place_by_bias(int shipment, bool hires);
    [[nodiscard]] double penalty(int shipment, const Terms& terms) const;
    [[nodiscard]] double skipping_price(int shipment, const Terms& terms) const;
    [[nodiscard]] double least_to_add(int shipment, const Terms& terms) const;
    void note_price(int shipment, double price);
    [[nodiscard]] double leeway(const Terms& terms) const;
    [[nodiscard]] Recreate::Query thorough_query(int shipment) const;
    void abandon_in_hand();
    void gather_mates(std::vector<int>& shipments) const;

    const Instance& instance_;
    const Neighbours& neighbours_;
    double scale_;
    Random random_;
    Routes routes_;
    Ruin ruin_;
    Moves moves_;
    Recreate recreate_;

    // Of the present step.
    int seed_ = none;
    Bias bias_ = Bias::neutral;
    /// Whether ruined routes get the cheapest truck that holds them.
    bool resizes_ = false;
    /// See `Recreate::Query`.
    bool upgrades_ = false;
    Score before_;
    /// How much dearer it may make the plan.
    double allowance_ = 0;
    /// What it has added to the `Terms::penalties` and the generosity.
    double penalty_change_ = 0;
    std::vector<int> recalled_;
    /// What the shipments that are still to be placed will probably add at the least.
    double still_to_add_ = 0;

    /// By shipment: a low quantile of what its places have added.
    std::vector<double> low_prices_;
};

}  // namespace haulplan::search::timed
