#include "haulplan/haulplan.hpp"
#include "support/command.hpp"
#include "support/workbooks.hpp"
#include "text/words.hpp"

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

std::vector<std::string> faults_of(const std::function<void()>& action) {
    const std::string message = input_error(action);
    const io::Words lines = io::parts_of(message, "\n");
    return {lines.begin(), lines.end()};
}

std::vector<std::string> faults_in(const std::string& problem) {
    return faults_of([&] { static_cast<void>(parse_problem(problem)); });
}

std::string repeated(std::string_view text, std::size_t times) {
    std::string whole;
    whole.reserve(text.size() * times);
    while (times-- > 0) whole += text;
    return whole;
}

TEST(BadInput, AProblemGetsEachOfItsFaultsOnceAndNoOthers) {
    EXPECT_THAT(
        faults_in(R"({"depot": "d", "cost_per_distance": 1e999,
            "matrix": {"hubs": ["a", "b", "c"], "distance": [[0, -1, "x"], [1, 0], [NaN, 1, 0]]},
            "trucks": [{"id": "v", "capacity": -5, "rent": 1e16, "rent": 2}, 7],
            "shipments": [{"id": "s", "from": "a", "to": "e", "load": Infinity, "pickup_window": [9, 3]},
                          {"id": "s", "frm": "a", "to": "b", "load": 1, "pickup_service": 5},
                          {"id": "u", "on_board": "v", "to": "b", "load": 1}]})"),
        UnorderedElementsAre(
            HasSubstr(R"(depot: hub "d")"), HasSubstr("cost_per_distance: 1e999 is not a number"),
            HasSubstr("distance[0][1]: must not be negative"), HasSubstr("distance[0][2]: expected a number"),
            HasSubstr("distance[1]: has 2 values"), HasSubstr("distance[2][0]: NaN is not"),
            HasSubstr("trucks[0].capacity: must not be negative"),
            HasSubstr("trucks[0].rent: must be at most"),
            HasSubstr(R"(trucks[0]: key "rent" is given twice)"), HasSubstr("trucks[1]: expected an object"),
            HasSubstr(R"(shipments[0].to: hub "e")"), HasSubstr("shipments[0].load: Infinity is not"),
            HasSubstr("shipments[0].pickup_window: ends at 3"), HasSubstr("shipments[1].id: duplicate id"),
            HasSubstr(R"(shipments[1]: unknown key "frm")")));
}

TEST(BadInput, AnUnreadableNetworkDoesNotMakeEveryHubUnknown) {
    EXPECT_THAT(faults_in(R"({"network": {"file": "absent.csv"}, "depot": 1, "hubs": [{"id": "h", "node": 2}],
                              "trucks": [], "shipments": [{"id": "s", "from": 1, "to": "h", "load": -1}]})"),
                ElementsAre(HasSubstr("there is no file"), HasSubstr("shipments[0].load")));
}

TEST(BadInput, OtherFormatsGetAllTheirFaultsToo) {
    EXPECT_THAT(
        faults_in(R"({"vehicles": [{"id": 1, "start_index": 0, "time_window": [9, 3], "max_tasks": -1}],
                              "jobs": [{"id": 1, "location_index": 1}, {"id": 1, "location_index": 0}], "matrix": [[0, 1], [1]]})"),
        UnorderedElementsAre(HasSubstr("time_window"), HasSubstr("max_tasks"), HasSubstr("duplicate id"),
                             HasSubstr("matrix[1]")));
    EXPECT_THAT(faults_in("1 9 1\n0 0 0 0 0 9 0 0 0\n1 x 0 1 0 9 0 0 2\n2 0 0 -1 0 9\n"),
                ElementsAre(HasSubstr(":3: expected a number"), HasSubstr(":4: has 6 numbers")));
    const Scratch folder;
    EXPECT_THAT(
        faults_of([&] {
            static_cast<void>(read_network({folder.write("n.tntp", "1 2 0 -1 1\n1 2 0 1 1\nx 2 0 1 1\n")}));
        }),
        ElementsAre(HasSubstr(":1: length"), HasSubstr(":3: init_node")));
    EXPECT_THAT(
        faults_of([] {
            static_cast<void>(parse_plan(R"({"cost": NaN, "routes": [{"stops": [{"action": "fly"}]}]})"));
        }),
        ElementsAre(HasSubstr("cost: NaN"), HasSubstr(R"("truck" is missing)"), HasSubstr("fly")));
}

TEST(BadInput, TheListOfFaultsHasACap) {
    const auto faults = faults_in(R"({"trucks": [], "shipments": [)" + repeated("1,", 999) + "1]}");
    ASSERT_EQ(faults.size(), 51);
    EXPECT_EQ(faults.back(), "there are more errors than these 50");
}

TEST_F(Command, ListsTheFaultsOfAllTablesAtOnce) {
    folder().write("s.csv", "id,from,to,load\na,Nowhere,Fell Brewery,nan\nb,Fell Brewery\n");
    folder().write("t.csv", "id,count\nvan,1\n");
    EXPECT_THAT(
        run("haulplan solve --network roads.csv --shipments s.csv --trucks t.csv"),
        testing::FieldsAre(
            2, "",
            testing::MatchesRegex("haulplan: t.csv:1: the header has no column.*\n"
                                  "haulplan: s.csv:2: load: .*\nhaulplan: s.csv:2: from: hub \"Nowhere\".*\n"
                                  "haulplan: s.csv:3: has 2 cells.*\n")));
}

TEST_F(Command, ListsTheFaultsOfAllEventsAtOnce) {
    folder().write("bad.json", R"({"cancelled": ["x", "y"], "closed_links": [{"from": 0, "to": 7}],
                                   "new_shipments": [{"id": "a", "from": 0, "to": 9, "load": 1}]})");
    const Ending outcome =
        run("haulplan solve line.json -q -o plan.json; haulplan reroute line.json plan.json bad.json");
    EXPECT_THAT(
        io::parts_of(outcome.err, "\n"),
        ElementsAre(HasSubstr("closed_links[0]"), HasSubstr("cancelled[0]"), HasSubstr("cancelled[1]"),
                    HasSubstr(R"(there is a shipment "a" already)"), HasSubstr("new_shipments[0].to")));
}

TEST_F(Command, RefusesAPlanForAnotherProblemAndFilesInTheWrongPlace) {
    ASSERT_EQ(run("haulplan solve day.json --iterations 0 -o plan.json").status, 0);
    for (const char* use : {"check line.json plan.json", "solve line.json --initial plan.json",
                            "report line.json plan.json -o x.csv", "reroute line.json plan.json events.json"})
        expect_refusal(fmt::format("haulplan {}", use),
                       "plan.json: is a plan for another problem: 24 of its 24");
    EXPECT_EQ(run("sed s/malt/salt/ plan.json >slip.json; haulplan check day.json slip.json").status, 1);
    expect_refusal("haulplan check plan.json day.json", "is a plan, where a problem is needed");
    expect_refusal("haulplan check day.json day.json", "is a problem, where a plan is needed");
    expect_refusal("haulplan solve shipments.csv", "give tables with --shipments");
    expect_refusal("gzip day.json; haulplan solve day.json.gz", "unpack it first");
}

TEST_F(Command, ReadsEveryKindOfFileAsUtf16) {
    const std::string uses =
        "for problem in day village vroom; do haulplan solve $problem.json --iterations 9 -q -o plan.json;"
        "$save plan.json; haulplan check $problem.json plan.json || exit; done";
    const Ending plain = run("save=true; " + uses);
    EXPECT_THAT(run("wide() { iconv -f UTF-8 -t UTF-16 $1 >wide && mv wide $1; }; save=wide;"
                    "for file in *.json *.csv *.osm; do wide $file; done; " +
                    uses),
                testing::FieldsAre(0, plain.out, plain.err));
}

TEST_F(Command, RefusesWhatPassesTheLimits) {
    expect_refusal("truncate -s 3G huge.json; haulplan solve huge.json", "larger than the limit of 2 GiB");
    expect_refusal("haulplan solve /dev/zero", "is not text");
    folder().write("deep.json", repeated("[", 100'000));
    expect_refusal("haulplan solve deep.json", "nested more than 64 deep");
    folder().write("long.json", "[" + repeated("0,", 10'000'000) + "0]");
    expect_refusal("haulplan solve long.json", "the limit of 10000000 items");
    folder().write("blank.json", repeated("\n", 2'000'000));
    expect_refusal("haulplan solve blank.json", "blanks pass the limit");
    folder().write("skills.json",
                   R"({"trucks": [], "shipments": [{"skills": [)" + repeated("1,", 1000) + "1]}]}");
    expect_refusal("haulplan solve skills.json", "passes the limit of 1000 skills");
    folder().write("wide.csv", "from,to,length\n" + repeated(",", 20'000) + "x");
    expect_refusal("haulplan matrix wide.csv", "wide.csv:2: the row passes the limit of 16384 cells");

    const auto expect_refused_sheet = [&](const std::string& sheet, const std::string& message) {
        folder().write("book.xlsx", zipped(workbook_parts({{"links", sheet}})));
        expect_refusal("haulplan matrix book.xlsx", message);
    };
    expect_refused_sheet(repeated("<a/>", 5'000'000), "more than the limit of 200 times its size");
    expect_refused_sheet(repeated("<a>", 100), "nested more than 64 deep");
    expect_refused_sheet(repeated("x", 5'000'000), "passes the limit of 1048576 bytes");
}

TEST_F(Command, RefusesAtOnceWhatMemoryCannotHold) {
    std::string roads = "from,to,length,two_way\n";
    std::string hubs = "id,x,y\n";
    std::string shipments = "id,from,to,load\n";
    for (int index = 0; index < 20'000; ++index) {
        hubs += fmt::format("{0},{0},0\n", index);
        if (index > 0) roads += fmt::format("{},{},1,yes\n", index - 1, index);
        shipments += fmt::format("{0},{0},0,1\n", index);
    }
    folder().write("r.csv", roads);
    folder().write("h.csv", hubs);
    folder().write("s.csv", shipments);
    folder().write("t.csv", "id,capacity,count,max_stops\nvan,9,1000,100\n");
    if (run("ulimit -v 1000000; haulplan --version").status != 0)
        GTEST_SKIP() << "a sanitiser needs more addresses";
    expect_refusal(
        "ulimit -v 1000000; haulplan matrix r.csv --hubs h.csv",
        "the distances between 20000 hubs would take 3.20 GB of memory, and this process can have 1.02 GB");
    // A plan needs no such table.
    for (const std::string places : {"--hubs h.csv", "--network r.csv"})
        EXPECT_EQ(
            run("ulimit -v 1000000; haulplan solve --shipments s.csv --trucks t.csv --time-limit 0 " + places)
                .status,
            0);
}

TEST_F(Command, ABillionTrucksAreAsGoodAsEnough) {
    folder().write("none.json", "{}");
    const Ending outcome =
        run(R"(sed -i 's/"rent": 3/"rent": 3, "count": 1000000000/; s/"load": 6/"load": 5/' line.json &&
        for method in auto search exact milp qa; do
            haulplan solve line.json --method $method --iterations 2000 -q -o plan.json --report plan.html && haulplan check line.json plan.json
        done && haulplan reroute line.json plan.json none.json -q -o new.json --write-problem rest.json && haulplan check rest.json new.json)");
    EXPECT_THAT(outcome, testing::FieldsAre(
                             0, repeated("valid: cost 14, 2 trucks, 2 of 2 shipments served\n", 6), ""));
}

}  // namespace
}  // namespace haulplan::test
