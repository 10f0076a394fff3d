#include "io/vroom/steps.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/rules.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

using Step = VroomLabels::Step;

bool is_task(Action action) {
    return action == Action::job || action == Action::pickup || action == Action::delivery;
}

Action read_type(const Field& type) {
    for (const Action action :
         {Action::start, Action::job, Action::pickup, Action::delivery, Action::rest, Action::end}) {
        if (type.text() == name(action)) return action;
    }
    type.fail(fmt::format(R"(expected "start", "job", "pickup", "delivery", "break" or "end", found {})",
                          quote(type.text())));
}

Window forced_times(const Field& record) {
    Window forced;
    for (const char* key : {"service_at", "service_after"}) {
        if (const auto time = record.find(key)) forced.from = std::max(forced.from, time->quantity());
    }
    for (const char* key : {"service_at", "service_before"}) {
        if (const auto time = record.find(key)) forced.to = std::min(forced.to, time->quantity());
    }
    return forced;
}

void require_place(const Step& step, const std::vector<Step>& before, const Field& record) {
    if (before.empty()) return;
    if (step.action == Action::start) record.fail("a start can only be the first step");
    if (before.back().action == Action::end) record.fail("comes after the end");
}

void add_ends(std::vector<Step>& steps) {
    if (steps.front().action != Action::start) steps.insert(steps.begin(), {Action::start});
    if (steps.back().action != Action::end) steps.push_back({Action::end});
}

}  // namespace

std::uint64_t read_vroom_id(const Field& field) {
    if (!field.json().is_number_unsigned()) field.fail("expected a whole number of 0 or more");
    return field.json().get<std::uint64_t>();
}

TaskDirectory::TaskDirectory(const Problem& problem, const VroomLabels* labels) : problem_(problem) {
    for (std::size_t index = 0; index < problem.shipments.size(); ++index) {
        const Shipment& shipment = problem.shipments[index];
        VroomLabels::Tasks tasks{{index + 1}, {index + 1}};
        if (labels != nullptr && labels->shipments.contains(shipment.id))
            tasks = labels->shipments.at(shipment.id);
        shipments_.try_emplace(
            {has_pickup(shipment) ? Action::delivery : Action::job, tasks.delivery.id.value()}, index);
        if (has_pickup(shipment)) shipments_.try_emplace({Action::pickup, tasks.pickup.id.value()}, index);
    }
}

Step TaskDirectory::step(const Field& record, const VroomLabels::Vehicle* vehicle) const {
    const Action action = read_type(record["type"]);
    if (action == Action::start || action == Action::end) return {action};
    if (action == Action::rest && vehicle == nullptr) return {action};
    const std::uint64_t id = read_vroom_id(record["id"]);
    if (action == Action::rest) {
        const auto own = std::ranges::find(vehicle->breaks, id, &VroomLabels::Label::id);
        if (own == vehicle->breaks.end()) record["id"].fail(fmt::format("the vehicle has no break {}", id));
        return {action, static_cast<std::size_t>(own - vehicle->breaks.begin())};
    }
    const auto known = shipments_.find({action, id});
    if (known == shipments_.end())
        record["id"].fail(fmt::format("the problem has no {} {}", name(action), id));
    return {action, known->second};
}

Stop TaskDirectory::stop(const Step& step) const {
    const Shipment& shipment = problem_.shipments[step.index];
    return {shipment.on_board ? Action::delivery : step.action, shipment.id};
}

void read_steps(const std::vector<Field>& vehicles, const Problem& problem, VroomLabels& labels,
                UnknownKeys& unknown) {
    if (std::ranges::none_of(vehicles, [](const Field& record) { return record.find("steps").has_value(); }))
        return;
    const TaskDirectory directory(problem, &labels);
    std::map<std::pair<Action, std::size_t>, std::string> first_uses;
    Plan start{.cost = NAN, .rent = NAN, .distance = NAN};
    for (std::size_t truck = 0; truck < vehicles.size(); ++truck) {
        VroomLabels::Vehicle& vehicle = labels.trucks.at(problem.trucks[truck].id);
        std::vector<Step>& steps = vehicle.steps;
        Route route{.truck = problem.trucks[truck].id, .cost = NAN, .distance = NAN};
        vehicles[truck].each_of("steps", [&](const Field& record) {
            unknown.review(record, {"type", "id", "service_at", "service_after", "service_before"});
            Step step = directory.step(record, &vehicle);
            step.forced = forced_times(record);
            require_place(step, steps, record);
            if (is_task(step.action)) {
                const auto [first, is_new] =
                    first_uses.try_emplace({step.action, step.index}, record.place());
                if (!is_new)
                    record.fail(
                        fmt::format("this {} is a step already, at {}", name(step.action), first->second));
                route.stops.push_back(directory.stop(step));
            }
            steps.push_back(step);
        });
        if (!steps.empty()) add_ends(steps);
        if (!route.stops.empty()) start.routes.push_back(std::move(route));
    }
    if (!start.routes.empty()) labels.start = std::move(start);
}

}  // namespace haulplan::io
