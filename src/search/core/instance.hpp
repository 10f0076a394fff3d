#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "model/goods.hpp"
#include "model/links.hpp"
#include "model/rules.hpp"
#include "model/service_windows.hpp"
#include "model/traffic.hpp"
#include "search/core/load_scale.hpp"
#include "search/core/sites.hpp"
#include "search/core/task.hpp"

namespace haulplan::search {

/// Later than any window. It is finite, so that sums and differences of times stay numbers.
inline constexpr double horizon = 1e27;

/// In a route, in place of a stop: a call at the yard. It unloads what the trip before has collected, and
/// loads what the trip after it delivers.
inline constexpr int reload = -2;

/// How a shipment stands in a route.
enum class Form : std::uint8_t {
    pair,       ///< A pickup, and later its delivery.
    job,        ///< One stop. Its load is on board from the start, and what it collects stays to the end.
    from_yard,  ///< Its delivery alone. It is loaded at the reload before it.
    to_yard,    ///< Its pickup alone. It is unloaded at the reload after it.
};

/// Where orders from and to a yard become single stops: nowhere, only if the work at the yard has no times,
/// or in any case.
enum class Folding : std::uint8_t { never, untimed, always };

/// A pickup or a delivery. Its times count from `Instance::origin`.
struct Activity {
    /// The span of its windows, with the allowance for rounding.
    double open = 0;
    double close = horizon;
    /// With the setup, if no other stop shares its hub. It is the least that any truck takes.
    double service = 0;
    int hub = 0;
    Form form = Form::pair;

    // Rules that a route need only heed if one of its stops has them.
    static constexpr std::uint8_t shared_setup = 1;
    static constexpr std::uint8_t several_windows = 2;
    static constexpr std::uint8_t ride_limit = 4;
    /// On the ride of a job, which counts from the start of the route.
    static constexpr std::uint8_t ride_from_start = 8;
    std::uint8_t rules = 0;
};

/// When a stop becomes late, from `Instance::origin`, and what each unit of that costs.
struct Deadline {
    double due = horizon;
    double price = 0;
};

/// What a stop puts on board, in one dimension, and on which legs of its route.
struct LoadChange {
    Units after = 0;
    Units until_reload = 0;
    Units before = 0;
    Units since_reload = 0;
};

/// A shipment to plan.
struct Request {
    Form form = Form::pair;
    /// The stops that stand for it in a route. They are the same unless it is a pair.
    int first = 0;
    int last = 0;
    /// The only class of truck that can take it, for goods on board.
    int carrier = none;
    /// What serving it counts for, ahead of any cost: 0 if it is optional.
    std::int64_t worth = 0;
    double penalty = 0;
    double max_ride = unlimited;
    /// How many classes of truck could take it.
    int choice = 0;
    /// The share of the largest truck that it fills.
    float bulk = 0;
    /// See `Goods`.
    int goods = 0;
    bool has_mates = false;
};

/// The shipments that ride on the same unit as one; see `Links`.
struct Mates {
    std::vector<int> all{};
    std::vector<int> earlier{};
    std::vector<int> later{};
};

/// Trucks that differ only in name, on one day.
struct TruckClass {
    /// The duty's.
    const Truck* truck = nullptr;
    const Duty* duty = nullptr;
    /// Where mates may ride on different days, each class is one unit, with this number; and otherwise it is
    /// 0.
    std::int64_t unit = 0;
    const Matrices* matrices = nullptr;
    /// The problem's indices: of all these trucks, and for each unit that could be of use.
    std::vector<std::size_t> types{};
    std::vector<std::size_t> units{};
    /// Less any goods on board that no plan can deliver.
    std::vector<Units> capacity{};
    /// Its capacity, as a `Request::bulk`.
    float bulk = 0;
    /// Whether it is the one unit with its type's goods on board, and those that a plan might deliver.
    bool laden = false;
    std::vector<int> on_board{};
    int start = 0;
    int end = 0;
    /// The hub from which its trips leave, or `none` if they do not count.
    int base = none;
    bool lifo = false;
    bool on_duty = false;
    /// Whether there is any in its shift.
    bool meets_traffic = false;
    /// From `Instance::origin`, with the allowance for rounding.
    Window shift{};
    Deadline overtime{};
    /// Whether it drives to its end even with no work. Its `rent` is then less all that such a route costs,
    /// and so not above 0.
    bool mandatory = false;
    double rent = 0;
    /// A leg takes `pace` times its travel time in the matrices. It costs `per_length` times its price or
    /// distance there, and `per_time` times its travel time.
    double pace = 1;
    double per_length = 0;
    double per_time = 0;
    /// For each unit of a route's duration.
    double wage = 0;
    /// Whether any rule or price depends on when it does what.
    bool timed = false;
    /// The classes that drive any of its routes at the same times, and differ in capacity, prices and skills.
    std::vector<int> substitutes{};
    /// The room that each of its breaks needs on board, dimension by dimension. Empty if none needs any.
    std::vector<Units> break_room{};
    /// Which row of `Instance::work` it has.
    int kind = 0;

    [[nodiscard]] int count() const { return static_cast<int>(units.size()); }
    /// With the wages for it, from entries of the matrices.
    [[nodiscard]] double driving_price(double length, double time) const {
        return per_length * length + (per_time + wage * pace) * time;
    }
    [[nodiscard]] bool needs_times() const {
        return timed || per_time > 0 || truck->max_driving_time != unlimited;
    }
    [[nodiscard]] bool needs_lengths() const {
        return per_length > 0 || truck->max_distance != unlimited || !needs_times();
    }
    /// In any dimension.
    [[nodiscard]] bool is_roomier_than(const TruckClass& other) const {
        return !std::ranges::equal(capacity, other.capacity, std::less_equal{});
    }
};

/// The problem as the search sees it: dense indices and flat arrays, shared by all threads and both stores.
class Instance {
public:
    /// The task must outlive it.
    Instance(const Task& task, Folding folding);
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance() = default;

    [[nodiscard]] const Task& task() const { return task_; }
    [[nodiscard]] bool trucks_first() const { return task_.objective == Objective::trucks_first; }
    [[nodiscard]] int shipments() const { return static_cast<int>(requests_.size()); }
    [[nodiscard]] int stops() const { return 2 * shipments(); }
    [[nodiscard]] int dimensions() const { return dimensions_; }
    [[nodiscard]] const Sites& sites() const { return sites_; }
    [[nodiscard]] const Request& request(int shipment) const { return requests_[shipment]; }
    [[nodiscard]] const Activity& activity(int stop) const { return activities_[stop]; }
    [[nodiscard]] const std::vector<TruckClass>& classes() const { return classes_; }
    [[nodiscard]] int class_count() const { return static_cast<int>(classes_.size()); }
    /// Whether the stop is one that routes list.
    [[nodiscard]] bool is_listed(int stop) const {
        return stop == requests_[shipment_of(stop)].first || stop == requests_[shipment_of(stop)].last;
    }

    /// A time in the midst of the problem's, so that single precision serves where those are timestamps.
    [[nodiscard]] double origin() const { return origin_; }
    /// In the problem's own times.
    [[nodiscard]] std::span<const Window> windows(int stop) const {
        return windows_.at(task_.shipments[shipment_of(stop)], is_pickup(stop));
    }
    /// What is not part of the activity's service.
    [[nodiscard]] double setup(int stop) const { return setups_[stop]; }
    /// Whether the time for some stop depends on the truck. Only then is there `work`.
    [[nodiscard]] bool has_kinds() const { return !work_by_kind_.empty(); }
    /// In place of the activity's service, and of `setup`.
    [[nodiscard]] const StopWork& work(int truck, int stop) const {
        return work_by_kind_[static_cast<std::size_t>(classes_[truck].kind) * stops() + stop];
    }

    [[nodiscard]] const Deadline& deadline(int stop) const { return deadlines_[stop]; }
    /// When the stop is due, or else closes.
    [[nodiscard]] double aim(int stop) const {
        return std::min(activities_[stop].close, has_deadlines() ? deadlines_[stop].due : horizon);
    }
    /// Whether lateness or overtime has a price. Otherwise there are no `deadline`s.
    [[nodiscard]] bool has_deadlines() const { return !deadlines_.empty(); }
    /// In the problem's own times.
    [[nodiscard]] const TrafficProfile& traffic() const { return traffic_; }
    /// Whether a route's times may have a price or a delay that windows and a break do not explain.
    [[nodiscard]] bool has_elastic_times() const { return has_elastic_times_; }

    [[nodiscard]] const Goods& goods() const { return goods_; }
    [[nodiscard]] bool has_links() const { return !mates_.empty(); }
    [[nodiscard]] const Mates& mates(int shipment) const { return mates_[shipment]; }
    /// See `TruckClass::unit`.
    [[nodiscard]] bool names_units() const { return names_units_; }
    /// Whether some route may have a rule of `LoadingRules`.
    [[nodiscard]] bool has_loading_rules() const { return has_loading_rules_; }
    /// Whether some truck with a lease works on several days.
    [[nodiscard]] bool shares_leases() const { return shares_leases_; }
    [[nodiscard]] double balance_price() const { return task_.problem.cost_per_longest_route; }

    /// The hub of all reloads, or `none`.
    [[nodiscard]] int yard() const { return yard_; }
    /// Whether loading or unloading there takes time, or has a window.
    [[nodiscard]] bool yard_is_timed() const { return yard_is_timed_; }
    [[nodiscard]] int count_of(Form form) const { return forms_.at(static_cast<std::size_t>(form)); }
    /// Whether a truck only ever gets emptier between two reloads.
    [[nodiscard]] bool only_delivers() const { return only_delivers_; }
    [[nodiscard]] bool has_optional_work() const {
        return std::ranges::count(requests_, 0, &Request::worth) > 0;
    }
    /// What no solution's score holds: the penalties of the shipments that no plan can serve, and the
    /// mandatory routes with no work.
    [[nodiscard]] double fixed_cost() const { return fixed_cost_; }
    [[nodiscard]] std::size_t mandatory_routes() const { return mandatory_routes_; }

    /// What the shipment takes up before its delivery, and after it.
    [[nodiscard]] const Units* load(int shipment) const { return row_of(loads_, shipment); }
    [[nodiscard]] const Units* collected(int shipment) const { return row_of(collected_, shipment); }
    /// By stop. It may be indexed by `reload` and `none` too.
    [[nodiscard]] const LoadChange* load_changes(int dimension) const {
        return &load_changes_[static_cast<std::size_t>(dimension) * (stops() - reload) - reload];
    }
    /// By capacity alone.
    [[nodiscard]] bool carries(int truck, int shipment) const {
        const std::vector<Units>& capacity = classes_[truck].capacity;
        return std::equal(capacity.begin(), capacity.end(), load(shipment), std::greater_equal{});
    }
    /// Whether some truck does not suit some shipment.
    [[nodiscard]] bool is_picky() const { return !suits_.empty(); }
    /// By skills, by pins and by where the goods are.
    [[nodiscard]] bool suits(int truck, int shipment) const {
        return suits_.empty() || suits_[static_cast<std::size_t>(shipment) * classes_.size() + truck] != 0;
    }
    [[nodiscard]] bool has_fees() const { return !expected_.empty(); }
    /// See `change_fee`.
    [[nodiscard]] double fee(int truck, int shipment) const {
        const bool pays = has_fees() && pays_[static_cast<std::size_t>(shipment) * classes_.size() + truck];
        return pays ? task_.problem.change_penalty : 0;
    }
    [[nodiscard]] Visit visit(int stop) const {
        return {task_.shipments[shipment_of(stop)], is_pickup(stop)};
    }

private:
    [[nodiscard]] const Units* row_of(const std::vector<Units>& table, int row) const {
        return &table[static_cast<std::size_t>(row) * dimensions_];
    }
    [[nodiscard]] const Shipment& shipment_at(int shipment) const {
        return task_.problem.shipments[task_.shipments[shipment]];
    }
    void add_request(const LoadScale& scale);
    [[nodiscard]] std::vector<int> count_hub_uses() const;
    void add_activities();
    void add_kinds();
    void fold_yard_orders(Folding folding);
    void add_load_changes(int dimension);
    void add_deadlines();
    void add_mates(const Links& links);
    void add_classes();
    void add_units(const Duty& duty, std::int64_t count, bool laden, std::int64_t unit);
    void complete(TruckClass& truck, const LoadScale& scale) const;
    void load_goods_on_board(int truck, const LoadScale& scale);
    void credit_mandatory_routes();
    void list_substitutes();
    void match_trucks();

    const Task& task_;
    int dimensions_;
    ServiceWindows windows_;
    Roster roster_;
    TrafficProfile traffic_;
    Goods goods_;
    std::unordered_set<std::string_view> expected_;
    Sites sites_;
    double origin_ = 0;
    std::vector<Request> requests_;
    std::vector<Activity> activities_;
    std::vector<double> setups_;
    std::vector<StopWork> work_by_kind_;
    std::vector<Deadline> deadlines_;
    std::vector<Mates> mates_;
    std::vector<Units> loads_;
    std::vector<Units> collected_;
    std::vector<LoadChange> load_changes_;
    std::vector<TruckClass> classes_;
    /// Empty where any truck suits any shipment.
    std::vector<std::uint8_t> suits_;
    std::vector<bool> pays_;
    std::array<int, 4> forms_{};
    int yard_ = none;
    bool yard_is_timed_ = false;
    bool only_delivers_ = false;
    bool has_elastic_times_ = false;
    bool names_units_ = false;
    bool has_loading_rules_ = false;
    bool shares_leases_ = false;
    double fixed_cost_ = 0;
    std::size_t mandatory_routes_ = 0;
};

}  // namespace haulplan::search
