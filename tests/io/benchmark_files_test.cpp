// VRPLIB and Solomon files. The costs are worked out by hand.

#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

// The depot is sqrt(2) from node 2 and 5 from node 3, and those are sqrt(13) apart.
constexpr std::string_view vrplib =
    "NAME : \ttiny\r\nTYPE : CVRP\r\nDIMENSION : 3\r\nEDGE_WEIGHT_TYPE : EUC_2D\r\nCAPACITY : 10\r\n"
    "NODE_COORD_SECTION\r\n1 0 0\r\n2 1 1\r\n3 3 4\r\nDEMAND_SECTION\t\r\n1 0\r\n2 4\r\n3 6\r\n"
    "DEPOT_SECTION\r\n\t1\r\n\t-1\r\nEOF\r\n";

constexpr std::string_view solomon =
    "C101\n\nVEHICLE\nNUMBER     CAPACITY\n  25         10\n\nCUSTOMER\n"
    "CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME\n \n"
    "0 0 0 0 0 100 0\n1 1 1 4 20 30 2\n2 3 4 6 0 10 3\n";

using Edits = std::initializer_list<std::pair<std::string_view, std::string_view>>;

Problem edited_benchmark(std::string_view original, Edits edits) {
    std::string text(original);
    for (const auto& [from, to] : edits) text.replace(text.find(from), from.size(), to);
    return parse_problem(text, "b.txt");
}

double vrplib_cost(Edits edits) {
    const Plan plan = solve(edited_benchmark(vrplib, edits));
    EXPECT_THAT(plan.unserved, testing::IsEmpty());
    return plan.cost;
}

TEST(Vrplib, LinesAreRoundedAsInThePublishedResults) {
    EXPECT_DOUBLE_EQ(vrplib_cost({}), 1 + 4 + 5);
    EXPECT_DOUBLE_EQ(vrplib_cost({{"EOF", "TIME_WINDOW_SECTION\n1 0 99\n2 0 99\n3 0 99"}}), 1.4 + 3.6 + 5);
    EXPECT_DOUBLE_EQ(vrplib_cost({{"CVRP", "HFVRP"}}), std::sqrt(2) + std::sqrt(13) + 5);
}

TEST(Vrplib, EveryRuleIsKept) {
    EXPECT_DOUBLE_EQ(vrplib_cost({{": 10", ": 9"}}), 2 + 10);
    EXPECT_DOUBLE_EQ(vrplib_cost({{"EOF", "SERVICE_TIME: 2\nDISTANCE: 13"}}), 2 + 10);
    EXPECT_DOUBLE_EQ(vrplib_cost({{"CAPACITY : 10",
                                   "VEHICLES: 2\nCAPACITY_SECTION\n1 4\n2 6\nVEHICLES_FIXED_COST: 100\n"
                                   "VEHICLES_UNIT_DISTANCE_COST_SECTION\n2 3\n1 2"}}),
                     200 + 2 * 2 + 3 * 10);
    EXPECT_DOUBLE_EQ(solve(edited_benchmark(vrplib, {{"EOF", "PRIZE_SECTION\n1 0\n2 0\n3 7"}})).cost, 2 + 7);
}

TEST(Vrplib, ATruckReloadsOnlyIfTheFileSaysSo) {
    EXPECT_EQ(solve(edited_benchmark(vrplib, {{": 10", ": 9\nVEHICLES: 1"}})).unserved.size(), 1);
    EXPECT_DOUBLE_EQ(vrplib_cost({{": 10", ": 9\nVEHICLES: 1\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1"}}), 2 + 10);
}

TEST(Vrplib, ExplicitWeightsReplaceTheLines) {
    EXPECT_DOUBLE_EQ(
        vrplib_cost({{"EUC_2D", "EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n7\n8 9"}}),
        24);
    EXPECT_DOUBLE_EQ(
        vrplib_cost(
            {{"EUC_2D",
              "EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 9\n9 0 2\n3 9 0"}}),
        6);
}

void expect_refusal(std::string_view original, Edits edits, std::string_view message) {
    EXPECT_THAT(input_error([&] { static_cast<void>(edited_benchmark(original, edits)); }),
                testing::HasSubstr(std::string(message)));
}

TEST(Vrplib, FaultsAreNamedByLine) {
    expect_refusal(vrplib, {{"EOF", "BACKHAUL_SECTION\n1 0"}}, R"(b.txt:17: "BACKHAUL" is not supported)");
    expect_refusal(vrplib, {{"3 6\r\n", ""}}, "b.txt:10: DEMAND has 2 lines for 3");
    expect_refusal(vrplib, {{"3 6", "2 6"}}, "b.txt:13: DEMAND has a line for 2 already");
    expect_refusal(vrplib, {{"3 3 4", "3 3"}}, "b.txt:9: NODE_COORD has 1 value, where 2 are expected");
    expect_refusal(vrplib, {{"3 6", "3 six"}}, R"(b.txt:13: expected a number, found "six")");
    expect_refusal(vrplib, {{"3 6", "3 -6"}}, "b.txt: node 3: load");
    expect_refusal(vrplib, {{"-1", "2"}}, "b.txt:14: DEPOT must name one node");
    expect_refusal(vrplib, {{"EUC_2D", "GEO"}}, "b.txt:4: EDGE_WEIGHT_TYPE must be");
    expect_refusal(vrplib, {{"CVRP", "TSP"}}, R"(b.txt:2: TYPE "TSP" is not supported)");
}

TEST(Solomon, IsReadWithUnroundedDistances) {
    const Problem problem = edited_benchmark(solomon, {});
    EXPECT_EQ(problem.objective, Objective::trucks_first);
    const Plan plan = solve(problem);
    EXPECT_DOUBLE_EQ(plan.cost, 5 + std::sqrt(13) + std::sqrt(2));
    EXPECT_EQ(plan.routes.at(0).stops.at(2).shipment, "1");
    EXPECT_DOUBLE_EQ(plan.routes[0].stops[2].times.value().departure, 22);
}

TEST(Solomon, FaultsAreNamedByLine) {
    expect_refusal(solomon, {{"1 1 1 4 20 30 2\n", ""}}, "b.txt:11: expected node 1, found 2");
    expect_refusal(solomon, {{" 10 3", ""}}, "b.txt:12: has 5 numbers");
    expect_refusal(solomon, {{"20 30", "40 30"}}, "b.txt:11: delivery_window: ends at 30");
}

/// Two trucks cross at the transfer hub, and the third has no work.
constexpr std::string_view lyu_yu =
    "nr\tnv\tnt\tcapacity\n1\t3\t1\t9\n\nnode\tx\ty\ta\tb\tload\n"
    "p0\t1\t5\t0\t99\t4\nd0\t5\t9\t0\t99\t-4\n"
    "o0\t0\t5\t0\t99\t0\no1\t5\t0\t0\t99\t0\no2\t50\t0\t0\t99\t0\n"
    "e0\t10\t5\t0\t99\t0\ne1\t5\t10\t0\t99\t0\ne2\t53\t4\t0\t99\t0\nt0\t5\t5\t0\t99\t0\n";

TEST(LyuYu, IdleTrucksDriveAndGoodsChangeTrucks) {
    const Plan plan = solve(edited_benchmark(lyu_yu, {}));
    EXPECT_DOUBLE_EQ(plan.cost, 10 + 10 + 5);
    EXPECT_EQ(plan.status, Status::optimal);
}

TEST(LyuYu, FaultsAreNamedByLine) {
    expect_refusal(lyu_yu, {{"t0\t5\t5\t0\t99\t0\n", ""}}, R"(b.txt:2: there is no node "t0")");
    expect_refusal(lyu_yu, {{"-4", "-3"}}, "b.txt:6: the load is -3, but that of its pickup is 4");
    expect_refusal(lyu_yu, {{"o1", "o0"}}, R"(b.txt:8: node "o0" is listed twice)");
    expect_refusal(lyu_yu, {{"1\t3\t1", "1\t2\t1"}}, "b.txt:12: node \"e2\" is not among those");
    expect_refusal(lyu_yu, {{"1\t5\t0\t99", "1\t5\t100\t99"}}, "b.txt:5: pickup_window");
}

}  // namespace
}  // namespace haulplan::test
