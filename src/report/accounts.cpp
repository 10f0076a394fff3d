#include "haulplan/accounts.hpp"

#include <fmt/format.h>

#include <array>
#include <map>
#include <set>

#include "evaluate/route_evaluator.hpp"
#include "model/features.hpp"
#include "model/hubs.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "planner/review.hpp"
#include "report/plan_text.hpp"
#include "report/run_sheet.hpp"
#include "report/sheet_text.hpp"
#include "report/text_table.hpp"
#include "roads/lean_matrices.hpp"

namespace haulplan {
namespace {

using DataCell = DataTable::Cell;

DataCell cell_if(bool applies, double value) {
    return applies ? DataCell(value) : DataCell();
}

/// The largest part of the capacity, over the dimensions.
double room_taken(const Amounts& load, const Amounts& capacity) {
    double room = 0;
    for (std::size_t dimension = 0; dimension < load.size(); ++dimension)
        room = std::max(room, capacity[dimension] > 0 ? load[dimension] / capacity[dimension] : 0);
    return room;
}

struct OrderCost {
    std::vector<std::string> trucks{};
    double fixed = 0;
    double running = 0;
    double penalty = 0;
    /// What the plan would save without it, if its routes can then be driven.
    std::optional<double> marginal = 0;

    [[nodiscard]] double cost() const { return fixed + running + penalty; }
};

class CostSharing {
public:
    CostSharing(const Problem& problem, const Matrices& matrices, const Plan& plan)
        : problem_(problem),
          matrices_(matrices),
          evaluator_(problem, matrices, Effort::thorough, 0.0),
          costs_(problem.shipments.size()) {
        const std::vector<Itinerary> itineraries = itineraries_of(problem, plan, true);
        double shared = 0;
        for (std::size_t route = 0; route < itineraries.size(); ++route)
            shared += share(plan.routes[route], itineraries[route]);
        const auto index = index_by_id(problem.shipments);
        for (const Unserved& entry : plan.unserved) {
            OrderCost& own = costs_[index.at(entry.shipment)];
            own.penalty = problem.shipments[index.at(entry.shipment)].penalty.value_or(0);
            own.marginal.reset();
        }
        // Leases, the longest route, and trucks that only drive home.
        const double overhead = plan.cost - plan.penalty - shared;
        const auto served = static_cast<double>(costs_.size() - plan.unserved.size());
        for (OrderCost& own : costs_) {
            if (!own.trucks.empty() && overhead > 1e-9 * plan.cost)
                own.fixed += overhead * (shared > 0 ? own.cost() / shared : 1 / served);
        }
    }

    [[nodiscard]] const std::vector<OrderCost>& costs() const { return costs_; }

private:
    /// From the truck's start by the order's own stops to its end, with no waiting.
    [[nodiscard]] double trip_alone(const Truck& truck, const Itinerary& route, std::size_t index) const {
        const Matrices& matrices = matrices_of(truck, matrices_);
        const Shipment& shipment = problem_.shipments[index];
        double cost = (truck.cost_per_time + truck.cost_per_service_time) *
                      (work_of(truck, shipment, true).service + work_of(truck, shipment, false).service);
        const std::string* here = start_of(problem_, truck);
        const auto drive = [&](const std::string* there) {
            const std::string* const from = std::exchange(here, there);
            if (from == nullptr || there == nullptr) return;
            const double price =
                matrices.prices ? matrices.prices->between(*from, *there)
                                : distance_rate(problem_, truck) * matrices.distances->between(*from, *there);
            const double leg = price + (truck.cost_per_time + truck.cost_per_driving_time) *
                                           matrices.times().between(*from, *there) / truck.speed_factor;
            cost += leg < unreachable ? leg : 0;
        };
        for (const Visit visit : route.visits) {
            if (visit.shipment == index) drive(&hub_of(problem_, evaluator_.transfers(), visit));
        }
        drive(end_of(problem_, truck));
        return cost;
    }

    void add_saving(const Route& route, Itinerary without, std::size_t index) {
        erase_visits(without, index);
        without.breaks.clear();
        const Duty& duty = evaluator_.roster().at(without.truck, without.day);
        const bool stays_home = without.visits.empty() && !must_drive(problem_, duty.truck);
        const auto evaluation =
            stays_home ? RouteEvaluator::Evaluation{.cost = duty.lease_share} : evaluator_.evaluate(without);
        std::optional<double>& marginal = costs_[index].marginal;
        marginal = evaluation && marginal
                       ? std::optional(*marginal + route.cost + duty.lease_share - evaluation->cost)
                       : std::nullopt;
    }

    /// It gives what it has shared out.
    double share(const Route& route, const Itinerary& itinerary) {
        const Duty& duty = evaluator_.roster().at(itinerary.truck, itinerary.day);
        std::map<std::size_t, std::array<double, 2>> weights;
        std::array<double, 2> sums{};
        for (const Visit visit : itinerary.visits) {
            if (weights.contains(visit.shipment)) continue;
            const Shipment& shipment = problem_.shipments[visit.shipment];
            const double room = std::max(room_taken(shipment.load, duty.truck.capacity),
                                         room_taken(shipment.collected, duty.truck.capacity));
            const auto& own =
                weights[visit.shipment] = {room, trip_alone(duty.truck, itinerary, visit.shipment)};
            sums = {sums[0] + own[0], sums[1] + own[1]};
        }
        const double rent = duty.truck.rent - duty.lease_share;
        for (const auto& [index, own] : weights) {
            const auto part = [&, weight = own](std::size_t kind) {
                return sums.at(kind) > 0 ? weight.at(kind) / sums.at(kind)
                                         : 1 / static_cast<double>(weights.size());
            };
            costs_[index].trucks.push_back(unit_label(problem_, route));
            costs_[index].fixed += rent * part(0);
            costs_[index].running += (route.cost - rent) * part(1);
            add_saving(route, itinerary, index);
        }
        return weights.empty() ? 0 : route.cost;
    }

    const Problem& problem_;
    const Matrices& matrices_;
    RouteEvaluator evaluator_;
    std::vector<OrderCost> costs_;
};

/// Its name for the customer, or else the hub at the end that is no depot.
std::string customer_name(const Problem& problem, const HubDirectory& hubs, const Shipment& shipment) {
    const auto is_base = [&](const Truck& truck) { return truck.end == shipment.to; };
    const bool is_collection = has_pickup(shipment) &&
                               (shipment.to == problem.depot || std::ranges::any_of(problem.trucks, is_base));
    const Hub hub = hubs.hub(is_collection ? shipment.from : shipment.to);
    const std::string name = text_named(reporting::with_hub_texts(shipment, hub), "customer");
    return name.empty() ? hub.id : name;
}

DataTable order_account(const Problem& problem, const std::vector<OrderCost>& costs) {
    DataTable table{
        {"shipment", "customer", "truck", "cost", "fixed_cost", "running_cost", "penalty", "marginal_cost"}};
    const HubDirectory hubs(problem);
    for (std::size_t index = 0; index < costs.size(); ++index) {
        const OrderCost& own = costs[index];
        table.rows.push_back(
            {problem.shipments[index].id, customer_name(problem, hubs, problem.shipments[index]),
             fmt::format("{}", fmt::join(own.trucks, "; ")), own.cost(), own.fixed, own.running, own.penalty,
             cell_if(own.marginal.has_value(), own.marginal.value_or(0))});
    }
    return table;
}

DataTable customer_account(const Problem& problem, const std::vector<OrderCost>& costs) {
    const HubDirectory hubs(problem);
    std::map<std::string, std::array<double, 3>> sums;
    for (std::size_t index = 0; index < costs.size(); ++index) {
        auto& [orders, unserved, cost] = sums[customer_name(problem, hubs, problem.shipments[index])];
        ++orders;
        unserved += costs[index].trucks.empty() ? 1 : 0;
        cost += costs[index].cost();
    }
    DataTable table{{"customer", "orders", "unserved", "cost", "cost_per_order"}};
    for (const auto& [name, own] : sums)
        table.rows.push_back({name, own[0], own[1], own[2], own[2] / own[0]});
    std::ranges::stable_sort(table.rows, std::greater{},
                             [](const auto& row) { return std::get<double>(row[3]); });
    return table;
}

std::vector<DataCell> truck_use(const Problem& problem, const RunSheet& sheet) {
    const Route& route = *sheet.route;
    const Truck truck =
        on_day(problem, *sheet.truck, find_day(problem.clock, *sheet.truck, route.day).value());
    double driving = 0;
    double service = 0;
    double breaks = 0;
    double waiting = 0;
    double carried = 0;
    for (std::size_t index = 0; index < route.stops.size(); ++index) {
        const Stop& stop = route.stops[index];
        const StopTimes times = stop.times.value();
        (stop.action == Action::rest ? breaks : service) += times.departure - times.start;
        if (index == 0) continue;
        const Stop& before = route.stops[index - 1];
        waiting += times.waiting;
        driving += times.arrival - before.times.value().departure;
        carried +=
            room_taken(before.load, truck.capacity) * (stop.odometer.value() - before.odometer.value());
    }
    const bool timed = has_times(problem);
    const double shift = truck.shift.to - truck.shift.from;
    const double duration = route.duration.value_or(0);
    return {sheet.name,
            static_cast<double>(sheet.shipments),
            static_cast<double>(sheet.customers),
            static_cast<double>(sheet.trips),
            route.cost,
            route.distance,
            room_taken(sheet.peak_load, truck.capacity),
            cell_if(route.distance > 0, carried / route.distance),
            cell_if(timed, duration),
            cell_if(shift > 0 && shift != unlimited, duration / shift),
            cell_if(timed, driving),
            cell_if(timed, service),
            cell_if(timed, waiting),
            cell_if(timed, breaks)};
}

/// A type's idle units share a row.
DataTable truck_account(const Problem& problem, const Plan& plan) {
    DataTable table{{"truck", "shipments", "stops", "trips", "cost", "distance", "peak_fill", "mean_fill",
                     "duration", "shift_used", "driving", "service", "waiting", "breaks"}};
    for (const RunSheet& sheet : run_sheets(problem, plan)) table.rows.push_back(truck_use(problem, sheet));
    for (const Truck& truck : problem.trucks) {
        std::set<std::int64_t> used;
        for (const Route& route : plan.routes) {
            if (route.truck == truck.id) used.insert(route.unit);
        }
        const std::int64_t idle = truck.count - std::ssize(used);
        if (idle == 0) continue;
        table.rows.push_back(
            {fmt::format("{} ({} idle)", range_of(truck).base, idle), 0.0, 0.0, 0.0, 0.0, 0.0});
        table.rows.back().resize(table.columns.size());
    }
    return table;
}

}  // namespace

const char* name(Account account) {
    constexpr std::array names{"orders", "customers", "trucks"};
    return names.at(static_cast<std::size_t>(account));
}

DataTable account_of(const Problem& problem, const Plan& plan, Account account) {
    validate(problem);
    const Matrices matrices = roads::lean_matrices(problem, 0);
    const Retimed reviewed = review(problem, matrices, plan);
    DataTable table;
    if (account == Account::trucks) {
        table = truck_account(problem, reviewed.plan);
    } else {
        const CostSharing sharing(problem, matrices, reviewed.plan);
        table = account == Account::orders ? order_account(problem, sharing.costs())
                                           : customer_account(problem, sharing.costs());
    }
    table.warnings = all_warnings(reviewed);
    return table;
}

std::string table_csv(const DataTable& table) {
    std::string text = reporting::csv_line(table.columns);
    for (const std::vector<DataCell>& row : table.rows) {
        reporting::TextRow cells;
        for (const DataCell& cell : row) {
            const auto* const number = std::get_if<double>(&cell);
            const auto* const words = std::get_if<std::string>(&cell);
            cells.push_back(words != nullptr ? *words : "");
            if (number != nullptr)
                cells.back() = fmt::format("{:.10g}", std::abs(*number) < 1e-9 ? 0 : *number);
        }
        text += reporting::csv_line(cells);
    }
    return text;
}

}  // namespace haulplan
