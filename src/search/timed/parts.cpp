#include "search/timed/parts.hpp"

#include <algorithm>

namespace haulplan::search::timed {
namespace {

/// The solution's routes, along a line between two random stops.
std::vector<int> routes_in_line(const Team& team, const Solution& solution, Random& random) {
    const Instance& instance = team.instance();
    const Measure& times = *team.travel()[0].times;
    const auto random_hub = [&] {
        return instance.activity(instance.request(random.below(instance.shipments())).first).hub;
    };
    const int one_end = random_hub();
    const int other_end = random_hub();
    std::vector<std::pair<double, int>> placed;
    for (const Solution::Route& route : solution.routes) {
        // A few stops must do where a leg takes long to work out.
        const std::size_t stride = times.is_slow() ? 1 + route.activities.size() / 3 : 1;
        double sum = 0;
        int count = 0;
        for (std::size_t node = stride / 2; node < route.activities.size(); node += stride, ++count) {
            if (const int stop = route.activities[node]; stop >= 0)
                sum += times(one_end, instance.activity(stop).hub) -
                       times(other_end, instance.activity(stop).hub);
        }
        placed.emplace_back(sum / count, static_cast<int>(placed.size()));
    }
    random.shuffle(placed);
    std::ranges::stable_sort(placed, {}, &std::pair<double, int>::first);
    std::vector<int> order(placed.size());
    std::ranges::transform(placed, order.begin(), &std::pair<double, int>::second);
    return order;
}

/// Each goes where its truck, its mates or a neighbour is. `part_of` is by shipment.
void share_unassigned(const Team& team, const Solution& solution, std::vector<int>& part_of, Random& random,
                      std::vector<Part>& parts) {
    const Instance& instance = team.instance();
    const unsigned count = team.size();
    for (const int shipment : solution.unassigned) {
        const Request& request = instance.request(shipment);
        const std::span<const int> near = team.neighbours().of(request.first);
        const auto served = std::ranges::find_if(
            near, [&](int stop) { return part_of[shipment_of(stop)] != none && random.chance(0.5); });
        auto part = parts.begin() + (served != near.end() ? part_of[shipment_of(*served)]
                                                          : static_cast<int>(random.below(count)));
        for (const int mate : request.has_mates ? instance.mates(shipment).all : std::vector<int>()) {
            if (part_of[mate] != none) part = parts.begin() + part_of[mate];
        }
        if (request.carrier != none)
            part = std::ranges::find_if(parts,
                                        [&](const Part& other) { return other.stock[request.carrier] > 0; });
        part->solution.unassigned.push_back(shipment);
        if (request.has_mates) part_of[shipment] = static_cast<int>(part - parts.begin());
    }
}

}  // namespace

std::vector<Part> split(const Team& team, const Solution& solution, Random& random) {
    const Instance& instance = team.instance();
    const unsigned count = team.size();
    std::vector<Part> parts(count, {{}, std::vector<int>(instance.class_count())});
    std::size_t nodes = 0;
    for (const Solution::Route& route : solution.routes) nodes += route.activities.size();

    std::vector<int> part_of(instance.shipments(), none);
    std::vector<int> used(instance.class_count());
    std::size_t passed = 0;
    for (const int index : routes_in_line(team, solution, random)) {
        const Solution::Route& route = solution.routes[index];
        const std::size_t number = (passed + route.activities.size() / 2) * count / nodes;
        passed += route.activities.size();
        parts[number].solution.routes.push_back(route);
        ++parts[number].stock[route.truck];
        ++used[route.truck];
        for (const int stop : route.activities) {
            if (stop >= 0) part_of[shipment_of(stop)] = static_cast<int>(number);
        }
    }
    for (int truck = 0; truck < instance.class_count(); ++truck) {
        for (Part& part : parts) part.taken.push_back(used[truck] - part.stock[truck]);
        const unsigned first = random.below(count);
        const auto spare = static_cast<unsigned>(instance.classes()[truck].count() - used[truck]);
        for (unsigned next = 0; next < count; ++next)
            parts[(first + next) % count].stock[truck] +=
                static_cast<int>((spare + count - 1 - next) / count);
    }
    share_unassigned(team, solution, part_of, random, parts);
    return parts;
}

}  // namespace haulplan::search::timed
