#include "io/vroom/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/parse/time_reader.hpp"
#include "io/vroom/labels.hpp"
#include "io/vroom/places.hpp"
#include "model/validate.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

constexpr double seconds_per_hour = 3600;

double quantity_or(const Field& record, std::string_view key, double otherwise) {
    record.take(key, otherwise, &Field::quantity);
    return otherwise;
}

std::vector<std::string> skills_of(const Field& record) {
    std::vector<std::string> skills;
    record.each_of("skills", [&](const Field& skill) { skills.push_back(skill.id()); });
    return skills;
}

Keys task_keys(Words own) {
    own.insert(own.begin(),
               {"id", "description", "location", "location_index", "setup", "service", "time_windows"});
    return {own, {"setup_per_type", "service_per_type"}};
}

class VroomReader {
public:
    explicit VroomReader(const Field& top) : top_(top), places_(top), vehicles_(top["vehicles"].items()) {}

    Problem read() {
        top_.allow_only({{"vehicles", "jobs", "shipments", "matrices", "matrix", "options"}});
        // They are for VROOM's server, and say how to solve, not what.
        if (top_.find("options")) warn(top_["options"].place() + " is ignored");
        top_.each_of("vehicles", [&](const Field& record) { vehicle(record); });
        top_.each_of("shipments", [&](const Field& record) { shipment(record); });
        top_.each_of("jobs", [&](const Field& record) { job(record); });
        for (const Field& record : places_.by_matrix() ? vehicles_ : std::vector<Field>())
            top_.faults().attempt([&] { static_cast<void>(places_.matrices(record)); });
        top_.faults().raise();
        settle_amounts();
        settle_travel();
        validate(problem_, [&](const Spot& spot) {
            if (spot.list != "trucks" && spot.list != "shipments") return top_.place();
            return fmt::format("{}: {}", (spot.list == "trucks" ? vehicles_ : tasks_)[spot.index].place(),
                               spot.key);
        });
        problem_.vroom_labels = std::make_shared<VroomLabels>(std::move(labels_));
        return std::move(problem_);
    }

private:
    void warn(std::string warning) { problem_.warnings.push_back(std::move(warning)); }

    /// Ids need only differ within a `kind`.
    std::string identify(const Field& record, const std::string& kind, Json& label) {
        std::string text;
        record.need("id", [&](const Field& id) {
            if (!id.json().is_number_unsigned()) id.fail("expected a whole number of 0 or more");
            text = id.id();
            const auto [first, is_new] = first_uses_.try_emplace({kind, text}, id);
            if (!is_new)
                id.fail(fmt::format("duplicate id {}, first used at {}", text, first->second.place()));
            label["id"] = id.json();
        });
        record.with("description",
                    [&](const Field& description) { label["description"] = description.text(); });
        return text;
    }

    Amounts amounts(const Field& record, std::string_view key) {
        Amounts values;
        record.with(key, [&](const Field& list) {
            for (const Field& item : list.items()) values.push_back(item.quantity());
            if (dimensions_ == 0) dimensions_ = values.size();
            if (!values.empty() && values.size() != dimensions_)
                list.fail(fmt::format("has {}, but earlier amounts have {}", counted(values.size(), "number"),
                                      dimensions_));
        });
        return values;
    }

    Window window(const Field& field) {
        const Window window = times_.window(field);
        if (window.from > window.to) field.fail("ends before it starts");
        return window;
    }

    Windows windows(const Field& record) {
        Windows list;
        record.with("time_windows", [&](const Field& items) {
            items.each([&](const Field& item) { list.push_back(window(item)); });
            if (items.size() == 0) items.fail("has no window");
        });
        return list;
    }

    /// In VROOM's order: by their first windows.
    void add_breaks(const Field& record, Truck& truck, VroomLabels::Vehicle& label) {
        std::vector<std::pair<Break, Json>> breaks;
        for (const Field& rest : record.items_of("breaks")) {
            rest.allow_only({{"id", "time_windows", "service", "description"}, {"max_load"}});
            Json own;
            identify(rest, "break of " + truck.id, own);
            breaks.emplace_back(Break{windows(rest), quantity_or(rest, "service", 0)}, std::move(own));
        }
        std::ranges::stable_sort(breaks, {}, [](const auto& entry) {
            const Windows& list = entry.first.windows;
            const Window first = list.empty() ? Window{} : std::ranges::min(list, {}, &Window::from);
            return std::pair(first.from, first.to);
        });
        for (auto& [rest, own] : breaks) {
            truck.breaks.push_back(std::move(rest));
            truck.breaks_in_order = true;
            label.breaks.push_back(std::move(own));
        }
    }

    void vehicle(const Field& record) {
        record.allow_only({{"id", "profile", "description", "start", "start_index", "end", "end_index",
                            "capacity", "costs", "skills", "type", "time_window", "breaks", "speed_factor",
                            "max_tasks", "max_travel_time", "max_distance"},
                           {"steps"}});
        VroomLabels::Vehicle label;
        Truck truck{.id = identify(record, "vehicle", label.own),
                    .capacity = amounts(record, "capacity"),
                    .start = places_.hub(record, "start", label.start),
                    .end = places_.hub(record, "end", label.end),
                    .cost_per_distance = 0,
                    .max_distance = quantity_or(record, "max_distance", unlimited),
                    .skills = skills_of(record),
                    .max_driving_time = quantity_or(record, "max_travel_time", unlimited),
                    .max_stops = quantity_or(record, "max_tasks", unlimited),
                    .cost_per_driving_time = 1,
                    .speed_factor = quantity_or(record, "speed_factor", 1)};
        record.with("time_window", [&](const Field& hours) { truck.shift = window(hours); });
        if (const auto costs = record.find("costs")) {
            costs->allow_only({{"fixed", "per_hour", "per_task_hour", "per_km"}});
            truck.rent = quantity_or(*costs, "fixed", 0);
            truck.cost_per_distance = quantity_or(*costs, "per_km", 0);
            truck.cost_per_driving_time =
                quantity_or(*costs, "per_hour", seconds_per_hour) / seconds_per_hour;
            truck.cost_per_service_time = quantity_or(*costs, "per_task_hour", 0) / seconds_per_hour;
        }
        add_breaks(record, truck, label);
        labels_.trucks.emplace(truck.id, std::move(label));
        problem_.trucks.push_back(std::move(truck));
    }

    struct Task {
        std::string id;
        std::string hub;
        Windows windows;
        double setup;
        double service;
    };

    Task task(const Field& record, const std::string& kind, Json& label) {
        Task task{identify(record, kind, label), places_.hub(record, "location", label), windows(record),
                  quantity_or(record, "setup", 0), quantity_or(record, "service", 0)};
        if (task.hub.empty())
            record.fail(places_.by_matrix() ? R"("location_index" is missing)" : R"("location" is missing)");
        return task;
    }

    /// `last` is the delivery or the job.
    void add(Shipment shipment, const Task& last, const Field& record, VroomLabels::Tasks labels) {
        shipment.to = last.hub;
        shipment.delivery_windows = last.windows;
        shipment.delivery_setup = last.setup;
        shipment.delivery_service = last.service;
        shipment.skills = skills_of(record);
        shipment.priority = quantity_or(record, "priority", 0);
        labels_.shipments.emplace(shipment.id, std::move(labels));
        problem_.shipments.push_back(std::move(shipment));
        tasks_.push_back(record);
    }

    void shipment(const Field& record) {
        record.allow_only({{"pickup", "delivery", "amount", "skills", "priority"}});
        for (const char* step : {"pickup", "delivery"}) record[step].allow_only(task_keys({}));
        VroomLabels::Tasks labels;
        const Task pickup = task(record["pickup"], "pickup", labels.pickup);
        const Task delivery = task(record["delivery"], "delivery", labels.delivery);
        add({.id = pickup.id,
             .from = pickup.hub,
             .load = amounts(record, "amount"),
             .pickup_windows = pickup.windows,
             .pickup_service = pickup.service,
             .pickup_setup = pickup.setup},
            delivery, record, std::move(labels));
    }

    void job(const Field& record) {
        record.allow_only(task_keys({"delivery", "pickup", "amount", "skills", "priority"}));
        const bool old_form = record.find("amount").has_value();
        if (old_form && (record.find("delivery") || record.find("pickup")))
            record["amount"].fail(
                R"(is the old name for "delivery", and cannot stand beside that or "pickup")");
        VroomLabels::Tasks labels;
        const Task only = task(record, "job", labels.delivery);
        add({.id = (labels_.shipments.contains(only.id) ? "job " : "") + only.id,
             .load = amounts(record, old_form ? "amount" : "delivery"),
             .collected = amounts(record, "pickup")},
            only, record, std::move(labels));
    }

    void settle_amounts() {
        labels_.has_amounts = dimensions_ > 0;
        const std::size_t dimensions = std::max<std::size_t>(dimensions_, 1);
        for (std::size_t index = 0; index < vehicles_.size(); ++index) {
            Amounts& capacity = problem_.trucks[index].capacity;
            if (capacity.empty() && labels_.has_amounts)
                top_.faults().add(vehicles_[index].place() +
                                  R"(: "capacity" is missing, and the file has amounts)");
            capacity.resize(dimensions);
        }
        for (Shipment& shipment : problem_.shipments) shipment.load.resize(dimensions);
    }

    void use_matrices(Truck& truck, const Field& record) {
        const Matrices matrices = places_.matrices(record);
        if (!matrices.durations) {
            labels_.metres = 0;
            constexpr std::string_view cause = R"(needs "distances" among the matrices of its profile)";
            if (truck.cost_per_distance != 0) record["costs"]["per_km"].fail(cause);
            if (truck.max_distance != unlimited) record["max_distance"].fail(cause);
        }
        if (matrices.prices) {
            if (truck.cost_per_distance != 0 || truck.cost_per_driving_time != 1)
                record["costs"].fail(R"("per_hour" and "per_km" cannot stand beside a matrix of "costs")");
            truck.cost_per_driving_time = 0;
        }
        *truck.cost_per_distance /= 1000;
        if (!problem_.distances) {
            problem_.distances = matrices.distances;
            problem_.durations = matrices.durations;
        }
        if (matrices != Matrices{problem_.distances, problem_.durations}) truck.matrices = matrices;
    }

    void settle_travel() {
        if (places_.by_matrix() && !vehicles_.empty()) {
            for (std::size_t index = 0; index < vehicles_.size(); ++index)
                top_.faults().attempt([&] { use_matrices(problem_.trucks[index], vehicles_[index]); });
            return top_.faults().raise();
        }
        if (vehicles_.empty()) top_["vehicles"].fail("is empty");
        problem_.hubs = places_.hubs();
        labels_.metres = 1000;
        for (Truck& truck : problem_.trucks) {
            truck.speed_factor *= VroomPlaces::kilometres_per_hour / seconds_per_hour;
            truck.max_distance /= labels_.metres;
        }
        warn(fmt::format("{}: there are no matrices, so every profile drives straight lines at {} km/h",
                         top_.place(), VroomPlaces::kilometres_per_hour));
    }

    const Field& top_;
    VroomPlaces places_;
    std::vector<Field> vehicles_;
    std::vector<Field> tasks_;
    Problem problem_{.clock = {.unit = 1}};
    TimeReader times_{std::nullopt};
    VroomLabels labels_;
    std::map<std::pair<std::string, std::string>, Field> first_uses_;
    std::size_t dimensions_ = 0;
};

}  // namespace

bool looks_like_vroom(const Field& top) {
    return !top.find("trucks") && (top.find("vehicles") || top.find("jobs"));
}

Problem read_vroom(const Field& top) {
    return VroomReader(top).read();
}

}  // namespace haulplan::io
