#include <array>
#include <cmath>
#include <haulplan/haulplan.hpp>
#include <utility>

#include "released.hpp"

// Each function is called with all of its arguments and, where some have defaults, without those.

namespace released {
namespace {

using namespace haulplan;
using Path = std::filesystem::path;
using Strings = std::vector<std::string>;

bool has(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

Path written(const Path& file, std::string_view content) {
    write_file(file, content);
    return file;
}

SolveOptions briefly(Method method = Method::automatic) {
    return {.method = method, .iterations = 200, .threads = 1};
}

std::shared_ptr<Network> mill_roads() {
    auto roads = std::make_shared<Network>();
    roads->add_link("mill", "town", 12, 20);
    roads->add_link("town", "port", 7);
    roads->add_link("mill", "port", 30, 5);
    return roads;
}

/// One van, for 40, takes both loads from the mill through the town to the port: 12 + 7 at 2 each, so 78.
Problem mill_problem() {
    return {.network = mill_roads(),
            .cost_per_distance = 2,
            .trucks = {{"van", {900}, 1, 40}},
            .shipments = {{"flour", "mill", "port", {500}}, {"bread", "town", "port", {300}}}};
}

void use_matrices() {
    HubMatrix matrix(Strings{"a", "b"});
    const std::span<double> row = matrix.row(0);
    row[1] = 5;
    matrix.row(1)[0] = haulplan::unreachable;
    const std::span<const double> fixed = std::as_const(matrix).row(0);
    EXPECT(fixed.size() == 2 && fixed[0] == 0 && fixed.data() == row.data());
    EXPECT(matrix.size() == 2 && matrix.hubs() == Strings{"a", "b"});
    EXPECT(matrix.find("b") == 1 && !matrix.find("c"));
    EXPECT(matrix.between("a", "b") == 5 && std::isinf(matrix.between("b", "a")));
    EXPECT(has(matrix_csv(matrix), "a,0,5"));

    const auto shared = std::make_shared<const HubMatrix>(std::move(matrix));
    EXPECT(&Matrices{shared}.times() == shared.get());
    const Problem problem{.distances = shared, .trucks = {{"van", {1}}}, .shipments = {{"s", "a", "b", {1}}}};
    EXPECT(solve(problem).cost == 5);
}

void use_networks() {
    Network network;
    const std::size_t a = network.add_node("a");
    const std::size_t b = network.add_node("b");
    network.connect({.from = a, .to = b, .distance = 8});
    network.set_through(a, false);
    network.set_position(b, {3, 4});
    EXPECT(network.find("b") == b && !network.find("c") && !network.is_map());
    EXPECT(!network.nodes().at(a).through && network.nodes().at(b).position.value().y == 4);

    network.set_source({.file = "roads.csv"});
    network.alter({0}, {.from = "a", .to = "b", .distance = 4});
    EXPECT(network.links().at(0).distance == 4 && network.changes().size() == 1);
    EXPECT(network.source().value().file == "roads.csv");
    const std::string middle = network.nodes().at(network.split({{0, 0.25}}, {1, 1})).id;
    EXPECT(shortest_distances(network, {{"a"}, {middle}}).between("a", middle) == 1);
}

void use_roads() {
    const auto roads = mill_roads();
    const std::vector<Hub> hubs{{"mill"}, {"port"}};
    EXPECT(shortest_distances(*roads, hubs, 1).between("mill", "port") == 19);
    // A link with no duration takes as long as its distance: 20 + 7.
    EXPECT(path_durations(*roads, hubs).between("mill", "port") == 27);
    EXPECT(path_durations(*roads, hubs, 1).between("mill", "port") == 27);
    change_road(*roads, {.from = "mill", .to = "town", .closed = true});
    EXPECT(shortest_distances(*roads, hubs).between("mill", "port") == 30);

    const Problem problem = mill_problem();
    const std::shared_ptr<const HubMatrix> distances = hub_distances(problem);
    EXPECT(distances->between("town", "port") == 7 && hub_distances(problem, 1)->size() == 3);
    EXPECT(hub_matrices(problem).distances->between("mill", "town") == 12);
    EXPECT(hub_matrices(problem, 1, distances).distances == distances);
}

void use_maps() {
    Network map;
    map.set_position(map.add_node("west"), {0, 0, true});
    map.set_position(map.add_node("east"), {0.01, 0, true});
    map.connect({0, 1, 1, 2, false, 7});
    map.connect({1, 0, 1, 2, false, 7});
    map.make_map({{{8, 9}, 1, false}});
    EXPECT(map.is_map() && map.turn_rules().size() == 1);

    std::vector<Hub> hubs{{"west"}, {"halfway", Position{0.005, 0, true}}};
    const Strings warnings = snap_hubs(map, hubs);
    EXPECT(warnings.empty() && hubs[1].node && hubs[1].snapped.value() < 1e-3);
    EXPECT(std::abs(shortest_distances(map, hubs).between("west", "halfway") - 0.5) < 1e-3);
}

void use_solvers() {
    const Problem problem = mill_problem();
    validate(problem);
    for (const Method method : {Method::automatic, Method::search, Method::exact, Method::milp})
        EXPECT(solve(problem, briefly(method)).cost == 78);
    const Plan annealed = solve(problem, {.method = Method::qa, .threads = 1, .annealing = {.reads = 8}});
    EXPECT(annealed.cost == 78 && annealed.annealing.value().reads == 8);

    Plan plan = solve(problem, briefly());
    EXPECT(plan.rent == 40 && plan.distance == 19 && plan.routes.at(0).stops.size() == 4);
    EXPECT(check(problem, plan).valid() && check(problem, *hub_distances(problem), plan).cost == 78);
    EXPECT(solve(problem, {.iterations = 1, .threads = 1, .initial = plan}).cost == 78);
    add_road_paths(problem, plan);
    add_road_paths(problem, plan, 1);
    EXPECT(plan.routes[0].stops[1].path == Strings{"mill", "town"});
    plan.cost = 77;
    EXPECT(!check(problem, plan).valid());

    bool refused = false;
    try {
        validate({.network = mill_roads(), .shipments = {{"s", "mill", "nowhere", {1}}}});
    } catch (const InputError& error) {
        refused = has(error.what(), "nowhere");
    }
    EXPECT(refused);
}

void use_rerouting() {
    const Problem problem = mill_problem();
    const Plan plan = solve(problem, briefly());
    // The flour still goes through the town, unless that road is closed: then it costs 40 + 2 * 30.
    Events events{.cancelled = {"bread"}};
    EXPECT(reroute(problem, plan, events).plan.cost == 78);
    events.closed_links = {{"mill", "town"}};
    const auto [rest, repaired] = reroute(problem, plan, events, briefly());
    EXPECT(rest.shipments.size() == 1 && repaired.cost == 100 && repaired.repair.value().cost_before == 78);
}

void use_reports() {
    const Problem problem = mill_problem();
    const Plan plan = solve(problem, briefly());
    EXPECT(report_format("a.html") == ReportFormat::html && report_format("a.csv") == ReportFormat::csv);
    EXPECT(has(report(problem, plan).text, "<html"));
    EXPECT(has(report(problem, plan, ReportFormat::html, "Mill day", 1).text, "Mill day"));
    EXPECT(has(report(problem, plan, ReportFormat::csv).text, "flour"));
    EXPECT(has(plan_summary(problem, plan), "flour") && !has(plan_summary(problem, plan, false), "flour"));
}

void use_generator() {
    auto roads = mill_roads();
    roads->add_link("port", "mill", 1);
    const Problem problem = generate(roads, {2, "mill", 7, false});
    EXPECT(problem.shipments.size() == 2 && problem.depot == "mill");
    EXPECT(problem.shipments[0].load == Amounts{50} && problem.trucks.at(0).capacity == Amounts{100});
}

void use_models(const Path& folder) {
    const std::array<std::uint8_t, 2> ones{1, 1};
    const Expression sum{{{0, 2}}, {{0, 1, 3}}, 0};
    EXPECT(sum.at(ones) == 5 && Constraint{"c", sum, Sense::at_most, 5}.holds(ones));

    Problem problem = mill_problem();
    problem.shipments.pop_back();
    const QuadraticModel milp = build_model(problem);
    const QuadraticModel qubo = build_model(problem, {ModelKind::qubo, Formulation::paper, 1});
    EXPECT(milp.kind == ModelKind::milp && milp.shipments == Strings{"flour"} && qubo.penalty > 0);
    EXPECT(has(model_text(milp, ModelFormat::lp), "x_1_1_1") &&
           has(model_text(milp, ModelFormat::mps), "ROWS"));
    EXPECT(!model_text(qubo, ModelFormat::coo).empty());
    EXPECT(has(variable_map_json(milp), "flour") && has(model_stats_json(milp), "variables"));

    // The van is rented, picks the flour up at its first stop, and delivers it at its second.
    const std::vector<Value> values =
        read_values(written(folder / "values.txt", "z_1 1\nx_1_1_1 1\ny_1_1_2 1\n"));
    EXPECT(decode(problem, values).plan.value().cost == 78);
    EXPECT(!decode(problem, {{"x_1_1_1", 1}}, {.kind = ModelKind::cqm}).faults.empty());
    const Plan best = best_plan(problem, {{"z_1", "x_1_1_1", "y_1_1_2"}, {{1, 1, 0}, {1, 1, 1}}});
    EXPECT(best.cost == 78 && best.sampling.value().feasible_samples == 1);
}

void use_table_readers(const Path& folder) {
    const NetworkFile roads{written(folder / "roads.csv", "from,to,length\nmill,town,12\ntown,port,7\n")};
    const Path hubs = written(folder / "hubs.csv", "id,node\nquay,port\n");
    const Tables tables{roads, written(folder / "shipments.csv", "id,from,to,load\nflour,mill,port,500\n"),
                        written(folder / "trucks.csv", "id,capacity,count,rent\nvan,900,1,40\n")};
    Network network = read_network(roads);
    Strings warnings;
    EXPECT(network.links().size() == 2 && read_hubs(hubs, network).at(0).node == "port");
    EXPECT(read_and_snap_hubs(hubs, network, warnings).size() == 1 && warnings.empty());
    const Problem problem = read_tables(tables);
    EXPECT(solve(problem, briefly()).cost == 59);
    EXPECT(has(problem_json(problem, roads), "roads.csv"));
    EXPECT(parse_problem(problem_file(problem, folder), folder / "p.json").network->links().size() == 2);

    Reader reader(Dialect{"windows-1250", DecimalMark::comma, DateOrder::day_first});
    EXPECT(reader.network(roads).links().size() == 2 && reader.hubs(hubs, network).size() == 1);
    EXPECT(reader.problem(tables).shipments.at(0).load == Amounts{500} && reader.take_warnings().empty());
}

void use_json_readers(const Path& folder) {
    const Problem problem = parse_problem(problem_file(mill_problem()));
    const Path problem_path = written(folder / "problem.json", problem_file(problem));
    const std::string plan = plan_json(solve(read_problem(problem_path), briefly()));
    const Path plan_path = written(folder / "plan.json", plan);
    EXPECT(parse_plan(plan).cost == 78 && parse_plan(plan, "p").cost == 78 &&
           read_plan(plan_path).cost == 78);

    const std::string events = R"({"cancelled": ["bread"]})";
    const Path events_path = written(folder / "events.json", events);
    EXPECT(parse_events(events, problem).cancelled == Strings{"bread"});
    EXPECT(parse_events(events, problem, "radio").source == "radio");
    EXPECT(read_events(events_path, problem).cancelled == Strings{"bread"});

    Reader reader;
    EXPECT(reader.problem(problem_path).shipments.size() == 2);
    EXPECT(reader.plan(plan_path).cost == 78 && reader.plan(plan_path, problem).cost == 78);
    EXPECT(reader.events(events_path, problem).cancelled == Strings{"bread"});

    const Problem vroom = parse_problem(R"({"vehicles": [{"id": 1, "start_index": 0, "end_index": 0}],
        "jobs": [{"id": 1, "location_index": 1}], "matrices": {"car": {"durations": [[0, 600], [634, 0]]}}})");
    EXPECT(vroom.vroom_labels && has(vroom_json(vroom, solve(vroom, briefly())), "1234"));
}

}  // namespace

void use_functions(const Path& folder) {
    use_matrices();
    use_networks();
    use_roads();
    use_maps();
    use_solvers();
    use_rerouting();
    use_reports();
    use_generator();
    use_models(folder);
    use_table_readers(folder);
    use_json_readers(folder);
}

}  // namespace released
