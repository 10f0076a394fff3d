#include <fmt/format.h>

#include <algorithm>

#include "haulplan/io.hpp"
#include "model/clock_text.hpp"
#include "model/plan_text.hpp"
#include "model/truck_names.hpp"
#include "model/wording.hpp"

namespace haulplan {
namespace {

/// Beyond these a terminal is the wrong place to read a plan.
constexpr std::size_t most_stops_listed = 200;
constexpr std::size_t most_rows_listed = 40;

using Row = std::vector<std::string>;

std::size_t width_of(const std::string& text) {
    const auto starts_letter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80U; };
    return static_cast<std::size_t>(std::ranges::count_if(text, starts_letter));
}

/// `alignment` has `<` or `>` for each column.
std::string tabulate(const std::vector<Row>& rows, std::string_view alignment) {
    std::vector<std::size_t> widths(alignment.size());
    for (const Row& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], width_of(row[column]));
        }
    }
    std::string text;
    for (const Row& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - width_of(row[column]), ' ');
            text += "  " + (alignment[column] == '<' ? row[column] + padding : padding + row[column]);
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

std::string truck_name(const Problem& problem, const Route& route) {
    return printable(unit_label(problem, route));
}

std::size_t shipments_on(const Route& route) {
    const auto ends_one = [](const Stop& stop) {
        return stop.action == Action::delivery || stop.action == Action::job;
    };
    return static_cast<std::size_t>(std::ranges::count_if(route.stops, ends_one));
}

std::string stop_list(const Problem& problem, const Route& route) {
    const Clock& clock = problem.clock;
    std::vector<Row> rows{{"action", "shipment", "hub", "on board"}};
    if (route.duration) rows.front().insert(rows.front().end(), {"arrival", "waiting", "departure"});
    for (const Stop& stop : route.stops) {
        const std::string hub =
            stop.hub.empty() && stop.action == Action::rest ? "(on the road)" : printable(stop.hub);
        Row& row = rows.emplace_back(Row{name(stop.action), printable(stop.shipment), hub,
                                         printable(load_text(stop.load, problem.dimensions))});
        if (!stop.times) continue;
        const double waiting = shown(clock, stop.times->waiting);
        row.insert(row.end(), {time_text(clock, shown(clock, stop.times->arrival)),
                               waiting > 1e-6 ? duration_text(clock, waiting) : "",
                               time_text(clock, shown(clock, stop.times->departure))});
    }
    return fmt::format("{}\n{}\n", truck_name(problem, route), tabulate(rows, "<<<<<<<"));
}

std::string truck_table(const Problem& problem, const Plan& plan) {
    const Clock& clock = problem.clock;
    std::vector<Row> rows{{"truck", "shipments", "peak load", "distance", "cost"}};
    if (plan.routes.front().duration) rows.front().emplace_back("duration");
    for (const Route& route : plan.routes) {
        if (rows.size() > most_rows_listed) {
            rows.push_back({fmt::format("and {} more", plan.routes.size() - most_rows_listed)});
            break;
        }
        Amounts peak;
        for (const Stop& stop : route.stops) {
            peak.resize(std::max(peak.size(), stop.load.size()));
            std::transform(stop.load.begin(), stop.load.end(), peak.begin(), peak.begin(), std::ranges::max);
        }
        rows.push_back({truck_name(problem, route), std::to_string(shipments_on(route)),
                        printable(load_text(peak, plan.dimensions)), figure(route.distance),
                        figure(route.cost)});
        if (route.duration) rows.back().push_back(duration_text(clock, shown(clock, *route.duration)));
    }
    return tabulate(rows, "<><>>>") + '\n';
}

std::string unserved_list(const Plan& plan) {
    std::vector<Row> rows;
    for (const Unserved& entry : plan.unserved)
        rows.push_back({printable(entry.shipment), printable(entry.reason), printable(entry.message)});
    return fmt::format("Unserved\n{}\n", tabulate(rows, "<<<"));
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

std::string annealing_line(const Annealing& annealing) {
    return fmt::format(
        "{} of the {}, on the CPU: {}, {:.1f}% feasible, best energy {}\n",
        annealing.annealer == Annealer::sqa ? "Simulated quantum annealing" : "Simulated annealing",
        annealing.model == ModelKind::cqm ? "CQM" : "QUBO", counted(annealing.reads, "read"),
        100 * annealing.feasible_share(), figure(annealing.best_energy));
}

std::string totals(const Problem& problem, const Plan& plan) {
    std::string text =
        fmt::format("{} of {} on {}, in {:.2f} s\n", problem.shipments.size() - plan.unserved.size(),
                    counted(problem.shipments.size(), "shipment"), counted(plan.routes.size(), "truck"),
                    plan.seconds.read + plan.seconds.paths + plan.seconds.solve);
    text += fmt::format("Cost {} = {}\n", figure(plan.cost), cost_parts(problem, plan));
    text += fmt::format("Status: {} ({})\n", name(plan.status), proof_note(plan));
    if (plan.annealing) text += annealing_line(*plan.annealing);
    if (plan.sampling) {
        const auto& [solver, samples, feasible, run_time] = *plan.sampling;
        text += fmt::format("{}: {}, {} feasible{}\n", printable(solver), counted(samples, "sample"),
                            feasible, run_time ? fmt::format(", run_time {:.3f} s", *run_time) : "");
    }
    if (problem.network && problem.network->is_map()) text += fmt::format("Map data {}.\n", map_credit);
    if (!problem.network && !problem.distances && !problem.hubs.empty()) {
        const bool geographic = std::ranges::any_of(
            problem.hubs, [](const Hub& hub) { return hub.position && hub.position->geographic; });
        text += fmt::format("Distances are straight lines{}: the problem has no network or matrix.\n",
                            geographic ? " in kilometres" : "");
    }
    return text;
}

}  // namespace

std::string plan_summary(const Problem& problem, const Plan& plan, bool stops) {
    std::string text;
    if (stops && 2 * problem.shipments.size() <= most_stops_listed) {
        for (const Route& route : plan.routes) text += stop_list(problem, route);
    }
    if (!plan.routes.empty()) text += truck_table(problem, plan);
    if (!plan.unserved.empty()) text += unserved_list(plan);
    if (plan.repair) text += change_list(plan, *plan.repair);
    return text + totals(problem, plan);
}

}  // namespace haulplan
