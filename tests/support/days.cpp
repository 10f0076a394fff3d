#include "support/days.hpp"

#include <cmath>

#include "system/random.hpp"

namespace haulplan::test {
namespace {

class DayMaker {
public:
    DayMaker(std::uint64_t seed, const DayShape& shape) : random_(seed), shape_(shape) {}

    Problem make() {
        problem_.depot = new_hub();
        add_trucks();
        add_shipments();
        if (has_rule()) add_windows();
        if (has_rule()) add_service();
        if (random_.chance(shape_.variety / 2)) add_rare_rules();
        return std::move(problem_);
    }

private:
    bool has_rule() { return random_.chance(shape_.variety); }
    double up_to(double most) { return std::floor(random_.fraction() * most); }

    std::string new_hub() {
        const Position position{30 * random_.fraction(), 30 * random_.fraction()};
        return problem_.hubs.emplace_back(Hub{std::to_string(problem_.hubs.size()), position}).id;
    }

    void add_trucks() {
        Truck van{
            .id = "van", .capacity = {20, 6}, .count = 20, .rent = up_to(100), .shift = {0, shape_.shift}};
        if (has_rule()) van.cost_per_time = 0.5;
        if (has_rule()) van.breaks = {{{{0.3 * shape_.shift, 0.6 * shape_.shift}}, 30}};
        if (has_rule()) van.max_distance = 0.6 * shape_.shift;
        if (has_rule()) van.max_duration = 0.8 * shape_.shift;
        if (random_.chance(shape_.variety / 2)) van.end = open_end;
        problem_.trucks = {van};
        if (!has_rule()) return;
        van.id = "rigid";
        van.capacity = {60, 15};
        van.count = 2;
        van.rent += 40;
        van.cost_per_distance = 1.3;
        problem_.trucks.push_back(van);
    }

    void add_shipments() {
        enum Kind : std::uint8_t { from_yard, to_yard, job, pair };
        std::vector<Kind> kinds;
        for (const Kind kind : {from_yard, to_yard, job, pair}) {
            if (random_.chance(0.5)) kinds.push_back(kind);
        }
        if (kinds.empty()) kinds = {from_yard};
        while (problem_.shipments.size() < shape_.shipments) {
            const Kind kind = random_.pick(kinds);
            Shipment shipment{.id = "s" + std::to_string(problem_.shipments.size())};
            if (kind != job) shipment.from = kind == from_yard ? "0" : new_hub();
            shipment.to = kind == to_yard ? "0" : new_hub();
            shipment.load = {1 + up_to(7), up_to(3)};
            if (kind == job && random_.chance(0.3)) shipment.collected = {up_to(5), 0};
            problem_.shipments.push_back(std::move(shipment));
        }
    }

    void add_windows() {
        for (Shipment& shipment : problem_.shipments) {
            const double opens = up_to(0.7 * shape_.shift);
            if (random_.chance(0.5))
                (shipment.to == "0" ? shipment.pickup_windows
                                    : shipment.delivery_windows) = {{opens, opens + 0.2 * shape_.shift}};
        }
    }

    void add_service() {
        const bool at_yard = random_.chance(0.3);
        for (Shipment& shipment : problem_.shipments) {
            if (!shipment.from.empty() && (at_yard || shipment.from != "0"))
                shipment.pickup_service = up_to(8);
            if (at_yard || shipment.to != "0") shipment.delivery_service = up_to(8);
        }
    }

    void add_rare_rules() {
        problem_.trucks.back().skills = {"lift"};
        for (Shipment& shipment : problem_.shipments) {
            if (random_.chance(0.1)) shipment.skills = {"lift"};
            if (random_.chance(0.1)) shipment.penalty = up_to(40);
            if (random_.chance(0.05)) shipment.delivery_setup = 5;
            if (random_.chance(0.05) && !shipment.from.empty()) shipment.max_ride_time = 90;
            if (random_.chance(0.05))
                shipment.delivery_windows = {{0, 0.3 * shape_.shift}, {0.6 * shape_.shift, shape_.shift}};
        }
    }

    Random random_;
    DayShape shape_;
    Problem problem_;
};

}  // namespace

Problem random_day(std::uint64_t seed, const DayShape& shape) {
    return DayMaker(seed, shape).make();
}

}  // namespace haulplan::test
