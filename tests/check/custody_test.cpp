#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/relays.hpp"

namespace haulplan::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

Stop timed_stop(Action action, const std::string& shipment, const std::string& hub, double arrival,
                double start) {
    Stop stop{action, shipment, hub};
    stop.times = {.arrival = arrival, .start = start, .waiting = start - arrival, .departure = start};
    return stop;
}

Route swapping_route(const std::string& truck, const std::string& home, const std::string& out,
                     const std::string& back) {
    return {.truck = truck,
            .stops = {timed_stop(Action::start, "", home, 0, 0), timed_stop(Action::pickup, out, home, 0, 0),
                      timed_stop(Action::drop, out, "Dock", 50, 50),
                      timed_stop(Action::collect, back, "Dock", 50, 60),
                      timed_stop(Action::delivery, back, home, 110, 110),
                      timed_stop(Action::end, "", home, 110, 110)}};
}

/// It goes through a file with no figures, so that none is checked.
Verdict swap_verdict(const std::function<void(Problem&, std::vector<Stop>&, std::vector<Stop>&)>& change,
                     bool with_times = true) {
    Problem problem = swap_problem();
    std::array routes{swapping_route("west", "West", "a", "b"), swapping_route("east", "East", "b", "a")};
    change(problem, routes[0].stops, routes[1].stops);
    Plan plan = parse_plan(R"({"routes": [{"truck": "west", "stops": []}, {"truck": "east", "stops": []}]})");
    for (std::size_t index = 0; index < routes.size(); ++index) {
        for (Stop& stop : plan.routes[index].stops = routes.at(index).stops) {
            if (!with_times) stop.times.reset();
        }
    }
    return check(problem, plan);
}

void expect_custody_fault(
    const std::string& fault,
    const std::function<void(Problem&, std::vector<Stop>&, std::vector<Stop>&)>& spoil) {
    EXPECT_THAT(swap_verdict(spoil).faults, Contains(HasSubstr(fault)));
}

TEST(Custody, ASwapIsValidWithOrWithoutItsTimesAndPaysForEachChange) {
    for (const bool with_times : {true, false}) {
        const Verdict verdict = swap_verdict([](auto&...) {}, with_times);
        EXPECT_THAT(verdict.faults, testing::IsEmpty());
        EXPECT_DOUBLE_EQ(verdict.cost, 210);
    }
}

TEST(Custody, ABrokenChainIsNamed) {
    expect_custody_fault("no truck collects it there",
                         [](Problem&, auto&, auto& east) { east.erase(east.begin() + 3, east.begin() + 5); });
    expect_custody_fault("no truck has brought it there",
                         [](Problem&, auto& west, auto&) { west.erase(west.begin() + 1, west.begin() + 3); });
    expect_custody_fault("the same truck collects it again", [](Problem&, auto& west, auto& east) {
        std::swap(west[3].shipment, east[3].shipment);
        std::swap(west[4].shipment, east[4].shipment);
    });
}

TEST(Custody, TheTermsOfHubsAndShipmentsHold) {
    expect_custody_fault("is not ready at \"Dock\" before 61",
                         [](Problem& problem, auto&...) { problem.hubs[0].transfer->time = 11; });
    expect_custody_fault("max_visits is 0",
                         [](Problem& problem, auto&...) { problem.hubs[0].transfer->max_visits = 0; });
    expect_custody_fault("\"Dock\"", [](Problem& problem, auto&...) {
        std::swap(problem.hubs[0].transfer, problem.hubs[1].transfer);
    });
    expect_custody_fault("over the max_transfers of 0",
                         [](Problem& problem, auto&...) { problem.shipments[0].max_transfers = 0; });
    expect_custody_fault("over the max_ride_time of 109",
                         [](Problem& problem, auto&...) { problem.shipments[0].max_ride_time = 109; });
    expect_custody_fault("keeps it on one",
                         [](Problem& problem, auto&...) { problem.shipments[0].after = {"b"}; });
    expect_custody_fault("skill", [](Problem& problem, auto&...) {
        problem.shipments[0].skills = problem.trucks[1].skills = {"cold"};
    });
}

TEST(Custody, ACircularWaitIsFoundEvenWhereNoTimePasses) {
    const auto collect_first = [](Problem& problem, std::vector<Stop>& west, std::vector<Stop>& east) {
        problem.hubs[0].transfer->time = 0;
        for (Truck& truck : problem.trucks) truck.capacity = {18};
        for (std::vector<Stop>* stops : {&west, &east}) {
            std::swap((*stops)[2].action, (*stops)[3].action);
            std::swap((*stops)[2].shipment, (*stops)[3].shipment);
            std::swap((*stops)[2].times, (*stops)[3].times);
            (*stops)[3].times = {.arrival = 60, .start = 60, .departure = 60};
        }
    };
    for (const bool with_times : {true, false})
        EXPECT_THAT(swap_verdict(collect_first, with_times).faults, Contains(HasSubstr("in a circle")));
}

}  // namespace
}  // namespace haulplan::test
