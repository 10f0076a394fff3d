#include "edit/openings.hpp"

#include <algorithm>

#include "evaluate/loads.hpp"
#include "model/rules.hpp"

namespace haulplan::editing {
namespace {

using Row = std::optional<std::size_t>;

struct Travel {
    double price = 0;
    double time = 0;

    Travel operator+(Travel other) const { return {price + other.price, time + other.time}; }
    Travel operator-(Travel other) const { return {price - other.price, time - other.time}; }
};

bool comes_first(const Opening& one, const Opening& other) {
    return std::tie(one.least_cost, one.detour, other.pickup, one.delivery) <
           std::tie(other.least_cost, other.detour, one.pickup, other.delivery);
}

/// Call i is the one before leg i.
class OpeningScan {
public:
    OpeningScan(const Problem& problem, const Matrices& matrices, RouteEvaluator& evaluator,
                const Itinerary& route, const OpeningQuery& query)
        : problem_(problem),
          route_(route),
          query_(query),
          shipment_(problem.shipments[query.shipment]),
          truck_(evaluator.roster().at(route.truck, route.day).truck),
          matrices_(matrices_of(truck_, matrices)),
          loads_(problem, route),
          legs_(route.visits.size() + 1),
          pickup_(stop_at(shipment_.from, evaluator.windows().at(query.shipment, true),
                          work_of(truck_, shipment_, true).service)),
          delivery_(stop_at(shipment_.to, evaluator.windows().at(query.shipment, false),
                            work_of(truck_, shipment_, false).service)) {
        rows_.push_back(row_of(start_of(problem, truck_)));
        for (const Visit visit : route.visits)
            rows_.push_back(row_of(&hub_of(problem, evaluator.transfers(), visit)));
        rows_.push_back(row_of(end_of(problem, truck_)));
        for (std::size_t leg = 0; leg < legs_; ++leg) {
            const Travel own = travel(rows_[leg], rows_[leg + 1]);
            // An idle truck needs no road from its start straight to its end.
            direct_.push_back(own.price + own.time < unreachable ? own : Travel{});
            to_delivery_.push_back(travel(rows_[leg], delivery_.row));
            from_delivery_.push_back(travel(delivery_.row, rows_[leg + 1]));
        }
        time_route(evaluator);
    }

    std::vector<Opening> run() && {
        if (has_pickup(shipment_)) {
            for (std::size_t leg = query_.first_leg; leg < legs_; ++leg) scan_from_pickup(leg);
        } else {
            scan_for_one_stop();
        }
        keep_best();
        std::ranges::sort(found_, comes_first);
        return std::move(found_);
    }

private:
    struct NewStop {
        Row row;
        std::span<const Window> windows;
        double service;
    };

    [[nodiscard]] Row row_of(const std::string* hub) const {
        return hub == nullptr ? std::nullopt : matrices_.distances->find(*hub);
    }

    [[nodiscard]] NewStop stop_at(const std::string& hub, std::span<const Window> windows,
                                  double service) const {
        return {row_of(&hub), query_.in_time ? windows : std::span<const Window>(), service};
    }

    [[nodiscard]] Travel travel(Row from, Row to) const {
        if (!from || !to || from == to) return {};
        const double distance = matrices_.distances->at(*from, *to);
        const double time = matrices_.times().at(*from, *to) / truck_.speed_factor;
        if (distance + time == unreachable) return {unreachable, unreachable};
        return {(matrices_.prices ? matrices_.prices->at(*from, *to)
                                  : distance_rate(problem_, truck_) * distance) +
                    truck_.cost_per_driving_time * time,
                time};
    }

    /// Breaks, rests and traffic are left out, so the times are only bounds.
    void time_route(RouteEvaluator& evaluator) {
        const auto evaluation = evaluator.evaluate(route_);
        calls_.assign(legs_ + 1, {});
        if (evaluation && query_.in_time) calls_.assign(evaluator.calls().begin(), evaluator.calls().end());
        leaves_.assign(legs_, truck_.shift.from);
        latest_.assign(legs_ + 1, unlimited);
        if (query_.in_time) latest_.back() = truck_.shift.to;
        for (std::size_t call = 1; call < legs_; ++call)
            leaves_[call] = earliest_in(calls_[call].windows, leaves_[call - 1] + direct_[call - 1].time) +
                            calls_[call].dwell;
        for (std::size_t call = legs_ - 1; call > 0; --call)
            latest_[call] =
                latest_in(calls_[call].windows, latest_[call + 1] - direct_[call].time - calls_[call].dwell);
        // A route that cannot be driven as it is gives no bound on the cost.
        if (!evaluation) return;
        base_cost_ = evaluation->cost;
        waiting_ = evaluation->duration;
        for (const Call& call : calls_) waiting_ -= call.travel + call.dwell;
        for (const Break& pause : truck_.breaks) waiting_ -= pause.unless_off_duty ? 0 : pause.duration;
    }

    [[nodiscard]] static bool is_in_time(double time, double limit) {
        return limit == unlimited ? time < unlimited : time <= limit + 1e3 * time_allowance(limit);
    }

    /// `leaves` is when the truck is done at the stop before, and `reach` the way from there.
    void try_delivery(std::size_t pickup, std::size_t leg, double leaves, Travel reach, Travel added) {
        const double done = earliest_in(delivery_.windows, leaves + reach.time) + delivery_.service;
        if (query_.in_time && !is_in_time(done + from_delivery_[leg].time, latest_[leg + 1])) return;
        added = added + reach + from_delivery_[leg] - direct_[leg];
        const double service = delivery_.service + pickup_.service;
        const double longer =
            std::min(added.time + service, std::max(0.0, added.time + service - std::max(0.0, waiting_)));
        const double least = added.price == unreachable
                                 ? unreachable
                                 : base_cost_ + added.price + truck_.cost_per_time * longer +
                                       truck_.cost_per_service_time * service;
        if (least > threshold_) return;
        found_.push_back({least, added.time, pickup, leg});
        if (found_.size() >= 4 * query_.most + 64) keep_best();
    }

    /// Among pickups at one hub the order does not matter, unless a rule says so.
    [[nodiscard]] bool may_as_well_load_later(std::size_t leg) const {
        if (leg + 1 == legs_ || rows_[leg + 1] != pickup_.row || !route_.visits[leg].pickup) return false;
        const Shipment& next = problem_.shipments[route_.visits[leg].shipment];
        const auto stays_open = [&](std::span<const Window> windows) {
            return windows.empty() || (windows.front().to == unlimited &&
                                       windows.front().from <= leaves_[leg] + direct_[leg].time);
        };
        return !is_lifo(truck_) && stays_open(pickup_.windows) && stays_open(calls_[leg + 1].windows) &&
               next.max_ride_time == unlimited &&
               work_of(truck_, shipment_, true).setup + work_of(truck_, next, true).setup == 0;
    }

    void scan_from_pickup(std::size_t first) {
        if (!loads_.has_room(first, shipment_.load)) return;
        const Travel reach = travel(rows_[first], pickup_.row);
        double time = earliest_in(pickup_.windows, leaves_[first] + reach.time) + pickup_.service;
        try_delivery(first, first, time, travel(pickup_.row, delivery_.row), reach);
        if (may_as_well_load_later(first)) return;
        const Travel onward = travel(pickup_.row, rows_[first + 1]);
        const Travel added = reach + onward - direct_[first];
        for (std::size_t leg = first + 1; leg < legs_ && loads_.has_room(leg, shipment_.load); ++leg) {
            time =
                earliest_in(calls_[leg].windows, time + (leg == first + 1 ? onward : direct_[leg - 1]).time);
            if (!is_in_time(time, latest_[leg])) return;
            time += calls_[leg].dwell;
            try_delivery(first, leg, time, to_delivery_[leg], added);
        }
    }

    /// A job's load is on board until its stop, and what it collects from there on.
    void scan_for_one_stop() {
        std::size_t first = legs_;
        while (first > query_.first_leg &&
               (shipment_.on_board || loads_.has_room(first - 1, shipment_.collected)))
            --first;
        for (std::size_t leg = 0; leg < legs_ && (shipment_.on_board || loads_.has_room(leg, shipment_.load));
             ++leg) {
            if (leg >= first) try_delivery(leg, leg, leaves_[leg], to_delivery_[leg], {});
        }
    }

    void keep_best() {
        if (found_.size() <= query_.most) return;
        const auto last = found_.begin() + static_cast<std::ptrdiff_t>(query_.most);
        std::nth_element(found_.begin(), last, found_.end(), comes_first);
        threshold_ = last->least_cost;
        found_.erase(last, found_.end());
    }

    const Problem& problem_;
    const Itinerary& route_;
    OpeningQuery query_;
    const Shipment& shipment_;
    const Truck& truck_;
    const Matrices& matrices_;
    LegLoads loads_;
    std::size_t legs_;
    NewStop pickup_;
    NewStop delivery_;
    // By call: its row, the earliest time at which it is done, and the latest at which it may start.
    std::vector<Call> calls_;
    std::vector<Row> rows_;
    std::vector<double> leaves_;
    std::vector<double> latest_;
    // By leg.
    std::vector<Travel> direct_;
    std::vector<Travel> to_delivery_;
    std::vector<Travel> from_delivery_;
    double base_cost_ = 0;
    double waiting_ = 0;
    double threshold_ = unlimited;
    std::vector<Opening> found_;
};

}  // namespace

std::vector<Opening> openings(const Problem& problem, const Matrices& matrices, RouteEvaluator& evaluator,
                              const Itinerary& route, const OpeningQuery& query) {
    return OpeningScan(problem, matrices, evaluator, route, query).run();
}

}  // namespace haulplan::editing
