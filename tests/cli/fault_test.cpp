#include <set>

#include "haulplan/haulplan.hpp"
#include "support/command.hpp"

namespace haulplan::test {
namespace {

using testing::HasSubstr;

/// Starts a run that would take a day, and signals it once the file is there.
std::string signalled_run(std::string_view arguments, std::string_view file, std::string_view signal) {
    return fmt::format(
        "haulplan generate --network roads.csv --shipments 200 -o big.json;"
        "haulplan solve big.json --time-limit 100000 --save-every 0.01 -q {} & "
        "while [ ! -e {} ] && kill -0 $!; do sleep 0.02; done; kill -{} $!; wait $!",
        arguments, file, signal);
}

std::set<std::filesystem::path> names_in(const Scratch& folder) {
    std::set<std::filesystem::path> names{"stdout", "stderr"};
    for (const auto& entry : std::filesystem::directory_iterator(folder.path()))
        names.insert(entry.path().filename());
    return names;
}

TEST_F(Command, AKilledRunLeavesAPlanToResumeFrom) {
    EXPECT_EQ(run(signalled_run("-o plan.json", "plan.json", "KILL")).status, 128 + 9);
    const double saved = parse_plan(folder().read("plan.json")).cost;
    EXPECT_THAT(run("haulplan check big.json plan.json").out, HasSubstr("200 of 200 shipments"));
    EXPECT_EQ(run("haulplan solve big.json --initial plan.json --iterations 100 -o plan.json").status, 0);
    EXPECT_LE(parse_plan(folder().read("plan.json")).cost, saved * (1 + 1e-9));
}

TEST_F(Command, AKilledRunKeepsAnEarlierOutputAndSavesBesideIt) {
    folder().write("plan.json", "earlier");
    EXPECT_EQ(run(signalled_run("-o plan.json", "plan.so-far.json", "KILL")).status, 128 + 9);
    EXPECT_EQ(folder().read("plan.json"), "earlier");
    EXPECT_EQ(run("haulplan check big.json plan.so-far.json").status, 0);
}

TEST_F(Command, ATerminatedRunWritesItsPlanAndTidiesUp) {
    for (const char* signal : {"TERM", "HUP"}) {
        folder().write("plan.json", "earlier");
        // The test itself may run under nohup.
        EXPECT_EQ(run(fmt::format("env --default-signal sh -c '{}'",
                                  signalled_run("-o plan.json", "plan.so-far.json", signal)))
                      .status,
                  0);
        EXPECT_EQ(run("haulplan check big.json plan.json").status, 0);
        EXPECT_FALSE(names_in(folder()).contains("plan.so-far.json"));
    }
}

TEST_F(Command, AWriteThatFailsHalfWayChangesNoFile) {
    ASSERT_EQ(run("haulplan solve day.json --iterations 0 -o plan.json").status, 0);
    for (const char* name : {"old.json", "old.html", "old.csv"}) folder().write(name, "earlier");
    const auto before = names_in(folder());
    // A limit on the size of files fails a write as a full disk does.
    for (const char* use :
         {"solve day.json --iterations 0 -q -o old.json", "report day.json plan.json -o old.html",
          "matrix roads.csv -o old.csv",
          "reroute day.json plan.json events.json --iterations 0 -q -o old.json --write-problem old.csv"})
        EXPECT_THAT(run(fmt::format("ulimit -f 1; haulplan {}", use)),
                    testing::FieldsAre(3, "", HasSubstr("cannot be written")));
    EXPECT_EQ(run("haulplan reroute day.json plan.json events.json --iterations 0 -o /dev/full "
                  "--write-problem old.json")
                  .status,
              3);
    for (const char* name : {"old.json", "old.html", "old.csv"}) EXPECT_EQ(folder().read(name), "earlier");
    EXPECT_EQ(names_in(folder()), before);
}

TEST_F(Command, AClosedPipeFailsOnlyWhatWasMeantForIt) {
    const std::string closed = "mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; rm pipe;";
    EXPECT_THAT(run(closed + "haulplan solve day.json --iterations 0 -q -o - >&4"),
                testing::FieldsAre(3, "", HasSubstr("standard output cannot be written")));
    EXPECT_EQ(
        run(closed +
            "haulplan solve day.json --iterations 0 -o plan.json 2>&4 && haulplan check day.json plan.json")
            .status,
        0);
    EXPECT_EQ(run("haulplan reroute day.json plan.json events.json --iterations 0 -o new.json "
                  "--write-problem rest.json 2>&- &&"
                  "haulplan check rest.json new.json")
                  .status,
              0);
}

TEST(Saving, EveryMethodHandsOverValidPlansThatGetBetter) {
    const auto roads = std::make_shared<Network>(read_network({example("roads.csv")}));
    const Problem large = generate(roads, {.shipments = 150, .depot = "Carrow Depot", .mixed_fleet = true});
    Problem under_way = large;
    under_way.trucks.push_back({.id = "late", .capacity = {1}, .start = "Fell Brewery", .under_way = true});
    const Problem small = generate(roads, {.shipments = 8});
    const std::vector<std::pair<Problem, Method>> runs{{large, Method::search},
                                                       {large, Method::automatic},
                                                       {under_way, Method::exact},
                                                       {small, Method::milp},
                                                       {small, Method::qa}};
    for (const auto& one : runs) {
        std::atomic<bool> stop{false};
        std::vector<double> costs;
        const auto on_plan = [&](const Plan& plan) {
            EXPECT_THAT(check(one.first, plan).faults, testing::IsEmpty());
            costs.push_back(plan.cost);
            stop = costs.size() == 2 || one.first.shipments.size() < 10;
        };
        const Plan last = solve(
            one.first,
            {.method = one.second, .time_limit = 20, .stop = &stop, .on_plan = on_plan, .plan_interval = 0});
        ASSERT_FALSE(costs.empty()) << name(one.second);
        EXPECT_TRUE(std::ranges::is_sorted(costs, std::greater{}));
        EXPECT_LE(last.cost, costs.back() * (1 + 1e-6));
    }
}

TEST(Saving, DoesNotChangeARepeatablePlan) {
    const Problem problem = read_problem(example("day.json"));
    SolveOptions options{.iterations = 5000, .threads = 2};
    const double cost = solve(problem, options).cost;
    options.on_plan = [](const Plan& /*plan*/) {};
    options.plan_interval = 0;
    EXPECT_EQ(solve(problem, options).cost, cost);
}

}  // namespace
}  // namespace haulplan::test
