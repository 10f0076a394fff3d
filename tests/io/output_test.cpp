#include <gmock/gmock.h>
#include <sys/resource.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"
#include "support/problems.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

TEST(PlanJson, KeepsEverythingAndAnyText) {
    Problem problem = on_a_line({{"\"van\"\n\\", {2.5}, 1, 0.1}},
                                {{"<b>\xc3\xa9", "2", "7", {0.1}}, {"heavy", "1", "2", {3}}}, "0");
    problem.dimensions = {"t"};
    const std::string json = plan_json(solve(problem, {.road_paths = true}));
    const Plan plan = parse_plan(json);
    EXPECT_EQ(plan_json(plan), json);
    EXPECT_EQ(plan.routes.at(0).truck, "\"van\"\n\\");
    EXPECT_TRUE(check(problem, plan).valid());
}

TEST(PlanJson, ErrorsNameTheKey) {
    const auto error_of = [](const char* text) {
        return input_error([&] { static_cast<void>(parse_plan(text)); });
    };
    EXPECT_THAT(error_of(R"({"format_version": 2, "routes": []})"),
                HasSubstr("format_version: this version of haulplan reads format 1"));
    EXPECT_THAT(error_of(R"({"routes": [{"truck": 1, "stops": [{"action": "fly"}]}]})"),
                HasSubstr("routes[0].stops[0].action: expected one of"));
    EXPECT_THAT(error_of(R"({"trucks": []})"), HasSubstr(R"("routes" is missing)"));
}

TEST(Summary, SaysWhenDistancesAreStraightLinesAndDisarmsControlCodes) {
    const Problem problem{.hubs = {{"a", Position{0, 0}}, {"b\x1b[2J", Position{3, 4}}},
                          .trucks = {{"van", {1}, 1, 2}},
                          .shipments = {{"s", "a", "b\x1b[2J", {1}}}};
    EXPECT_THAT(plan_summary(problem, solve(problem)),
                testing::AllOf(HasSubstr("straight lines"), HasSubstr("Cost 7.00"), HasSubstr("b\\x1b[2J"),
                               testing::Not(HasSubstr("\x1b"))));
}

TEST(Printable, SpellsOutWhatSteersATerminalAndKeepsOtherLetters) {
    EXPECT_EQ(printable("a\xc2\x9b[1m \xc2\x85"), "a\\u009b[1m \\u0085");
    // Right-to-left override and isolate, and their ends.
    EXPECT_EQ(printable("\xe2\x80\xae x \xe2\x80\xac\xe2\x81\xa7 y \xe2\x81\xa9"),
              "\\u202e x \\u202c\\u2067 y \\u2069");
    EXPECT_EQ(printable("\x9b \xe2\x80"), "\\x9b \\xe2\\x80");
    EXPECT_EQ(printable("Ćma שלום 東京 🚚 ›"), "Ćma שלום 東京 🚚 ›");
}

TEST(Summary, LabelsDistancesOnlyWhereTheirUnitIsKnown) {
    Problem problem{.hubs = {{"a", Position{0, 0, true}}, {"b", Position{0, 1, true}}},
                    .trucks = {{"van", {1}}},
                    .shipments = {{"s", "a", "b", {1}}}};
    const Plan plan = solve(problem);
    EXPECT_THAT(plan_summary(problem, plan), HasSubstr("with 2 stops and 111.20 km,"));
    problem.distance_unit = DistanceUnit::miles;
    EXPECT_THAT(plan_summary(problem, plan),
                testing::AllOf(HasSubstr(" miles x 1"), testing::Not(HasSubstr("km"))));
    problem.distance_unit.reset();
    for (Hub& hub : problem.hubs) hub.position = Position{0, 0};
    EXPECT_THAT(plan_summary(problem, plan), HasSubstr("with 2 stops, in"));
}

TEST(ClockText, ATimeHasTheOffsetThatHoldsThen) {
    // 2026-03-29T01:00Z and 2026-10-25T01:00Z, in minutes.
    const double spring = 1'774'746'000.0 / 60;
    const double autumn = 1'792'890'000.0 / 60;
    const Clock clock{60, Clock::Style::stamp, 3600, {{spring, 7200}, {autumn, 3600}}};
    EXPECT_EQ(time_text(clock, spring - 1), "2026-03-29T01:59+01:00");
    EXPECT_EQ(time_text(clock, spring - 1e-6), "2026-03-29T03:00+02:00");
    EXPECT_EQ(time_text(clock, autumn - 30), "2026-10-25T02:30+02:00");
    EXPECT_EQ(time_text(clock, autumn + 30), "2026-10-25T02:30+01:00");
}

TEST(StopTable, AFormulaAfterBlanksStaysText) {
    for (const std::string name : {" =1+1", "\xc2\xa0@SUM(1)", "\n-1+1"}) {
        const Problem problem = on_a_line({{"van", {1}}}, {{name, "1", "2", {1}}}, "0");
        EXPECT_THAT(report(problem, solve(problem), ReportFormat::csv).text, HasSubstr("'" + name));
    }
}

TEST(GeoJson, ALineIsCutAtThe180thMeridian) {
    const Problem problem{.hubs = {{"west", Position{179, 10, true}}, {"east", Position{-177, 14, true}}},
                          .trucks = {{"van", {1}}},
                          .shipments = {{"s", "west", "east", {1}}}};
    const auto json = nlohmann::json::parse(report(problem, solve(problem), ReportFormat::geojson).text);
    EXPECT_EQ(json["features"][0]["geometry"], nlohmann::json::parse(R"({"type": "MultiLineString",
        "coordinates": [[[179, 10], [180, 11]], [[-180, 11], [-177, 14]]]})"));
}

TEST(WriteFile, RefusesAReadOnlyFile) {
    const Scratch folder;
    const fs::path file = folder.write("plan.json", "old");
    fs::permissions(file, fs::perms::owner_read);
    EXPECT_THROW(write_file(file, "new"), std::system_error);
    EXPECT_EQ(folder.read("plan.json"), "old");
}

TEST(MatrixCsv, QuotesNamesDisarmsFormulasAndLeavesNoRoadEmpty) {
    HubMatrix matrix({"a,\"b\"", "=1+1", "-3"});
    matrix.row(0)[1] = 0.1;
    matrix.row(1)[0] = unreachable;
    EXPECT_EQ(matrix_csv(matrix),
              "hub,\"a,\"\"b\"\"\",\"'=1+1\",-3\n"
              "\"a,\"\"b\"\"\",0,0.1,0\n"
              "\"'=1+1\",,0,0\n"
              "-3,0,0,0\n");
}

TEST(WriteFile, KeepsALinkAndTheFilesMode) {
    const Scratch folder;
    const fs::path file = folder.write("plan.json", "old");
    fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(file, folder.path() / "link");
    write_file(folder.path() / "link", "new");
    EXPECT_EQ(folder.read("plan.json"), "new");
    EXPECT_TRUE(fs::is_symlink(folder.path() / "link"));
    EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
}

TEST(WriteFile, AFailureHalfWayLeavesTheOldFileAndNothingElse) {
    const Scratch folder;
    const fs::path file = folder.write("plan.json", "old");
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{100, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    EXPECT_THROW(write_file(file, std::string(1000, 'x')), std::system_error);
    setrlimit(RLIMIT_FSIZE, &usual);
    static_cast<void>(std::signal(SIGXFSZ, handler));
    EXPECT_EQ(folder.read("plan.json"), "old");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

}  // namespace
}  // namespace haulplan::test
