#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "model/features.hpp"
#include "model/ranking.hpp"
#include "model/roster.hpp"
#include "model/transfers.hpp"

// The pickup and delivery problem with transfers (Cortés, Matamala and Contardo, 2010), as its search and its
// proof see it. Each stop has one window, and there are no pauses and no traffic. Every valid plan keeps
// these rules, at no higher cost; the evaluator tests the rest.

namespace haulplan::transfer {

inline constexpr int none = -1;

struct Leg {
    /// With wages for the driving. It is not below `unlimited` where there is no road.
    double cost = 0;
    double travel = 0;
    double distance = 0;
};

/// What one class of truck takes between two rows of the matrices, or `none` for an open start or end.
struct Legs {
    const HubMatrix* distances = nullptr;
    /// Null if they equal the distances.
    const HubMatrix* durations = nullptr;
    const HubMatrix* prices = nullptr;
    double per_distance = 0;
    double per_travel = 0;
    double pace = 1;
    bool is_symmetric = false;

    /// The same as a call, but quicker for many ways to one row.
    [[nodiscard]] Leg towards(int from, int to) const {
        return is_symmetric ? (*this)(to, from) : (*this)(from, to);
    }

    [[nodiscard]] Leg operator()(int from, int to) const {
        if (from == to || from == none || to == none) return {};
        const double distance = distances->at(from, to);
        const double travel = pace * (durations != nullptr ? durations->at(from, to) : distance);
        return {
            per_distance * distance + per_travel * travel + (prices != nullptr ? prices->at(from, to) : 0),
            travel, distance};
    }
};

/// Where and when goods are loaded or unloaded.
struct Site {
    int row = none;
    double open = 0;
    /// With the allowance for rounding.
    double close = unlimited;
    double service = 0;
    /// See `Call`.
    double due = unlimited;
    double late_price = 0;
};

struct Dock {
    Site site;
    Transfer terms;
};

/// There is one for each of the problem's shipments.
struct Order {
    const Shipment* shipment = nullptr;
    /// The row is `none` for a job and for goods on board.
    Site pickup{};
    Site delivery{};
    /// See `worth_of`.
    std::int64_t worth = 0;
    double penalty = 0;
    /// The class that has it on board.
    int carrier = none;
    /// Whether a plan might serve it.
    bool is_planned = false;
    /// Whether it is a job, or has mates.
    bool is_tied = false;
    double most_changes = 0;
    /// As bits: its kind of goods, and those that clash with it. Kinds past the 64th have none.
    std::uint64_t goods = 0;
    std::uint64_t foes = 0;
};

/// Units of one type on one day.
struct TruckClass {
    const Duty* duty = nullptr;
    /// The duty's.
    const Truck* truck = nullptr;
    bool laden = false;
    bool mandatory = false;
    bool lifo = false;
    std::int64_t count = 0;
    std::int64_t first_unit = 1;
    /// An earlier class that differs only in name, and is used up first; or `none`.
    int twin = none;
    int start = none;
    int end = none;
    Legs legs{};
    double per_service = 0;
    /// With the wages for the breaks that it owes in any case.
    double rent = 0;
    /// These have the allowance for rounding. Work is driving and service.
    Amounts capacity{};
    double shift_end = unlimited;
    double most_work = unlimited;
    double most_driving = unlimited;
    double most_distance = unlimited;
    std::vector<int> on_board{};
    /// By order: whether it has the skills and the room.
    std::vector<bool> suits{};
};

class Model {
public:
    /// The problem and the matrices must outlive it. No plan may be able to serve others than `planned`.
    Model(const Problem& problem, const Matrices& matrices, std::span<const std::size_t> planned,
          Objective objective);
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;
    ~Model() = default;

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Matrices& matrices() const { return matrices_; }
    [[nodiscard]] Features features() const { return features_; }
    [[nodiscard]] bool trucks_first() const { return trucks_first_; }
    /// Whether it leaves out none of the problem's rules for a route.
    [[nodiscard]] bool is_whole() const { return is_whole_; }
    [[nodiscard]] int dimensions() const { return dimensions_; }

    [[nodiscard]] const std::vector<Order>& orders() const { return orders_; }
    [[nodiscard]] const std::vector<int>& planned() const { return planned_; }
    /// In the order of `Transfers::hubs`.
    [[nodiscard]] const std::vector<Dock>& docks() const { return docks_; }
    [[nodiscard]] const std::vector<TruckClass>& classes() const { return classes_; }
    [[nodiscard]] int class_of(std::size_t type, std::size_t day, bool laden) const {
        return classes_of_[roster_.index_of(type, day)].at(laden ? 1 : 0);
    }

    /// Whether a change at the dock can do anything for the order. At its own hubs it can only if its stop
    /// there has rules, or if a way by that hub can be `shorter` than the direct one.
    [[nodiscard]] bool is_of_use(const Order& order, int dock, bool shorter) const;

private:
    void add_orders(std::span<const std::size_t> planned);
    void add_class(const Duty& duty, std::int64_t first_unit, std::int64_t count, bool laden);
    [[nodiscard]] int row_of(const std::string* hub) const;

    const Problem& problem_;
    const Matrices& matrices_;
    Features features_;
    bool trucks_first_;
    bool is_whole_;
    int dimensions_ = 0;
    Roster roster_;
    std::map<const Matrices*, bool> is_symmetric_;
    std::vector<Order> orders_;
    std::vector<int> planned_;
    std::vector<Dock> docks_;
    std::vector<TruckClass> classes_;
    /// By duty: that of its ordinary units, and of its laden one.
    std::vector<std::array<int, 2>> classes_of_;
};

}  // namespace haulplan::transfer
