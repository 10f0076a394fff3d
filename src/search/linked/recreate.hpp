#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/linked/insertion.hpp"

namespace haulplan::search::linked {

/// Which free truck a new route gets.
enum class Hiring : std::uint8_t { cheapest, largest, any };

/// Places shipments one by one, each where it adds least.
class Recreate {
public:
    Recreate(Routes& routes, const Neighbours& neighbours, Random& random);

    /// Places, in this order, each of `shipments` that is unserved and has a place. It is for a first plan.
    void construct(std::span<const int> shipments, Hiring hiring);

    /// Places all of `shipments`, or gives up once `Routes::change(congestion)` is unlikely to end below
    /// `limit`. `reserve` is what each shipment is expected to add at the least.
    [[nodiscard]] bool place_within(std::vector<int>& shipments, double limit, double congestion,
                                    double reserve);

    /// Places each of `shipments` that has a place which adds less than `bound`.
    void place_what_fits(std::vector<int>& shipments, double bound);

    /// The nodes whose legs the last ruin and placing changed.
    [[nodiscard]] std::span<const int> gaps() const { return gaps_; }

private:
    /// Placing one at a time misses what pays only for several shipments together: a detour to share a truck,
    /// or a new truck's rent. A step that leans one way takes it at a loss, and may make that up later.
    enum class Leaning : std::uint8_t { neither, to_share, to_hire };

    void prepare(std::vector<int>& shipments);
    [[nodiscard]] int free_truck(int shipment);
    bool place(InsertionFinder::Request request, std::size_t breadth);

    Routes& routes_;
    const Relaxation& instance_;
    Random& random_;
    InsertionFinder finder_;
    double extra_congestion_;
    double lean_to_share_;
    double careless_;
    std::vector<int> by_rent_;
    std::vector<int> by_size_;
    Hiring hiring_ = Hiring::cheapest;
    Leaning leaning_ = Leaning::neither;
    std::vector<int> gaps_;
};

}  // namespace haulplan::search::linked
