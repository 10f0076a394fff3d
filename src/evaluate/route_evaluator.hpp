#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "evaluate/timetable.hpp"
#include "model/itinerary.hpp"
#include "model/service_windows.hpp"

namespace haulplan {

/// Tests an order of stops against every rule of distance and time, and prices it, in double precision. It is
/// the one place that says whether a solver's route can be driven; loads and skills are the solver's own
/// business. It keeps working memory, so each thread needs its own.
class RouteEvaluator {
public:
    /// The problem and the matrices must outlive it.
    RouteEvaluator(const Problem& problem, const Matrices& matrices);

    struct Evaluation {
        double distance = 0;
        double cost = 0;
        /// The part of the cost that is paid for the route's duration.
        double wages = 0;
    };

    /// Gives the figure to use for a leg, from its matrix and its two rows.
    using Shortcut = std::function<double(const HubMatrix&, std::size_t, std::size_t)>;

    /// Nothing if there is a violation. With a `shortcut`, the route stands for all that hold these stops
    /// among others: legs are as short as it says, and no setup is needed.
    [[nodiscard]] std::optional<Evaluation> evaluate(std::size_t truck, std::span<const Visit> visits,
                                                     const Shortcut& shortcut = {}) {
        return evaluate(truck, visits, {}, shortcut);
    }
    [[nodiscard]] std::optional<Evaluation> evaluate(const Itinerary& itinerary) {
        return evaluate(itinerary.truck, itinerary.visits, itinerary.breaks, {});
    }

    // Of the last route. Call i is visit i - 1.
    [[nodiscard]] const Violation& violation() const { return violation_; }
    /// See `Timetable::certain`.
    [[nodiscard]] bool certain() const { return certain_; }
    [[nodiscard]] std::span<const Call> calls() const { return calls_; }
    [[nodiscard]] Timetable::Times times() { return timetable_.times(); }

private:
    /// Rows of the matrices.
    struct Ends {
        std::size_t first;
        std::size_t last;
    };

    static constexpr std::size_t open = ~std::size_t{0};

    [[nodiscard]] std::optional<Evaluation> evaluate(std::size_t truck, std::span<const Visit> visits,
                                                     std::span<const std::size_t> breaks,
                                                     const Shortcut& shortcut);
    std::nullopt_t fail(const Violation& violation);

    const Problem& problem_;
    const Matrices& matrices_;
    ServiceWindows windows_;
    std::vector<Ends> shipment_rows_;
    std::vector<Ends> truck_rows_;
    /// Each shipment's pickup among the calls; always 0 for one without.
    std::vector<std::size_t> pickup_calls_;
    std::vector<Call> calls_;
    Timetable timetable_;
    Violation violation_;
    bool certain_ = true;
};

}  // namespace haulplan
