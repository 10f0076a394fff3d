#include "model/break_orders.hpp"

#include <algorithm>

#include "model/windows.hpp"

namespace haulplan {
namespace {

/// "Before" and "after" are strict, so a route that is excused keeps this far from the window's ends.
double clearance(double time) {
    return 4e-6 + 8e-13 * time;
}

class OrderFinder {
public:
    explicit OrderFinder(const Truck& truck) : truck_(truck) {}

    BreakOrders run() && {
        std::vector<double> starts{truck_.shift.from};
        std::vector<double> ends{truck_.shift.to};
        for (const Break& pause : truck_.breaks) {
            if (!pause.unless_off_duty) continue;
            const auto [opens, closes] = span_of(pause.windows);
            if (const double start = opens + clearance(opens);
                start > truck_.shift.from && !truck_.under_way && !truck_.on_duty)
                starts.push_back(start);
            if (const double end = before(closes); end < truck_.shift.to) ends.push_back(end);
        }
        for (std::vector<double>* times : {&starts, &ends}) {
            std::ranges::sort(*times);
            times->erase(std::unique(times->begin(), times->end()), times->end());
        }
        for (const double start : starts) {
            for (const double end : ends) {
                if (start <= end && found_.complete) add_orders({start, end});
            }
        }
        std::ranges::stable_sort(found_.orders, {},
                                 [](const BreakOrder& order) { return order.breaks.size(); });
        return std::move(found_);
    }

private:
    [[nodiscard]] static double before(double closes) {
        return closes == unlimited ? unlimited : closes - clearance(closes);
    }

    void add_orders(const Window& span) {
        order_ = {{}, {span.from, truck_.on_duty ? span.from : span.to}, span};
        for (const Break& pause : truck_.breaks) {
            const auto [opens, closes] = span_of(pause.windows);
            const bool off_duty =
                (span.from >= opens + clearance(opens) && !truck_.under_way) || span.to <= before(closes);
            if (!pause.unless_off_duty || !off_duty) order_.breaks.push_back(pause);
        }
        if (!truck_.breaks_in_order)
            std::ranges::stable_sort(order_.breaks, {},
                                     [](const Break& pause) { return span_of(pause.windows).to; });
        extend(0, span.from);
    }

    // Recursive: one level for each break.
    void extend(std::size_t taken, double ready) {
        std::vector<Break>& breaks = order_.breaks;
        const auto next = breaks.begin() + static_cast<std::ptrdiff_t>(taken);
        const auto has_closed = [&](const Break& pause) {
            return earliest_in(pause.windows, ready) == unlimited;
        };
        if (ready > order_.end.to + time_allowance(ready) || std::any_of(next, breaks.end(), has_closed))
            return;
        if (--steps_left_ < 0 || (next == breaks.end() && found_.orders.size() == BreakOrders::most)) {
            found_.complete = false;
            return;
        }
        if (next == breaks.end()) return found_.orders.push_back(order_);
        const auto beyond = truck_.breaks_in_order ? next + 1 : breaks.end();
        for (auto choice = next; choice != beyond && found_.complete; ++choice) {
            const double done = earliest_in(choice->windows, ready) + choice->duration;
            // The first closes first, so nothing that it cannot follow may go before it.
            if (choice != next &&
                (earliest_in(next->windows, done) == unlimited || std::find(next, choice, *choice) != choice))
                continue;
            std::rotate(next, choice, choice + 1);
            extend(taken + 1, done);
            std::rotate(next, next + 1, choice + 1);
        }
    }

    const Truck& truck_;
    BreakOrders found_;
    BreakOrder order_;
    int steps_left_ = 20'000;
};

}  // namespace

BreakOrders break_orders(const Truck& truck) {
    return OrderFinder(truck).run();
}

}  // namespace haulplan
