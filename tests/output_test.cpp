#include <gmock/gmock.h>
#include <sys/resource.h>

#include <csignal>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"
#include "support/problems.hpp"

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
