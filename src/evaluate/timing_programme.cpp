#include "evaluate/timing_programme.hpp"

#include <algorithm>

#include "lp/program.hpp"

namespace haulplan {
namespace {

/// The time at `to` is at least that at `from` and the length. Calls are numbered through all routes.
struct Precedence {
    int from;
    int to;
    double length;
};

struct EventGraph {
    /// By route, and one more: its first call.
    std::vector<int> firsts{0};
    std::vector<Window> windows;
    std::vector<Precedence> arcs;

    EventGraph(std::span<const Outline> outlines, std::span<const Coupling> couplings) {
        for (const Outline& outline : outlines) add(outline);
        const auto call = [&](Place place) {
            return firsts[place.route] + 1 + static_cast<int>(place.visit);
        };
        for (const auto& [first, second, lag] : couplings) arcs.push_back({call(first), call(second), lag});
    }

    void add(const Outline& outline) {
        const int first = firsts.back();
        int call = first;
        for (const Outline::Point& point : outline.points) {
            windows.push_back(point.window);
            if (call > first) arcs.push_back({call - 1, call, point.gap});
            if (point.most_since_pickup != unlimited)
                arcs.push_back({call, first + static_cast<int>(point.pickup), -point.most_since_pickup});
            ++call;
        }
        arcs.push_back({first, call - 1, outline.least_duration});
        if (outline.max_duration != unlimited) arcs.push_back({call - 1, first, -outline.max_duration});
        firsts.push_back(call);
    }

    [[nodiscard]] CoupledTimes by_route(const std::vector<double>& times, double cost) const {
        CoupledTimes result{cost};
        for (std::size_t route = 1; route < firsts.size(); ++route)
            result.starts.emplace_back(times.begin() + firsts[route - 1], times.begin() + firsts[route]);
        return result;
    }
};

}  // namespace

Outline::Outline(std::span<const Call> calls, const Truck& truck)
    : max_duration(truck.max_duration), wage(truck.cost_per_time) {
    double dwell = 0;
    for (const Call& call : calls) {
        const bool is_terminal = points.empty() || points.size() + 1 == calls.size();
        Point& point = points.emplace_back(Point{std::exchange(dwell, call.dwell) + call.travel,
                                                 is_terminal ? truck.shift : span_of(call.windows), call.due,
                                                 call.late_price});
        least_duration += point.gap;
        if (call.max_ride == unlimited) continue;
        if (call.pickup == 0) point.window.to = std::min(point.window.to, truck.shift.from + call.max_ride);
        if (call.pickup > 0) point.most_since_pickup = calls[call.pickup].dwell + call.max_ride;
        point.pickup = call.pickup;
    }
    for (const Break& pause : truck.breaks) least_duration += pause.unless_off_duty ? 0 : pause.duration;
}

std::optional<CoupledTimes> cheapest_times(std::span<const Outline> outlines,
                                           std::span<const Coupling> couplings, double balance_price,
                                           bool early) {
    const EventGraph graph(outlines, couplings);
    // Dates would leave the solver too few digits.
    double origin = unlimited;
    for (const Window& window : graph.windows) origin = std::min(origin, window.from);
    double dearest = balance_price;
    for (const Outline& outline : outlines) dearest = std::max(dearest, outline.wage);
    const double hurry = early ? 1e-6 * (dearest > 0 ? dearest : 1) : 0;

    std::vector<lp::Line> columns;
    std::vector<lp::Line> rows;
    columns.reserve(graph.windows.size());
    rows.reserve(graph.arcs.size());
    for (const auto [from, to] : graph.windows)
        columns.push_back({from - origin, std::max(from, to) - origin, hurry});
    for (const auto [from, to, length] : graph.arcs)
        rows.push_back({.lower = length, .entries = {{from, -1}, {to, 1}}});
    const auto longest = static_cast<int>(columns.size());
    columns.push_back({.cost = balance_price});
    for (std::size_t route = 0; route < outlines.size(); ++route) {
        const int first = graph.firsts[route];
        const int last = graph.firsts[route + 1] - 1;
        columns[first].cost -= outlines[route].wage;
        columns[last].cost += outlines[route].wage;
        rows.push_back({.entries = {{first, 1}, {last, -1}, {longest, 1}}});
        for (int call = first; call <= last; ++call) {
            const Outline::Point& point = outlines[route].points[call - first];
            if (point.due == unlimited || point.late_price == 0) continue;
            rows.push_back({.lower = origin - point.due,
                            .entries = {{call, -1}, {static_cast<int>(columns.size()), 1}}});
            columns.push_back({.cost = point.late_price});
        }
    }
    lp::Program program([] { return false; });
    program.add_columns(columns);
    program.add_rows(rows);
    if (program.solve(lp::Program::Simplex::dual) != lp::Program::Outcome::optimal) return std::nullopt;
    std::vector<double> times = program.solution().values;
    for (double& time : times) time += origin;
    return graph.by_route(times, program.solution().objective);
}

std::optional<CoupledTimes> earliest_times(std::span<const Outline> outlines,
                                           std::span<const Coupling> couplings) {
    const EventGraph graph(outlines, couplings);
    std::vector<double> times(graph.windows.size());
    std::ranges::transform(graph.windows, times.begin(), &Window::from);
    // Each pass follows a route to its end, so a path with no cycle needs one for each arc of another kind.
    for (std::size_t pass = 0; pass <= graph.arcs.size() + 2 + outlines.size() - times.size(); ++pass) {
        bool moved = false;
        for (const auto [from, to, length] : graph.arcs) {
            const double time = times[from] + length;
            // Ever so little must not keep a cycle of length 0 going.
            if (time <= times[to] + (length < 0 ? 4 * time_allowance(time) : 0)) continue;
            if (time > graph.windows[to].to + 64 * time_allowance(time)) return std::nullopt;
            times[to] = time;
            moved = true;
        }
        if (!moved) return graph.by_route(times, 0);
    }
    return std::nullopt;
}

}  // namespace haulplan
