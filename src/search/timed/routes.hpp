#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "search/core/solution.hpp"
#include "search/timed/propagation.hpp"
#include "search/timed/rules/balance.hpp"

namespace haulplan::search::timed {

/// A place for a shipment.
struct Insertion {
    /// The route, or `none` for a new one.
    int route = none;
    /// The class of truck that the route then has.
    int truck = none;
    /// The slots of its first and its last stop.
    int first = 0;
    int last = 0;
    /// An order from or to the yard brings a reload of its own, right beside its stop.
    bool new_trip = false;
    /// Whether it is known to fit, at no more than its price.
    bool certain = false;
    /// What it adds to the cost.
    double price = 0;
};

/// A solution, or a part of one, under change. A shipment is on a route, unassigned, in hand between the two,
/// or in another part. Changes stand until `commit` or `undo`; only routes that pass `verify` may be
/// committed.
class Routes {
public:
    /// A route that is not part of the solution, or not yet.
    using Draft = std::unique_ptr<Route>;

    Routes(const Instance& instance, const Travel& travel);

    /// `stock` is how many trucks of each class it may use; by default all. `taken` are those that other
    /// parts use.
    void load(const Solution& solution, std::span<const int> stock = {}, std::span<const int> taken = {});
    [[nodiscard]] Solution solution() const;

    [[nodiscard]] const Instance& instance() const { return *instance_; }
    [[nodiscard]] const Travel& travel() const { return *travel_; }
    [[nodiscard]] const limits::Totals& limits_of(int truck) const { return propagation_.limits_of(truck); }
    [[nodiscard]] const Route& operator[](int route) const { return *routes_[route]; }
    [[nodiscard]] int route_count() const { return static_cast<int>(routes_.size()); }
    [[nodiscard]] const std::vector<int>& in_use() const { return in_use_.items; }
    /// All of this part's shipments.
    [[nodiscard]] const std::vector<int>& shipments() const { return shipments_; }
    [[nodiscard]] const std::vector<int>& unassigned() const { return unassigned_.items; }
    /// Negative unless the shipment is on a route.
    [[nodiscard]] int route_of(int shipment) const { return where_[shipment]; }
    /// For a shipment in hand: the route that it came from, or a negative number.
    [[nodiscard]] int former_route(int shipment) const { return former_[shipment]; }
    /// Of a stop that is on a route.
    [[nodiscard]] int position_of(int stop) const {
        return routes_[where_[shipment_of(stop)]]->position_of(stop, hints_[stop]);
    }
    /// About where it was, if that was on a long route.
    [[nodiscard]] int last_position(int stop) const { return hints_[stop]; }
    [[nodiscard]] bool is_in_hand(int shipment) const { return where_[shipment] == in_hand; }
    [[nodiscard]] bool is_unassigned(int shipment) const { return where_[shipment] == out; }
    /// See `hired_trucks`.
    [[nodiscard]] int hired() const { return hired_; }
    [[nodiscard]] bool available(int truck) const { return used_[truck] < stock_[truck]; }

    /// Whether the shipment would ride with its mates on this route, or with `none` a new one, of this class.
    [[nodiscard]] bool joins_mates(int shipment, int route, int truck) const;

    /// See `Solution::shared`.
    [[nodiscard]] double shared_cost() const;
    /// The cost is a running sum, and so only nearly that of a `solution`. It leaves out the `shared_cost`.
    [[nodiscard]] Score score() const {
        return {missed_, instance_->trucks_first() ? hired_ : 0, committed_cost_ + change_};
    }
    /// The share of each route's `idle_rent` that it is spared. That steers the search, and is in no score.
    [[nodiscard]] double rebate() const { return rebate_; }
    /// It stands in for the price of the longest route.
    [[nodiscard]] const balance::Charge& balance() const { return balance_; }
    void steer(double rebate, const balance::Charge& balance) {
        rebate_ = rebate;
        balance_ = balance;
    }
    [[nodiscard]] double charge(const Route& route) const {
        return route.cost - rebate_ * route.idle_rent + balance_.of(route.duration);
    }
    /// What the uncommitted changes add to the charges and penalties.
    [[nodiscard]] double change() const {
        return change_ - rebate_ * idle_change_ + (shares_costs_ ? shared_change() : 0);
    }
    [[nodiscard]] const std::vector<int>& touched() const { return touched_; }
    /// Whether a route differs from what it was.
    [[nodiscard]] bool changed() const;

    /// Takes a shipment in hand. Its stops stay on its route until `close_gaps`.
    void take(int shipment);
    void close_gaps();
    void leave_out(int shipment);

    [[nodiscard]] Draft new_draft();
    /// Makes the draft the route with the shipment in this place. False if that breaks a rule.
    [[nodiscard]] bool try_insertion(int shipment, const Insertion& insertion, Route& draft);
    /// Makes an insertion that has been tried, and leaves the caller another draft.
    void insert(int shipment, int route, Draft& draft);
    /// Makes one that needs no trial; see `splice`.
    void splice(int shipment, const Insertion& insertion);
    /// Gives a route, or with `none` a new one, these stops and reloads. Their shipments move to it. Reloads
    /// are added where they are needed at its ends. The class must be available by the time of the commit.
    int assign(int route, int truck, std::span<const int> activities);
    /// Likewise, for a class with the same legs and ends.
    void substitute(int route, int truck);
    /// About what that would add, for one of the route's `TruckClass::substitutes`.
    [[nodiscard]] double substitution_price(int route, int truck) const {
        const Route& own = *routes_[route];
        const TruckClass& now = instance_->classes()[own.truck];
        const TruckClass& next = instance_->classes()[truck];
        return next.rent - now.rent + (next.per_length - now.per_length) * own.length +
               (next.per_time - now.per_time) * own.time + (next.wage - now.wage) * own.duration;
    }
    /// Whether that class has the room and the skills.
    [[nodiscard]] bool can_substitute(int route, int truck) const;

    /// Whether all changed routes keep every rule.
    [[nodiscard]] bool verify();
    void commit();
    void undo();

    /// Whether all that it keeps count of agrees with its routes. It is for assertions.
    [[nodiscard]] bool is_consistent() const;

private:
    static constexpr int out = -1;
    static constexpr int in_hand = -2;
    static constexpr int elsewhere = -3;

    /// Numbers that can be added, removed and picked in constant time.
    struct Bag {
        std::vector<int> items;
        std::vector<int> places;

        void set(int item, bool present);
    };

    [[nodiscard]] double shared_change() const;
    [[nodiscard]] double present_lease() const;
    [[nodiscard]] bool keeps_mates(int route) const;
    void count_use(int truck, int change);
    void move(int shipment, int to);
    void count_move(int shipment, int to);
    void update(Route& route);
    void update_carrier(int shipment);
    void build(Route& draft, int truck, std::span<const int> activities);
    void exchange(int route, Draft& draft);
    int replace(int route, Draft& draft);
    template <class Edit>
    void edit(Route& route, const Edit& change);
    void note_positions(int route);

    const Instance* instance_;
    const Travel* travel_;
    Propagation propagation_;
    std::vector<Draft> routes_;
    Bag in_use_;
    Bag idle_;
    Bag unassigned_;
    std::vector<int> shipments_;
    std::vector<int> where_;
    std::vector<int> former_;
    /// By stop: about where it is on a long route.
    std::vector<int> hints_;
    std::vector<int> stock_;
    std::vector<int> used_;
    int hired_ = 0;
    std::int64_t missed_ = 0;
    double committed_cost_ = 0;
    double change_ = 0;
    double idle_change_ = 0;
    double rebate_ = 0;
    balance::Charge balance_;
    bool shares_costs_;
    /// Where leases are shared: the routes of each class in all parts, and their `idle_lease`, as it was
    /// committed and as it is.
    std::vector<int> all_used_;
    double committed_lease_ = 0;
    mutable std::optional<double> lease_;
    /// By shipment: it is unassigned, and a mate is in another part.
    std::vector<bool> barred_;

    std::vector<int> touched_;
    /// As the touched routes were, in the same order.
    std::vector<Draft> originals_;
    std::vector<Draft> spares_;
    Draft draft_;
    /// Shipments, and where they were.
    std::vector<std::pair<int, int>> moves_;
    std::vector<int> gapped_;
    std::vector<int> ballast_;
    std::vector<int> positions_;
};

}  // namespace haulplan::search::timed
