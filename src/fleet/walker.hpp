#pragma once

#include <span>

#include "fleet/recreate.hpp"
#include "fleet/ruin.hpp"

namespace haulplan::fleet {

/// The terms on which a step is accepted.
struct Terms {
    double temperature = 0;
    /// If there are any, a required shipment may be left out, at this price. Otherwise plans rank by their
    /// `Score`.
    std::span<const double> burdens{};
    /// With burdens: the most tours.
    std::size_t most_trucks = ~std::size_t{0};
    /// Whether finding room matters more than cost, so that shipments try far tours too.
    bool squeezing = false;
    /// The share by which penalties count for more than they are.
    double generosity = 0;
};

/// Makes the steps of the search, on a roster of its own.
class Walker {
public:
    Walker(const Instance& instance, const Neighbours& neighbours, std::uint64_t seed);
    Walker(const Walker&) = delete;
    Walker& operator=(const Walker&) = delete;
    Walker(Walker&&) = delete;
    Walker& operator=(Walker&&) = delete;
    ~Walker() = default;

    [[nodiscard]] Roster& roster() { return roster_; }
    [[nodiscard]] Random& random() { return random_; }

    /// Tries one change, and commits or undoes it.
    bool step(const Terms& terms);

    /// Places each shipment that is left out, has a place, and is required or worth serving; or, if
    /// `generous`, at any price. It gives up when the budget, if it has one, expires.
    void complete(bool generous, const Budget* budget = nullptr);
    /// What the cheapest place found for a shipment that is left out would add.
    [[nodiscard]] std::optional<double> price_of(int shipment);
    /// Leaves shipments out until every tour keeps the rules.
    void mend();
    /// Leaves out the shipments of one tour.
    void dissolve(int tour);

private:
    /// Placing one at a time misses what pays only for several shipments together. A step that leans one way
    /// takes it at a loss, and may make that up later.
    enum class Leaning : std::uint8_t { neither, to_hire, to_share, to_serve, to_skip, to_chance };

    void ruin(const Terms& terms);
    [[nodiscard]] Leaning draw_leaning();
    [[nodiscard]] double burden(int shipment, const Terms& terms) const;
    [[nodiscard]] double room_left(const Terms& terms, const Score& before) const;
    [[nodiscard]] Slot lean(int shipment, bool may_hire);
    [[nodiscard]] Slot choose_slot(int shipment, const Terms& terms, const Score& before);
    [[nodiscard]] Recreate::Request thorough_request(int shipment) const;

    const Instance& instance_;
    Random random_;
    Roster roster_;
    Ruin ruin_;
    Recreate recreate_;
    Leaning leaning_ = Leaning::neither;
    /// How much dearer the step may make the plan.
    double allowance_ = 0;
    /// What the step has added to the burdens of the shipments that are left out.
    double burden_change_ = 0;
    std::vector<int> recalled_;
};

}  // namespace haulplan::fleet
