#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "haulplan/io.hpp"
#include "model/transfers.hpp"
#include "report/attention.hpp"
#include "report/method_lines.hpp"
#include "report/plan_text.hpp"
#include "report/run_sheet.hpp"
#include "report/sheet_text.hpp"
#include "report/text_table.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

/// Beyond these a terminal is the wrong place to read a plan.
constexpr std::size_t most_stops_listed = 200;
constexpr std::size_t most_rows_listed = 40;

using reporting::tabulate;
using Row = reporting::TextRow;

void add_times(Row& row, const Clock& clock, std::optional<double> arrival, double waiting,
               std::optional<double> departure) {
    const auto text = [&](std::optional<double> time) {
        return time ? time_text(clock, shown(clock, *time)) : "";
    };
    waiting = shown(clock, waiting);
    const double least = clock.style == Clock::Style::number ? 1e-6 : 0.5 / clock.unit.value_or(1);
    row.insert(row.end(),
               {text(arrival), waiting > least ? duration_text(clock, waiting) : "", text(departure)});
}

/// A whole list to load or to unload is one row.
Row list_row(const Problem& problem, const RunSheet::Entry& list) {
    const bool loaded = std::ranges::all_of(list.orders, [](const RunSheet::Order& order) {
        return order.action == Action::pickup && order.shipment->on_board;
    });
    const char* const action = list.kind == RunSheet::Kind::load ? "load" : "unload";
    Row row{
        "",
        loaded ? "on board" : action,
        list.orders.size() == 1 ? printable(list.orders.front().id) : counted(list.orders.size(), "shipment"),
        printable(list.hub.id),
        "",
        printable(load_text(list.on_board, problem.dimensions))};
    add_times(row, problem.clock, list.arrival, list.waiting, list.departure);
    double late = 0;
    for (const RunSheet::Order& order : list.orders)
        late = std::max(late, order.stop != nullptr ? order.stop->late.value_or(0) : 0);
    if (late > 0) row.push_back(delay_text(problem.clock, late));
    return row;
}

Row step_row(const Problem& problem, const RunSheet::Entry& entry, const Stop& stop) {
    const auto order = std::ranges::find(entry.orders, &stop, &RunSheet::Order::stop);
    std::string customer = order == entry.orders.end() ? "" : text_named(order->info, "customer");
    if (customer.empty() && entry.name != entry.hub.id) customer = entry.name;
    if (order != entry.orders.end() && !order->partner.empty())
        customer = reporting::partner_text(*order, nullptr);
    Row row{entry.number > 0 ? std::to_string(entry.number) : "",
            entry.is_rest ? "rest" : name(stop.action),
            printable(stop.shipment),
            entry.hub.id.empty() && stop.action == Action::rest ? "(on the road)" : printable(entry.hub.id),
            printable(customer),
            printable(load_text(stop.load, problem.dimensions))};
    if (stop.times)
        add_times(row, problem.clock, stop.times->arrival, stop.times->waiting, stop.times->departure);
    if (stop.times && stop.late > 0) row.push_back(delay_text(problem.clock, *stop.late));
    return row;
}

std::string stop_list(const Problem& problem, const RunSheet& sheet) {
    std::vector<Row> rows{{"stop", "action", "shipment", "hub", "customer", "on board", "arrival", "waiting",
                           "departure", "late"}};
    for (const RunSheet::Entry& entry : sheet.entries) {
        const bool is_list = entry.kind == RunSheet::Kind::load || entry.kind == RunSheet::Kind::unload;
        if (is_list && std::ranges::none_of(entry.orders, is_transfer, &RunSheet::Order::action)) {
            rows.push_back(list_row(problem, entry));
            continue;
        }
        for (const std::size_t step : entry.steps)
            rows.push_back(step_row(problem, entry, sheet.route->stops[step]));
    }
    const std::string driver = text_named(sheet.truck->info, "driver");
    return fmt::format("{}{}: {}{}\n{}\n", printable(sheet.name),
                       driver.empty() ? "" : ", " + printable(driver), counted(sheet.customers, "stop"),
                       sheet.trips > 1 ? " in " + counted(sheet.trips, "trip") : "",
                       tabulate(rows, "><<<<<<<<<"));
}

std::size_t rows_at_customers(const std::vector<RunSheet>& sheets) {
    std::size_t rows = 0;
    for (const RunSheet& sheet : sheets) {
        for (const RunSheet::Entry& entry : sheet.entries) rows += entry.number > 0 ? entry.steps.size() : 0;
    }
    return rows;
}

std::string truck_table(const Problem& problem, const std::vector<RunSheet>& sheets) {
    const Clock& clock = problem.clock;
    const std::string unit = distance_label(problem);
    const bool reloads = std::ranges::any_of(sheets, [](const RunSheet& sheet) { return sheet.trips > 1; });
    std::vector<Row> rows{{"truck", "driver", "trips", "stops", "shipments", "peak load", "distance", "cost",
                           "duration", "overtime"}};
    for (const RunSheet& sheet : sheets) {
        if (rows.size() > most_rows_listed) {
            rows.push_back({fmt::format("and {} more", sheets.size() - most_rows_listed)});
            break;
        }
        const Route& route = *sheet.route;
        rows.push_back({printable(sheet.name), printable(text_named(sheet.truck->info, "driver")),
                        reloads ? std::to_string(sheet.trips) : "", std::to_string(sheet.customers),
                        std::to_string(sheet.shipments),
                        printable(load_text(sheet.peak_load, problem.dimensions)),
                        distance_text(route.distance, unit), figure(route.cost),
                        route.duration ? duration_text(clock, shown(clock, *route.duration)) : "",
                        route.overtime > 0 ? delay_text(clock, *route.overtime) : ""});
    }
    return tabulate(rows, "<<>>><>>>>") + '\n';
}

std::string unserved_list(const Plan& plan) {
    std::vector<Row> rows;
    for (const Unserved& entry : plan.unserved)
        rows.push_back({printable(entry.shipment), printable(entry.reason), printable(entry.message)});
    return fmt::format("Unserved\n{}\n", tabulate(rows, "<<<", false));
}

std::string change_list(const Plan& plan, const Repair& repair) {
    std::string text =
        fmt::format("Changes, after {}\n", counted(repair.delivered.size(), "finished shipment"));
    const std::size_t listed = std::min(repair.changes.size(), most_stops_listed);
    for (const Repair::Change& change : std::span(repair.changes).first(listed))
        text += "  " + printable(change.message) + '\n';
    if (listed < repair.changes.size())
        text += fmt::format("  and {} more\n", repair.changes.size() - listed);
    if (listed == 0) text += "  none\n";
    return fmt::format("{}{}\n\n", text, repair_line(plan, repair));
}

std::string call_list(const Problem& problem, const Repair& repair) {
    const std::vector<reporting::PhoneCall> calls = reporting::phone_calls(problem, repair);
    if (calls.empty()) return "";
    std::vector<Row> rows{{"shipment", "stop", "customer", "phone", "was", "now", "change"}};
    for (const auto& call : std::span(calls).first(std::min(calls.size(), most_rows_listed)))
        rows.push_back({printable(call.shipment), call.action, printable(call.customer),
                        printable(call.phone), call.before, call.after, call.change});
    const std::string more =
        calls.size() > most_rows_listed
            ? fmt::format("  and {} more, with smaller changes\n", calls.size() - most_rows_listed)
            : "";
    return fmt::format("New times, at {}\n{}{}\n", counted(calls.size(), "stop"), tabulate(rows, "<<<<<<<"),
                       more);
}

/// "3 trucks", or "3 trucks in 14 routes over 5 days".
std::string fleet_text(const Plan& plan) {
    std::set<std::pair<std::string_view, std::int64_t>> units;
    std::set<std::string_view> days;
    for (const Route& route : plan.routes) {
        units.emplace(route.truck, route.unit);
        if (!route.day.empty()) days.insert(route.day);
    }
    if (days.empty()) return counted(plan.routes.size(), "truck");
    return fmt::format("{} in {} over {}", counted(units.size(), "truck"),
                       counted(plan.routes.size(), "route"), counted(days.size(), "day"));
}

std::string totals(const Problem& problem, const Plan& plan, std::size_t stops) {
    const std::string unit = distance_label(problem);
    std::string text = fmt::format(
        "{} of {} on {}, with {}{}, in {:.2f} s\n", problem.shipments.size() - plan.unserved.size(),
        counted(problem.shipments.size(), "shipment"), fleet_text(plan), counted(stops, "stop"),
        unit.empty() ? "" : " and " + distance_text(plan.distance, unit),
        plan.seconds.read + plan.seconds.paths + plan.seconds.solve);
    text += fmt::format("Cost {} = {}\n", figure(money_in(problem, plan)), cost_parts(problem, plan));
    if (const std::string line = penalty_line(problem, plan); !line.empty()) text += line + '\n';
    if (const std::string late = lateness_line(problem, plan); !late.empty()) text += late + '\n';
    if (const std::string line = transfer_line(problem, plan); !line.empty()) text += printable(line) + '\n';
    text += fmt::format("Status: {} ({})\n", name(plan.status), proof_note(plan));
    if (const std::string line = bound_line(plan); !line.empty()) text += line + '\n';
    text += method_lines(plan);
    if (problem.network && problem.network->is_map()) text += fmt::format("Map data {}.\n", map_credit);
    if (!problem.network && !problem.distances && !problem.hubs.empty()) {
        text += fmt::format("Distances are straight lines{}: the problem has no network or matrix.\n",
                            unit.empty() ? "" : " in " + (unit == "km" ? "kilometres" : unit));
    }
    for (const std::string& warning : plan.warnings) text += fmt::format("Warning: {}\n", printable(warning));
    return text;
}

}  // namespace

std::string plan_summary(const Problem& problem, const Plan& plan, bool stops) {
    const std::vector<RunSheet> sheets = run_sheets(problem, plan);
    std::string text;
    if (stops && rows_at_customers(sheets) <= most_stops_listed) {
        for (const RunSheet& sheet : sheets) text += stop_list(problem, sheet);
    }
    if (!sheets.empty()) text += truck_table(problem, sheets);
    if (!plan.unserved.empty()) text += unserved_list(plan);
    if (plan.repair) text += call_list(problem, *plan.repair) + change_list(plan, *plan.repair);
    return text + totals(problem, plan, customers_of(sheets));
}

}  // namespace haulplan
