#pragma once

#include "edit/placer.hpp"
#include "model/budget.hpp"
#include "model/ranking.hpp"
#include "reroute/promises.hpp"
#include "system/random.hpp"

namespace haulplan::rerouting {

/// A search that moves only the shipments that it is told to, and knows what changes cost. Under `keep`, a
/// score's `trucks` are the shipments that have left a truck which is still in service.
class SteadySearch {
public:
    /// The routes are valid. All else must outlive it.
    SteadySearch(const Remainder& rest, const Events& events, const Matrices& matrices,
                 const Promises& promises, const std::vector<Itinerary>& routes);

    /// Ruin and recreate on these shipments, until it stalls or the budget ends. It always offers each that
    /// is unserved a place.
    void improve(std::vector<std::size_t> loose, const Budget& budget, std::uint64_t seed);
    /// Takes shipments back to their old trucks, and puts stops back into their old order, as far as that
    /// fits.
    void calm(const Budget& budget);

    [[nodiscard]] Score score() const;
    [[nodiscard]] std::vector<Itinerary> routes() const;
    [[nodiscard]] std::uint64_t steps() const { return steps_; }

private:
    /// One unit on one day.
    struct Slot {
        Itinerary route;
        std::int64_t unit = 1;
        double cost = 0;
    };

    static constexpr std::size_t nowhere = ~std::size_t{0};

    void add_spare(const Duty& duty);
    [[nodiscard]] std::optional<double> price(RouteEvaluator& evaluator, const Itinerary& route) const;
    [[nodiscard]] std::optional<double> price(const Itinerary& route);
    [[nodiscard]] bool is_home(const Slot& slot, std::size_t shipment) const;
    [[nodiscard]] bool is_open(const Slot& slot) const;
    /// 1 if its truck is on its way to the first stop.
    [[nodiscard]] std::size_t fixed_in(const Itinerary& route) const;
    [[nodiscard]] std::optional<editing::Placer::Found> offer(std::size_t slot, std::size_t shipment,
                                                              double most);
    /// False if it has to stay.
    bool lift(std::size_t shipment);
    bool place(std::size_t shipment, bool at_home = false);
    void set(std::size_t slot, Itinerary route, double cost);
    void step(const std::vector<std::size_t>& loose, const Budget& budget, Random& random);
    [[nodiscard]] std::optional<editing::Placer::Found> rebuilt(std::size_t slot, const Itinerary& old,
                                                                const std::vector<std::size_t>& to_place);
    void restore_order(std::size_t slot, const Budget& budget, Random& random);

    const Remainder& rest_;
    const Problem& problem_;
    const Promises& promises_;
    bool keeps_;
    bool prices_times_;
    RouteEvaluator evaluator_;
    RouteEvaluator thorough_;
    editing::Placer placer_;
    Links links_;
    std::vector<Itinerary> old_;
    /// By shipment: its old route, if that truck is in service.
    std::vector<std::size_t> homes_;
    std::vector<Slot> slots_;
    /// By shipment: its slot.
    std::vector<std::size_t> seats_;
    std::uint64_t steps_ = 0;
};

}  // namespace haulplan::rerouting
