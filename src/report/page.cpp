#include <fmt/format.h>

#include "model/clock_text.hpp"
#include "model/itinerary.hpp"
#include "model/plan_text.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "report/drawing.hpp"

namespace haulplan::reporting {
namespace {

using io::Json;

constexpr std::string_view page_template =
#include "page.inc"
    ;
constexpr std::string_view data_mark = "<!--plan-->";

/// All that the page's scripts show. They add text to the page only as text.
class PageData {
public:
    explicit PageData(const Subject& subject)
        : subject_(subject),
          problem_(subject.problem),
          drawing_(subject),
          trucks_(index_by_id(problem_.trucks)),
          shipments_(index_by_id(problem_.shipments)) {}

    [[nodiscard]] Json json(const std::string& title) const {
        const Plan& plan = subject_.plan;
        const Clock& clock = problem_.clock;
        Json json{{"title", title},
                  {"status", name(plan.status)},
                  {"proof", proof_note(plan)},
                  {"cost", plan.cost},
                  {"costParts", cost_parts(problem_, plan)},
                  {"bound", plan.lower_bound ? Json(*plan.lower_bound) : Json()},
                  {"distance", plan.distance},
                  {"unit", in_kilometres() ? "km" : ""},
                  {"shipments", problem_.shipments.size()},
                  {"timed", subject_.timed},
                  {"clock",
                   {{"seconds", clock.unit.value_or(0)},
                    {"dated", clock.style == Clock::Style::stamp},
                    {"numbers", clock.style == Clock::Style::number},
                    {"zone", clock.zone.value_or(0)}}},
                  {"credit", subject_.on_map() ? map_credit : ""},
                  {"map", drawing_.background()},
                  {"routes", Json::array()},
                  {"unserved", Json::array()}};
        for (const Route& route : plan.routes) json["routes"].push_back(route_json(route));
        for (const auto& [id, reason, message] : plan.unserved) {
            const Shipment& shipment = problem_.shipments[shipments_.at(id)];
            json["unserved"].push_back({{"shipment", id},
                                        {"from", shipment.from},
                                        {"to", shipment.to},
                                        {"reason", reason},
                                        {"message", message},
                                        {"at", drawing_.point(first_hub(shipment))}});
        }
        if (plan.repair) json["repair"] = repair_json(*plan.repair);
        return json;
    }

private:
    [[nodiscard]] bool in_kilometres() const {
        if (!problem_.network)
            return !problem_.distances && subject_.places.kind() == Places::Kind::geographic;
        return subject_.on_map() && problem_.network->source().value_or(NetworkFile{}).cost != "duration";
    }

    [[nodiscard]] Json stop_json(const Stop& stop, const Truck& truck) const {
        const StopTimes times = stop.times.value();
        double fill = 0;
        for (std::size_t dimension = 0; dimension < stop.load.size(); ++dimension) {
            if (truck.capacity[dimension] > 0)
                fill = std::max(fill, stop.load[dimension] / truck.capacity[dimension]);
        }
        Json json{{"action", name(stop.action)},
                  {"hub", stop.hub},
                  {"at", drawing_.point(stop.hub)},
                  {"load", load_text(stop.load, problem_.dimensions)},
                  {"fill", fill},
                  {"odometer", stop.odometer.value()}};
        if (subject_.timed) json["times"] = {times.arrival, times.start, times.departure};
        if (!serves_shipment(stop)) return json;
        const Shipment& shipment = problem_.shipments[shipments_.at(stop.shipment)];
        json["shipment"] = shipment.id;
        json["amount"] = load_text(shipment.load, problem_.dimensions);
        const Windows& windows =
            stop.action == Action::pickup ? shipment.pickup_windows : shipment.delivery_windows;
        if (!windows.empty()) json["window"] = windows_text(problem_.clock, windows);
        return json;
    }

    [[nodiscard]] Json route_json(const Route& route) const {
        const Truck& truck = problem_.trucks[trucks_.at(route.truck)];
        Json json{{"name", unit_label(truck, route.unit)},
                  {"capacity", load_text(truck.capacity, problem_.dimensions)},
                  {"cost", route.cost},
                  {"distance", route.distance},
                  {"path", drawing_.path(subject_.places.line(route))},
                  {"stops", Json::array()}};
        for (const Stop& stop : route.stops) json["stops"].push_back(stop_json(stop, truck));
        return json;
    }

    [[nodiscard]] Json repair_json(const Repair& repair) const {
        Json json{{"line", repair_line(subject_.plan, repair)},
                  {"cost", repair.cost_before},
                  {"delivered", repair.delivered.size()},
                  {"straight", false},
                  {"changes", Json::array()},
                  {"before", Json::array()}};
        for (const auto& [kind, message, shipment, from, to] : repair.changes)
            json["changes"].push_back({{"kind", kind},
                                       {"message", message},
                                       {"shipment", shipment},
                                       {"trucks", Json::array({from, to})}});
        for (const auto& [truck, stops, distance, cost, hubs, path] : repair.before) {
            if (path.empty()) json["straight"] = true;
            json["before"].push_back({{"name", truck},
                                      {"stops", stops},
                                      {"distance", distance},
                                      {"cost", cost},
                                      {"path", drawing_.path(subject_.places.line(hubs, path))}});
        }
        return json;
    }

    const Subject& subject_;
    const Problem& problem_;
    Drawing drawing_;
    std::unordered_map<std::string_view, std::size_t> trucks_;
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
