#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/rules.hpp"
#include "model/transfers.hpp"
#include "model/truck_names.hpp"
#include "report/attention.hpp"
#include "report/drawing.hpp"
#include "report/plan_text.hpp"
#include "report/sheet_text.hpp"
#include "text/clock_text.hpp"

namespace haulplan::reporting {
namespace {

using io::Json;

constexpr std::string_view page_template =
#include "page.inc"
    ;
constexpr std::string_view data_mark = "<!--plan-->";

const char* kind_name(RunSheet::Kind kind) {
    constexpr std::array names{"start", "load", "customer", "unload", "rest", "end"};
    return names.at(static_cast<std::size_t>(kind));
}

/// Pairs, since their order matters and a name may come twice.
Json texts_json(const Info& info) {
    Json pairs = Json::array();
    for (const auto& [name, text] : info) {
        if (!text.empty()) pairs.push_back(Json::array({name, text}));
    }
    return pairs;
}

void put(Json& json, const char* key, const std::string& text) {
    if (!text.empty()) json[key] = text;
}

/// All that the page's scripts show. They add text to the page only as text.
class PageData {
public:
    explicit PageData(const Subject& subject)
        : subject_(subject),
          problem_(subject.problem),
          drawing_(subject),
          shipments_(index_by_id(problem_.shipments)) {}

    [[nodiscard]] Json json(const std::string& title) const {
        const Plan& plan = subject_.plan;
        const Clock& clock = problem_.clock;
        Json json{{"title", title},
                  {"status", name(plan.status)},
                  {"proof", proof_note(plan)},
                  {"boundNote", bound_line(plan)},
                  {"cost", money_in(problem_, plan)},
                  {"penalties", penalty_line(problem_, plan)},
                  {"costParts", cost_parts(problem_, plan)},
                  {"bound", plan.lower_bound ? Json(*plan.lower_bound) : Json()},
                  {"distance", plan.distance},
                  {"unit", subject_.unit},
                  {"shipments", problem_.shipments.size()},
                  {"stops", customers_of(subject_.sheets)},
                  {"warnings", plan.warnings},
                  {"concerns", Json::array()},
                  {"breaches", Json::array()},
                  {"outOfService", out_of_service(problem_, plan)},
                  {"colours", colours_json()},
                  {"transfers", transfer_line(problem_, plan)},
                  {"timed", subject_.timed},
                  {"clock",
                   {{"seconds", clock.unit.value_or(0)},
                    {"dated", clock.style == Clock::Style::stamp},
                    {"numbers", clock.style == Clock::Style::number},
                    {"zone", clock.zone.value_or(0)},
                    {"changes", Json::array()}}},
                  {"credit", subject_.on_map() ? map_credit : ""},
                  {"map", drawing_.background()},
                  {"routes", Json::array()},
                  {"unserved", Json::array()}};
        for (const auto& [from, zone] : clock.zone_changes)
            json["clock"]["changes"].push_back({{"from", from}, {"zone", zone}});
        for (const RunSheet& sheet : subject_.sheets) json["routes"].push_back(route_json(sheet));
        for (const Unserved& entry : plan.unserved) json["unserved"].push_back(unserved_json(entry));
        for (const auto& [kind, truck, text] : concerns(problem_, plan, subject_.sheets, subject_.breaches))
            json["concerns"].push_back({{"kind", kind}, {"truck", truck}, {"text", text}});
        for (const Breach& breach : subject_.breaches)
            json["breaches"].push_back({{"truck", breach.truck}, {"shipment", breach.shipment}});
        if (plan.repair) json["repair"] = repair_json(*plan.repair);
        return json;
    }

private:
    /// Pairs of a type's name before any reroute, and the number of the colour of its first unit. They do not
    /// depend on the plan, so a truck keeps its colour through the day.
    [[nodiscard]] Json colours_json() const {
        std::vector<std::pair<std::string, std::int64_t>> types;
        for (const Truck& truck : problem_.trucks) {
            const std::string base = range_of(truck).base;
            if (types.empty() || types.back().first != base) types.emplace_back(base, 0);
            types.back().second += std::max<std::int64_t>(truck.count, 1);
        }
        Json pairs = Json::array();
        std::int64_t first = 0;
        for (const auto& [base, units] : types) {
            pairs.push_back(Json::array({base, first}));
            // Of a large type, only some are likely to be used.
            first += std::min<std::int64_t>(units, 5);
        }
        return pairs;
    }

    [[nodiscard]] std::string amount_text(const Amounts& amounts) const {
        return load_text(amounts, problem_.dimensions);
    }

    /// It follows an id, from which a bare number would be hard to tell.
    [[nodiscard]] std::string goods_text(const Amounts& amounts) const {
        return (problem_.dimensions.empty() && !amounts.empty() ? "load " : "") + amount_text(amounts);
    }

    [[nodiscard]] Json unserved_json(const Unserved& entry) const {
        const Shipment& shipment = problem_.shipments[shipments_.at(entry.shipment)];
        const Hub hub = subject_.places.customer_of(shipment);
        return {{"shipment", shipment.id},
                {"from", shipment.from},
                {"to", shipment.to},
                {"amount", goods_text(shipment.load)},
                {"info", texts_json(with_hub_texts(shipment, hub))},
                {"reason", entry.reason},
                {"message", entry.message},
                {"at", drawing_.point(hub.id)}};
    }

    [[nodiscard]] Json order_json(const RunSheet::Order& order, const SheetClock& clock) const {
        Json json{{"id", order.id}, {"verb", verb_for(order)}, {"amount", goods_text(order.amount)}};
        put(json, "window", clock.windows(order.windows));
        put(json, "customer", order.customer);
        put(json, "partner", partner_text(order, subject_.timed ? &clock : nullptr));
        if (order.number > 0) json.update({{"number", order.number}, {"trip", order.trip}});
        if (order.stop == nullptr && order.shipment->on_board) json["aboard"] = true;
        if (order.stop != nullptr && subject_.timed)
            json["start"] = clock.time(order.stop->times.value().start);
        if (order.stop != nullptr && order.stop->late > 0)
            json["late"] = delay_text(problem_.clock, *order.stop->late);
        if (!order.info.empty()) json["info"] = texts_json(order.info);
        return json;
    }

    void add_times(Json& json, const RunSheet::Entry& entry, const SheetClock& clock) const {
        if (entry.arrival) json["arrive"] = clock.time(*entry.arrival);
        if (entry.departure) json["leave"] = clock.time(*entry.departure);
        const Clock& own = problem_.clock;
        const double minute = own.style == Clock::Style::number ? 0.01 : 60 / own.unit.value_or(60);
        const double waiting = std::floor(entry.waiting / minute + 1e-6) * minute;
        if (waiting > 0 && entry.kind != RunSheet::Kind::rest) json["wait"] = duration_text(own, waiting);
    }

    [[nodiscard]] Json entry_json(const RunSheet::Entry& entry, const SheetClock& clock) const {
        Json json{{"kind", kind_name(entry.kind)},
                  {"trip", entry.trip},
                  {"hub", entry.hub.id},
                  {"name", entry.name},
                  {"at", drawing_.point(entry.hub.id)},
                  {"orders", Json::array()}};
        put(json, "verb", verb_for(entry));
        put(json, "load", amount_text(entry.on_board));
        if (entry.number > 0) json["number"] = entry.number;
        if (entry.odometer) json["odometer"] = *entry.odometer;
        if (entry.interrupts) json["interrupts"] = true;
        if (!entry.info.empty()) json["info"] = texts_json(entry.info);
        if (subject_.timed) add_times(json, entry, clock);
        if (const auto position = subject_.places.degrees(entry.hub))
            json.update({{"geo", geo_link(*position)}, {"degrees", degrees_text(*position)}});
        if (!entry.steps.empty() && !entry.orders.empty())
            put(json, "hours", clock.windows(entry.hub.window));
        if (entry.number == 0) put(json, "total", goods_text(total_of(entry)));
        for (const RunSheet::Order& order : entry.orders) json["orders"].push_back(order_json(order, clock));
        return json;
    }

    /// For the timeline: one of the plan's own stops, against time or else against the distance driven.
    [[nodiscard]] Json step_json(const RunSheet& sheet, std::size_t step) const {
        const Stop& stop = sheet.route->stops[step];
        const Amounts& capacity = sheet.truck->capacity;
        double fill = 0;
        for (std::size_t dimension = 0; dimension < stop.load.size(); ++dimension) {
            if (capacity[dimension] > 0) fill = std::max(fill, stop.load[dimension] / capacity[dimension]);
        }
        const StopTimes times = stop.times.value();
        const double driven = stop.odometer.value();
        return {{"stop", sheet.entry_of[step]},
                {"fill", fill},
                {"late", stop.late > 0},
                {"transfer", is_transfer(stop.action)},
                {"moments", subject_.timed ? std::array{times.arrival, times.start, times.departure}
                                           : std::array{driven, driven, driven}}};
    }

    [[nodiscard]] Json route_json(const RunSheet& sheet) const {
        const Route& route = *sheet.route;
        const SheetClock clock(problem_.clock, route);
        Info info = sheet.truck->info;
        const std::string driver = take_text(info, "driver");
        Json json{{"name", sheet.name},
                  {"driver", driver},
                  {"info", texts_json(info)},
                  {"date", clock.date()},
                  {"capacity", amount_text(sheet.truck->capacity)},
                  {"cost", route.cost},
                  {"distance", route.distance},
                  {"customers", sheet.customers},
                  {"shipments", sheet.shipments},
                  {"trips", sheet.trips},
                  {"path", drawing_.path(subject_.places.line(route))},
                  {"stops", Json::array()},
                  {"steps", Json::array()}};
        json["unit"] = unit_label(*sheet.truck, route.unit);
        if (route.overtime > 0)
            json["overtime"] = {{"text", delay_text(problem_.clock, *route.overtime)},
                                {"length", *route.overtime}};
        for (const RunSheet::Entry& entry : sheet.entries) json["stops"].push_back(entry_json(entry, clock));
        for (std::size_t step = 0; step < route.stops.size(); ++step)
            json["steps"].push_back(step_json(sheet, step));
        return json;
    }

    [[nodiscard]] Json repair_json(const Repair& repair) const {
        Json json{{"line", repair_line(subject_.plan, repair)},
                  {"cost", repair.cost_before},
                  {"delivered", repair.delivered.size()},
                  {"straight", false},
                  {"changes", Json::array()},
                  {"calls", Json::array()},
                  {"before", Json::array()}};
        for (const auto& [shipment, action, customer, phone, before, after, change] :
             phone_calls(problem_, repair))
            json["calls"].push_back({{"shipment", shipment},
                                     {"action", action},
                                     {"customer", customer},
                                     {"phone", phone},
                                     {"before", before},
                                     {"after", after},
                                     {"change", change}});
        for (const auto& [kind, message, shipment, from, to] : repair.changes)
            json["changes"].push_back({{"kind", kind},
                                       {"message", message},
                                       {"shipment", shipment},
                                       {"trucks", Json::array({from, to})}});
        for (const Repair::Before& before : repair.before) {
            if (before.path.empty()) json["straight"] = true;
            json["before"].push_back(
                {{"name", before.truck},
                 {"stops", customers_of(problem_, before)},
                 {"distance", before.distance},
                 {"cost", before.cost},
                 {"path", drawing_.path(subject_.places.line(before.hubs, before.path))}});
        }
        return json;
    }

    const Subject& subject_;
    const Problem& problem_;
    Drawing drawing_;
    std::unordered_map<std::string_view, std::size_t> shipments_;
};

}  // namespace

std::string page(const Subject& subject, const std::string& title) {
    const std::size_t mark = page_template.find(data_mark);
    std::string text(page_template.substr(0, mark));
    // With no angle bracket in it, no name can end the element that holds the data.
    for (const char letter :
         PageData(subject).json(title).dump(-1, ' ', false, Json::error_handler_t::replace)) {
        if (letter == '<' || letter == '>' || letter == '&') {
            text += fmt::format("\\u{:04x}", static_cast<int>(letter));
        } else {
            text += letter;
        }
    }
    return text.append(page_template.substr(mark + data_mark.size()));
}

}  // namespace haulplan::reporting
