#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "model/rules.hpp"
#include "report/formats.hpp"
#include "report/grid.hpp"
#include "report/plan_text.hpp"
#include "report/sheet_text.hpp"
#include "report/xlsx_file.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan::reporting {
namespace {

using RowLook = XlsxRow::Look;

constexpr const char* two_places = "#,##0.00";
/// Excel's number for 1970-01-01.
constexpr double excel_epoch = 25'569;

XlsxCell number_in(double value, const char* format = "") {
    return {.number = value, .format = format};
}

XlsxCell count_in(std::size_t count) {
    return number_in(static_cast<double>(count));
}

XlsxCell time_in(const Clock& clock, const SheetClock& own, std::optional<double> time) {
    if (!time) return {};
    const std::optional<std::int64_t> wall = wall_seconds(clock, *time);
    if (!wall) return number_in(shown(clock, *time));
    // Spreadsheets differ in how they round seconds that they do not show.
    const double days = static_cast<double>(*wall - *wall % 60) / seconds_in_a_day;
    if (clock.style == Clock::Style::time_of_day) return number_in(days, "[hh]:mm");
    const std::string offset = own.offset(*time);
    return {.number = excel_epoch + days,
            .format = fmt::format("{}hh:mm{}", own.needs_day(*time) ? "ddd " : "",
                                  offset.empty() ? "" : '"' + offset + '"')};
}

XlsxCell duration_in(const Clock& clock, double duration) {
    if (clock.style == Clock::Style::number) return number_in(shown(clock, duration));
    return number_in(std::round(duration * clock.unit.value_or(60) / 60) * 60 / seconds_in_a_day, "[h]:mm");
}

std::string amount_key(std::size_t dimension) {
    return fmt::format("amount {}", dimension);
}

void add_amount_columns(Grid& grid, const Problem& problem, const std::string& prefix = "") {
    std::size_t dimensions = problem.trucks.empty() ? 0 : problem.trucks.front().capacity.size();
    if (!problem.shipments.empty()) dimensions = std::max(dimensions, problem.shipments.front().load.size());
    for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
        std::string heading = prefix.empty() ? "Load" : prefix;
        if (dimension < problem.dimensions.size()) {
            heading = (prefix.empty() ? "" : prefix + ", ") + problem.dimensions[dimension];
        } else if (dimensions > 1) {
            heading += fmt::format(" {}", dimension + 1);
        }
        grid.add_column(amount_key(dimension), 7, 20, heading);
    }
}

void put_amounts(Grid::Cells& cells, const Amounts& amounts) {
    for (std::size_t dimension = 0; dimension < amounts.size(); ++dimension)
        cells[amount_key(dimension)] = number_in(amounts[dimension]);
}

void add_line(Grid::Cells& cells, const std::string& key, const std::string& text) {
    std::string& own = cells[key].text;
    if (!text.empty()) own += (own.empty() ? "" : "\n") + text;
}

/// The usual texts have columns of their own, and any others go among the notes.
void put_texts(Grid::Cells& cells, Info info) {
    for (const auto& [name, key] : {std::pair("customer", "Customer"), std::pair("address", "Address"),
                                    std::pair("phone", "Phone"), std::pair("notes", "Notes")})
        add_line(cells, key, take_text(info, name));
    for (const auto& [name, text] : info) {
        if (!text.empty()) add_line(cells, "Notes", fmt::format("{}: {}", name, text));
    }
}

std::string distance_heading(const Subject& subject, const char* word) {
    return subject.unit.empty() ? word : fmt::format("{}, {}", word, subject.unit);
}

/// A driver's sheet. It has no costs.
class TruckSheet {
public:
    TruckSheet(const Subject& subject, const RunSheet& sheet)
        : subject_(subject), sheet_(sheet), clock_(subject.problem.clock, *sheet.route) {}

    [[nodiscard]] XlsxSheet layout() && {
        add_columns();
        for (const RunSheet::Entry& entry : sheet_.entries) {
            if (entry.kind == RunSheet::Kind::customer) {
                add_customer(entry);
            } else {
                add_base(entry);
            }
        }
        XlsxSheet layout{.name = sheet_.name, .rows = heading(), .signed_for = true};
        layout.heading_rows = layout.rows.size() + 1;
        grid_.lay_out(layout);
        return layout;
    }

private:
    [[nodiscard]] std::vector<XlsxRow> heading() const {
        Info info = sheet_.truck->info;
        const std::string driver = take_text(info, "driver");
        const std::string date = clock_.date();
        std::string line = fmt::format("Date: {}  ·  {}", date.empty() ? std::string(16, '_') : date,
                                       counted(sheet_.customers, "stop"));
        if (sheet_.trips > 1) line += " in " + counted(sheet_.trips, "trip");
        line += fmt::format("  ·  {}{}", subject_.unit.empty() ? "distance " : "",
                            distance_text(sheet_.route->distance, subject_.unit));
        if (const auto overtime = sheet_.route->overtime; overtime > 0)
            line += "  ·  overtime " + delay_text(subject_.problem.clock, *overtime);
        for (const auto& [name, text] : info)
            line += text.empty() ? "" : fmt::format("  ·  {}: {}", name, text);
        return {{RowLook::title, {{sheet_.name + (driver.empty() ? "" : "  ·  " + driver)}}},
                {RowLook::plain, {{line}}}};
    }

    void add_columns() {
        grid_.add_column("Stop", 6, 8);
        grid_.add_column("Arrive", 8, 20);
        grid_.add_column("Leave", 8, 20);
        grid_.add_column("Window", 9, 19);
        grid_.add_column("Late", 7, 12);
        grid_.add_column("Transfer", 12, 30);
        grid_.add_column("Action", 9, 21);
        grid_.add_column("Order", 9, 20);
        grid_.add_column("Customer", 12, 28);
        grid_.add_column("Address", 12, 30);
        grid_.add_column("Phone", 8, 19);
        add_amount_columns(grid_, subject_.problem);
        grid_.add_column("Notes", 10, 32);
        grid_.add_column("Driven", 8, 20, distance_heading(subject_, "Driven"));
        grid_.add_column("Map", 6, 22);
        grid_.add_column("Signature", 24, 24);
    }

    [[nodiscard]] Grid::Cells place_cells(const RunSheet::Entry& entry, std::optional<double> arrival,
                                          std::optional<double> departure) const {
        Grid::Cells cells{{"Customer", {entry.name}}};
        if (subject_.timed) {
            cells["Arrive"] = time_in(subject_.problem.clock, clock_, arrival);
            cells["Leave"] = time_in(subject_.problem.clock, clock_, departure);
        }
        if (entry.odometer) cells["Driven"] = number_in(*entry.odometer, "#,##0.0");
        const std::optional<Position> position = subject_.places.degrees(entry.hub);
        // On paper, coordinates stand in for a missing address.
        const bool spelt_out = entry.number > 0 && text_named(entry.info, "address").empty();
        if (position && entry.kind != RunSheet::Kind::rest)
            cells["Map"] = {.text = spelt_out ? degrees_text(*position) : "Map", .link = geo_link(*position)};
        put_texts(cells, entry.info);
        return cells;
    }

    void add_hours(Grid::Cells& cells, const RunSheet::Entry& entry) const {
        const std::string hours = clock_.windows(entry.hub.window);
        if (!hours.empty()) add_line(cells, "Window", "open " + hours);
    }

    void put_order(Grid::Cells& cells, const RunSheet::Order& order) const {
        cells["Order"] = {std::string(order.id)};
        add_line(cells, "Window", clock_.windows(order.windows));
        if (order.stop != nullptr && order.stop->late > 0)
            cells["Late"] = {delay_text(subject_.problem.clock, *order.stop->late)};
        if (!order.partner.empty())
            cells["Transfer"] = {partner_text(order, subject_.timed ? &clock_ : nullptr)};
        put_amounts(cells, order.amount);
        put_texts(cells, order.info);
    }

    void add_customer(const RunSheet::Entry& entry) {
        for (const RunSheet::Order& order : entry.orders) {
            const StopTimes times = order.stop->times.value();
            Grid::Cells cells = place_cells(entry, times.arrival, times.departure);
            cells["Stop"] = count_in(entry.number);
            cells["Action"] = {verb_for(order)};
            put_order(cells, order);
            add_hours(cells, entry);
            grid_.add_row(RowLook::to_sign, std::move(cells));
        }
    }

    [[nodiscard]] static std::string action_in_list(const RunSheet::Entry& list,
                                                    const RunSheet::Order& order) {
        if (list.kind == RunSheet::Kind::unload)
            return order.number > 0 ? fmt::format("From stop {}", order.number) : "";
        const bool is_aboard = order.stop == nullptr && order.shipment->on_board;
        if (order.number == 0) return is_aboard ? "On board" : "";
        return fmt::format("{} stop {}{}", is_aboard ? "On board, for" : "For", order.number,
                           order.trip > list.trip ? fmt::format(", trip {}", order.trip) : "");
    }

    /// All but customers: the start, a list with its orders, a break or the end.
    void add_base(const RunSheet::Entry& entry) {
        Grid::Cells cells =
            place_cells(entry, entry.kind == RunSheet::Kind::start ? std::nullopt : entry.arrival,
                        entry.kind == RunSheet::Kind::end ? std::nullopt : entry.departure);
        const bool of_a_trip = sheet_.trips > 1 && entry.kind == RunSheet::Kind::load;
        cells["Action"] = {verb_for(entry) + (of_a_trip ? fmt::format(", trip {}", entry.trip) : "")};
        if (entry.kind == RunSheet::Kind::rest && entry.hub.id.empty()) cells["Customer"] = {"on the road"};
        if (!entry.orders.empty()) {
            cells["Order"] = {counted(entry.orders.size(), "order")};
            put_amounts(cells, total_of(entry));
            add_hours(cells, entry);
        }
        grid_.add_row(RowLook::shaded, std::move(cells));
        for (const RunSheet::Order& order : entry.orders) {
            Grid::Cells own{{"Action", {action_in_list(entry, order)}}, {"Customer", {order.customer}}};
            put_order(own, order);
            grid_.add_row(RowLook::body, std::move(own));
        }
    }

    const Subject& subject_;
    const RunSheet& sheet_;
    SheetClock clock_;
    Grid grid_;
};

/// For the whole plan.
SheetClock clock_of(const Subject& subject) {
    double first = unlimited;
    double last = 0;
    for (const Route& route : subject.plan.routes) {
        if (route.stops.empty()) continue;
        first = std::min(first, route.stops.front().times.value().arrival);
        last = std::max(last, route.stops.back().times.value().departure);
    }
    return {subject.problem.clock, std::min(first, last), last};
}

Grid::Cells truck_cells(const Subject& subject, const RunSheet& sheet, const SheetClock& own) {
    const Route& route = *sheet.route;
    Grid::Cells cells{{"Truck", {sheet.name}},
                      {"Driver", {text_named(sheet.truck->info, "driver")}},
                      {"Trips", count_in(sheet.trips)},
                      {"Stops", count_in(sheet.customers)},
                      {"Orders", count_in(sheet.shipments)},
                      {"Distance", number_in(route.distance, two_places)},
                      {"Cost", number_in(route.cost, two_places)}};
    put_amounts(cells, sheet.peak_load);
    if (!subject.timed || route.stops.empty()) return cells;
    const Clock& clock = subject.problem.clock;
    const double start = route.stops.front().times.value().arrival;
    const double end = route.stops.back().times.value().departure;
    cells["Start"] = time_in(clock, own, start);
    cells["End"] = time_in(clock, own, end);
    cells["Duration"] = duration_in(clock, end - start);
    if (route.overtime > 0) cells["Overtime"] = duration_in(clock, *route.overtime);
    return cells;
}

void add_truck_table(XlsxSheet& layout, const Subject& subject, const SheetClock& clock) {
    Grid grid;
    grid.add_column("Truck", 16, 32);
    grid.add_column("Driver", 12, 28);
    for (const char* key : {"Trips", "Stops", "Orders", "Start", "End", "Duration", "Overtime"})
        grid.add_column(key, 10, 20);
    add_amount_columns(grid, subject.problem, "Peak load");
    grid.add_column("Distance", 12, 24, distance_heading(subject, "Distance"));
    grid.add_column("Cost", 12, 24);
    std::size_t trips = 0;
    double cost = 0;
    for (const RunSheet& sheet : subject.sheets) {
        grid.add_row(RowLook::body, truck_cells(subject, sheet, clock));
        trips += sheet.trips;
        cost += sheet.route->cost;
    }
    grid.add_row(RowLook::shaded,
                 {{"Truck", {"Total"}},
                  {"Trips", count_in(trips)},
                  {"Stops", count_in(customers_of(subject.sheets))},
                  {"Orders", count_in(subject.problem.shipments.size() - subject.plan.unserved.size())},
                  {"Distance", number_in(subject.plan.distance, two_places)},
                  {"Cost", number_in(cost, two_places)}});
    grid.lay_out(layout);
}

XlsxSheet summary_sheet(const Subject& subject, const std::string& title) {
    const Plan& plan = subject.plan;
    const SheetClock clock = clock_of(subject);
    XlsxSheet layout{"Summary"};
    const auto add = [&](const char* term, XlsxCell value, const std::string& note = "") {
        layout.rows.push_back({RowLook::plain, {{term}, std::move(value)}});
        if (!note.empty()) layout.rows.back().cells.push_back({note});
    };
    layout.rows.push_back(
        {RowLook::title, {{(plan.repair ? "Reroute" : "Plan") + (title.empty() ? "" : ": " + title)}}});
    if (!clock.date().empty()) add("Date", {clock.date()});
    add("Status", {name(plan.status)}, proof_note(plan));
    if (const std::string line = bound_line(plan); !line.empty()) add("Bound", {line});
    add("Orders served", count_in(subject.problem.shipments.size() - plan.unserved.size()));
    add("Orders unserved", count_in(plan.unserved.size()));
    add(plan.repair ? "Left to pay" : "Cost", number_in(money_in(subject.problem, plan), two_places),
        cost_parts(subject.problem, plan));
    if (const std::string late = lateness_line(subject.problem, plan); !late.empty()) add("Late", {late});
    if (const std::string line = transfer_line(subject.problem, plan); !line.empty())
        add("Transfers", {line});
    for (const std::string& warning : plan.warnings) add("Warning", {warning});
    layout.rows.emplace_back();
    add_truck_table(layout, subject, clock);
    if (subject.on_map())
        layout.rows.insert(layout.rows.end(),
                           {{}, {RowLook::plain, {{fmt::format("Map data {}.", map_credit)}}}});
    return layout;
}

XlsxSheet unserved_sheet(const Subject& subject) {
    const Problem& problem = subject.problem;
    const SheetClock clock = clock_of(subject);
    Grid grid;
    grid.add_column("Order", 16, 24);
    for (const char* key : {"Customer", "Address", "Phone", "From", "To"}) grid.add_column(key, 10, 28);
    add_amount_columns(grid, problem);
    for (const char* key : {"Pickup window", "Delivery window", "Notes", "Reason"})
        grid.add_column(key, 10, 30);
    grid.add_column("Why", 40, 60);
    const auto shipments = index_by_id(problem.shipments);
    for (const auto& [id, reason, message] : subject.plan.unserved) {
        const Shipment& shipment = problem.shipments[shipments.at(id)];
        Grid::Cells cells{{"Order", {id}},
                          {"From", {shipment.from}},
                          {"To", {shipment.to}},
                          {"Pickup window", {clock.windows(shipment.pickup_windows)}},
                          {"Delivery window", {clock.windows(shipment.delivery_windows)}},
                          {"Reason", {reason}},
                          {"Why", {message}}};
        put_amounts(cells, shipment.load);
        put_texts(cells, with_hub_texts(shipment, subject.places.customer_of(shipment)));
        grid.add_row(RowLook::body, std::move(cells));
    }
    XlsxSheet layout{.name = "Unserved", .heading_rows = 1};
    grid.lay_out(layout);
    if (subject.plan.unserved.empty()) layout.rows.push_back({RowLook::plain, {{"Every order is served."}}});
    return layout;
}

}  // namespace

std::string plan_workbook(const Subject& subject, const std::string& title) {
    std::vector<XlsxSheet> sheets{summary_sheet(subject, title)};
    for (const RunSheet& sheet : subject.sheets) sheets.push_back(TruckSheet(subject, sheet).layout());
    sheets.push_back(unserved_sheet(subject));
    return xlsx_bytes(sheets);
}

}  // namespace haulplan::reporting
