#include "transfer/proof.hpp"

#include <algorithm>
#include <bit>

#include "model/rules.hpp"
#include "transfer/skeleton.hpp"

namespace haulplan::transfer {
namespace {

using Tour = Skeleton::Tour;

constexpr std::size_t most_orders = 64;
constexpr std::size_t most_docks = 64;
constexpr std::size_t most_hubs = 200;
constexpr std::size_t most_classes = 64;
/// A node that comes so near to the best plan is given up.
constexpr double nearness = 2e-9;
constexpr std::uint64_t moves_between_looks = 512;
// In nanoseconds.
constexpr double move_time = 150;
constexpr double leaf_time = 5e4;

/// An order on its way along a chain.
struct Parcel {
    int order;
    /// Where it lies, and the tour that brought it there.
    int dock = none;
    int giver = none;
    /// As bits: the docks that it has passed.
    std::uint64_t passed = 0;
};

class Tree {
public:
    Tree(const Model& model, Board& board, exact::Allowance& allowance)
        : model_(model),
          board_(board),
          allowance_(allowance),
          skeleton_(model),
          tours_(skeleton_.tours()),
          referee_(model) {
        root_.cost = skeleton_.idle_cost();
        for (const Tour& tour : tours_)
            root_.trucks += model.trucks_first() && skeleton_.is_driven(tour) ? 1 : 0;
        for (const Order& order : model.orders()) {
            root_.missed += order.is_planned ? 0 : order.worth;
            root_.cost += order.is_planned ? 0 : order.penalty;
        }
        for (const int order : model.planned()) left_ |= only(order);
    }

    /// False if the allowance ran out.
    bool search(int depth) {
        spared_ = std::popcount(left_) - depth;
        best_ = board_.standing().best;
        frontier_ = best_.cost;
        doubts_.clear();
        branch(root_);
        if (is_over_) return false;
        if (spared_ > 0) {
            board_.raise(frontier_);
            return true;
        }
        Rank rank = best_.rank();
        double bound = best_.cost;
        for (const Score& doubt : doubts_) {
            rank = std::min(rank, doubt.rank());
            if (doubt.rank() <= best_.rank()) bound = std::min(bound, doubt.cost);
        }
        board_.settle(rank);
        board_.raise(bound);
        return true;
    }

private:
    /// Short of the leaves, it looks for the cheapest node that ranks at least as high as the best plan.
    [[nodiscard]] bool is_hopeless(const Score& score) const {
        if (is_over_ || score.cost == unlimited || score.rank() > best_.rank()) return true;
        if (spared_ > 0) return score.cost >= frontier_ * (1 - nearness);
        return score.rank() == best_.rank() && score.cost >= best_.cost * (1 - nearness);
    }

    [[nodiscard]] Score with(Score score, const Tour& tour, double cost) const {
        score.trucks += model_.trucks_first() && !skeleton_.is_driven(tour) ? 1 : 0;
        score.cost += cost;
        return score;
    }

    void spend(double nanoseconds) {
        unbooked_ += nanoseconds;
        if (unbooked_ < moves_between_looks * move_time) return;
        is_over_ = !allowance_.spend(std::exchange(unbooked_, 0));
        if (spared_ == 0) best_ = std::min(best_, board_.standing().best);
    }

    /// The least that a stop adds to any tour that suits the order.
    [[nodiscard]] double least_detour(int order, const Site& site) const {
        double least = unlimited;
        for (int number = 0; number < std::ssize(tours_); ++number) {
            const Tour& tour = tours_[number];
            if (!skeleton_.is_usable(number) || !model_.classes()[tour.truck].suits[order]) continue;
            for (int slot = 0; slot + 1 < std::ssize(tour.stops); ++slot)
                least = std::min(least, skeleton_.detour(tour, slot, site));
        }
        return least;
    }

    void branch(const Score& score) {
        if (std::popcount(left_) == spared_) return conclude(score);
        // The order whose stops lie furthest off goes first, since it prunes most.
        std::pair<double, int> hardest{-1, none};
        for (OrderSet orders = left_; orders != 0; orders &= orders - 1) {
            const int number = std::countr_zero(orders);
            const Order& order = model_.orders()[number];
            const double delivery = least_detour(number, order.delivery);
            const double pickup = order.pickup.row == none ? 0 : least_detour(number, order.pickup);
            if (is_hopeless({score.missed, score.trucks, score.cost + std::max(pickup, delivery)}) &&
                is_hopeless(without(score, order)))
                return;
            hardest = std::max(
                hardest,
                {order.worth > 0 ? pickup + delivery : std::min(pickup + delivery, order.penalty), number});
            spend(move_time);
        }
        const int order = hardest.second;
        left_ &= ~only(order);
        load({order}, score);
        leave_out(order, without(score, model_.orders()[order]));
        left_ |= only(order);
    }

    /// Goods on board then stay there, and take up room.
    void leave_out(int order, const Score& score) {
        if (is_hopeless(score)) return;
        const auto carrier = std::ranges::find(tours_, model_.orders()[order].carrier, &Tour::truck);
        if (carrier == tours_.end()) return branch(score);
        for (int slot = 0; !carrier->empty() && slot + 1 < std::ssize(carrier->stops); ++slot) {
            if (!skeleton_.has_room(*carrier, slot, order)) return;
        }
        for (Skeleton::Stop& stop : carrier->stops) stop.aboard |= only(order);
        branch(score);
        for (Skeleton::Stop& stop : carrier->stops) stop.aboard &= ~only(order);
    }

    [[nodiscard]] static Score without(const Score& score, const Order& order) {
        return {score.missed + order.worth, score.trucks, score.cost + order.penalty};
    }

    void conclude(const Score& score) {
        if (spared_ > 0) {
            frontier_ = std::min(frontier_, score.cost);
            return;
        }
        if (skeleton_.repeats_a_call()) return;
        const std::optional<Solution> solution = referee_.judge(skeleton_.itineraries(), Effort::thorough);
        if (solution) board_.offer(*solution);
        if (solution) best_ = std::min(best_, solution->score);
        spend(leaf_time);
        const Score least{score.missed, score.trucks, std::max(score.cost, referee_.least_cost())};
        if (is_hopeless(least) && !is_over_) return;
        const auto same_rank = std::ranges::find(doubts_, least.rank(), &Score::rank);
        if (same_rank == doubts_.end()) return doubts_.push_back(least);
        *same_rank = std::min(*same_rank, least);
    }

    /// Onto every tour that can take it, in every place.
    void load(const Parcel& parcel, const Score& score) {
        const Order& order = model_.orders()[parcel.order];
        for (int number = 0; number < std::ssize(tours_); ++number) {
            Tour& tour = tours_[number];
            if (number == parcel.giver || !skeleton_.is_usable(number) ||
                !model_.classes()[tour.truck].suits[parcel.order])
                continue;
            if (parcel.dock != none || order.pickup.row != none) {
                load_onto(parcel, number, score);
            } else if (tour.truck == order.carrier) {
                carry(parcel, number, 0, score);
            }
        }
    }

    void load_onto(const Parcel& parcel, int number, const Score& score) {
        Tour& tour = tours_[number];
        const Site& site =
            parcel.dock == none ? model_.orders()[parcel.order].pickup : model_.docks()[parcel.dock].site;
        const auto load_at = [&](int position, const Score& own) {
            tour.stops[position].loaded |= only(parcel.order);
            carry(parcel, number, position, own);
            tour.stops[position].loaded &= ~only(parcel.order);
        };
        int first = 0;
        for (int position = 0; parcel.dock != none && position < std::ssize(tour.stops); ++position)
            first = (tour.stops[position].unloaded & only(parcel.order)) != 0 ? position : first;
        for (int slot = first; slot + 1 < std::ssize(tour.stops); ++slot) {
            if (!skeleton_.has_room(tour, slot, parcel.order)) continue;
            if (parcel.dock != none && tour.stops[slot].dock == parcel.dock) load_at(slot, score);
            const Score own = with(score, tour, skeleton_.detour(tour, slot, site));
            if (is_hopeless(own) || (parcel.dock != none && !skeleton_.may_call(tour, slot, parcel.dock)))
                continue;
            skeleton_.insert(tour, slot, site, parcel.dock);
            if (is_valid(tour)) load_at(slot + 1, own);
            skeleton_.erase(tour, slot + 1);
        }
    }

    [[nodiscard]] bool is_valid(const Tour& tour) {
        spend(move_time);
        return skeleton_.keeps_times() && skeleton_.keeps_limits(tour);
    }

    /// From the stop at which it has come on board, to every place where it can come off.
    void carry(const Parcel& parcel, int number, int position, const Score& score) {
        Tour& tour = tours_[number];
        const Order& order = model_.orders()[parcel.order];
        const bool may_change = std::popcount(parcel.passed) < order.most_changes;
        const double fee = change_fee(model_.problem(), *model_.classes()[tour.truck].truck, *order.shipment);
        int slot = position;
        for (; slot + 1 < std::ssize(tour.stops) && skeleton_.has_room(tour, slot, parcel.order); ++slot) {
            unload_in(parcel, number, slot, none, {score.missed, score.trucks, score.cost + fee});
            for (int dock = 0; may_change && dock < std::ssize(model_.docks()); ++dock) {
                if ((parcel.passed & only(dock)) == 0 &&
                    model_.is_of_use(order, dock, skeleton_.has_shortcuts()))
                    unload_in(parcel, number, slot, dock,
                              {score.missed, score.trucks, score.cost + model_.docks()[dock].terms.cost});
            }
            tour.stops[slot].aboard |= only(parcel.order);
        }
        while (slot-- > position) tour.stops[slot].aboard &= ~only(parcel.order);
    }

    /// At a new stop in the slot, or at the call that ends it.
    void unload_in(const Parcel& parcel, int number, int slot, int dock, const Score& score) {
        Tour& tour = tours_[number];
        const Site& site = dock == none ? model_.orders()[parcel.order].delivery : model_.docks()[dock].site;
        const auto unload = [&](const Score& own) {
            tour.stops[slot].aboard |= only(parcel.order);
            tour.stops[slot + 1].unloaded |= only(parcel.order);
            if (is_valid(tour)) go_on(parcel, number, dock, own);
            tour.stops[slot + 1].unloaded &= ~only(parcel.order);
            tour.stops[slot].aboard &= ~only(parcel.order);
        };
        if (dock != none && tour.stops[slot + 1].dock == dock && !is_hopeless(score)) unload(score);
        const Score own = with(score, tour, skeleton_.detour(tour, slot, site));
        if (is_hopeless(own) || (dock != none && !skeleton_.may_call(tour, slot, dock))) return;
        skeleton_.insert(tour, slot, site, dock);
        unload(own);
        skeleton_.erase(tour, slot + 1);
    }

    void go_on(const Parcel& parcel, int number, int dock, const Score& score) {
        if (dock == none) return branch(score);
        const Site& delivery = model_.orders()[parcel.order].delivery;
        if (skeleton_.ready(parcel.order, dock) > delivery.close + 1e-7 ||
            is_hopeless({score.missed, score.trucks, score.cost + least_detour(parcel.order, delivery)}))
            return;
        load({parcel.order, dock, number, parcel.passed | only(dock)}, score);
    }

    const Model& model_;
    Board& board_;
    exact::Allowance& allowance_;
    Skeleton skeleton_;
    std::vector<Tour>& tours_;
    Referee referee_;
    Score root_;
    /// The orders that are yet to be placed, and how many of them this search leaves so.
    OrderSet left_ = 0;
    int spared_ = 0;
    Score best_;
    double frontier_ = 0;
    /// For each rank, the least that a leaf in doubt might cost.
    std::vector<Score> doubts_;
    double unbooked_ = 0;
    bool is_over_ = false;
};

}  // namespace

bool is_provable(const Model& model) {
    return model.orders().size() <= most_orders && model.docks().size() <= most_docks &&
           model.classes().size() <= most_classes && model.matrices().distances->size() <= most_hubs &&
           !model.features().has(Feature::jobs);
}

void prove(const Model& model, Board& board, exact::Allowance allowance) {
    Tree tree(model, board, allowance);
    const auto orders = static_cast<int>(model.planned().size());
    // The last level but one costs about as much as the leaves.
    for (int depth = 1; depth < orders - 1; ++depth) {
        if (!tree.search(depth)) return;
    }
    static_cast<void>(tree.search(orders));
}

}  // namespace haulplan::transfer
