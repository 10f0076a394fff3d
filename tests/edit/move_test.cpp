#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "haulplan/haulplan.hpp"
#include "model/itinerary.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "support/days.hpp"
#include "support/files.hpp"
#include "support/problems.hpp"
#include "support/relays.hpp"
#include "support/working_rules.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

Plan quick_plan(const Problem& problem) {
    return solve(problem, {.method = Method::search, .iterations = 80, .threads = 1});
}

/// Its decisions, less one shipment.
Plan decisions_without(const Plan& plan, const std::string& id) {
    Plan bare{.status = plan.status,
              .cost = NAN,
              .rent = NAN,
              .distance = NAN,
              .unserved = plan.unserved,
              .penalty = NAN,
              .lease = NAN,
              .balance = NAN};
    for (const Route& route : plan.routes) {
        Route& own =
            bare.routes.emplace_back(Route{route.truck, route.unit, NAN, NAN, {}, {}, {}, route.day});
        for (const Stop& stop : route.stops) {
            if (serves_shipment(stop) && stop.shipment != id)
                own.stops.push_back({stop.action, stop.shipment, stop.hub});
        }
    }
    return bare;
}

/// Tries every pair of positions on the checker.
double cheapest_by_checker(const Problem& problem, const Plan& bare, std::size_t route,
                           const Shipment& shipment) {
    double least = unlimited;
    const auto stops = std::ssize(bare.routes[route].stops);
    for (std::ptrdiff_t last = 0; last <= stops; ++last) {
        for (std::ptrdiff_t first = has_pickup(shipment) ? 0 : last; first <= last; ++first) {
            Plan trial = bare;
            std::vector<Stop>& own = trial.routes[route].stops;
            own.insert(own.begin() + last, {is_job(shipment) ? Action::job : Action::delivery, shipment.id});
            if (has_pickup(shipment)) own.insert(own.begin() + first, {Action::pickup, shipment.id});
            std::erase_if(trial.routes, [](const Route& any) { return any.stops.empty(); });
            if (const Verdict verdict = check(problem, trial); verdict.valid())
                least = std::min(least, verdict.cost);
        }
    }
    return least;
}

TEST(Move, EachPriceIsTheLeastThatAnyPositionsGive) {
    int priced = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = random_day(seed, {.shipments = 9});
        add_working_rules(problem, seed, seed % 2 == 0 ? 0 : 0.15, 15);
        problem.margin = problem.cost_per_longest_route = 0;
        const Plan plan = quick_plan(problem);
        const Shipment& shipment = problem.shipments[seed % problem.shipments.size()];
        if (std::ranges::count(plan.unserved, shipment.id, &Unserved::shipment) > 0) continue;
        const std::vector<Placement> places = move_shipment(problem, plan, shipment.id).placements;
        const Plan bare = decisions_without(plan, shipment.id);
        for (std::size_t route = 0; route < plan.routes.size(); ++route) {
            const Placement& place =
                *std::ranges::find(places, unit_label(problem, plan.routes[route]), &Placement::truck);
            const double least = cheapest_by_checker(problem, bare, route, shipment);
            ASSERT_EQ(place.price.has_value(), least < unlimited) << place.truck << ": " << place.message;
            if (!place.price) continue;
            EXPECT_NEAR(plan.cost + *place.price, least, 1e-6 * least) << place.truck;
            ++priced;
        }
    }
    EXPECT_GT(priced, 40);
}

TEST(Move, ChangesNoOtherStopAndCostsWhatItsListSays) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem =
            seed % 4 == 0 ? random_relay_day(seed, 8, 0.1) : random_day(seed, {.shipments = 12});
        if (seed % 4 > 1) add_working_rules(problem, seed, 0.2, 15);
        const Plan plan = quick_plan(problem);
        const std::string& id = problem.shipments[seed % problem.shipments.size()].id;
        const auto others = [&](const Plan& any) {
            Plan bare = decisions_without(any, id);
            std::erase_if(bare.routes, [](const Route& route) { return route.stops.empty(); });
            return plan_json({.routes = bare.routes});
        };
        for (const Placement& place : move_shipment(problem, plan, id).placements) {
            if (!place.price || place.truck.find(',') != std::string::npos) continue;
            const Plan moved = move_shipment(problem, plan, id, place.truck).plan.value();
            EXPECT_THAT(check(problem, moved),
                        testing::FieldsAre(testing::IsEmpty(),
                                           testing::DoubleNear(plan.cost + *place.price, 1e-6 * plan.cost),
                                           testing::_, testing::_));
            EXPECT_EQ(others(moved), others(plan));
        }
    }
}

TEST(Move, NamesTheRuleThatForbidsATruck) {
    Problem problem = on_a_line({{"small", {1}}, {"plain", {5}}, {"early", {5}}, {"cold", {5}}},
                                {{"a", "0", "20", {3}}}, "0");
    problem.shipments[0].skills = problem.trucks[0].skills = problem.trucks[2].skills =
        problem.trucks[3].skills = {"cold"};
    problem.trucks[2].shift = {0, 30};
    const Plan plan = solve(problem);
    std::vector<std::string> reasons;
    for (const Placement& place : move_shipment(problem, plan, "a").placements)
        reasons.push_back(place.truck + ": " + place.reason);
    EXPECT_THAT(reasons, testing::ElementsAre("cold #1: ", "small #1: too_heavy", "plain #1: skills",
                                              "early #1: shift"));
    EXPECT_EQ(move_shipment(problem, plan, "a", "early#1").plan.has_value(), false);
    EXPECT_THAT(input_error([&] { static_cast<void>(move_shipment(problem, plan, "a", "cold#2")); }),
                testing::HasSubstr("has no unit 2"));
}

TEST(Retime, AnyEditIsEitherValidOrListsOnlyBrokenRulesAndCanBeDrawn) {
    std::array<int, 2> counts{};
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = random_day(seed, {.shipments = 14});
        add_working_rules(problem, seed, seed % 2 == 0 ? 0 : 0.15, 15);
        Plan plan = quick_plan(problem);
        if (plan.routes.empty()) continue;
        Random random(seed);
        std::vector<Stop>& from = plan.routes[random.below(plan.routes.size())].stops;
        std::vector<Stop>& to = plan.routes[random.below(plan.routes.size())].stops;
        const auto lifted = from.begin() + random.below(std::ssize(from));
        if (!serves_shipment(*lifted) || to.size() < 4) continue;
        const Stop stop = *lifted;
        from.erase(lifted);
        to.insert(to.begin() + 1 + random.below(std::ssize(to) - 1), stop);

        const Retimed retimed = retime(problem, plan);
        const Verdict bare = check(problem, decisions_without(plan, ""));
        ++counts.at(bare.valid() ? 1 : 0);
        EXPECT_EQ(retimed.breaches.empty(), bare.valid());
        EXPECT_LE(check(problem, plan).faults.size(), bare.valid() ? 5 : bare.faults.size());
        if (bare.valid()) {
            EXPECT_THAT(check(problem, retimed.plan).faults, testing::IsEmpty());
        }
        for (const ReportFormat format : {ReportFormat::html, ReportFormat::xlsx, ReportFormat::csv})
            EXPECT_GE(report(problem, plan, format).warnings.size(), retimed.breaches.size());
    }
    EXPECT_THAT(counts, testing::Each(testing::Gt(5)));
}

TEST(Accounts, ShareOutTheWholeCost) {
    const auto column = [](const DataTable& table, const std::string& name) {
        std::vector<double> values;
        values.reserve(table.rows.size());
        for (const auto& row : table.rows)
            values.push_back(
                std::get<double>(row[std::ranges::find(table.columns, name) - table.columns.begin()]));
        return values;
    };
    const Problem line = on_a_line({{"van", {4}, 1, 8}}, {{"a", "0", "10", {3}}, {"b", "0", "30", {1}}}, "0");
    const DataTable orders = account_of(line, solve(line), Account::orders);
    // Alone, their trips would be 20 and 60 long. Together they take 60.
    EXPECT_THAT(column(orders, "cost"), testing::ElementsAre(6 + 15, 2 + 45));
    EXPECT_THAT(column(orders, "marginal_cost"), testing::ElementsAre(0, 40));
    EXPECT_THAT(column(account_of(line, solve(line), Account::trucks), "mean_fill"),
                testing::ElementsAre((10 + 20 * 0.25) / 60));
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Problem problem =
            seed % 4 == 0 ? random_relay_day(seed, 8, 0.1) : random_day(seed, {.shipments = 12});
        if (seed % 4 > 1) add_working_rules(problem, seed, 0.3, 15);
        const Plan plan = quick_plan(problem);
        for (const Account account : {Account::orders, Account::customers}) {
            const std::vector<double> costs = column(account_of(problem, plan, account), "cost");
            EXPECT_NEAR(std::accumulate(costs.begin(), costs.end(), 0.0), plan.cost, 1e-6 * plan.cost)
                << seed;
        }
    }
}

TEST(WhatIf, APlanForOtherOrdersAndTrucksIsKeptAsFarAsItFits) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem =
            seed % 4 == 0 ? random_relay_day(seed, 8, 0.1) : random_day(seed, {.shipments = 14});
        if (seed % 4 > 1) add_working_rules(problem, seed, 0.2, 15);
        const Plan plan = quick_plan(problem);
        // With more trucks, and the old ones under other names, it still suits.
        Plan renamed = plan;
        for (Route& route : renamed.routes)
            route.truck +=
                seed % 4 == 1 && problem.trucks.size() == 1 && laden_trucks(problem).empty() ? "?" : "";
        Problem larger = problem;
        for (Truck& truck : larger.trucks) truck.count += truck.under_way ? 0 : 1;
        const Plan adapted = best_adapted(larger, {renamed});
        EXPECT_TRUE(adapted.unserved.size() != plan.unserved.size() ||
                    adapted.cost <= plan.cost * (1 + 1e-9) || problem.margin > 0 ||
                    problem.objective != Objective::cost);

        Problem other = problem;
        for (Truck& truck : other.trucks) truck.shift.from += 25;
        for (Shipment& shipment : other.shipments) shipment.delivery_service += 9;
        renamed.routes.push_back({.truck = "gone", .stops = {{Action::pickup, "unknown"}}});
        const Plan warm = solve(other, {.method = Method::search, .iterations = 0, .initial = renamed});
        EXPECT_THAT(warm.warnings, testing::Contains(testing::HasSubstr("not all of it suits")));
    }
}

}  // namespace
}  // namespace haulplan::test
