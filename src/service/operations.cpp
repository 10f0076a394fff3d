#include "service/operations.hpp"

#include <fmt/format.h>

#include "haulplan/haulplan.hpp"
#include "io/vroom/map_router.hpp"
#include "planner/solve_on.hpp"
#include "service/request_reader.hpp"
#include "system/threads.hpp"
#include "text/wording.hpp"
#include "vroom/front.hpp"

namespace haulplan::service {
namespace {

using io::Field;
using io::Json;

/// With no limit of its own, a reroute has this long at least, since its shortest paths come out of that.
constexpr double least_reroute_seconds = 1;

template <class Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

template <class Choice>
Choice read_choice(const Field& field, std::initializer_list<Choice> choices) {
    std::vector<std::string> names;
    for (const Choice choice : choices) {
        if (field.text() == name(choice)) return choice;
        names.push_back(quote(name(choice)));
    }
    field.fail(fmt::format("expected one of {}", fmt::join(names, ", ")));
}

Json placement_json(const Placement& place) {
    Json json{{"truck", place.truck},
              {"price", or_null(place.price)},
              {"current", place.is_current},
              {"idle", place.is_idle}};
    for (const auto& [key, text] : {std::pair("pickup_after", &place.pickup_after),
                                    {"delivery_after", &place.delivery_after},
                                    {"reason", &place.reason},
                                    {"message", &place.message}}) {
        if (!text->empty()) json[key] = *text;
    }
    if (place.delivery_time) json["delivery_time"] = *place.delivery_time;
    return json;
}

class Operator {
public:
    Operator(Task& task, const Settings& settings, roads::PreparedNetwork* network,
             const std::atomic<bool>& stop, const Workers::ProgressListener& listener)
        : task_(task),
          settings_(settings),
          network_(network),
          options_{.threads = task.threads, .stop = &stop} {
        options_.on_progress = [this, &listener](const Progress& progress) {
            listener(Json{{"seconds", clock_.seconds()},
                          {"iterations", progress.iterations},
                          {"cost", progress.cost},
                          {"trucks", progress.trucks},
                          {"unserved", progress.unserved},
                          {"lower_bound", or_null(progress.lower_bound)},
                          {"gap", or_null(progress.gap)}}
                         .dump());
        };
    }

    http::Response run() {
        if (task_.operation == Operation::vroom) return answer_as_vroom();
        read_options();
        if (task_.operation == Operation::solve) return answer_solve();
        if (task_.operation == Operation::reroute) return answer_reroute();
        if (task_.operation == Operation::check) return answer_check();
        if (task_.operation == Operation::move) return answer_move();
        return task_.operation == Operation::report ? answer_report() : answer_read();
    }

private:
    [[nodiscard]] RequestReader reader(const io::Words& keys) const {
        return {std::exchange(task_.body, {}), keys, network_, settings_.limits};
    }

    void use_threads(double threads) {
        if (threads >= 1)
            options_.threads =
                static_cast<unsigned>(std::min<double>(threads, thread_count(settings_.threads)));
    }

    /// As vroom-express does, it passes over an option that it does not know, or that has another type.
    http::Response answer_as_vroom() {
        const auto flag = [&](const char* key) {
            return task_.options.value(key, Json()) == true || task_.options.value(key, Json()) == 1;
        };
        const auto number = [&](const char* key) {
            const Json value = task_.options.value(key, Json());
            if (value.is_number() && value.get<double>() < 0)
                throw InputError(fmt::format("request: options.{}: must not be negative", key));
            return value.is_number() ? std::optional(value.get<double>()) : std::nullopt;
        };
        use_threads(number("t").value_or(0));
        const double deepest = vroom::deepest_exploration;
        const vroom::Options options{flag("g"),
                                     flag("c"),
                                     static_cast<unsigned>(std::min(number("x").value_or(deepest), deepest)),
                                     number("l"),
                                     settings_.limits.seconds,
                                     options_};
        std::vector<std::string> warnings;
        vroom::OsrmRouter osrm(settings_.osrm, "osrm");
        io::MapRouter map([&]() -> roads::PreparedNetwork& { return *network_; }, options_.threads, warnings,
                          settings_.osrm.empty() ? nullptr : &osrm);
        return json_response(
            200, vroom::answer(std::move(task_.body), "request", options,
                               network_ != nullptr ? static_cast<io::Router&>(map) : osrm, warnings));
    }

    void read_options() {
        Faults faults;
        const Field given = Field::document(task_.options, "options", faults);
        given.allow_only(
            {{"time_limit", "iterations", "gap", "seed", "threads", "method", "objective", "paths"}});
        given.take("time_limit", options_.time_limit, &Field::quantity);
        given.take("iterations", options_.iterations, &Field::whole_number);
        given.take("gap", options_.gap, &Field::quantity);
        given.take("seed", options_.seed, &Field::whole_number);
        given.take("paths", options_.road_paths, &Field::flag);
        given.with("threads",
                   [&](const Field& threads) { use_threads(static_cast<double>(threads.whole_number())); });
        given.with("method", [&](const Field& method) {
            options_.method =
                read_choice(method, {Method::automatic, Method::search, Method::exact, Method::milp,
                                     Method::qa, Method::paths, Method::truck_by_truck, Method::qaoa});
        });
        given.with("objective", [&](const Field& objective) {
            options_.objective = read_choice(objective, {Objective::cost, Objective::trucks_first});
        });
        faults.raise();
    }

    /// It gives the seconds that the search is to have in any case. Work that is counted in steps is stopped
    /// at the service's limit.
    double settle_time(const Problem& problem, double least) {
        options_.seconds_spent = clock_.seconds();
        if (options_.time_limit || options_.iterations) return 0;
        options_.time_limit = std::min({std::max(vroom::usual_seconds(problem.shipments.size()), least),
                                        default_time_limit, settings_.limits.seconds});
        return *options_.time_limit / 3;
    }

    http::Response answer_solve() {
        RequestReader request = reader({"initial"});
        const Problem problem = request.problem();
        if (const auto initial = request.top().find("initial"))
            options_.initial = request.plan(*initial, problem);
        const double least = settle_time(problem, 0);
        Plan plan = solve_for_at_least(problem, options_, least);
        plan.seconds.read = options_.seconds_spent;
        plan.warnings.insert(plan.warnings.begin(), problem.warnings.begin(), problem.warnings.end());
        return {200, plan_json(plan)};
    }

    http::Response answer_reroute() {
        RequestReader request = reader({"plan", "events"});
        const Problem problem = request.problem();
        const Plan running = request.plan(request.top()["plan"], problem);
        const Events events = request.events(problem);
        settle_time(problem, least_reroute_seconds + clock_.seconds());
        auto [rest, plan] = reroute(problem, running, events, options_);
        plan.seconds.read = options_.seconds_spent;
        plan.warnings.insert(plan.warnings.begin(), rest.warnings.begin(), rest.warnings.end());
        Json remaining;
        try {
            remaining = portable_json(rest);
        } catch (const InputError& error) {
            plan.warnings.push_back(fmt::format("the remaining problem is left out: {}", error.what()));
        }
        Json json = Json::parse(plan_json(plan));
        json["problem"] = std::move(remaining);
        return json_response(200, json);
    }

    http::Response answer_check() {
        RequestReader request = reader({"plan"});
        const Problem problem = request.problem();
        const Verdict verdict = check(problem, request.plan(request.top()["plan"], problem));
        Json json{{"valid", verdict.valid()}, {"faults", verdict.faults}};
        if (verdict.valid())
            json.update({{"cost", verdict.cost}, {"rent", verdict.rent}, {"distance", verdict.distance}});
        return json_response(200, json);
    }

    http::Response answer_move() {
        RequestReader request = reader({"plan", "shipment", "to"});
        const Problem problem = request.problem();
        const Field& top = request.top();
        const Move move = move_shipment(problem, request.plan(top["plan"], problem), top["shipment"].id(),
                                        top.find("to") ? std::optional(top["to"].id()) : std::nullopt);
        Json json{{"placements", Json::array()},
                  {"plan", move.plan ? Json::parse(plan_json(*move.plan)) : Json()},
                  {"warnings", move.warnings}};
        for (const Placement& place : move.placements) json["placements"].push_back(placement_json(place));
        return json_response(200, json);
    }

    http::Response answer_report() {
        static const std::map<std::string, std::string> types{
            {"html", "text/html; charset=utf-8"},
            {"xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"},
            {"geojson", "application/geo+json"},
            {"csv", "text/csv; charset=utf-8"}};
        RequestReader request = reader({"plan", "format", "title"});
        const Field& top = request.top();
        const std::string format = top.find("format") ? top["format"].text() : "html";
        if (!types.contains(format)) top["format"].fail(R"(expected "html", "xlsx", "geojson" or "csv")");
        const Problem problem = request.problem();
        const std::string file = "plan." + format;
        Report written = report(problem, request.plan(top["plan"], problem), report_format(file),
                                top.find("title") ? top["title"].text() : "", options_.threads);
        return {200,
                std::move(written.text),
                types.at(format),
                {{"Content-Disposition", "attachment; filename=" + file}}};
    }

    http::Response answer_read() {
        RequestReader request = reader({});
        try {
            const Problem problem = request.problem();
            const bool is_given = request.top().find("problem").has_value();
            return json_response(
                200, {{"tables", request.tables_json()},
                      {"warnings", problem.warnings},
                      {"orders", problem.shipments.size()},
                      {"dimensions", problem.dimensions},
                      {"problem", is_given ? request.top()["problem"].json() : portable_json(problem)}});
        } catch (const InputError& error) {
            return error_response(error, {{"tables", request.tables_json()}});
        }
    }

    Stopwatch clock_;
    Task& task_;
    const Settings& settings_;
    roads::PreparedNetwork* network_;
    SolveOptions options_;
};

}  // namespace

http::Response perform(Task& task, const Settings& settings, roads::PreparedNetwork* network,
                       const std::atomic<bool>& stop, const Workers::ProgressListener& listener) {
    return Operator(task, settings, network, stop, listener).run();
}

}  // namespace haulplan::service
