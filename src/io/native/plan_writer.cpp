#include "haulplan/io.hpp"
#include "io/native/method_records.hpp"
#include "io/native/plan_values.hpp"
#include "io/native/repair_record.hpp"
#include "io/write/json_layout.hpp"

namespace haulplan {
namespace {

using io::Json;
using io::number_or_null;
using io::to_microseconds;

Json stop_json(const Stop& stop) {
    Json json{{"action", name(stop.action)}};
    if (!stop.shipment.empty()) json["shipment"] = stop.shipment;
    if (!stop.hub.empty()) json["hub"] = stop.hub;
    for (const double amount : stop.load) json["load"].push_back(io::plain_number(amount));
    if (stop.times) {
        const auto [arrival, start, waiting, departure] = *stop.times;
        json.update({{"arrival", io::plain_number(arrival)},
                     {"start", io::plain_number(start)},
                     {"waiting", io::plain_number(waiting)},
                     {"departure", io::plain_number(departure)}});
    }
    if (stop.late) json["late"] = io::plain_number(*stop.late);
    if (stop.odometer) json["odometer"] = io::plain_number(*stop.odometer);
    if (!stop.path.empty()) json["path"] = stop.path;
    return json;
}

Json route_json(const Route& route) {
    Json json{
        {"truck", route.truck}, {"unit", route.unit}, {"cost", route.cost}, {"distance", route.distance}};
    if (!route.day.empty()) json["day"] = route.day;
    if (route.duration) json["duration"] = *route.duration;
    if (route.overtime) json["overtime"] = io::plain_number(*route.overtime);
    Json& stops = json["stops"] = Json::array();
    for (const Stop& stop : route.stops) stops.push_back(stop_json(stop));
    return json;
}

}  // namespace

std::string plan_json(const Plan& plan) {
    Json json{{"format_version", 1},
              {"status", name(plan.status)},
              {"method", plan.method},
              {"cost", plan.cost},
              {"rent", plan.rent},
              {"distance", plan.distance},
              {"penalty", plan.penalty},
              {"lower_bound", number_or_null(plan.lower_bound)},
              {"gap", number_or_null(plan.gap)},
              {"seconds",
               {{"read", to_microseconds(plan.seconds.read)},
                {"paths", to_microseconds(plan.seconds.paths)},
                {"solve", to_microseconds(plan.seconds.solve)}}},
              {"iterations", plan.iterations}};
    if (plan.least_trucks) json["least_trucks"] = *plan.least_trucks;
    if (plan.lease > 0) json["lease"] = plan.lease;
    if (plan.balance > 0) json["balance"] = plan.balance;
    if (plan.without_transfers)
        json["without_transfers"] = {{"cost", plan.without_transfers->cost},
                                     {"unserved", plan.without_transfers->unserved}};
    io::add_method_records(plan, json);
    if (!plan.dimensions.empty()) json["dimensions"] = plan.dimensions;
    if (!plan.warnings.empty()) json["warnings"] = plan.warnings;
    json["routes"] = Json::array();
    json["unserved"] = Json::array();
    for (const Route& route : plan.routes) json["routes"].push_back(route_json(route));
    for (const Unserved& entry : plan.unserved) {
        json["unserved"].push_back(
            {{"shipment", entry.shipment}, {"reason", entry.reason}, {"message", entry.message}});
    }
    if (plan.repair) json["repair"] = io::repair_json(*plan.repair);
    return io::lay_out(json);
}

}  // namespace haulplan
