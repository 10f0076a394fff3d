#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <unordered_set>
#include <vector>

#include "model/service_windows.hpp"
#include "search/leg_costs.hpp"
#include "search/load_scale.hpp"
#include "search/search.hpp"
#include "search/sites.hpp"

namespace haulplan::fleet {

using search::delivery_of;
using search::is_pickup;
using search::LegCosts;
using search::none;
using search::pickup_of;
using search::shipment_of;
using search::Units;

/// The length of a leg with no road. It is finite, so that sums and differences stay numbers.
inline constexpr float no_road = 1e30F;
/// Later than any window, and earlier than the end of a leg with no road.
inline constexpr double doomsday = 1e27;

struct StopRules {
    /// The span of its windows, with the allowance for rounding.
    double open = 0;
    double close = doomsday;
    double service = 0;
    double setup = 0;
    /// Empty unless there are several.
    std::span<const Window> windows{};
    int hub = 0;
};

struct ShipmentRules {
    bool paired = true;
    /// The only kind of truck that can take it, for goods on board.
    int carrier = none;
    /// What serving it counts for, ahead of any cost: 0 if it is optional.
    std::int64_t worth = 0;
    double penalty = 0;
    double max_ride = unlimited;
    /// The share of the largest truck that it fills.
    float bulk = 0;
};

/// Trucks that differ only in name.
struct Kind {
    const Truck* truck = nullptr;
    /// The problem's indices: of all these trucks, and for each unit that could be of use.
    std::vector<std::size_t> types{};
    std::vector<std::size_t> units{};
    /// Less any goods on board that no plan can deliver.
    std::vector<Units> capacity{};
    /// Whether it is the one unit with its type's goods on board, and those that a plan might deliver.
    bool laden = false;
    std::vector<int> on_board{};
    int start = 0;
    int end = 0;
    double shift_end = 0;
    /// No route lasts longer, less its breaks.
    double longest_work = 0;
    /// A leg takes `pace` times its entry in `times`, and costs `per_length` times its entry in `lengths`
    /// plus `per_time` times that in `times`.
    const LegCosts* lengths = nullptr;
    const LegCosts* times = nullptr;
    double pace = 1;
    float per_length = 0;
    float per_time = 0;
    /// Whether a rule applies that single windows and loads do not capture, so that each slot needs an
    /// appraisal.
    bool intricate = false;

    [[nodiscard]] int count() const { return static_cast<int>(units.size()); }
    [[nodiscard]] float price(float length, float time) const {
        return per_length * length + per_time * time;
    }
};

/// The problem as the fleet search sees it, shared by all threads. Legs are single-precision and a hair too
/// short, so that they rule out no valid route; the `Appraiser` has the last word.
class Instance {
public:
    Instance(const search::Task& task, unsigned threads);
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    Instance(Instance&&) = delete;
    Instance& operator=(Instance&&) = delete;
    ~Instance() = default;

    [[nodiscard]] const search::Task& task() const { return task_; }
    [[nodiscard]] bool trucks_first() const { return task_.objective == Objective::trucks_first; }
    [[nodiscard]] int shipments() const { return static_cast<int>(shipments_.size()); }
    [[nodiscard]] int dimensions() const { return dimensions_; }
    [[nodiscard]] const ShipmentRules& shipment(int shipment) const { return shipments_[shipment]; }
    [[nodiscard]] const StopRules& stop(int stop) const { return stops_[stop]; }
    [[nodiscard]] const std::vector<Kind>& kinds() const { return kinds_; }
    [[nodiscard]] bool has_single_stops() const { return single_stops_; }
    [[nodiscard]] bool has_optional_work() const {
        return std::ranges::count(shipments_, 0, &ShipmentRules::worth) > 0;
    }
    /// Of the shipments that no plan can serve.
    [[nodiscard]] double fixed_penalty() const { return fixed_penalty_; }

    [[nodiscard]] int first_stop(int shipment) const {
        return shipments_[shipment].paired ? pickup_of(shipment) : delivery_of(shipment);
    }
    /// What the shipment takes up before its delivery, and after it.
    [[nodiscard]] const Units* load(int shipment) const { return of(loads_, shipment); }
    [[nodiscard]] const Units* collected(int shipment) const { return of(collected_, shipment); }
    /// By how much the stop changes the room on board.
    [[nodiscard]] const Units* room_gained(int stop) const { return of(room_gained_, stop); }
    /// By skills and by where the goods are.
    [[nodiscard]] bool suits(int kind, int shipment) const {
        return suits_[static_cast<std::size_t>(shipment) * kinds_.size() + kind] != 0;
    }
    [[nodiscard]] bool has_fees() const { return !expected_.empty(); }
    /// See `change_fee`.
    [[nodiscard]] double fee(int kind, int shipment) const {
        const bool pays = has_fees() && pays_[static_cast<std::size_t>(shipment) * kinds_.size() + kind];
        return pays ? task_.problem.change_penalty : 0;
    }
    [[nodiscard]] Visit visit(int stop) const {
        return {task_.shipments[shipment_of(stop)], is_pickup(stop)};
    }

private:
    [[nodiscard]] const Units* of(const std::vector<Units>& table, int row) const {
        return &table[static_cast<std::size_t>(row) * dimensions_];
    }
    [[nodiscard]] const LegCosts* legs_for(const HubMatrix& matrix, unsigned threads);
    void add_shipment(std::size_t index, const search::LoadScale& scale);
    void add_units(std::size_t truck, std::int64_t count, bool laden);
    void complete(Kind& kind, const search::LoadScale& scale, unsigned threads);
    void load_goods_on_board(int index, const search::LoadScale& scale);

    const search::Task& task_;
    int dimensions_;
    ServiceWindows windows_;
    std::unordered_set<std::string_view> expected_;
    search::Sites sites_;
    std::map<const HubMatrix*, LegCosts> legs_;
    std::vector<ShipmentRules> shipments_;
    std::vector<StopRules> stops_;
    std::vector<Units> loads_;
    std::vector<Units> collected_;
    std::vector<Units> room_gained_;
    std::vector<Kind> kinds_;
    std::vector<std::uint8_t> suits_;
    std::vector<bool> pays_;
    bool single_stops_ = false;
    bool intricate_shipments_ = false;
    double fixed_penalty_ = 0;
};

}  // namespace haulplan::fleet
