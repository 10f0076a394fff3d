#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

using testing::HasSubstr;

/// One delivery to a shop at 7, which the truck can reach at 7.
Problem shop_open(const Windows& hours, const Windows& window = {}) {
    Problem problem = on_a_line({{"van", {9}}}, {{"a", "2", "7", {1}, {}, window}}, "0");
    problem.hubs = {{.id = "7", .window = hours}};
    return problem;
}

double delivery_start(const Problem& problem) {
    return solve(problem).routes.at(0).stops.at(2).times.value().start;
}

TEST(OpeningHours, AServiceStartsWithinThemAndWithinItsOwnWindow) {
    EXPECT_EQ(delivery_start(shop_open({{20, 30}})), 20);
    EXPECT_EQ(delivery_start(shop_open({{0, 5}, {40, 50}})), 40);
    EXPECT_EQ(delivery_start(shop_open({{20, 30}, {40, 50}}, {{32, 45}})), 40);
    EXPECT_EQ(delivery_start(shop_open({{20, 30}}, {{30, 45}})), 30);
}

TEST(OpeningHours, TheyBindPickupsButNotATrucksStartOrEnd) {
    Problem problem = shop_open({});
    problem.hubs = {{.id = "2", .window = {{10, 12}}}, {.id = "0", .window = {{100, 101}}}};
    EXPECT_EQ(delivery_start(problem), 15);
}

TEST(OpeningHours, TheReasonNamesThem) {
    EXPECT_THAT(
        solve(shop_open({{0, 5}})).unserved.at(0),
        testing::FieldsAre("a", "time_window", HasSubstr("earliest arrival 7, but \"7\" is open 0 to 5")));
    EXPECT_THAT(solve(shop_open({{20, 30}}, {{31, 45}})).unserved.at(0).message,
                HasSubstr("the window 31 to 45 lies outside the opening hours of \"7\", 20 to 30"));
}

TEST(OpeningHours, TheCheckerHoldsAPlanToThem) {
    EXPECT_THAT(
        check(shop_open({{21, 30}}), solve(shop_open({{20, 30}}))).faults,
        testing::ElementsAre(HasSubstr("starts at 20, outside the opening hours of \"7\", 21 to 30")));
}

TEST(OpeningHours, ThePapersModelsRefuseThemByName) {
    EXPECT_THAT(input_error([] {
                    static_cast<void>(solve(shop_open({{20, 30}}), {.method = Method::milp}));
                }),
                HasSubstr("window (hub \"7\")"));
}

}  // namespace
}  // namespace haulplan::test
