#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "model/rules.hpp"
#include "report/formats.hpp"
#include "report/stop_record.hpp"
#include "report/text_table.hpp"
#include "text/clock_text.hpp"

namespace haulplan::reporting {
namespace {

using Cells = TextRow;

/// The cells of the columns that every row has, and the texts that only some have.
struct StopRow {
    Cells cells;
    Info texts;
};

std::string number_cell(double value) {
    return fmt::format("{:.12g}", value);
}

std::string count_cell(std::size_t count) {
    return count > 0 ? std::to_string(count) : "";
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
    header.insert(header.end(), {"odometer", "note", "step", "trip", "for_stop"});
    if (!subject.unit.empty()) header.emplace_back("distance_unit");
    return header;
}

Cells stop_cells(const Subject& subject, const Route& route, const StopRecord& record) {
    const Stop& stop = *record.stop;
    Cells cells{route.truck,
                std::to_string(route.unit),
                count_cell(record.entry->number),
                name(stop.action),
                stop.shipment,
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
    cells.insert(cells.end(),
                 {number_cell(stop.odometer.value()), "", std::to_string(&stop - route.stops.data() + 1),
                  count_cell(record.entry->trip), count_cell(record.for_stop)});
    if (!subject.unit.empty()) cells.push_back(subject.unit);
    return cells;
}

std::vector<StopRow> rows_of(const Subject& subject, const Cells& header) {
    std::vector<StopRow> rows;
    for (const RunSheet& sheet : subject.sheets) {
        for (const StopRecord& record : stop_records(subject, sheet))
            rows.push_back({stop_cells(subject, *sheet.route, record), record.texts});
    }
    const auto shipments = index_by_id(subject.problem.shipments);
    for (const auto& [shipment, reason, message] : subject.plan.unserved) {
        Cells cells{"", "", "", "unserved", shipment};
        cells.resize(std::ranges::find(header, "note") - header.begin());
        cells.push_back(fmt::format("{}: {}", reason, message));
        rows.push_back({cells, unserved_texts(subject, subject.problem.shipments[shipments.at(shipment)])});
    }
    return rows;
}

}  // namespace

std::string stop_table(const Subject& subject) {
    Cells header = header_of(subject);
    std::vector<StopRow> rows = rows_of(subject, header);
    std::unordered_map<std::string, std::size_t> columns;
    // The rows with the most to say come first in choosing the order of the columns.
    const auto add_columns = [&](const StopRow& row) {
        for (const auto& [column, text] : row.texts) {
            if (columns.emplace(column, header.size()).second) header.push_back(column);
        }
    };
    if (!rows.empty())
        add_columns(*std::ranges::max_element(rows, {}, [](const StopRow& row) { return row.texts.size(); }));
    std::ranges::for_each(rows, add_columns);

    std::string table = csv_line(header);
    for (auto& [cells, texts] : rows) {
        cells.resize(header.size());
        for (const auto& [column, text] : texts) cells[columns.at(column)] = text;
        table += csv_line(cells);
    }
    return table;
}

}  // namespace haulplan::reporting
