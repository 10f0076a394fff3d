#include "fleet/parts.hpp"

#include <algorithm>

namespace haulplan::fleet {
namespace {

/// The plan's routes, along a line between two random stops.
std::vector<int> routes_in_line(const Instance& instance, const Snapshot& plan, Random& random) {
    const LegCosts& times = *instance.kinds().front().times;
    const auto random_row = [&] {
        return times.from(instance.stop(random.below(2 * instance.shipments())).hub);
    };
    const float* const one_end = random_row();
    const float* const other_end = random_row();
    std::vector<std::pair<double, int>> placed;
    for (const Snapshot::Route& route : plan.routes) {
        double sum = 0;
        for (const int stop : route.stops)
            sum += one_end[instance.stop(stop).hub] - other_end[instance.stop(stop).hub];
        placed.emplace_back(sum / static_cast<double>(route.stops.size()), static_cast<int>(placed.size()));
    }
    random.shuffle(placed);
    std::ranges::stable_sort(placed, {}, &std::pair<double, int>::first);
    std::vector<int> order(placed.size());
    std::ranges::transform(placed, order.begin(), &std::pair<double, int>::second);
    return order;
}

}  // namespace

std::vector<Part> split(const Instance& instance, const Neighbours& neighbours, const Snapshot& plan,
                        unsigned count, Random& random) {
    const std::vector<Kind>& kinds = instance.kinds();
    std::vector<Part> parts(count, {{}, std::vector<int>(kinds.size())});
    std::size_t stops = 0;
    for (const Snapshot::Route& route : plan.routes) stops += route.stops.size();

    std::vector<int> part_of(instance.shipments(), none);
    std::vector<int> used(kinds.size());
    std::size_t passed = 0;
    for (const int index : routes_in_line(instance, plan, random)) {
        const Snapshot::Route& route = plan.routes[index];
        const std::size_t number = (passed + route.stops.size() / 2) * count / stops;
        passed += route.stops.size();
        parts[number].plan.routes.push_back(route);
        ++parts[number].stock[route.kind];
        ++used[route.kind];
        for (const int stop : route.stops) part_of[shipment_of(stop)] = static_cast<int>(number);
    }
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
        const unsigned first = random.below(count);
        for (int spare = 0; spare < kinds[kind].count() - used[kind]; ++spare)
            ++parts[(first + spare) % count].stock[kind];
    }
    for (const int shipment : plan.unserved) {
        const int carrier = instance.shipment(shipment).carrier;
        const std::span<const int> near = neighbours.of(instance.first_stop(shipment));
        const auto served = std::ranges::find_if(
            near, [&](int stop) { return part_of[shipment_of(stop)] != none && random.chance(0.5); });
        auto part = parts.begin() + (served != near.end() ? part_of[shipment_of(*served)]
                                                          : static_cast<int>(random.below(count)));
        if (carrier != none)
            part = std::ranges::find_if(parts, [&](const Part& other) { return other.stock[carrier] > 0; });
        part->plan.unserved.push_back(shipment);
    }
    return parts;
}

void append(Snapshot& plan, const Snapshot& part) {
    plan.routes.insert(plan.routes.end(), part.routes.begin(), part.routes.end());
    plan.unserved.insert(plan.unserved.end(), part.unserved.begin(), part.unserved.end());
    plan.score = {plan.score.missed + part.score.missed, plan.score.trucks + part.score.trucks,
                  plan.score.cost + part.score.cost};
}

}  // namespace haulplan::fleet
