#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "transfer/chain_finder.hpp"
#include "transfer/ruin.hpp"

namespace haulplan::transfer {

/// Makes the steps of one thread: ruin and recreate, on routes of its own.
class Worker {
public:
    /// `scale` is about what a leg costs.
    Worker(const Model& model, double scale, std::uint64_t seed);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker() = default;

    void load(std::span<const Itinerary> itineraries);
    [[nodiscard]] const Routes& routes() const { return routes_; }
    /// For comparing its own solutions: a truck that counts is part of the cost, and so is each transfer, a
    /// very little.
    [[nodiscard]] Score score() const;

    /// Places each unserved order that has a place, and is required or worth serving.
    void complete(const std::function<bool()>& must_stop);
    /// Tries one change, and commits or undoes it. See `Routes::set_rebate`.
    bool step(double temperature, double rebate);
    /// With a limit, no further truck is hired, and required orders may stay out for a while at a growing
    /// price.
    void limit_fleet(std::optional<int> most_trucks) { most_trucks_ = most_trucks; }
    /// Leaves the orders of a little-used route unserved if it can, and limits the fleet to the rest.
    void eliminate_route();
    /// What the cheapest way found for an unserved order would add.
    [[nodiscard]] std::optional<double> price_of(int order);

private:
    [[nodiscard]] double penalty(int order) const;
    void choose_docks(int order);
    void list_near_routes(int order);
    void choose_routes(int order, bool everywhere);
    [[nodiscard]] bool place(int order, double bound, double blink, bool everywhere);
    [[nodiscard]] bool verify();
    void recall();
    void sort_in_hand();
    [[nodiscard]] double offer_call(int route, int dock);
    [[nodiscard]] double offer_calls();
    [[nodiscard]] bool recreate(double& leeway, double credit);
    void commit();

    const Model& model_;
    double scale_;
    /// More than any one order or truck adds.
    double much_;
    bool is_small_;
    Random random_;
    Surroundings surroundings_;
    Routes routes_;
    Ruin ruin_;
    ChainFinder finder_;
    std::optional<int> most_trucks_;
    /// Of those that it may move.
    std::vector<int> unserved_;
    /// By order: for how many steps it has been left out.
    std::vector<double> absences_;
    /// By order: a low quantile of what its ways have added.
    std::vector<double> low_prices_;

    // Of the present step.
    std::vector<int> in_hand_;
    std::vector<int> offered_;
    std::vector<int> docks_;
    std::vector<int> first_routes_;
    std::vector<int> later_routes_;
    std::vector<std::pair<double, int>> keyed_;
};

}  // namespace haulplan::transfer
