#include <haulplan/haulplan.hpp>
#include <string_view>
#include <type_traits>

#include "released.hpp"

// Each struct is filled twice. By name, it compiles only if the members keep their names and their order. By
// position, the last member gets its value only if no new one has come before it.

namespace released {
namespace {

using namespace haulplan;

void fill_network_structs() {
    const auto matrix = std::make_shared<const HubMatrix>(std::vector<std::string>{"a"});
    EXPECT(Position{.x = 1, .y = 2, .geographic = true}.geographic);
    EXPECT(Position{1, 2, true}.geographic);
    EXPECT(TruckProfile{.weight = 18, .height = 4, .width = 2, .length = 9, .speed = 80}.speed == 80);
    EXPECT(TruckProfile{18, 4, 2, 9, 80}.speed == 80);
    EXPECT(NetworkFile{.file = "roads.csv",
                       .cost = "toll",
                       .nodes = "nodes.csv",
                       .profile = TruckProfile{},
                       .time_unit = 3600}
               .time_unit == 3600);
    EXPECT(NetworkFile{"roads.csv", "toll", "nodes.csv", TruckProfile{}, 3600}.time_unit == 3600);
    EXPECT(RoadChange{.from = "a",
                      .to = "b",
                      .two_way = true,
                      .way = 7,
                      .point = Position{},
                      .closed = false,
                      .distance = 3,
                      .duration = 4,
                      .slowdown = 2}
               .slowdown == 2);
    EXPECT(RoadChange{"a", "b", true, 7, Position{}, false, 3, 4, 2}.slowdown == 2);
    EXPECT(Network::Node{.id = "a", .through = false, .position = Position{1, 2}}.position.value().y == 2);
    EXPECT(Network::Node{"a", false, Position{1, 2}}.position.value().y == 2);
    EXPECT(Network::Link{.from = 1,
                         .to = 2,
                         .distance = 3.5,
                         .duration = 4.5,
                         .closed = true,
                         .way = 7,
                         .local = true,
                         .whole = 5}
               .whole == 5);
    EXPECT(Network::Link{1, 2, 3.5, 4.5, true, 7, true, 5}.whole == 5);
    EXPECT(Network::TurnRule{.ways = {7, 8}, .node = 2, .only = true}.only);
    EXPECT(Network::TurnRule{{7, 8}, 2, true}.only);
    EXPECT(Matrices{.distances = nullptr, .durations = nullptr, .prices = matrix}.prices == matrix);
    EXPECT(Matrices{nullptr, nullptr, matrix}.prices == matrix);
}

void fill_problem_structs() {
    const auto matrix = std::make_shared<const HubMatrix>(std::vector<std::string>{"a"});
    EXPECT(Window{.from = 1, .to = 2}.to == 2);
    EXPECT(Window{1, 2}.to == 2);
    EXPECT(Clock{.unit = 60, .style = Clock::Style::stamp, .zone = 3600}.zone == 3600);
    EXPECT(Clock{60, Clock::Style::stamp, 3600}.zone == 3600);
    EXPECT(Hub{.id = "a", .position = Position{}, .node = "n", .snapped = 0.5}.snapped == 0.5);
    EXPECT(Hub{"a", Position{}, "n", 0.5}.snapped == 0.5);
    EXPECT(Break{.windows = Windows{{1, 2}}, .duration = 30}.duration == 30);
    EXPECT(Break{Windows{{1, 2}}, 30}.duration == 30);
    EXPECT(Truck{.id = "van",
                 .capacity = Amounts{9},
                 .count = 2,
                 .rent = 3.5,
                 .start = "a",
                 .end = open_end,
                 .cost_per_distance = 4.5,
                 .cost_per_time = 5.5,
                 .shift = {6, 7},
                 .max_distance = 8.5,
                 .max_duration = 9.5,
                 .skills = {"cold"},
                 .breaks = {Break{}},
                 .max_driving_time = 10.5,
                 .max_stops = unlimited,
                 .cost_per_driving_time = 11.5,
                 .cost_per_service_time = 12.5,
                 .speed_factor = 1.5,
                 .matrices = Matrices{},
                 .under_way = true}
               .under_way);
    EXPECT(Truck{"van", Amounts{9}, 2,         3.5,  "a",       open_end, 4.5,  5.5, {6, 7},     8.5,
                 9.5,   {"cold"},   {Break{}}, 10.5, unlimited, 11.5,     12.5, 1.5, Matrices{}, true}
               .under_way);
    EXPECT(Shipment{.id = "s",
                    .from = "a",
                    .to = "b",
                    .load = {1},
                    .pickup_windows = {{2, 3}},
                    .delivery_windows = {{4, 5}},
                    .pickup_service = 6.5,
                    .delivery_service = 7.5,
                    .max_ride_time = 8.5,
                    .skills = {"cold"},
                    .penalty = 9.5,
                    .on_board = "van",
                    .pickup_setup = 10.5,
                    .delivery_setup = 11.5,
                    .priority = 12,
                    .collected = {13},
                    .assigned = "rigid"}
               .assigned == "rigid");
    EXPECT(Shipment{"s",
                    "a",
                    "b",
                    {1},
                    {{2, 3}},
                    {{4, 5}},
                    6.5,
                    7.5,
                    8.5,
                    {"cold"},
                    9.5,
                    "van",
                    10.5,
                    11.5,
                    12,
                    {13},
                    "rigid"}
               .assigned == "rigid");
    EXPECT(Problem{.network = std::make_shared<const Network>(),
                   .distances = matrix,
                   .durations = matrix,
                   .hubs = {Hub{}},
                   .depot = "a",
                   .cost_per_distance = 2.5,
                   .dimensions = {"kg"},
                   .trucks = {Truck{}},
                   .shipments = {Shipment{}},
                   .warnings = {"w"},
                   .objective = Objective::trucks_first,
                   .clock = Clock{},
                   .vroom_labels = std::shared_ptr<const VroomLabels>(),
                   .change_penalty = 3.5,
                   .planned_at = 4.5}
               .planned_at == 4.5);
    EXPECT(Problem{std::make_shared<const Network>(),
                   matrix,
                   matrix,
                   {Hub{}},
                   "a",
                   2.5,
                   {"kg"},
                   {Truck{}},
                   {Shipment{}},
                   {"w"},
                   Objective::trucks_first,
                   Clock{},
                   std::shared_ptr<const VroomLabels>(),
                   3.5,
                   4.5}
               .planned_at == 4.5);
}

void fill_plan_structs() {
    EXPECT(StopTimes{.arrival = 1, .start = 3, .waiting = 2, .departure = 4}.departure == 4);
    EXPECT(StopTimes{1, 3, 2, 4}.departure == 4);
    EXPECT(Stop{.action = Action::job,
                .shipment = "s",
                .hub = "a",
                .load = {1},
                .path = {"a"},
                .times = StopTimes{},
                .odometer = 2.5}
               .odometer == 2.5);
    EXPECT(Stop{Action::job, "s", "a", {1}, {"a"}, StopTimes{}, 2.5}.odometer == 2.5);
    EXPECT(Route{.truck = "van", .unit = 2, .cost = 3.5, .distance = 4.5, .stops = {Stop{}}, .duration = 5.5}
               .duration == 5.5);
    EXPECT(Route{"van", 2, 3.5, 4.5, {Stop{}}, 5.5}.duration == 5.5);
    EXPECT(Unserved{.shipment = "s", .reason = reason::skills, .message = "m"}.message == "m");
    EXPECT(Unserved{"s", reason::skills, "m"}.message == "m");
    EXPECT(Sampling{.solver = "s", .samples = 2, .feasible_samples = 1, .run_time = 3.5}.run_time == 3.5);
    EXPECT(Sampling{"s", 2, 1, 3.5}.run_time == 3.5);
    EXPECT(Seconds{.read = 1, .paths = 2, .solve = 3}.solve == 3);
    EXPECT(Seconds{1, 2, 3}.solve == 3);
    EXPECT(Annealing{.annealer = Annealer::sa,
                     .model = ModelKind::qubo,
                     .reads = 4,
                     .feasible_reads = 1,
                     .best_energy = 2.5,
                     .replicas = 3,
                     .sweeps = 5,
                     .updates = 6,
                     .seconds = 7.5,
                     .hot = 9.5,
                     .cold = 8.5}
               .cold == 8.5);
    EXPECT(Annealing{Annealer::sa, ModelKind::qubo, 4, 1, 2.5, 3, 5, 6, 7.5, 9.5, 8.5}.cold == 8.5);
    EXPECT(
        Repair::Change{.kind = "moved", .message = "m", .shipment = "s", .from = "van", .to = "rigid"}.to ==
        "rigid");
    EXPECT(Repair::Change{"moved", "m", "s", "van", "rigid"}.to == "rigid");
    EXPECT(
        Repair::Before{.truck = "van", .stops = 1, .distance = 2.5, .cost = 3.5, .hubs = {"a"}, .path = {"n"}}
            .path.at(0) == "n");
    EXPECT(Repair::Before{"van", 1, 2.5, 3.5, {"a"}, {"n"}}.path.at(0) == "n");
    EXPECT(Repair{.cost_before = 1.5,
                  .cost_unchanged = 2.5,
                  .delivered = {"s"},
                  .changes = {Repair::Change{}},
                  .before = {Repair::Before{}}}
               .before.size() == 1);
    EXPECT(Repair{1.5, 2.5, {"s"}, {Repair::Change{}}, {Repair::Before{}}}.before.size() == 1);
    EXPECT(Plan{.status = Status::partial,
                .method = "m",
                .cost = 1.5,
                .rent = 2.5,
                .distance = 3.5,
                .lower_bound = 0.5,
                .gap = 0.25,
                .seconds = Seconds{},
                .iterations = 4,
                .dimensions = {"kg"},
                .routes = {Route{}},
                .unserved = {Unserved{}},
                .penalty = 5.5,
                .annealing = Annealing{},
                .repair = Repair{},
                .sampling = Sampling{}}
               .sampling.has_value());
    EXPECT(Plan{Status::partial,
                "m",
                1.5,
                2.5,
                3.5,
                0.5,
                0.25,
                Seconds{},
                4,
                {"kg"},
                {Route{}},
                {Unserved{}},
                5.5,
                Annealing{},
                Repair{},
                Sampling{}}
               .sampling.has_value());
    EXPECT(Verdict{.faults = {"f"}, .cost = 1.5, .rent = 2.5, .distance = 3.5}.distance == 3.5);
    EXPECT(Verdict{{"f"}, 1.5, 2.5, 3.5}.distance == 3.5);
    EXPECT(Report{.text = "t", .warnings = {"w"}}.warnings.at(0) == "w");
    EXPECT(Report{"t", {"w"}}.warnings.at(0) == "w");
}

void fill_option_structs() {
    const std::atomic<bool> stop = false;
    EXPECT(Dialect{.encoding = "windows-1250",
                   .decimal_mark = DecimalMark::comma,
                   .date_order = DateOrder::month_first}
               .date_order == DateOrder::month_first);
    EXPECT(Dialect{"windows-1250", DecimalMark::comma, DateOrder::month_first}.date_order ==
           DateOrder::month_first);
    EXPECT(Tables{.network = NetworkFile{},
                  .shipments = "s.csv",
                  .trucks = "t.csv",
                  .hubs = "h.csv",
                  .depot = "a",
                  .cost_per_distance = 2.5,
                  .time_unit = "hours",
                  .workbook = "w.xlsx"}
               .workbook == "w.xlsx");
    EXPECT(Tables{NetworkFile{}, "s.csv", "t.csv", "h.csv", "a", 2.5, "hours", "w.xlsx"}.workbook ==
           "w.xlsx");
    EXPECT(GenerateOptions{.shipments = 2, .depot = "a", .seed = 3, .mixed_fleet = true}.mixed_fleet);
    EXPECT(GenerateOptions{2, "a", 3, true}.mixed_fleet);
    EXPECT(AnnealOptions{
               .annealer = Annealer::sa, .model = ModelKind::qubo, .reads = 1, .sweeps = 2, .replicas = 3}
               .replicas == 3);
    EXPECT(AnnealOptions{Annealer::sa, ModelKind::qubo, 1, 2, 3}.replicas == 3);
    EXPECT(Progress{.seconds = 1.5,
                    .iterations = 2,
                    .cost = 3.5,
                    .trucks = 4,
                    .unserved = 5,
                    .lower_bound = 2.5,
                    .gap = 0.25}
               .gap == 0.25);
    EXPECT(Progress{1.5, 2, 3.5, 4, 5, 2.5, 0.25}.gap == 0.25);
    EXPECT(SolveOptions{.method = Method::qa,
                        .time_limit = 1.5,
                        .iterations = 2,
                        .threads = 3,
                        .seed = 4,
                        .initial = Plan{},
                        .road_paths = true,
                        .stop = &stop,
                        .on_progress = [](const Progress&) {},
                        .seconds_spent = 0.5,
                        .objective = Objective::cost,
                        .gap = 0.25,
                        .formulation = Formulation::paper,
                        .annealing = AnnealOptions{},
                        .on_plan = [](const Plan&) {},
                        .plan_interval = 5.5}
               .plan_interval == 5.5);
    EXPECT(SolveOptions{Method::qa, 1.5, 2, 3, 4, Plan{}, true, &stop, [](const Progress&) {}, 0.5,
                        Objective::cost, 0.25, Formulation::paper, AnnealOptions{}, [](const Plan&) {}, 5.5}
               .plan_interval == 5.5);
}

void fill_event_structs() {
    EXPECT(TruckUnit{.truck = "van", .unit = 2}.unit == 2);
    EXPECT(TruckUnit{"van", 2}.unit == 2);
    EXPECT(TruckProgress{.truck = TruckUnit{}, .stops_done = 2}.stops_done == 2);
    EXPECT(TruckProgress{TruckUnit{}, 2}.stops_done == 2);
    EXPECT(Events{.time = 1.5,
                  .progress = std::vector<TruckProgress>{},
                  .closed_links = {RoadChange{}},
                  .reopened_links = {RoadChange{}},
                  .changed_links = {RoadChange{}},
                  .new_hubs = {Hub{}},
                  .new_shipments = {Shipment{}},
                  .cancelled = {"s"},
                  .broken_trucks = {TruckUnit{}},
                  .change_penalty = 2.5,
                  .source = "radio"}
               .source == "radio");
    EXPECT(Events{1.5,
                  std::vector<TruckProgress>{},
                  {RoadChange{}},
                  {RoadChange{}},
                  {RoadChange{}},
                  {Hub{}},
                  {Shipment{}},
                  {"s"},
                  {TruckUnit{}},
                  2.5,
                  "radio"}
               .source == "radio");
    EXPECT(Rerouting{.problem = Problem{}, .plan = Plan{Status::partial}}.plan.status == Status::partial);
    EXPECT(Rerouting{Problem{}, Plan{Status::partial}}.plan.status == Status::partial);
}

void fill_model_structs() {
    EXPECT(!Variable{
        .role = Variable::Role::leg, .truck = 1, .stop = 2, .action = 3, .previous = 4, .binary = false}
                .binary);
    EXPECT(!Variable{Variable::Role::leg, 1, 2, 3, 4, false}.binary);
    EXPECT(Term{.variable = 1, .weight = 2.5}.weight == 2.5);
    EXPECT(Term{1, 2.5}.weight == 2.5);
    EXPECT(Product{.first = 1, .second = 2, .weight = 3.5}.weight == 3.5);
    EXPECT(Product{1, 2, 3.5}.weight == 3.5);
    EXPECT(Expression{.terms = {Term{}}, .products = {Product{}}, .constant = 1.5}.constant == 1.5);
    EXPECT(Expression{{Term{}}, {Product{}}, 1.5}.constant == 1.5);
    EXPECT(Constraint{.name = "c", .left = Expression{}, .sense = Sense::at_least, .right = 1.5}.right ==
           1.5);
    EXPECT(Constraint{"c", Expression{}, Sense::at_least, 1.5}.right == 1.5);
    EXPECT(ModelTruck{.id = "van", .unit = 2}.unit == 2);
    EXPECT(ModelTruck{"van", 2}.unit == 2);
    EXPECT(QuadraticModel{.kind = ModelKind::qubo,
                          .variables = {Variable{}},
                          .objective = Expression{},
                          .constraints = {Constraint{}},
                          .shipments = {"s"},
                          .trucks = {ModelTruck{}},
                          .penalty = 1.5}
               .penalty == 1.5);
    EXPECT(QuadraticModel{
               ModelKind::qubo, {Variable{}}, Expression{}, {Constraint{}}, {"s"}, {ModelTruck{}}, 1.5}
               .penalty == 1.5);
    EXPECT(ModelOptions{.kind = ModelKind::cqm, .formulation = Formulation::paper, .threads = 3}.threads ==
           3);
    EXPECT(ModelOptions{ModelKind::cqm, Formulation::paper, 3}.threads == 3);
    EXPECT(Value{.variable = "x", .value = 1.5, .place = "line 2"}.place == "line 2");
    EXPECT(Value{"x", 1.5, "line 2"}.place == "line 2");
    EXPECT(Decoded{.plan = Plan{}, .faults = {"f"}}.faults.at(0) == "f");
    EXPECT(Decoded{Plan{}, {"f"}}.faults.at(0) == "f");
    EXPECT(Samples{.variables = {"x"}, .rows = {{0, 1}}, .lower_bound = 2.5}.lower_bound == 2.5);
    EXPECT(Samples{{"x"}, {{0, 1}}, 2.5}.lower_bound == 2.5);
}

template <auto... values>
constexpr bool count_from_zero() {
    int next = 0;
    return ((static_cast<int>(values) == next++) && ...);
}

static_assert(count_from_zero<Annealer::sqa, Annealer::sa>());
static_assert(count_from_zero<DecimalMark::point, DecimalMark::comma>());
static_assert(count_from_zero<DateOrder::day_first, DateOrder::month_first>());
static_assert(count_from_zero<ModelFormat::lp, ModelFormat::mps, ModelFormat::coo>());
static_assert(count_from_zero<Action::pickup, Action::delivery, Action::start, Action::end, Action::rest,
                              Action::job>());
static_assert(count_from_zero<Status::optimal, Status::feasible, Status::partial>());
static_assert(count_from_zero<Objective::cost, Objective::trucks_first>());
static_assert(count_from_zero<ModelKind::milp, ModelKind::cqm, ModelKind::qubo>());
static_assert(count_from_zero<Formulation::tight, Formulation::paper>());
static_assert(count_from_zero<Variable::Role::stop, Variable::Role::used, Variable::Role::leg,
                              Variable::Role::last, Variable::Role::slack>());
static_assert(count_from_zero<Sense::at_most, Sense::equal, Sense::at_least>());
static_assert(count_from_zero<ReportFormat::html, ReportFormat::geojson, ReportFormat::csv>());
static_assert(count_from_zero<Method::automatic, Method::search, Method::exact, Method::milp, Method::qa>());
static_assert(count_from_zero<Clock::Style::number, Clock::Style::time_of_day, Clock::Style::stamp>());

static_assert(default_reads == 128 && default_time_limit == 10);
static_assert(unlimited > 1e308 && haulplan::unreachable > 1e308);
static_assert(std::string_view(open_end).empty());
static_assert(std::is_base_of_v<std::runtime_error, InputError>);
static_assert(std::is_move_constructible_v<HubMatrix> && std::is_move_assignable_v<HubMatrix>);
static_assert(std::is_same_v<Amounts, std::vector<double>> && std::is_same_v<Windows, std::vector<Window>>);

static_assert(std::string_view(reason::no_truck) == "no_truck");
static_assert(std::string_view(reason::too_heavy) == "too_heavy");
static_assert(std::string_view(reason::unreachable) == "unreachable");
static_assert(std::string_view(reason::skills) == "skills");
static_assert(std::string_view(reason::time_window) == "time_window");
static_assert(std::string_view(reason::shift) == "shift");
static_assert(std::string_view(reason::breaks) == "breaks");
static_assert(std::string_view(reason::max_ride_time) == "max_ride_time");
static_assert(std::string_view(reason::max_distance) == "max_distance");
static_assert(std::string_view(reason::max_duration) == "max_duration");
static_assert(std::string_view(reason::max_driving_time) == "max_driving_time");
static_assert(std::string_view(reason::max_stops) == "max_stops");
static_assert(std::string_view(reason::did_not_fit) == "did_not_fit");
static_assert(std::string_view(reason::cheaper_to_skip) == "cheaper_to_skip");
static_assert(std::string_view(reason::no_solution) == "no_solution");

template <typename... Enums>
std::string names(Enums... values) {
    std::string text;
    ((text += name(values), text += ' '), ...);
    text.pop_back();
    return text;
}

void name_enums() {
    EXPECT(names(Annealer::sqa, Annealer::sa) == "sqa sa");
    EXPECT(names(DecimalMark::point, DecimalMark::comma) == "point comma");
    EXPECT(names(DateOrder::day_first, DateOrder::month_first) == "dmy mdy");
    EXPECT(names(Action::pickup, Action::delivery, Action::start, Action::end, Action::rest, Action::job) ==
           "pickup delivery start end break job");
    EXPECT(names(Status::optimal, Status::feasible, Status::partial) == "optimal feasible partial");
    EXPECT(names(Objective::cost, Objective::trucks_first) == "cost trucks-first");
    EXPECT(names(ModelKind::milp, ModelKind::cqm, ModelKind::qubo) == "milp cqm qubo");
    EXPECT(names(Formulation::tight, Formulation::paper) == "tight paper");
    EXPECT(names(Method::automatic, Method::search, Method::exact, Method::milp, Method::qa) ==
           "auto search exact milp qa");
    EXPECT(name(Variable{.truck = 0, .stop = 1, .action = 4}) == "x_3_1_2");
}

void compare_and_default() {
    EXPECT(Window{} == Window{0, unlimited} && Break{} != Break{{}, 30});
    EXPECT(TruckProfile{} == TruckProfile{12, 3.6, 2.5, 8, 90});
    EXPECT(Truck{.id = "van"} == Truck{"van", {}, 1, 0} && Matrices{} == Matrices{nullptr});
    EXPECT(Problem{}.cost_per_distance == 1 && NetworkFile{}.time_unit == 60);
    EXPECT(SolveOptions{}.method == Method::automatic && SolveOptions{}.seed == 1);
    EXPECT(Annealing{.reads = 4, .feasible_reads = 1}.feasible_share() == 0.25);
    EXPECT(Verdict{}.valid() && !Verdict{.faults = {"f"}}.valid());
    EXPECT(std::string_view(InputError("bad").what()) == "bad");
}

}  // namespace

void use_types() {
    fill_network_structs();
    fill_problem_structs();
    fill_plan_structs();
    fill_option_structs();
    fill_event_structs();
    fill_model_structs();
    name_enums();
    compare_and_default();
}

}  // namespace released
