#include <fmt/format.h>

#include <cmath>

#include "io/native/readers.hpp"
#include "io/parse/csv.hpp"
#include "io/parse/encoding.hpp"
#include "model/itinerary.hpp"
#include "text/wording.hpp"

// The table of stops that a report writes, as a plan. Only the decisions count: the order of the rows, and
// their truck, unit, day, action and shipment.

namespace haulplan::io {
namespace {

const Columns& stop_columns() {
    static const Columns columns{.sheets = {"stops"},
                                 .keys = {"truck", "unit", "day", "action", "shipment", "hub"},
                                 .required = {"truck", "action", "shipment"}};
    return columns;
}

class StopRows {
public:
    StopRows(const Sheet& sheet, const Row& header) : sheet_(sheet), header_(header) {
        for (const std::string_view key : stop_columns().required) {
            if (column_of(key) == header.cells.size())
                fail_at(
                    sheet.name, header.line,
                    fmt::format("is neither a plan nor a table of stops, which has a column {}", quote(key)));
        }
    }

    void add(const Row& row) {
        const std::string action = lower_case(cell(row, "action"));
        const std::string shipment = cell(row, "shipment");
        if (action == "start" || action == "end" || action == "break") return;
        if (shipment.empty()) fail_at(sheet_.name, row.line, "shipment: it is empty");
        if (action == "unserved" && !cell(row, "note").starts_with(reason::cheaper_to_skip))
            plan_.status = Status::partial;
        if (action == "unserved")
            return plan_.unserved.push_back(
                {shipment, reason::did_not_fit, "the table of stops leaves it unserved"});
        for (const Action known :
             {Action::pickup, Action::delivery, Action::job, Action::drop, Action::collect}) {
            if (action == name(known))
                return route_of(row).stops.push_back(
                    {known, shipment, is_transfer(known) ? cell(row, "hub") : ""});
        }
        fail_at(sheet_.name, row.line,
                fmt::format("action: expected pickup, delivery, job, drop, collect or unserved, found {}",
                            quote(action)));
    }

    [[nodiscard]] Plan plan() && { return std::move(plan_); }

private:
    [[nodiscard]] std::size_t column_of(std::string_view key) const {
        return std::ranges::find(header_.cells, key,
                                 [](const std::string& title) { return lower_case(title); }) -
               header_.cells.begin();
    }

    /// Less the mark that keeps a spreadsheet from running it.
    [[nodiscard]] std::string cell(const Row& row, std::string_view key) const {
        const std::size_t column = column_of(key);
        if (column >= std::min(row.cells.size(), header_.cells.size())) return "";
        const std::string& text = row.cells[column];
        const bool is_marked =
            text.starts_with('\'') && trimmed(std::string_view(text).substr(1)).find_first_of("=+-@") == 0;
        return text.substr(is_marked ? 1 : 0);
    }

    Route& route_of(const Row& row) {
        const std::string text = cell(row, "unit");
        const double unit = text.empty() ? 1 : parse_number(text).value_or(0);
        if (!(unit >= 1 && unit < 1e15) || unit != std::floor(unit))
            fail_at(sheet_.name, row.line,
                    fmt::format("unit: expected a whole number, found {}", quote(text)));
        const Route own{.truck = cell(row, "truck"),
                        .unit = static_cast<std::int64_t>(unit),
                        .cost = NAN,
                        .distance = NAN,
                        .day = cell(row, "day")};
        if (own.truck.empty()) fail_at(sheet_.name, row.line, "truck: it is empty");
        const auto [entry, is_new] = routes_.try_emplace({own.truck, own.unit, own.day}, plan_.routes.size());
        if (is_new) plan_.routes.push_back(own);
        return plan_.routes[entry->second];
    }

    const Sheet& sheet_;
    const Row& header_;
    Plan plan_{.cost = NAN, .rent = NAN, .distance = NAN, .penalty = NAN, .lease = NAN, .balance = NAN};
    std::map<std::tuple<std::string, std::int64_t, std::string>, std::size_t> routes_;
};

}  // namespace

Plan plan_in_table(std::optional<std::string> bytes, const std::filesystem::path& file,
                   Tabulator& tabulator) {
    Intake& intake = tabulator.intake();
    const Sheet sheet =
        bytes ? parse_csv(decoded(*std::move(bytes), file, intake), file, stop_columns(), intake)
              : tabulator.workbook(file).sheet(stop_columns(), intake.dialect);
    if (sheet.rows.empty()) fail_in(file, "is empty");
    const std::size_t header = find_header(sheet, stop_columns(), intake.dialect);
    StopRows rows(sheet, sheet.rows[header]);
    for (const Row& row : std::span(sheet.rows).subspan(header + 1))
        intake.faults.attempt([&] { rows.add(row); });
    return std::move(rows).plan();
}

}  // namespace haulplan::io
