// The evaluator against a search through all whole times.

#include "evaluate/route_evaluator.hpp"

#include <gmock/gmock.h>

#include "haulplan/roads.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

constexpr int last_minute = 30;

Windows some_windows(Random& random) {
    Windows windows;
    for (int count = random.below(3), from = random.below(14); count > 0; --count) {
        const int to = from + random.below(9);
        windows.push_back({static_cast<double>(from), static_cast<double>(to)});
        from = to + 1 + random.below(8);
    }
    return windows;
}

/// Two shipments on a line, for a truck that is paid by the minute.
Problem two_hauls(Random& random) {
    const auto whole = [&](int beyond) { return static_cast<double>(random.below(beyond)); };
    const auto hub = [&] { return std::to_string(random.below(3)); };
    Problem problem{
        .hubs = {{"0", Position{0, 0}}, {"1", Position{1, 0}}, {"2", Position{3, 0}}},
        .depot = "0",
        .trucks = {
            {.id = "truck", .capacity = {2}, .rent = 100, .cost_per_time = 2, .shift = {0, last_minute}}}};
    if (random.chance(0.5)) problem.trucks[0].breaks = {{some_windows(random), 1 + whole(3)}};
    if (random.chance(0.3)) problem.trucks[0].max_duration = 10 + whole(12);
    for (const char* id : {"a", "b"}) {
        Shipment& shipment = problem.shipments.emplace_back(
            Shipment{id, hub(), hub(), {1}, some_windows(random), some_windows(random), whole(2), whole(2)});
        if (random.chance(0.4)) shipment.max_ride_time = 2 + whole(8);
        shipment.pickup_setup = whole(2);
    }
    return problem;
}

class Clockwork {
public:
    Clockwork(const Problem& problem, const std::vector<Visit>& visits) : problem_(problem), visits_(visits) {
        for (start_ = 0; start_ <= last_minute; ++start_)
            go_on(0, 0, start_, problem.trucks[0].breaks.empty());
    }

    /// `unlimited` if no times keep the rules.
    [[nodiscard]] double least_duration() const { return least_; }

private:
    static bool is_open(const Windows& windows, double time) {
        return windows.empty() || std::ranges::any_of(windows, [&](const Window& window) {
                   return window.from <= time && time <= window.to;
               });
    }

    [[nodiscard]] double place_of(std::size_t next) const {
        if (next == visits_.size()) return 0;
        const Shipment& shipment = problem_.shipments[visits_[next].shipment];
        return problem_.hubs[std::stoul(visits_[next].pickup ? shipment.from : shipment.to)].position->x;
    }

    // Recursive: one level for each stop.
    void go_on(std::size_t next, double place, double now, bool rested) {
        const double arrival = now + std::abs(place_of(next) - place);
        arrive(next, place, arrival, rested);
        for (int minute = static_cast<int>(now); !rested && minute <= last_minute; ++minute) {
            const Break& rest = problem_.trucks[0].breaks[0];
            if (is_open(rest.windows, minute))
                arrive(next, place, std::max<double>(arrival, minute) + rest.duration, true);
        }
    }

    // Recursive: likewise.
    void arrive(std::size_t next, double from, double arrival, bool rested) {
        if (arrival > last_minute || arrival - start_ >= least_ ||
            arrival - start_ > problem_.trucks[0].max_duration)
            return;
        if (next == visits_.size()) {
            if (rested) least_ = arrival - start_;
            return;
        }
        const auto [index, pickup, hub] = visits_[next];
        const Shipment& shipment = problem_.shipments[index];
        const double setup = from == place_of(next) ? 0 : shipment.pickup_setup;
        for (int minute = static_cast<int>(arrival); minute <= last_minute; ++minute) {
            if (!is_open(pickup ? shipment.pickup_windows : shipment.delivery_windows, minute)) continue;
            if (!pickup && minute - loaded_.at(index) > shipment.max_ride_time) return;
            const double done =
                minute + (pickup ? setup + shipment.pickup_service : shipment.delivery_service);
            if (pickup) loaded_.at(index) = done;
            go_on(next + 1, place_of(next), done, rested);
        }
    }

    const Problem& problem_;
    const std::vector<Visit>& visits_;
    int start_ = 0;
    std::array<double, 2> loaded_{};
    double least_ = unlimited;
};

TEST(RouteEvaluator, FindsTheShortestWorkingDayThatKeepsTheRules) {
    const std::vector<std::vector<Visit>> orders{{{0, true}, {0, false}, {1, true}, {1, false}},
                                                 {{0, true}, {1, true}, {0, false}, {1, false}},
                                                 {{0, true}, {1, true}, {1, false}, {0, false}}};
    std::array<int, 2> outcomes{};
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        Random random(seed);
        const Problem problem = two_hauls(random);
        const Matrices matrices = hub_matrices(problem, 1);
        const std::vector<Visit>& visits = random.pick(orders);
        const double least = Clockwork(problem, visits).least_duration();
        const auto evaluation = RouteEvaluator(problem, matrices).evaluate({0, visits});
        ASSERT_EQ(evaluation.has_value(), least != unlimited) << "seed " << seed;
        ++outcomes.at(evaluation ? 1 : 0);
        if (!evaluation) continue;
        EXPECT_NEAR(evaluation->duration, least, 1e-4) << "seed " << seed;
        EXPECT_NEAR(evaluation->cost, 100 + evaluation->distance + 2 * least, 1e-4) << "seed " << seed;
    }
    EXPECT_THAT(outcomes, testing::Each(testing::Gt(300)));
}

TEST(RouteEvaluator, NamesTheRuleThatIsBrokenAndByHowMuch) {
    const Problem free{
        .hubs = {{"0", Position{0, 0}}, {"1", Position{3, 4}}},
        .depot = "0",
        .trucks = {{"truck", {1}}},
        .shipments = {{.id = "a", .from = "0", .to = "1", .load = {1}, .delivery_service = 2}}};
    const Matrices matrices = hub_matrices(free, 1);
    const auto violation = [&](const auto& restrict) {
        Problem problem = free;
        restrict(problem.trucks[0], problem.shipments[0]);
        RouteEvaluator evaluator(problem, matrices);
        EXPECT_FALSE(evaluator.evaluate({0, {{0, true}, {0, false}}}));
        return std::tuple(evaluator.violation().kind, evaluator.violation().value,
                          evaluator.violation().limit);
    };
    using enum Violation::Kind;
    using testing::FieldsAre;
    EXPECT_THAT(violation([](Truck& truck, Shipment&) { truck.max_stops = 1; }), FieldsAre(stops, 2, 1));
    EXPECT_THAT(violation([](Truck& truck, Shipment&) { truck.max_distance = 9; }),
                FieldsAre(distance, 10, 9));
    EXPECT_THAT(violation([](Truck& truck, Shipment&) { truck.max_driving_time = 8; }),
                FieldsAre(driving_time, 10, 8));
    EXPECT_THAT(violation([](Truck& truck, Shipment&) { truck.max_duration = 11; }),
                FieldsAre(duration, 12, 11));
    EXPECT_THAT(violation([](Truck&, Shipment& order) { order.max_ride_time = 4; }), FieldsAre(ride, 5, 4));
    EXPECT_THAT(violation([](Truck&, Shipment& order) {
                    order.delivery_windows = {{0, 3}};
                }),
                FieldsAre(late, 5, 3));
}

}  // namespace
}  // namespace haulplan::test
