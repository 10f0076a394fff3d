#include "haulplan/haulplan.hpp"
#include "support/command.hpp"

namespace haulplan::test {
namespace {

TEST_F(Command, ThePapersMethodsPlanWhatCanBeServed) {
    for (const std::string method :
         {"milp", "milp --formulation paper", "qa", "qa --model qubo --annealer sa",
          "milp --formulation compact", "qa --formulation compact --cooling linear --hot 9",
          "qa --formulation compact --model qubo --penalty 9,order=3", "paths",
          "paths --model qubo --target 4", "truck-by-truck --reads 9", "qaoa", "qaoa --proposer sets"}) {
        EXPECT_EQ(run("haulplan solve line.json -o plan.json --method " + method).status, 1);
        const Plan plan = parse_plan(folder().read("plan.json"));
        EXPECT_EQ(plan.cost, 7);
        EXPECT_TRUE(method.starts_with(plan.method));
        EXPECT_EQ(plan.unserved.at(0).reason, "too_heavy");
    }
}

TEST_F(Command, OptionsOfAnotherMethodOrModelAreRefused) {
    expect_refusal("haulplan solve line.json --reads 5", "--reads is for --method qa");
    expect_refusal("haulplan solve line.json --method qaoa --formulation paper", "is for --method milp");
    expect_refusal("haulplan solve line.json --method qa --penalty 3", "penalties are for the qubo");
    expect_refusal("haulplan solve line.json --method qa --hot 1 --cold 2", "is below the cold one");
    expect_refusal("haulplan solve line.json --method qa --hot nan", "must be a number above 0");
    expect_refusal("haulplan solve line.json --method paths --reads 3", "give --method paths --model qubo");
    expect_refusal("haulplan solve line.json --method qaoa --layers 17", "layers must be from 1 to 16");
    expect_refusal("haulplan solve line.json --method qaoa --proposer sets --circuit c.qasm",
                   "has no circuit");
    expect_refusal("haulplan solve line.json --method qaoa --circuit line.json", "line.json");
    expect_refusal("haulplan export line.json --model qubo --penalty load=3", R"(found "load=3")");
    expect_refusal("haulplan export line.json --model qubo --penalty order=0", "must be a number above 0");
    expect_refusal("haulplan solve line.json --method qa --annealer sa --replicas 4", "has no replicas");
    expect_refusal("haulplan solve line.json --method qa --gap 0.1", "finds no bound");
    expect_refusal(
        "haulplan solve line.json -q -o p.json; haulplan solve line.json --method qa --initial p.json",
        "takes no initial plan");
    expect_refusal("haulplan export line.json --model cqm -o model.mps", "mps holds only the milp");
    expect_refusal("haulplan export line.json --model cqm --formulation tight", "has no tight form");
    expect_refusal("haulplan export line.json --model cqm -o a --map ./a", "a place of their own");
    expect_refusal("haulplan export shifts.json --model milp",
                   R"(cannot express cost_per_time (truck "reefer"), shift)");
}

TEST_F(Command, AnExportNamesWhatItLeavesOut) {
    EXPECT_THAT(run("haulplan export line.json --model cqm --stats"),
                testing::FieldsAre(1, testing::HasSubstr("\"variables\": 5,"),
                                   testing::HasSubstr("no truck can serve shipment \"b\"")));
}

TEST_F(Command, DecodesValuesOrSaysWhatIsWrongWithThem) {
    const auto decoding = [&](const std::string& values) {
        folder().write("values", values);
        return std::string("haulplan decode line.json values");
    };
    for (const char* values :
         {"x_1_1_1 1\r\n# a note\ny_1_1_2 = 0.9999999\nz_1,1\nw_x1_y1_1_2 1", "[1, 0, 0, 1, true]"})
        EXPECT_THAT(run(decoding(values)).out, testing::HasSubstr("Cost 7.00"));
    EXPECT_THAT(
        run(decoding(R"({"y_1_1_1": 1, "x_1_1_2": 1, "z_1": 1})")),
        testing::FieldsAre(
            1, "", testing::HasSubstr("pickup_first_1_1_1 (a pickup comes before its delivery) is -1")));
    for (const char* values : {"open_1_1 1\ndrop_1_2 1\non_1_1 1",
                               "first_1_1 1\nleg_x1_y1 1\nhome_1 1\nrank_y1 0.5", "path_1_1 1"})
        EXPECT_THAT(run(decoding(values)).out, testing::HasSubstr("Cost 7.00"));
    EXPECT_THAT(run(decoding("open_1_1 1")),
                testing::FieldsAre(1, "", testing::HasSubstr("place 2 has 0 actions")));
    expect_refusal(decoding("open_1_1 1\nz_1 1"), "there is no variable \"z_1\"");
    expect_refusal(decoding("z_1 1\nx_2_1_1 1"), "values:2: there is no variable \"x_2_1_1\"");
    expect_refusal(decoding("z_1 0.5"), "z_1 must be 0 or 1, but is 0.5");
    expect_refusal(decoding("z_1 nan"), "must be 0 or 1");
    expect_refusal(decoding("z_1 1\n4 1"), "z_1 is given twice");
    expect_refusal(decoding("[1, 0, 0, 1, 1, 0]"), "there is no variable \"5\"");
    expect_refusal(decoding("z_1"), "expected a variable and its value");
    expect_refusal(decoding("<variables>\n<variable name=\"z_1\" value=\"1\"/>"), "no line </variables>");
    expect_refusal(decoding("\n"), "holds no values");

    std::string many = "{";
    for (int key = 0; key < 100; ++key) many += fmt::format("\"s_{}\": 0, ", key);
    expect_refusal(decoding(many + "\"s_70\": 1}"), "key \"s_70\" is given twice");
}

}  // namespace
}  // namespace haulplan::test
