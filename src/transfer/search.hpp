#pragma once

#include <atomic>
#include <functional>
#include <unordered_map>

#include "model/budget.hpp"
#include "transfer/board.hpp"
#include "transfer/worker.hpp"

namespace haulplan::transfer {

/// One thread's search with transfers: rounds of simulated annealing, each from the best plan on the board.
class Search {
public:
    /// All references must outlive it. It counts its steps in `steps`.
    Search(const Model& model, Board& board, std::uint64_t seed, std::atomic<std::uint64_t>& steps);

    /// Gives the best plan's unserved orders a first place each.
    void complete(const std::function<bool()>& must_stop);
    /// Until the budget ends, whose `iterations` are for this thread, or a small problem has long gained
    /// nothing. `is_warm` keeps a large plan's outline. `on_pause` is called about ten times a second.
    void run(const Budget& budget, bool is_warm, const std::function<void()>& on_pause = {});
    /// By optional order that the best plan leaves out: what the cheapest way found would add.
    [[nodiscard]] std::unordered_map<std::size_t, double> prices();

private:
    struct Round {
        std::uint64_t steps;
        double deadline;
        double hot;
        double cold;
        /// By a rebate, and where rent is high by `FleetMinimisation`.
        bool saves_trucks = false;
    };

    [[nodiscard]] std::uint64_t play(const Budget& budget, std::uint64_t steps, double hot, bool saves_trucks,
                                     const std::function<void()>& on_pause);
    [[nodiscard]] std::uint64_t anneal(const Budget& budget, const Round& round,
                                       const std::function<void()>& on_pause);
    void offer(std::vector<Itinerary> itineraries);

    const Model& model_;
    Board& board_;
    std::atomic<std::uint64_t>& steps_;
    double scale_;
    Worker worker_;
    Referee referee_;
};

}  // namespace haulplan::transfer
