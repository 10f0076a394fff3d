#include <fmt/format.h>

#include <cmath>
#include <map>

#include "haulplan/accounts.hpp"
#include "model/features.hpp"
#include "model/itinerary.hpp"
#include "planner/review.hpp"
#include "report/attention.hpp"
#include "report/plan_text.hpp"
#include "report/sheet_text.hpp"
#include "report/text_table.hpp"
#include "roads/lean_matrices.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

// Choices for a person to make: between two plans, and between a shipment's places.

namespace haulplan {
namespace {

using reporting::TextRow;

constexpr std::size_t most_orders_compared = 200;

std::string signed_figure(double value) {
    return (value < 0 ? "" : "+") + figure(value);
}

/// One of the two plans.
class Side {
public:
    Side(const Problem& problem, const Matrices& matrices, const Plan& plan, const std::string& name)
        : reviewed_(review(problem, matrices, plan, name)),
          sheets_(run_sheets(problem, reviewed_.plan)),
          concerns_(reporting::concerns(problem, reviewed_.plan, sheets_, reviewed_.breaches)) {}
    Side(const Side&) = delete;
    Side& operator=(const Side&) = delete;
    ~Side() = default;

    [[nodiscard]] const Plan& plan() const { return reviewed_.plan; }
    [[nodiscard]] const std::vector<RunSheet>& sheets() const { return sheets_; }
    [[nodiscard]] std::vector<std::string> warnings() const { return all_warnings(reviewed_); }
    [[nodiscard]] double count_of(std::string_view kind) const {
        return static_cast<double>(std::ranges::count(concerns_, kind, &reporting::Concern::kind));
    }

    [[nodiscard]] double hours(const Problem& problem) const {
        double total = 0;
        for (const Route& route : plan().routes) total += route.duration.value_or(0);
        return total * problem.clock.unit.value_or(3600) / 3600;
    }

    /// By shipment, the truck that delivers it.
    [[nodiscard]] std::map<std::string, std::string> carriers() const {
        std::map<std::string, std::string> carriers;
        for (const RunSheet& sheet : sheets_) {
            for (const Stop& stop : sheet.route->stops) {
                if (stop.action == Action::delivery || stop.action == Action::job)
                    carriers[stop.shipment] = sheet.name;
            }
        }
        return carriers;
    }

private:
    Retimed reviewed_;
    std::vector<RunSheet> sheets_;
    std::vector<reporting::Concern> concerns_;
};

std::string total_rows(const Problem& problem, const Side& first, const Side& second, TextRow header) {
    std::vector<TextRow> rows{std::move(header)};
    const auto add = [&](const std::string& what, bool is_count, const auto& of) {
        const double one = of(first);
        const double other = of(second);
        const auto text = [&](double value) { return is_count ? fmt::format("{}", value) : figure(value); };
        const double more = std::abs(other - one) > 1e-9 * std::abs(one) ? other - one : 0;
        if (one == 0 && other == 0 && rows.size() > 1) return;
        rows.push_back({what, text(one), text(other), more == 0 ? "" : (more > 0 ? "+" : "") + text(more),
                        more == 0 || is_count || one == 0 ? "" : fmt::format("{:+.1f}%", 100 * more / one)});
    };
    const std::string unit = distance_label(problem);
    add("cost", false, [&](const Side& side) { return money_in(problem, side.plan()); });
    add("rent and leases", false, [](const Side& side) { return side.plan().rent + side.plan().lease; });
    add("distance" + (unit.empty() ? "" : ", " + unit), false,
        [](const Side& side) { return side.plan().distance; });
    if (has_times(problem))
        add(problem.clock.unit ? "hours" : "duration", false,
            [&](const Side& side) { return side.hours(problem); });
    add("routes", true, [](const Side& side) { return static_cast<double>(side.sheets().size()); });
    add("stops", true, [](const Side& side) { return static_cast<double>(customers_of(side.sheets())); });
    for (const auto& kind : {std::pair("unserved", "unserved"),
                             {"late stops", "late"},
                             {"tight windows", "tight"},
                             {"routes with overtime", "overtime"},
                             {"broken rules", "broken rule"}})
        add(kind.first, true, [&](const Side& side) { return side.count_of(kind.second); });
    return reporting::tabulate(rows, "<>>>>");
}

std::string truck_rows(const Side& first, const Side& second) {
    std::vector<TextRow> rows{{"truck", "stops", "", "distance", "", "cost", ""}};
    std::map<std::string, std::size_t> places;
    for (const Side* side : {&first, &second}) {
        for (const RunSheet& sheet : side->sheets()) {
            const auto [place, is_new] = places.try_emplace(sheet.name, rows.size());
            if (is_new) rows.push_back({printable(sheet.name), "-", "-", "-", "-", "-", "-"});
            TextRow& row = rows[place->second];
            const std::size_t column = side == &first ? 1 : 2;
            row[column] = std::to_string(sheet.customers);
            row[column + 2] = figure(sheet.route->distance);
            row[column + 4] = figure(sheet.route->cost);
        }
    }
    return reporting::tabulate(rows, "<>>>>>>");
}

std::string order_rows(const Problem& problem, const Side& first, const Side& second, TextRow header) {
    std::array carriers{first.carriers(), second.carriers()};
    std::vector<TextRow> rows{std::move(header)};
    for (const Shipment& shipment : problem.shipments) {
        TextRow row{printable(shipment.id)};
        for (auto& own : carriers)
            row.push_back(printable(own.try_emplace(shipment.id, "unserved").first->second));
        if (row[1] != row[2]) rows.push_back(std::move(row));
    }
    const std::size_t count = rows.size() - 1;
    if (count == 0) return "Every shipment is on the same truck in both.\n";
    rows.resize(std::min(count, most_orders_compared) + 1);
    if (count > most_orders_compared)
        rows.push_back({fmt::format("and {} more", count - most_orders_compared)});
    return fmt::format("{} on another truck\n{}", counted(count, "shipment"),
                       reporting::tabulate(rows, "<<<"));
}

}  // namespace

std::string comparison_text(const Problem& problem, const Plan& first, const Plan& second,
                            const std::string& first_name, const std::string& second_name) {
    validate(problem);
    const Matrices matrices = roads::lean_matrices(problem, 0);
    const Side one(problem, matrices, first, first_name);
    const Side other(problem, matrices, second, second_name);
    const std::array names{printable(first_name), printable(second_name)};
    std::string text = fmt::format(
        "{}\nEach truck, in {} and in {}\n{}\n{}",
        total_rows(problem, one, other, {"", names[0], names[1], "difference", ""}), names[0], names[1],
        truck_rows(one, other), order_rows(problem, one, other, {"shipment", names[0], names[1]}));
    for (const auto& [side, name] : {std::pair(&one, names[0]), {&other, names[1]}}) {
        for (const std::string& warning : side->warnings())
            text += fmt::format("Warning: {}: {}\n", name, printable(warning));
    }
    return text;
}

std::string placements_text(const Problem& problem, const std::vector<Placement>& placements) {
    std::vector<TextRow> offers{{"truck", "price", "delivery", "after", "pickup after", ""}};
    std::vector<TextRow> refusals;
    for (const Placement& place : placements) {
        if (!place.price) {
            refusals.push_back({printable(place.truck), printable(place.message)});
            continue;
        }
        const double time = place.delivery_time.value_or(0);
        const char* const idle = place.is_idle ? "idle now" : "";
        offers.push_back(
            {printable(place.truck), signed_figure(*place.price),
             place.delivery_time ? reporting::SheetClock(problem.clock, time, time).time(time) : "",
             printable(place.delivery_after), printable(place.pickup_after),
             place.is_current ? "has it now" : idle});
    }
    return (offers.size() > 1 ? reporting::tabulate(offers, "<><<<<") : "") +
           (refusals.empty() ? ""
                             : fmt::format("{}No place on\n{}", offers.size() > 1 ? "\n" : "",
                                           reporting::tabulate(refusals, "<<", false)));
}

}  // namespace haulplan
