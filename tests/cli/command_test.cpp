#include <fmt/format.h>
#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/command.hpp"

namespace haulplan::test {
namespace {

using testing::HasSubstr;

TEST_F(Command, RouteChoosesTheWayAlsoOnAProblemsOwnNetwork) {
    folder().write("two-ways.json",
                   R"({"network": {"links": [{"from": 0, "to": 1, "distance": 4, "duration": 9},
        {"from": 0, "to": 1, "distance": 7, "duration": 5}]},
        "trucks": [{"id": "van", "capacity": 5}], "shipments": [{"id": "a", "from": 0, "to": 1, "load": 5}]})");
    EXPECT_THAT(run("haulplan solve two-ways.json").out, HasSubstr("Cost 4.00"));
    EXPECT_THAT(run("haulplan solve two-ways.json --route quickest").out, HasSubstr("Cost 7.00"));
    expect_refusal("haulplan solve vroom.json --route quickest", "--route needs a road network");
}

TEST_F(Command, PlansADayByTheClockAndSkippingOptionalWorkIsNoFailure) {
    const Ending outcome = run(
        "haulplan solve shifts.json --iterations 5000 -o plan.json && haulplan check shifts.json plan.json");
    EXPECT_THAT(outcome, testing::FieldsAre(0, testing::StartsWith("valid"), HasSubstr("cheaper_to_skip")));
}

TEST_F(Command, WritesVroomsShapeForAnyProblem) {
    EXPECT_THAT(run("haulplan solve vroom.json --format vroom -q"),
                testing::FieldsAre(0, HasSubstr(R"("code": 0)"), ""));
    EXPECT_THAT(run("haulplan solve line.json --format vroom -q"),
                testing::FieldsAre(1, HasSubstr(R"({"type": "pickup", "id": 2, "description": "b"})"), ""));
}

TEST_F(Command, PrintsASummaryOrJsonToStandardOutput) {
    EXPECT_THAT(run("haulplan solve day.json --iterations 2000"),
                testing::FieldsAre(0, HasSubstr("24 of 24 shipments"), testing::_));
    const Ending json = run("haulplan solve day.json --iterations 2000 --method search --quiet -o -");
    EXPECT_EQ(parse_plan(json.out).method, "search");
    EXPECT_EQ(json.err, "");
}

TEST_F(Command, TellsTheBoundInItsProgressAndItsSummary) {
    EXPECT_THAT(
        run("haulplan solve day.json --gap 0.9 --time-limit 100000"),
        testing::FieldsAre(
            0, testing::ContainsRegex("Status: feasible .gap [0-9.]+%: no better plan costs less than"),
            testing::_));
    EXPECT_THAT(run("haulplan solve day.json --time-limit 1.5").err,
                testing::ContainsRegex("bound [0-9.]+  gap [0-9.]+%"));
    EXPECT_THAT(run("haulplan generate --network roads.csv --shipments 6 -o few.json && haulplan solve "
                    "few.json --method exact")
                    .out,
                HasSubstr("Status: optimal (proven)"));
}

TEST_F(Command, SolvesAndChecksTables) {
    const std::string tables =
        "--network roads.csv --shipments shipments.csv --trucks trucks.csv --depot 'Carrow Depot'";
    EXPECT_EQ(run(fmt::format("haulplan solve {} --iterations 2000 -o plan.json", tables)).status, 0);
    EXPECT_EQ(parse_plan(folder().read("plan.json")).routes.at(0).stops.at(0).hub, "Carrow Depot");
    EXPECT_THAT(run(fmt::format("haulplan check {} plan.json", tables)),
                testing::FieldsAre(0, testing::StartsWith("valid"), ""));
}

TEST_F(Command, WritesAPartialPlanAndExitsWithOne) {
    EXPECT_EQ(run("haulplan solve line.json -o plan.json").status, 1);
    const Plan plan = parse_plan(folder().read("plan.json"));
    EXPECT_DOUBLE_EQ(plan.cost, 7);
    EXPECT_EQ(plan.unserved.at(0).reason, "too_heavy");
    EXPECT_EQ(run("haulplan check line.json plan.json").status, 0);
}

TEST_F(Command, CheckExitsWithOneForAnInvalidPlan) {
    folder().write("plan.json", R"({"routes": []})");
    EXPECT_THAT(run("haulplan check line.json plan.json"),
                testing::FieldsAre(1, HasSubstr(R"("a" is on no route)"), ""));
}

TEST_F(Command, BadInputExitsWithTwoAndKeepsTheEarlierOutput) {
    folder().write("plan.json", "earlier");
    expect_refusal("sed s/capacity/capacty/ line.json >bad.json; haulplan solve bad.json -o plan.json",
                   R"(did you mean "capacity"?)");
    EXPECT_EQ(folder().read("plan.json"), "earlier");
}

TEST_F(Command, BadUsageExitsWithTwo) {
    expect_refusal("haulplan", "solve");
    expect_refusal("haulplan slove day.json", R"(did you mean "solve"?)");
    expect_refusal("haulplan solve", "give a problem file");
    expect_refusal("haulplan solve absent.json", "absent.json: cannot be read");
    expect_refusal("haulplan solve day.json --depot x", "are for tables");
    expect_refusal("haulplan solve day.json --iterations -1", "--iterations");
    expect_refusal("haulplan solve day.json --time-limit nan", "--time-limit");
    expect_refusal("haulplan solve day.json --gap 5", "0.05 means 5%");
    expect_refusal("haulplan solve day.json --gap 0.1 --method search", "finds no bound");
    expect_refusal("haulplan solve day.json --method guess", "--method");
    expect_refusal("haulplan solve day.json -o no/plan.json", "its folder does not exist");
    expect_refusal("haulplan solve day.json -o ./day.json", "one of the inputs");
    expect_refusal("haulplan check day.json", "needs a problem and a plan");
}

TEST_F(Command, NoOutputReplacesAFileThatWasReadUnderAnyName) {
    const std::string roads = folder().read("roads.csv");
    ASSERT_EQ(run("haulplan solve day.json --iterations 100 -o plan.json && cp plan.json plan.csv && "
                  "ln -s roads.csv soft.json && ln roads.csv hard.json && ln -s events.json e.html")
                  .status,
              0);
    // With this limit, the test would not end if the refusal came after solving.
    const std::string solving = "solve day.json --method search --time-limit 100000 ";
    const std::string rerouting = "reroute day.json plan.json events.json ";
    for (const std::string& command : std::vector<std::string>{
             solving + "--report roads.csv", solving + "-o soft.json", solving + "-o hard.json",
             solving + "--initial plan.csv --report plan.csv", "report day.json plan.json -o ./roads.csv",
             "report day.json plan.csv -o plan.csv", rerouting + "--report roads.csv",
             rerouting + "--report e.html", rerouting + "--write-problem hard.json",
             "export day.json --model milp -o soft.json", "export day.json --model milp --map soft.json",
             "decode day.json plan.json -o soft.json"})
        expect_refusal("haulplan " + command, "cannot be written: it is one of the inputs");
    EXPECT_EQ(folder().read("roads.csv"), roads);
    EXPECT_EQ(run("haulplan solve day.json --iterations 100 --initial plan.json -o plan.json").status, 0);
}

TEST_F(Command, SavesOfTheBestPlanSpareAnInputToo) {
    EXPECT_THAT(run("cp line.json old.so-far.json; : >old.json; haulplan solve old.so-far.json -o old.json; "
                    "cmp line.json old.so-far.json"),
                testing::FieldsAre(0, "", HasSubstr("not saved: old.so-far.json is one of the inputs")));
}

TEST_F(Command, AReadOnlyOutputIsRefused) {
    folder().write("kept.json", "earlier");
    expect_refusal("chmod a-w kept.json; haulplan solve line.json -o kept.json",
                   "kept.json: cannot be written: it is read-only");
    EXPECT_EQ(folder().read("kept.json"), "earlier");
}

TEST_F(Command, APlanGoesIntoNoFileThatIsNamedLikeAReport) {
    expect_refusal("haulplan solve line.json -o x.html", "ends in .html, but -o writes the plan as JSON");
    expect_refusal("haulplan solve line.json -o x.XLSX", "--report");
    expect_refusal("haulplan reroute day.json plan.json events.json -o x.csv", "--report");
    EXPECT_NE(run("ls x.*").status, 0);
}

TEST_F(Command, AWorkbookThatIsCutShortReplacesNothing) {
    folder().write("plan.xlsx", "earlier");
    Problem problem = read_problem(folder().path() / "line.json");
    problem.shipments.resize(1);
    problem.trucks[0].capacity = {1000};
    for (int copy = 0; copy < 100; ++copy) problem.shipments.push_back({std::to_string(copy), "0", "1", {1}});
    folder().write("big.json", problem_file(problem));
    // The limit is enough for the packed workbook, but not for the truck's sheet before it is packed.
    const Ending outcome =
        run("haulplan solve big.json --iterations 0 --method search -q -o plan.json --report whole.xlsx && "
            "mkdir tmp && ulimit -f $(($(wc -c <whole.xlsx) / 512 + 2)) && "
            "TMPDIR=$PWD/tmp haulplan report big.json plan.json -o plan.xlsx");
    EXPECT_THAT(outcome, testing::FieldsAre(3, "", HasSubstr("is there room in")));
    EXPECT_TRUE(folder().read("plan.xlsx") == "earlier");
    EXPECT_TRUE(std::filesystem::is_empty(folder().path() / "tmp"));
}

TEST_F(Command, APlanFromBeforeItsMapChangedIsReportedWithAWarning) {
    const Ending outcome =
        run("haulplan solve village.json -q -o plan.json && sed -i 's/\"height\": 3.8/&, \"speed\": 10/' "
            "village.json && "
            "haulplan report village.json plan.json -o plan.html");
    EXPECT_THAT(outcome, testing::FieldsAre(0, "", HasSubstr("retimed")));
    EXPECT_THAT(folder().read("plan.html"), HasSubstr("its stops are kept and retimed"));
}

TEST_F(Command, AFullDiskExitsWithThree) {
    EXPECT_THAT(run("haulplan solve line.json >/dev/full"),
                testing::FieldsAre(3, "", HasSubstr("cannot be written")));
}

TEST_F(Command, AGeneratedProblemRepeatsAndOpensFromAnotherFolder) {
    EXPECT_THAT(run("mkdir sub && for name in a b; do haulplan generate --network roads.csv --shipments 4 "
                    "--seed 3 -o sub/$name.json; done"
                    " && cmp sub/a.json sub/b.json && cd sub && haulplan solve a.json"),
                testing::FieldsAre(0, HasSubstr("4 of 4 shipments"), testing::_));
}

TEST_F(Command, WritesAMatrixForAllNodesOrSomeHubs) {
    folder().write("net.csv", "from,to,length\n10,9,2\n9,1,0.5\n");
    folder().write("hubs.csv", "id,node\nmill,10\n1,\n");
    EXPECT_EQ(run("haulplan matrix net.csv").out, "hub,1,9,10\n1,0,,\n9,0.5,0,\n10,2.5,2,0\n");
    EXPECT_EQ(run("haulplan matrix net.csv --hubs hubs.csv -o m.csv && cat m.csv").out,
              "hub,mill,1\nmill,0,2.5\n1,,0\n");
}

TEST_F(Command, AnInterruptWritesTheBestPlanSoFar) {
    // The first line of progress shows that the search is under way.
    const Ending outcome =
        run("haulplan generate --network roads.csv --shipments 200 -o big.json; : >log;"
            "haulplan solve big.json --time-limit 100000 -o plan.json 2>log & "
            "while [ ! -s log ]; do sleep 0.05; done; kill -INT $!; wait $! && haulplan check big.json "
            "plan.json");
    EXPECT_THAT(outcome, testing::FieldsAre(0, HasSubstr("200 of 200 shipments"), ""));
}

}  // namespace
}  // namespace haulplan::test
