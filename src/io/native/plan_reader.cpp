#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <map>

#include "io/native/method_records.hpp"
#include "io/native/plan_values.hpp"
#include "io/native/readers.hpp"
#include "io/native/references.hpp"
#include "io/native/repair_record.hpp"
#include "io/vroom/answer_reader.hpp"
#include "model/itinerary.hpp"
#include "text/wording.hpp"

// Only the decisions are required, so that plans can be written by hand or by other tools. Keys that this
// reader does not know are passed over: unlike a problem's, they cannot state a rule.

namespace haulplan::io {
namespace {

/// For a key that another tool's plan may use for something else.
std::optional<double> number_if_any(const Field& record, std::string_view key) {
    const std::optional<Field> field = record.find(key);
    return field && field->json().is_number() ? optional_number(record, key) : std::nullopt;
}

double stated(const Field& record, std::string_view key) {
    return optional_number(record, key).value_or(std::numeric_limits<double>::quiet_NaN());
}

/// Of the four, the start is the decision. At the two ends of a route, one of the others may stand for it.
std::optional<StopTimes> read_times(const Field& record, Action action) {
    StopTimes times{stated(record, "arrival"), stated(record, "start"), stated(record, "waiting"),
                    stated(record, "departure")};
    if (std::isnan(times.arrival) && std::isnan(times.start) && std::isnan(times.waiting) &&
        std::isnan(times.departure))
        return std::nullopt;
    if (std::isnan(times.start) && (action == Action::start || action == Action::end))
        times.start = std::isnan(times.departure) ? times.arrival : times.departure;
    if (std::isnan(times.start) && !record.flawed("start"))
        record.fail(R"(a stop with times needs a "start")");
    return times;
}

Stop read_stop(const Field& record) {
    Stop stop{read_choice(record["action"], {Action::pickup, Action::delivery, Action::start, Action::end,
                                             Action::rest, Action::job, Action::drop, Action::collect})};
    if (serves_shipment(stop)) record.require("shipment", stop.shipment, &Field::id);
    stop.times = read_times(record, stop.action);
    stop.odometer = optional_number(record, "odometer");
    stop.late = number_if_any(record, "late");
    record.take("hub", stop.hub, &Field::id);
    for (const Field& amount : record.items_of("load")) stop.load.push_back(amount.number());
    for (const Field& node : record.items_of("path")) stop.path.push_back(node.id());
    return stop;
}

std::vector<Route> read_routes(const Field& list) {
    std::vector<Route> routes;
    std::map<std::pair<std::string, std::string>, std::int64_t> routes_of_truck;
    list.each([&](const Field& record) {
        Route route{.cost = stated(record, "cost"),
                    .distance = stated(record, "distance"),
                    .duration = optional_number(record, "duration"),
                    .overtime = number_if_any(record, "overtime")};
        record.require("truck", route.truck, &Field::id);
        if (const auto day = record.find("day"))
            route.day = day->json().is_string() ? day->text() : day->json().dump();
        route.unit = ++routes_of_truck[{route.truck, route.day}];
        record.take("unit", route.unit, &Field::whole_number);
        record["stops"].each([&](const Field& stop) { route.stops.push_back(read_stop(stop)); });
        routes.push_back(std::move(route));
    });
    return routes;
}

}  // namespace

Plan plan_in(std::string_view json, const std::filesystem::path& file, Intake& intake,
             const Problem* problem) {
    const Json document = parse_json(json, file, intake.faults);
    return plan_in(Field::document(document, file, intake.faults), problem);
}

void match_plan(Plan& plan, const Problem& problem, const std::filesystem::path& place) {
    respell(plan, problem);
    if (const auto cause = why_foreign(plan, problem))
        fail_in(place, fmt::format("is a plan for another problem: {}", *cause));
}

Plan plan_in(const Field& top, const Problem* problem) {
    require_format(top);
    if (top.find("shipments") && !top.find("routes")) top.fail("is a problem, where a plan is needed");
    if (looks_like_vroom_answer(top)) {
        if (problem == nullptr)
            top.fail("has the shape of VROOM's output, which can only be read beside its problem");
        return read_vroom_answer(top, *problem);
    }

    Plan plan{.method = optional_text(top, "method"),
              .cost = stated(top, "cost"),
              .rent = stated(top, "rent"),
              .distance = stated(top, "distance"),
              .lower_bound = optional_number(top, "lower_bound"),
              .gap = optional_number(top, "gap"),
              .routes = read_routes(top["routes"]),
              .penalty = stated(top, "penalty"),
              .lease = number_if_any(top, "lease").value_or(NAN),
              .balance = number_if_any(top, "balance").value_or(NAN)};
    top.with("status", [&](const Field& status) {
        plan.status = read_choice(status, {Status::optimal, Status::feasible, Status::partial});
    });
    if (const auto seconds = top.find("seconds")) {
        const auto spent = [&](std::string_view key) { return optional_number(*seconds, key).value_or(0); };
        plan.seconds = {spent("read"), spent("paths"), spent("solve")};
    }
    top.take("iterations", plan.iterations, &Field::whole_number);
    top.with("least_trucks", [&](const Field& least) { plan.least_trucks = least.whole_number(); });
    top.with("without_transfers", [&](const Field& direct) {
        plan.without_transfers = {direct["cost"].number(), count_under(direct, "unserved")};
    });
    read_method_records(top, plan);
    // Another tool's plan may have a key of this name.
    if (const auto repair = top.find("repair"); repair && repair->json().contains("cost_before"))
        plan.repair = read_repair(*repair);
    for (const Field& dimension : top.items_of("dimensions")) plan.dimensions.push_back(dimension.text());
    // Another tool's warnings may have any shape.
    if (const auto warnings = top.find("warnings"); warnings && warnings->json().is_array()) {
        for (const Field& warning : warnings->items()) {
            if (warning.json().is_string()) plan.warnings.push_back(warning.text());
        }
    }
    top.each_of("unserved", [&](const Field& entry) {
        plan.unserved.push_back(
            {entry["shipment"].id(), optional_text(entry, "reason"), optional_text(entry, "message")});
    });
    return plan;
}

}  // namespace haulplan::io
