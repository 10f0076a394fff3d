#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "evaluate/loading_rules.hpp"
#include "evaluate/timing.hpp"
#include "model/itinerary.hpp"
#include "model/roster.hpp"
#include "model/service_windows.hpp"

namespace haulplan {

/// Tests an order of stops against every rule of distance, time and loading, and prices it, in double
/// precision. It is the one place that says whether a solver's route can be driven; capacity, skills and pins
/// are the solver's own business. It keeps working memory, so each thread needs its own.
class RouteEvaluator {
public:
    /// The problem and the matrices must outlive it. By default it keeps the problem's margin.
    RouteEvaluator(const Problem& problem, const Matrices& matrices, Effort effort = Effort::thorough,
                   std::optional<double> margin = std::nullopt);

    struct Evaluation {
        double distance = 0;
        /// With the `Duty::lease_share`, and with lateness and overtime counted from the margin.
        double cost = 0;
        /// Where it has a price or a limit.
        double duration = 0;
    };

    /// Gives the figure to use for a leg, from its matrix and its two rows.
    using Shortcut = std::function<double(const HubMatrix&, std::size_t, std::size_t)>;

    /// Nothing if there is a violation. With a `shortcut`, the route stands for all that hold these stops
    /// among others: legs are as short as it says, and no setup is needed. The itinerary must outlive the use
    /// of the result.
    [[nodiscard]] std::optional<Evaluation> evaluate(const Itinerary& itinerary,
                                                     const Shortcut& shortcut = {});

    /// The `LoadingRules` alone.
    [[nodiscard]] std::optional<Violation> test_loading(const Itinerary& itinerary);

    /// After the times of a type's first day have changed in the problem.
    void refresh(std::size_t type);
    /// From now on no route may take longer, whatever its truck's own limit.
    void limit_duration(double most) { most_duration_ = most; }
    /// From now on it does not test the `LoadingRules`, which have no effect on times.
    void waive_loading_rules() { tests_loading_ = false; }

    // Of the last route. Call i is visit i - 1.
    [[nodiscard]] const Violation& violation() const { return violation_; }
    /// No times make the route cheaper; `unlimited` if it is certain that none are valid. See `Timing`.
    [[nodiscard]] double least_cost() { return is_timed_ ? untimed_cost_ + timing_.least_cost() : unlimited; }
    /// The part of that which is neither wages nor lateness, with driving in free flow.
    [[nodiscard]] double untimed_cost() const { return untimed_cost_ + driving_cost_; }
    /// What rests, traffic and lateness have taken so far; see `Labelling::work`.
    [[nodiscard]] std::uint64_t work() const { return timing_.work(); }
    [[nodiscard]] std::span<const Call> calls() const { return calls_; }
    /// With `tidy`, they are as a driver would want them. The next call overwrites them.
    [[nodiscard]] const Times& times(bool tidy);

    [[nodiscard]] const Roster& roster() const { return roster_; }
    [[nodiscard]] const ServiceWindows& windows() const { return windows_; }
    [[nodiscard]] const Transfers& transfers() const { return transfers_; }
    [[nodiscard]] const LoadingRules& loading_rules() const { return loading_; }

private:
    /// Rows of the matrices.
    struct Ends {
        std::size_t first;
        std::size_t last;
    };

    /// What does not change from one route of a duty to the next.
    struct Terms {
        Ends rows;
        std::size_t base;
        BreakOrders orders;
    };

    struct Totals {
        double distance = 0;
        double driving = 0;
        double price = 0;
        double service = 0;
        double fees = 0;
    };

    static constexpr std::size_t open = ~std::size_t{0};

    [[nodiscard]] std::optional<Violation> list_calls(const Truck& truck, const Terms& terms,
                                                      std::span<const Visit> visits, const Shortcut& shortcut,
                                                      Totals& totals);
    [[nodiscard]] Call call_at(const Truck& truck, std::span<const Visit> visits, std::size_t index,
                               bool sets_up);
    [[nodiscard]] std::size_t row_of(Visit visit) const;
    void add_loads(const Truck& truck, const Itinerary& itinerary);
    void add_bounds(std::span<const Window> bounds);
    [[nodiscard]] std::optional<Violation> add_reloads(const Truck& truck, std::size_t base);
    [[nodiscard]] TimeRules rules_of(const Truck& truck) const;
    std::nullopt_t fail(const Violation& violation);

    const Problem& problem_;
    const Matrices& matrices_;
    Effort effort_;
    Roster roster_;
    ServiceWindows windows_;
    TrafficProfile traffic_;
    LoadingRules loading_;
    Transfers transfers_;
    std::vector<std::size_t> transfer_rows_;
    double most_duration_ = unlimited;
    bool tests_loading_ = true;
    std::vector<Ends> shipment_rows_;
    std::vector<Terms> terms_;
    /// By type of truck: the shipments that are on board.
    std::vector<std::vector<std::size_t>> aboard_;
    /// Each shipment's pickup or collection among the calls, when it last had one.
    std::vector<std::size_t> pickup_calls_;
    std::vector<Call> calls_;
    /// By visit: its windows within its bounds.
    std::vector<Windows> bounded_;
    /// By call.
    std::vector<std::size_t> rows_;
    /// By call and by dimension.
    std::vector<double> loads_;
    Timing timing_;
    Times times_;
    Violation violation_;
    /// Whether the last route got as far as being timed, and what it costs besides.
    bool is_timed_ = false;
    double untimed_cost_ = 0;
    double driving_cost_ = 0;
};

}  // namespace haulplan
