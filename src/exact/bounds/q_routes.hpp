#pragma once

#include <functional>
#include <span>
#include <vector>

#include "exact/bounds/trip_graph.hpp"

namespace haulplan::exact {

/// One kind's cheapest trips through each door, for each load. They may call at a door again, but not
/// straight after the next one (the q-routes of Christofides, Mingozzi and Toth, 1981).
class QRoutes {
public:
    QRoutes(const TripGraph& graph, int kind);

    /// `hire` is the price of a whole truck, and `visits` have that of a call at each door. A `whole` pass
    /// looks at all legs, and notes the useful ones. The others look at those alone. False if the whole
    /// budget is over.
    [[nodiscard]] bool solve(double hire, std::span<const double> visits, bool whole,
                             const Allowance& allowance);
    [[nodiscard]] double nanoseconds(bool whole) const;

    struct Trip {
        /// For each unit of its load.
        double price = unlimited;
        /// Up to the door and from it on, each with the door's own.
        int load_before = 0;
        int load_after = 0;
        int before = none;
        int after = none;
    };

    [[nodiscard]] Trip cheapest_through(int door) const;

    /// Calls back with each leg of the trip.
    void follow(int door, const Trip& trip, const std::function<void(int, int)>& on_leg) const;
    /// Of a leg from one of the door's nearest few.
    [[nodiscard]] double near_price(int door, double hire) const;

private:
    /// The two best ways between the base and a door, which come to it from different doors.
    struct Cell {
        double best = unlimited;
        double second = unlimited;
        int best_from = none;
        int second_from = none;
    };

    struct Arc {
        int door = 0;
        float cost = 0;
        float share = 0;
    };

    /// From the base on, or back from it.
    struct Side {
        bool outward = true;
        /// By load and door.
        std::vector<Cell> cells{};
        /// By door: those that are worth coming from.
        std::vector<std::vector<Arc>> arcs{};
    };

    [[nodiscard]] std::size_t leg(const Side& side, int from, int to) const {
        return side.outward ? graph_.index(from, to) : graph_.index(to, from);
    }
    [[nodiscard]] const Cell& cell(const Side& side, int load, int door) const {
        return side.cells[load * doors_ + door];
    }
    void add_arc(Side& side, int from, int to);
    void fill_near(Side& side, int load, int door, Cell& own) const;
    void fill_whole(Side& side, int load, int door, Cell& own) const;
    [[nodiscard]] double price_of(const Side& side, int from, int to) const;
    void fill_cell(Side& side, int load, int door, bool whole);
    [[nodiscard]] bool fill(Side& side, bool whole, const Allowance& allowance);

    const TripGraph& graph_;
    const TripGraph::Legs& legs_;
    std::size_t doors_;
    double hire_ = 0;
    std::span<const double> visits_;
    Side out_;
    Side back_{false};
    /// In a whole pass: by door, the legs' prices towards it, and by load and door the best prices alone.
    std::vector<float> prices_;
    std::vector<float> bests_;
};

}  // namespace haulplan::exact
