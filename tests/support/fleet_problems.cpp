#include "support/fleet_problems.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>

#include "system/random.hpp"

namespace haulplan::test {
namespace {

class FleetMaker {
public:
    FleetMaker(std::uint64_t seed, const FleetShape& shape)
        : random_(seed), shape_(shape), dimensions_(1 + random_.below(2)) {}

    Problem make() {
        problem_ = {.distances = matrix(9), .durations = matrix(6)};
        if (random_.chance(0.7)) problem_.depot = hub();
        if (random_.chance(0.15)) problem_.objective = Objective::trucks_first;
        for (int type = random_.below(3); type >= 0; --type) {
            problem_.trucks.push_back({fmt::format("t{}", type), amounts(4, 10),
                                       1 + random_.below(shape_.units),
                                       between(0, random_.pick(std::vector{0, 10, 60}))});
        }
        while (problem_.shipments.size() < shape_.shipments)
            problem_.shipments.push_back(
                {fmt::format("s{}", problem_.shipments.size()), hub(), hub(), amounts(0, 5)});
        add_truck_rules();
        add_shipment_rules();
        if (!shape_.hostile) return problem_;
        roughen_travel();
        if (random_.chance(0.6)) force_paid_waiting();
        add_rare_rules();
        return problem_;
    }

private:
    double between(int least, int most) { return least + random_.below(most - least + 1); }
    std::string hub() { return random_.pick(hubs_); }

    Amounts amounts(int least, int most) {
        Amounts values(dimensions_);
        for (double& value : values) value = between(least, most);
        return values;
    }

    std::shared_ptr<HubMatrix> matrix(int longest) {
        auto legs = std::make_shared<HubMatrix>(hubs_);
        const std::size_t size = hubs_.size();
        for (std::size_t cell = 0; cell < size * size; ++cell)
            legs->row(cell / size)[cell % size] = cell / size == cell % size ? 0 : between(1, longest);
        for (std::size_t via = 0; shape_.metric && via < size; ++via) {
            for (std::size_t cell = 0; cell < size * size; ++cell) {
                double& leg = legs->row(cell / size)[cell % size];
                leg = std::min(leg, legs->row(cell / size)[via] + legs->row(via)[cell % size]);
            }
        }
        return legs;
    }

    Windows windows(int widest) {
        Windows list(random_.chance(0.3) ? 2 : 1);
        for (Window& window : list) {
            window.from = between(0, 30);
            window.to = window.from + between(0, widest);
        }
        return list;
    }

    /// If the problem is to have the rule, some of the records get it.
    template <class Record>
    void maybe(std::vector<Record>& records,
               const std::function<void(std::type_identity_t<Record>&)>& apply) {
        if (!random_.chance(shape_.rules)) return;
        for (Record& record : records) {
            if (random_.chance(0.6)) apply(record);
        }
    }

    void add_truck_rules() {
        std::vector<Truck>& trucks = problem_.trucks;
        maybe(trucks, [&](Truck& truck) { truck.start = random_.chance(0.3) ? open_end : hub(); });
        maybe(trucks, [&](Truck& truck) { truck.end = random_.chance(0.3) ? open_end : hub(); });
        maybe(trucks, [&](Truck& truck) { truck.cost_per_distance = between(0, 6) / 2; });
        maybe(trucks, [&](Truck& truck) { truck.cost_per_time = between(1, 4) / 2; });
        maybe(trucks, [&](Truck& truck) { truck.shift = {between(0, 8), between(30, 45)}; });
        maybe(trucks, [&](Truck& truck) { truck.max_distance = between(8, 25); });
        maybe(trucks, [&](Truck& truck) { truck.max_duration = between(10, 30); });
        maybe(trucks, [&](Truck& truck) { truck.skills = {"lift"}; });
        maybe(trucks, [&](Truck& truck) { truck.skills.emplace_back("cold"); });
        maybe(trucks, [&](Truck& truck) {
            const double first = between(8, 14);
            truck.breaks = {{{{first, first + between(0, 4)}}, between(1, 3)}};
            if (random_.chance(0.4))
                truck.breaks.push_back({{{first, first + 1}, {22, between(22, 26)}}, between(0, 3)});
        });
        maybe(trucks, [&](Truck& truck) {
            const std::array rules{&Truck::max_driving_time, &Truck::max_stops, &Truck::cost_per_driving_time,
                                   &Truck::cost_per_service_time};
            const auto rule = random_.pick(rules);
            truck.*rule = rule == &Truck::max_driving_time ? between(6, 15) : between(1, 5);
            if (random_.chance(0.2)) truck.speed_factor = 0.5;
        });
    }

    void add_shipment_rules() {
        std::vector<Shipment>& shipments = problem_.shipments;
        maybe(shipments, [&](Shipment& shipment) { shipment.pickup_windows = windows(12); });
        maybe(shipments, [&](Shipment& shipment) { shipment.delivery_windows = windows(25); });
        maybe(shipments, [&](Shipment& shipment) {
            std::tie(shipment.pickup_service, shipment.delivery_service) =
                std::pair{between(0, 3), between(0, 3)};
        });
        maybe(shipments, [&](Shipment& shipment) {
            std::tie(shipment.pickup_setup, shipment.delivery_setup) =
                std::pair{between(0, 2), between(0, 2)};
        });
        maybe(shipments, [&](Shipment& shipment) { shipment.max_ride_time = between(2, 12); });
        maybe(shipments, [&](Shipment& shipment) {
            shipment.skills = problem_.trucks[random_.below(problem_.trucks.size())].skills;
        });
        maybe(shipments, [&](Shipment& shipment) { shipment.penalty = between(0, 30); });
        maybe(shipments,
              [&](Shipment& shipment) { shipment.priority = shipment.penalty ? 0 : between(0, 3); });
        int on_board = 0;
        maybe(shipments, [&](Shipment& shipment) {
            shipment.from.clear();
            shipment.pickup_windows.clear();
            shipment.pickup_service = shipment.pickup_setup = 0;
            if (on_board < 2 && random_.chance(0.6)) {
                ++on_board;
                shipment.on_board = random_.pick(problem_.trucks).id;
                shipment.load = amounts(0, 2);
            } else if (random_.chance(0.5)) {
                shipment.collected = amounts(0, 5);
            }
        });
        maybe(shipments, [&](Shipment& shipment) {
            shipment.assigned = random_.pick(problem_.trucks).id;
            problem_.change_penalty = between(1, 12);
        });
    }

    /// Mostly short, and now and then nothing or a great deal.
    double uneven(int longest) {
        return random_.chance(0.1) ? 0 : between(1, random_.chance(0.5) ? longest : 3);
    }

    std::shared_ptr<HubMatrix> rough_matrix(int longest, double missing) {
        auto legs = std::make_shared<HubMatrix>(hubs_);
        for (std::size_t from = 0; from < hubs_.size(); ++from) {
            for (std::size_t to = 0; to < hubs_.size(); ++to) {
                if (from != to) legs->row(from)[to] = random_.chance(missing) ? unreachable : uneven(longest);
            }
        }
        return legs;
    }

    std::shared_ptr<Network> rough_roads() {
        auto network = std::make_shared<Network>();
        for (const std::string& id : hubs_) network->add_node(id);
        for (std::size_t road = 1; road < 2 * hubs_.size(); ++road) {
            const std::string from = road < hubs_.size() ? hubs_[road] : hub();
            const std::string to = hubs_[random_.below(std::min(road, hubs_.size()))];
            const double distance = uneven(12);
            const double duration = uneven(8);
            network->add_link(from, to, distance, duration);
            if (random_.chance(0.9)) network->add_link(to, from, distance, duration);
        }
        if (random_.chance(0.5)) network->set_route(RouteChoice::quickest);
        return network;
    }

    void roughen_travel() {
        if (random_.chance(0.4)) {
            problem_.distances = problem_.durations = nullptr;
            problem_.network = rough_roads();
            return;
        }
        const double missing = random_.chance(0.25) ? 0.1 : 0;
        problem_.distances = rough_matrix(12, missing);
        problem_.durations = rough_matrix(10, missing / 2);
        for (Truck& truck : problem_.trucks) {
            if (!random_.chance(shape_.rules / 2)) continue;
            truck.matrices = {rough_matrix(12, missing), rough_matrix(10, 0)};
            if (random_.chance(0.5)) truck.matrices.prices = rough_matrix(15, 0);
        }
    }

    /// A window that closes early keeps the truck from starting later, and one that opens late makes it wait.
    void force_paid_waiting() {
        for (Truck& truck : problem_.trucks) {
            truck.cost_per_time = between(1, 6) / 2;
            if (random_.chance(0.7)) truck.max_duration = unlimited;
        }
        Shipment& early = problem_.shipments[random_.below(problem_.shipments.size())];
        (early.from.empty() ? early.delivery_windows : early.pickup_windows) = {{0, between(3, 14)}};
        Shipment& late = problem_.shipments[random_.below(problem_.shipments.size())];
        late.delivery_windows = {{between(22, 36), between(36, 60)}};
    }

    void add_rare_rules() {
        for (const std::string& id : hubs_) problem_.hubs.push_back({.id = id});
        maybe(problem_.hubs, [&](Hub& place) { place.window = windows(30); });
        maybe(problem_.trucks, [&](Truck& truck) {
            if (random_.chance(0.5)) return;
            truck.under_way = true;
            truck.count = 1;
            truck.start = hub();
        });
    }

    Random random_;
    FleetShape shape_;
    std::size_t dimensions_;
    std::vector<std::string> hubs_{"a", "b", "c", "d", "e"};
    Problem problem_;
};

}  // namespace

Problem random_fleet_problem(std::uint64_t seed, const FleetShape& shape) {
    return FleetMaker(seed, shape).make();
}

}  // namespace haulplan::test
