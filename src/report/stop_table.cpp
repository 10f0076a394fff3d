#include <fmt/format.h>

#include "intake/csv.hpp"
#include "model/clock_text.hpp"
#include "report/formats.hpp"

namespace haulplan::reporting {
namespace {

using Cells = std::vector<std::string>;

std::string csv_line(const Cells& cells) {
    std::string line;
    for (const std::string& cell : cells) line += (&cell == cells.data() ? "" : ",") + io::csv_cell(cell);
    return line + '\n';
}

std::string number_cell(double value) {
    return fmt::format("{:.12g}", value);
}

Cells header_of(const Subject& subject) {
    Cells header{"truck", "unit", "stop", "action", "shipment", "hub"};
    const bool geographic = subject.places.kind() == Places::Kind::geographic;
    if (subject.places.kind() != Places::Kind::none)
        header.insert(header.end(), {geographic ? "lat" : "x", geographic ? "lon" : "y"});
    const Problem& problem = subject.problem;
    const std::size_t dimensions = problem.trucks.empty() ? 0 : problem.trucks.front().capacity.size();
    for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
        const std::string suffix =
            problem.dimensions.empty() ? std::to_string(dimension + 1) : problem.dimensions[dimension];
        header.push_back(dimensions == 1 && problem.dimensions.empty() ? "load" : "load_" + suffix);
    }
    if (subject.timed) header.insert(header.end(), {"arrival", "start", "departure"});
    header.insert(header.end(), {"odometer", "note"});
    return header;
}

Cells stop_cells(const Subject& subject, const Route& route, std::size_t index) {
    const Stop& stop = route.stops[index];
    Cells cells{
        route.truck, std::to_string(route.unit), std::to_string(index + 1), name(stop.action), stop.shipment,
        stop.hub};
    if (const std::optional<Position> position = subject.places.hub(stop.hub)) {
        cells.push_back(number_cell(position->geographic ? position->y : position->x));
        cells.push_back(number_cell(position->geographic ? position->x : position->y));
    } else if (subject.places.kind() != Places::Kind::none) {
        cells.resize(cells.size() + 2);
    }
    for (const double amount : stop.load) cells.push_back(number_cell(amount));
    const StopTimes times = stop.times.value();
    for (const double time : {times.arrival, times.start, times.departure}) {
        if (subject.timed) cells.push_back(time_text(subject.problem.clock, time));
    }
    cells.insert(cells.end(), {number_cell(stop.odometer.value()), ""});
    return cells;
}

}  // namespace

std::string stop_table(const Subject& subject) {
    const Cells header = header_of(subject);
    std::string text = csv_line(header);
    for (const Route& route : subject.plan.routes) {
        for (std::size_t index = 0; index < route.stops.size(); ++index)
            text += csv_line(stop_cells(subject, route, index));
    }
    for (const auto& [shipment, reason, message] : subject.plan.unserved) {
        Cells cells{"", "", "", "unserved", shipment};
        cells.resize(header.size());
        cells.back() = fmt::format("{}: {}", reason, message);
        text += csv_line(cells);
    }
    return text;
}

}  // namespace haulplan::reporting
