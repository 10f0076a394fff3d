#include "io/vroom/writer.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "haulplan/error.hpp"
#include "haulplan/io.hpp"

#include "io/write/json_layout.hpp"
#include "model/itinerary.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "model/vroom_labels.hpp"

namespace haulplan {
namespace {

using io::Json;
using io::plain_number;

void add_amounts(Amounts& total, const Amounts& more, double sign = 1) {
    for (std::size_t dimension = 0; dimension < more.size(); ++dimension)
        total[dimension] += sign * more[dimension];
}

Json label_json(const VroomLabels::Label& label) {
    Json json = Json::object();
    if (label.id) json["id"] = *label.id;
    if (!label.description.empty()) json["description"] = label.description;
    if (label.location) json["location"] = {label.location->x, label.location->y};
    if (label.location_index) json["location_index"] = *label.location_index;
    return json;
}

Json violations_json(const io::VroomViolations& violations) {
    Json list = Json::array();
    for (const auto& [cause, duration] : violations) {
        list.push_back({{"cause", cause}});
        if (duration > 0) list.back()["duration"] = plain_number(duration);
    }
    return list;
}

void add_violations(io::VroomViolations& total, const io::VroomViolations& more) {
    for (const auto& [cause, duration] : more) total[cause] += duration;
}

/// What a route, or the whole plan, adds up to.
struct VroomTotals {
    Amounts delivery;
    Amounts pickup;
    double cost = 0;
    double setup = 0;
    double service = 0;
    double driving = 0;
    double waiting = 0;
    double priority = 0;
    double distance = 0;
    io::VroomViolations violations{};

    void add(const VroomTotals& other) {
        add_violations(violations, other.violations);
        add_amounts(delivery, other.delivery);
        add_amounts(pickup, other.pickup);
        for (const auto member :
             {&VroomTotals::cost, &VroomTotals::setup, &VroomTotals::service, &VroomTotals::driving,
              &VroomTotals::waiting, &VroomTotals::priority, &VroomTotals::distance}) {
            this->*member += other.*member;
        }
    }
};

class VroomWriter {
public:
    explicit VroomWriter(const Problem& problem)
        : problem_(problem),
          labels_(problem.vroom_labels ? *problem.vroom_labels : no_labels_),
          trucks_(index_by_id(problem.trucks)) {
        for (const Shipment& shipment : problem.shipments) shipments_.emplace(shipment.id, &shipment);
    }

    Json write(const Plan& plan, std::span<const io::VroomRouteNotes> notes) {
        const Json unassigned = unassigned_json(plan);
        Json routes = Json::array();
        VroomTotals all = no_totals();
        all.cost = plan.penalty;
        const io::VroomRouteNotes no_notes;
        for (const Route& route : plan.routes)
            routes.push_back(
                route_json(route, routes.size() + 1, notes.empty() ? no_notes : notes[routes.size()], all));

        Json summary{{"routes", routes.size()}, {"unassigned", unassigned.size()}};
        add_totals(summary, all);
        const auto milliseconds = [](double seconds) { return std::llround(1000 * seconds); };
        summary["computing_times"] = {{"loading", milliseconds(plan.seconds.read + plan.seconds.paths)},
                                      {"solving", milliseconds(plan.seconds.solve)},
                                      {"routing", 0}};
        return {{"code", 0}, {"summary", summary}, {"unassigned", unassigned}, {"routes", routes}};
    }

private:
    /// Jobs come first, as in VROOM.
    [[nodiscard]] Json unassigned_json(const Plan& plan) const {
        std::set<std::pair<std::string_view, bool>> served;
        for (const Route& route : plan.routes) {
            for (const Stop& stop : route.stops) served.emplace(stop.shipment, stop.action == Action::pickup);
        }
        Json list = Json::array();
        for (const bool pairs : {false, true}) {
            for (const Shipment& shipment : problem_.shipments) {
                if (has_pickup(shipment) != pairs) continue;
                if (pairs && !served.contains({shipment.id, true})) list.push_back(task(shipment, true));
                if (!served.contains({shipment.id, false})) list.push_back(task(shipment, false));
            }
        }
        return list;
    }

    /// VROOM's own problems get whole numbers, as from VROOM.
    [[nodiscard]] double figure(double value) const {
        return problem_.vroom_labels ? std::round(value) : value;
    }

    [[nodiscard]] VroomTotals no_totals() const {
        const Amounts none(problem_.trucks.empty() ? 0 : problem_.trucks.front().capacity.size());
        return {none, none};
    }

    void add_load(Json& json, const char* key, const Amounts& amounts) const {
        if (!labels_.has_amounts) return;
        for (const double amount : amounts) json[key].push_back(plain_number(amount));
    }

    void add_totals(Json& json, const VroomTotals& totals) const {
        json["cost"] = plain_number(totals.cost);
        add_load(json, "delivery", totals.delivery);
        add_load(json, "amount", totals.delivery);
        add_load(json, "pickup", totals.pickup);
        json.update({{"setup", plain_number(totals.setup)},
                     {"service", plain_number(totals.service)},
                     {"duration", plain_number(totals.driving)},
                     {"waiting_time", plain_number(totals.waiting)},
                     {"priority", plain_number(totals.priority)},
                     {"violations", violations_json(totals.violations)}});
        if (labels_.metres > 0) json["distance"] = plain_number(totals.distance);
    }

    /// Where the problem is not VROOM's, an id is a position from 1, and the description is the real id.
    [[nodiscard]] Json task(const Shipment& shipment, bool pickup) const {
        Json json{{"type", has_pickup(shipment) ? name(pickup ? Action::pickup : Action::delivery) : "job"}};
        const auto known = labels_.shipments.find(shipment.id);
        if (known == labels_.shipments.end()) {
            json.update({{"id", &shipment - problem_.shipments.data() + 1}, {"description", shipment.id}});
        } else {
            json.update(label_json(pickup ? known->second.pickup : known->second.delivery));
        }
        return json;
    }

    /// VROOM lists a start and an end even where they are open.
    [[nodiscard]] std::vector<Stop> with_both_ends(std::vector<Stop> stops) const {
        if (const Stop& first = stops.front(); first.action != Action::start) {
            const double time = first.times->arrival;
            Stop start{
                .action = Action::start, .load = first.load, .times = {{time, time, 0, time}}, .odometer = 0};
            if (serves_shipment(first)) {
                const Shipment& shipment = *shipments_.at(first.shipment);
                add_amounts(start.load, shipment.load, first.action == Action::pickup ? -1 : 1);
                add_amounts(start.load, shipment.collected, -1);
            }
            stops.insert(stops.begin(), std::move(start));
        }
        if (const Stop& last = stops.back(); last.action != Action::end) {
            const double time = last.times->departure;
            stops.push_back({.action = Action::end,
                             .load = last.load,
                             .times = {{time, time, 0, time}},
                             .odometer = last.odometer});
        }
        return stops;
    }

    /// Counts the stop's goods and priority, and gives the length of its setup.
    double count_task(const Truck& truck, const Stop& stop, const std::string& previous_hub,
                      VroomTotals& totals) const {
        const Shipment& shipment = *shipments_.at(stop.shipment);
        const bool pickup = stop.action == Action::pickup;
        add_amounts(pickup ? totals.pickup : totals.delivery, shipment.load);
        add_amounts(totals.pickup, shipment.collected);
        totals.priority += shipment.priority;
        if (stop.hub == previous_hub) return 0;
        return work_of(truck, shipment, pickup).setup;
    }

    void add_step_figures(Json& step, const Stop& stop, double setup, double left_at,
                          VroomTotals& totals) const {
        const StopTimes& times = *stop.times;
        const double service = figure(times.departure - times.start - setup);
        const double waiting = figure(times.start) - figure(times.arrival);
        totals.driving += figure(times.arrival) - figure(left_at);
        totals.setup += setup;
        totals.service += service;
        totals.waiting += waiting;
        step.update({{"setup", plain_number(setup)},
                     {"service", plain_number(service)},
                     {"waiting_time", plain_number(waiting)}});
        add_load(step, "load", stop.load);
        step.update(
            {{"arrival", plain_number(figure(times.arrival))}, {"duration", plain_number(totals.driving)}});
        if (labels_.metres > 0 && stop.odometer)
            step["distance"] = plain_number(figure(*stop.odometer * labels_.metres));
    }

    /// An open start or end lies at the nearest task.
    static void place_ends(Json& steps) {
        const auto borrow = [](auto first, auto last) {
            if (first->contains("location") || first->contains("location_index")) return;
            const auto task = std::find_if(std::next(first), last,
                                           [](const Json& step) { return step["type"] != "break"; });
            for (const char* key : {"location", "location_index"}) {
                if (task != last && task->contains(key)) (*first)[key] = (*task)[key];
            }
        };
        borrow(steps.begin(), steps.end());
        borrow(steps.rbegin(), steps.rend());
    }

    Json route_json(const Route& route, std::size_t position, const io::VroomRouteNotes& notes,
                    VroomTotals& all) const {
        if (route.stops.empty() ||
            !std::ranges::all_of(route.stops, [](const Stop& stop) { return stop.times.has_value(); }))
            throw InputError("VROOM's output needs a plan with times; give the problem a unit of time");
        const Truck& truck = problem_.trucks[trucks_.at(route.truck)];
        const auto known = labels_.trucks.find(route.truck);
        const VroomLabels::Vehicle vehicle =
            known != labels_.trucks.end() ? known->second
                                          : VroomLabels::Vehicle{{position, unit_label(truck, route.unit)}};
        VroomTotals totals = no_totals();
        totals.cost = figure(route.cost);
        totals.distance = figure(route.distance * labels_.metres);

        Json steps = Json::array();
        std::size_t breaks = 0;
        std::string hub;
        double left_at = route.stops.front().times->arrival;
        for (const Stop& stop : with_both_ends(route.stops)) {
            Json step{{"type", name(stop.action)}};
            double setup = 0;
            if (serves_shipment(stop)) {
                step = task(*shipments_.at(stop.shipment), stop.action == Action::pickup);
                step["job"] = Json(step["id"]);
                setup = count_task(truck, stop, hub, totals);
            } else if (stop.action == Action::rest) {
                const std::size_t own = notes.breaks.empty() ? breaks : notes.breaks[breaks];
                step.update(label_json(own < vehicle.breaks.size() ? vehicle.breaks[own]
                                                                   : VroomLabels::Label{own + 1}));
                ++breaks;
            } else {
                step.update(label_json(stop.action == Action::start ? vehicle.start : vehicle.end));
            }
            if (stop.action != Action::rest) hub = stop.hub;
            add_step_figures(step, stop, setup, left_at, totals);
            const io::VroomViolations violations =
                notes.violations.empty() ? io::VroomViolations() : notes.violations[steps.size()];
            step["violations"] = violations_json(violations);
            add_violations(totals.violations, violations);
            left_at = stop.times->departure;
            steps.push_back(std::move(step));
        }
        place_ends(steps);

        if (notes.misses_break) totals.violations["missing_break"] = 0;
        Json json{{"vehicle", vehicle.own.id.value()}};
        if (!vehicle.own.description.empty()) json["description"] = vehicle.own.description;
        add_totals(json, totals);
        json["steps"] = std::move(steps);
        if (!notes.geometry.empty()) json["geometry"] = notes.geometry;
        all.add(totals);
        return json;
    }

    const Problem& problem_;
    VroomLabels no_labels_;
    const VroomLabels& labels_;
    std::unordered_map<std::string_view, std::size_t> trucks_;
    std::unordered_map<std::string_view, const Shipment*> shipments_;
};

}  // namespace

Json io::vroom_answer(const Problem& problem, const Plan& plan, std::span<const VroomRouteNotes> notes) {
    if (has_transfers(plan)) throw InputError("VROOM's output has no way to show transfers");
    return VroomWriter(problem).write(plan, notes);
}

std::string vroom_json(const Problem& problem, const Plan& plan) {
    return io::lay_out(io::vroom_answer(problem, plan));
}

}  // namespace haulplan
