#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <map>

#include "haulplan/io.hpp"
#include "io/field.hpp"
#include "io/repair_record.hpp"
#include "io/text.hpp"
#include "model/itinerary.hpp"
#include "model/wording.hpp"

// Only the decisions are required, so that plans can be written by hand or by other tools. Keys that this
// reader does not know are passed over: unlike a problem's, they cannot state a rule.

namespace haulplan {
namespace {

using io::Field;

std::optional<double> optional_number(const Field& record, std::string_view key) {
    const auto field = record.find(key);
    return field ? std::optional(field->number()) : std::nullopt;
}

double stated(const Field& record, std::string_view key) {
    return optional_number(record, key).value_or(std::numeric_limits<double>::quiet_NaN());
}

std::string optional_text(const Field& record, std::string_view key) {
    const auto field = record.find(key);
    return field ? field->text() : "";
}

template <class Choice>
Choice read_choice(const Field& field, std::initializer_list<Choice> choices) {
    io::Words names;
    for (const Choice choice : choices) {
        if (field.text() == names.emplace_back(name(choice))) return choice;
    }
    field.fail(fmt::format("expected one of {}, found {}", fmt::join(names, ", "), quote(field.text())));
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
    if (std::isnan(times.start)) record.fail(R"(a stop with times needs a "start")");
    return times;
}

Stop read_stop(const Field& record) {
    Stop stop{read_choice(record["action"], {Action::pickup, Action::delivery, Action::start, Action::end,
                                             Action::rest, Action::job})};
    if (serves_shipment(stop)) stop.shipment = record["shipment"].id();
    stop.times = read_times(record, stop.action);
    stop.odometer = optional_number(record, "odometer");
    if (const auto hub = record.find("hub")) stop.hub = hub->id();
    for (const Field& amount : record.items_of("load")) stop.load.push_back(amount.number());
    for (const Field& node : record.items_of("path")) stop.path.push_back(node.id());
    return stop;
}

std::vector<Route> read_routes(const Field& list) {
    std::vector<Route> routes;
    std::map<std::string, std::int64_t> routes_of_truck;
    for (const Field& record : list.items()) {
        Route route{.truck = record["truck"].id(),
                    .cost = stated(record, "cost"),
                    .distance = stated(record, "distance"),
                    .duration = optional_number(record, "duration")};
        route.unit = ++routes_of_truck[route.truck];
        if (const auto unit = record.find("unit")) route.unit = unit->whole_number();
        for (const Field& stop : record["stops"].items()) route.stops.push_back(read_stop(stop));
        routes.push_back(std::move(route));
    }
    return routes;
}

std::uint64_t count_under(const Field& record, std::string_view key) {
    return static_cast<std::uint64_t>(record[key].whole_number());
}

Annealing read_annealing(const Field& record) {
    const auto count = [&](std::string_view key) { return count_under(record, key); };
    return {read_choice(record["annealer"], {Annealer::sqa, Annealer::sa}),
            read_choice(record["model"], {ModelKind::cqm, ModelKind::qubo}),
            count("reads"),
            count("feasible_reads"),
            record["best_energy"].number(),
            static_cast<unsigned>(count("replicas")),
            count("sweeps"),
            count("updates"),
            record["seconds"].number(),
            record["hot"].number(),
            record["cold"].number()};
}

}  // namespace

Plan parse_plan(std::string_view json, const std::filesystem::path& file) {
    const io::Json document = io::parse_json(json, file);
    const Field top = Field::document(document, file);
    io::require_format(top);

    Plan plan{.method = optional_text(top, "method"),
              .cost = stated(top, "cost"),
              .rent = stated(top, "rent"),
              .distance = stated(top, "distance"),
              .lower_bound = optional_number(top, "lower_bound"),
              .gap = optional_number(top, "gap"),
              .routes = read_routes(top["routes"]),
              .penalty = stated(top, "penalty")};
    if (const auto status = top.find("status")) {
        plan.status = read_choice(*status, {Status::optimal, Status::feasible, Status::partial});
    }
    if (const auto seconds = top.find("seconds")) {
        const auto spent = [&](std::string_view key) { return optional_number(*seconds, key).value_or(0); };
        plan.seconds = {spent("read"), spent("paths"), spent("solve")};
    }
    if (const auto iterations = top.find("iterations")) {
        plan.iterations = static_cast<std::uint64_t>(iterations->whole_number());
    }
    // Another tool's plan may have keys of these names.
    if (const auto annealing = top.find("annealing"); annealing && annealing->json().contains("simulated"))
        plan.annealing = read_annealing(*annealing);
    if (const auto sampling = top.find("sampling");
        sampling && sampling->json().contains("feasible_samples")) {
        plan.sampling = {optional_text(*sampling, "solver"), count_under(*sampling, "samples"),
                         count_under(*sampling, "feasible_samples"), optional_number(*sampling, "run_time")};
    }
    if (const auto repair = top.find("repair"); repair && repair->json().contains("cost_before"))
        plan.repair = io::read_repair(*repair);
    for (const Field& dimension : top.items_of("dimensions")) plan.dimensions.push_back(dimension.text());
    for (const Field& entry : top.items_of("unserved")) {
        plan.unserved.push_back(
            {entry["shipment"].id(), optional_text(entry, "reason"), optional_text(entry, "message")});
    }
    return plan;
}

Plan read_plan(const std::filesystem::path& file) {
    return parse_plan(io::read_text(file), file);
}

}  // namespace haulplan
