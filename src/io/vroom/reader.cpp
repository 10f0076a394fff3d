#include "io/vroom/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "io/parse/time_reader.hpp"
#include "io/vroom/places.hpp"
#include "io/vroom/steps.hpp"
#include "model/validate.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

using Label = VroomLabels::Label;

constexpr double seconds_per_hour = 3600;
constexpr double most_speed_factor = 5;

double quantity_or(const Field& record, std::string_view key, double otherwise) {
    record.take(key, otherwise, &Field::quantity);
    return otherwise;
}

std::vector<std::string> skills_of(const Field& record) {
    std::vector<std::string> skills;
    record.each_of("skills", [&](const Field& skill) { skills.push_back(skill.id()); });
    return skills;
}

Words task_keys(Words own) {
    own.insert(own.begin(), {"id", "description", "location", "location_index", "setup", "service",
                             "time_windows", "setup_per_type", "service_per_type"});
    return own;
}

/// VROOM keeps a speed factor's inverse, to two places.
double as_vroom_has_it(double speed_factor) {
    return 100 / std::round(1 / speed_factor * 100);
}

class VroomReader {
public:
    VroomReader(const Field& top, const VroomReading& reading)
        : top_(top),
          reading_(reading),
          unknown_(!reading.as_vroom, problem_.warnings),
          places_(top, reading, unknown_),
          vehicles_(top["vehicles"].items()) {}

    Problem read() {
        unknown_.review(top_, {"vehicles", "jobs", "shipments", "matrices", "matrix", "options"});
        // They are for VROOM's server, and say how to solve, not what.
        if (top_.find("options") && !reading_.as_vroom) warn(top_["options"].place() + " is ignored");
        if (vehicles_.empty()) top_["vehicles"].fail("is empty");
        top_.each_of("vehicles", [&](const Field& record) { vehicle(record); });
        top_.each_of("shipments", [&](const Field& record) { shipment(record); });
        top_.each_of("jobs", [&](const Field& record) { job(record); });
        for (const Field& record : vehicles_)
            top_.faults().attempt([&] { places_.read_matrices(record, profile_of(record)); });
        top_.faults().raise();
        if (reading_.as_vroom && tasks_.empty()) top_.fail("has no jobs and no shipments");
        settle_amounts();
        read_steps(vehicles_, problem_, labels_, unknown_);
        top_.faults().raise();
        settle_travel();
        if (!reading_.plan_mode) {
            validate(problem_, [&](const Spot& spot) {
                if (spot.list != "trucks" && spot.list != "shipments") return top_.place();
                return fmt::format("{}: {}", (spot.list == "trucks" ? vehicles_ : tasks_)[spot.index].place(),
                                   spot.key);
            });
        }
        problem_.vroom_labels = std::make_shared<VroomLabels>(std::move(labels_));
        return std::move(problem_);
    }

private:
    void warn(std::string warning) { problem_.warnings.push_back(std::move(warning)); }

    static std::string profile_of(const Field& vehicle) {
        const auto named = vehicle.find("profile");
        return named && !named->text().empty() ? named->text() : "car";
    }

    /// Ids need only differ within a `kind`, and those of vehicles not at all.
    std::string identify(const Field& record, const std::string& kind, Label& label) {
        std::string text;
        record.need("id", [&](const Field& id) {
            label.id = read_vroom_id(id);
            text = id.id();
            const auto [first, is_new] = first_uses_.try_emplace({kind, text}, id);
            if (!is_new && kind != "vehicle")
                id.fail(fmt::format("duplicate id {}, first used at {}", text, first->second.place()));
            if (!is_new) text = fmt::format("{} ({})", text, 1 + ++repeats_[text]);
        });
        record.take("description", label.description, &Field::text);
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

    /// VROOM passes over what follows the two times.
    Window window(const Field& field) {
        const bool has_more = reading_.as_vroom && field.size() > 2;
        const Window window =
            has_more ? Window{field.item(0).quantity(), field.item(1).quantity()} : times_.window(field);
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
        std::vector<std::pair<Break, Label>> breaks;
        for (const Field& rest : record.items_of("breaks")) {
            unknown_.review(rest, {"id", "time_windows", "service", "description", "max_load"});
            Label own;
            identify(rest, "break of " + truck.id, own);
            breaks.emplace_back(Break{.windows = windows(rest),
                                      .duration = quantity_or(rest, "service", 0),
                                      .max_load = amounts(rest, "max_load")},
                                std::move(own));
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
        unknown_.review(record, {"id", "profile", "description", "start", "start_index", "end", "end_index",
                                 "capacity", "costs", "skills", "type", "time_window", "breaks",
                                 "speed_factor", "max_tasks", "max_travel_time", "max_distance", "steps"});
        VroomLabels::Vehicle label{.profile = profile_of(record)};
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
        record.take("type", truck.kind, &Field::text);
        if (reading_.as_vroom && truck.start == open_end && truck.end == open_end)
            record.fail("has neither a start nor an end");
        if (truck.speed_factor == 0 || (reading_.as_vroom && truck.speed_factor > most_speed_factor))
            record.reject("speed_factor", "must be above 0, and at most 5");
        if (reading_.as_vroom && !record.flawed("speed_factor"))
            truck.speed_factor = as_vroom_has_it(truck.speed_factor);
        if (!truck.kind.empty()) kinds_.insert(truck.kind);
        record.with("time_window", [&](const Field& hours) { truck.shift = window(hours); });
        if (const auto costs = record.find("costs")) {
            unknown_.review(*costs, {"fixed", "per_hour", "per_task_hour", "per_km"});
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

    Task task(const Field& record, const std::string& kind, Label& label) {
        Task task{identify(record, kind, label), places_.hub(record, "location", label), windows(record),
                  quantity_or(record, "setup", 0), quantity_or(record, "service", 0)};
        if (task.hub.empty())
            record.fail(places_.by_matrix() ? R"("location_index" is missing)" : R"("location" is missing)");
        return task;
    }

    /// Once the shipment has its own figures. Types that no vehicle has are left out.
    void add_handling(const Field& task, bool pickup, Shipment& shipment) const {
        const auto read = [&](const char* key, double Handling::*figure) {
            task.with(key, [&](const Field& times) {
                if (!times.json().is_object())
                    times.fail("expected an object with a key for each type of vehicle");
                for (const auto& entry : times.json().items()) {
                    const double time = times[entry.key()].quantity();
                    if (!kinds_.contains(entry.key())) continue;
                    auto own = std::ranges::find(shipment.handling, entry.key(), &Handling::kind);
                    if (own == shipment.handling.end())
                        own = shipment.handling.insert(
                            own, {entry.key(), shipment.pickup_service, shipment.delivery_service,
                                  shipment.pickup_setup, shipment.delivery_setup});
                    (*own).*figure = time;
                }
            });
        };
        read("service_per_type", pickup ? &Handling::pickup_service : &Handling::delivery_service);
        read("setup_per_type", pickup ? &Handling::pickup_setup : &Handling::delivery_setup);
    }

    /// `last` is the delivery or the job.
    void add(Shipment shipment, const Task& last, const Field& record, VroomLabels::Tasks labels) {
        shipment.to = last.hub;
        shipment.delivery_windows = last.windows;
        shipment.delivery_setup = last.setup;
        shipment.delivery_service = last.service;
        shipment.skills = skills_of(record);
        shipment.priority = quantity_or(record, "priority", 0);
        const bool is_pair = !shipment.from.empty();
        if (is_pair) add_handling(record["pickup"], true, shipment);
        add_handling(is_pair ? record["delivery"] : record, false, shipment);
        labels_.shipments.emplace(shipment.id, std::move(labels));
        problem_.shipments.push_back(std::move(shipment));
        tasks_.push_back(record);
    }

    void shipment(const Field& record) {
        unknown_.review(record, {"pickup", "delivery", "amount", "skills", "priority"});
        for (const char* step : {"pickup", "delivery"}) unknown_.review(record[step], task_keys({}));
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
        unknown_.review(record, task_keys({"delivery", "pickup", "amount", "skills", "priority"}));
        const bool old_form = !record.find("delivery") && !record.find("pickup");
        if (!old_form && record.find("amount") && !std::exchange(ignores_amount_, true))
            warn(record["amount"].place() +
                 R"( is the old name for "delivery", and is ignored beside that or "pickup")");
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

    void use_matrices(Truck& truck, const Field& record, bool needs_distances) {
        const Matrices matrices = places_.matrices(record, profile_of(record), needs_distances);
        if (!matrices.durations) {
            labels_.metres = 0;
            constexpr std::string_view cause = R"(needs "distances" among the matrices of its profile)";
            if (truck.cost_per_distance != 0) record["costs"]["per_km"].fail(cause);
            if (std::exchange(truck.max_distance, unlimited) != unlimited)
                warn(fmt::format("{}: {}, and is ignored, as in VROOM", record["max_distance"].place(),
                                 cause));
        }
        if (matrices.prices) {
            if (truck.cost_per_driving_time != 1)
                record["costs"].fail(R"("per_hour" cannot stand beside a matrix of "costs")");
            if (truck.cost_per_distance != 0)
                warn(record["costs"]["per_km"].place() + R"( is ignored beside a matrix of "costs")");
            truck.cost_per_driving_time = 0;
            truck.cost_per_distance = 0;
        }
        *truck.cost_per_distance /= 1000;
        if (!problem_.distances) {
            problem_.distances = matrices.distances;
            problem_.durations = matrices.durations;
        }
        if (matrices != Matrices{problem_.distances, problem_.durations}) truck.matrices = matrices;
    }

    void use_straight_lines() {
        labels_.metres = 1000;
        for (Truck& truck : problem_.trucks) {
            truck.speed_factor *= VroomPlaces::kilometres_per_hour / seconds_per_hour;
            truck.max_distance /= labels_.metres;
        }
        warn(fmt::format(
            "{}: there are no matrices and no --network, so every profile drives straight lines at {} km/h",
            top_.place(), VroomPlaces::kilometres_per_hour));
    }

    void settle_travel() {
        if (places_.has_all_coordinates()) problem_.hubs = places_.hubs();
        if (!places_.by_matrix() && reading_.router == nullptr) return use_straight_lines();
        std::set<std::string> measured;
        for (const Truck& truck : problem_.trucks) {
            const std::string& profile = labels_.trucks.at(truck.id).profile;
            if (reading_.geometry || truck.cost_per_distance != 0 || places_.gives_distances(profile))
                measured.insert(profile);
        }
        if (measured.empty() && reading_.as_vroom) labels_.metres = 0;
        for (std::size_t index = 0; index < vehicles_.size(); ++index) {
            top_.faults().attempt([&] {
                use_matrices(problem_.trucks[index], vehicles_[index],
                             measured.contains(profile_of(vehicles_[index])));
            });
        }
        top_.faults().raise();
        // VROOM counts no distance for a profile that has none.
        if (!measured.empty() && reading_.as_vroom) labels_.metres = 1;
        problem_.same_hub_legs = places_.has_same_hub_legs();
    }

    const Field& top_;
    const VroomReading& reading_;
    Problem problem_{.clock = {.unit = 1}};
    UnknownKeys unknown_;
    VroomPlaces places_;
    std::vector<Field> vehicles_;
    std::vector<Field> tasks_;
    TimeReader times_{std::nullopt};
    VroomLabels labels_;
    std::map<std::pair<std::string, std::string>, Field> first_uses_;
    /// By a vehicle's id: how many later ones have it too.
    std::map<std::string, int> repeats_;
    std::set<std::string> kinds_;
    std::size_t dimensions_ = 0;
    bool ignores_amount_ = false;
};

}  // namespace

bool looks_like_vroom(const Field& top) {
    return !top.find("trucks") && (top.find("vehicles") || top.find("jobs"));
}

Problem read_vroom(const Field& top, const VroomReading& reading) {
    return VroomReader(top, reading).read();
}

}  // namespace haulplan::io
