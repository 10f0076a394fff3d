#include "io/vroom/answer_reader.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "io/vroom/steps.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

bool is_at(const Field& step, const VroomLabels::Label& label) {
    if (label.location_index) return step.json().value("location_index", Json()) == *label.location_index;
    return !label.location ||
           step.json().value("location", Json()) == Json::array({label.location->x, label.location->y});
}

class AnswerReader {
public:
    explicit AnswerReader(const Problem& problem)
        : problem_(problem), labels_(problem.vroom_labels.get()), directory_(problem, labels_) {}

    Plan read(const Field& top) && {
        top["routes"].each([&](const Field& record) { add_route(record); });
        std::set<std::size_t> listed;
        top.each_of("unassigned", [&](const Field& record) {
            const VroomLabels::Step step = directory_.step(record, nullptr);
            if (!record.find("id") || step.action == Action::rest)
                record.fail("is no job, pickup or delivery");
            if (!listed.insert(step.index).second) return;
            const Shipment& shipment = problem_.shipments[step.index];
            plan_.unserved.push_back(
                {shipment.id, reason::did_not_fit, "it is unassigned in VROOM's output"});
            if (!shipment.penalty) plan_.status = Status::partial;
        });
        return std::move(plan_);
    }

private:
    /// How many signs there are that the route is not this truck's. Vehicles may share an id.
    [[nodiscard]] int misfits(const Field& record, const Truck& truck) const {
        const VroomLabels::Vehicle& vehicle = labels_->trucks.at(truck.id);
        int count = driven_.contains(&truck) ? 1000 : 0;
        count += record.json().value("description", Json("")) == vehicle.own.description ? 0 : 100;
        for (const Field& step : record["steps"].items()) {
            const VroomLabels::Step own = directory_.step(step, nullptr);
            const double arrival = step.find("arrival") ? step["arrival"].number() : truck.shift.from;
            const std::vector<Field> load = step.items_of("load");
            const bool is_end = own.action == Action::start || own.action == Action::end;
            const bool fits =
                arrival >= truck.shift.from && arrival <= truck.shift.to &&
                (load.empty() ||
                 std::ranges::equal(load, truck.capacity, std::less_equal{}, &Field::number)) &&
                (is_end ? is_at(step, own.action == Action::start ? vehicle.start : vehicle.end)
                        : own.action == Action::rest || has_skills_for(truck, problem_.shipments[own.index]));
            count += fits ? 0 : 1;
        }
        return count;
    }

    [[nodiscard]] UnitIndex truck_of(const Field& record) const {
        if (labels_ == nullptr) {
            const std::string label = record["description"].text();
            try {
                return truck_named(problem_, label);
            } catch (const InputError& error) {
                record["description"].fail(error.what());
            }
        }
        const std::uint64_t id = read_vroom_id(record["vehicle"]);
        std::optional<std::pair<int, std::size_t>> best;
        for (std::size_t index = 0; index < problem_.trucks.size(); ++index) {
            const auto known = labels_->trucks.find(problem_.trucks[index].id);
            if (known == labels_->trucks.end() || known->second.own.id != id) continue;
            const std::pair own(misfits(record, problem_.trucks[index]), index);
            best = std::min(best.value_or(own), own);
        }
        if (!best) record["vehicle"].fail(fmt::format("the problem has no vehicle {}", id));
        return {best->second, 1};
    }

    void add_route(const Field& record) {
        const auto [truck, unit] = truck_of(record);
        driven_.insert(&problem_.trucks[truck]);
        Route route{.truck = problem_.trucks[truck].id, .unit = unit, .cost = NAN, .distance = NAN};
        record["steps"].each([&](const Field& field) {
            const VroomLabels::Step step = directory_.step(field, nullptr);
            if (step.action == Action::start || step.action == Action::end) return;
            route.stops.push_back(step.action == Action::rest ? Stop{Action::rest} : directory_.stop(step));
        });
        plan_.routes.push_back(std::move(route));
    }

    const Problem& problem_;
    const VroomLabels* labels_;
    TaskDirectory directory_;
    std::set<const Truck*> driven_;
    Plan plan_{.cost = NAN, .rent = NAN, .distance = NAN, .penalty = NAN, .lease = NAN, .balance = NAN};
};

}  // namespace

bool looks_like_vroom_answer(const Field& top) {
    return top.find("code") && (top.find("error") || (top.find("summary") && top.find("unassigned")));
}

Plan read_vroom_answer(const Field& top, const Problem& problem) {
    if (const auto error = top.find("error"))
        top.fail("is an error of VROOM's, and no plan: " + printable(error->text()));
    return AnswerReader(problem).read(top);
}

}  // namespace haulplan::io
