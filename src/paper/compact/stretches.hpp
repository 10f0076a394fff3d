#pragma once

#include <functional>

#include "paper/compact/sequence.hpp"

namespace haulplan::compact {

/// Builds a plan from one short stretch of a route after another, and undoes none (Osaba and others, 2024). A
/// stretch begins and ends with an empty truck. It gets a truck of its own, or goes at the end of a route if
/// that is cheaper.
class Stretches {
public:
    /// Gives the actions that a part's model comes to, in its own numbers, or nothing.
    using Solver = std::function<std::vector<Index>(const Sequence&)>;

    /// The layout must outlive it.
    explicit Stretches(const Layout& layout);

    /// The shipments that are still to be served.
    [[nodiscard]] std::size_t left() const { return left_.size(); }
    [[nodiscard]] const formulation::Routes& routes() const { return routes_; }

    enum class Step : std::uint8_t {
        solved,
        /// The solver gave nothing, so one shipment has been served by itself.
        single,
        /// No truck has a road to any shipment that is left.
        stuck,
    };

    Step add_one(const Solver& solver);

private:
    /// The cheapest way to a pickup: from the end of one of the routes, or with one more.
    struct Start {
        double cost = unlimited;
        std::size_t route = 0;
    };

    [[nodiscard]] double leg(Index from, Index to) const;
    [[nodiscard]] double haul(Index shipment) const;
    [[nodiscard]] Start start_of(Index type, Index shipment) const;
    [[nodiscard]] std::optional<std::pair<Index, Index>> type_and_seed() const;
    [[nodiscard]] double distance(Index type, Index seed, Index other) const;
    [[nodiscard]] double reward(Index type, Index shipment) const;
    [[nodiscard]] Layout layout_for(Index type, const std::vector<Index>& shipments) const;

    const Layout& layout_;
    /// The largest first.
    std::vector<Index> order_;
    std::vector<const formulation::Unit*> types_;
    std::vector<Index> left_;
    formulation::Routes routes_;
};

}  // namespace haulplan::compact
