#include "haulplan/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/hubs.hpp"
#include "roads/connected.hpp"
#include "system/limits.hpp"
#include "system/random.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

/// The mean length of the first few shipments.
double typical_haul(Problem problem) {
    problem.shipments.resize(std::min<std::size_t>(problem.shipments.size(), 20));
    const auto distances = hub_distances(problem);
    double total = 0;
    for (const Shipment& shipment : problem.shipments)
        total += distances->between(shipment.from, shipment.to);
    return total / static_cast<double>(std::max<std::size_t>(1, problem.shipments.size()));
}

std::vector<Truck> mixed_fleet(std::int64_t shipments, double haul) {
    const auto rent = [&](double hauls) { return std::round(100 * hauls * haul) / 100; };
    return {{"van", {60}, shipments, rent(0.15)},
            {"rigid", {100}, std::max<std::int64_t>(1, shipments / 4), rent(0.4)},
            {"artic", {180}, std::max<std::int64_t>(1, shipments / 20), rent(1)}};
}

}  // namespace

Problem generate(std::shared_ptr<const Network> network, const GenerateOptions& options) {
    if (options.shipments > limits::records) {
        throw InputError(fmt::format("at most {} shipments can be generated", limits::records));
    }
    std::optional<std::size_t> depot;
    if (options.depot) depot = node_of(*network, {.id = *options.depot});
    const std::vector<std::size_t> nodes = roads::connected_nodes(*network, depot);
    const std::size_t pairs = nodes.empty() ? 0 : nodes.size() * (nodes.size() - 1);
    if (options.shipments > pairs) {
        throw InputError(fmt::format(
            "{} need as many distinct lanes, but the network has {} between hubs that can reach {}",
            counted(options.shipments, "shipment"), pairs,
            depot ? "the depot and be reached from it" : "one another"));
    }

    Problem problem{.network = std::move(network), .depot = options.depot};
    Random random(options.seed);
    std::set<std::pair<std::size_t, std::size_t>> taken;
    while (problem.shipments.size() < options.shipments) {
        const std::size_t from = random.pick(nodes);
        const std::size_t to = random.pick(nodes);
        if (from == to || !taken.emplace(from, to).second) continue;
        const double load = options.mixed_fleet ? 10 + random.below(81) : 50;
        problem.shipments.push_back({fmt::format("s{}", taken.size()),
                                     problem.network->nodes()[from].id,
                                     problem.network->nodes()[to].id,
                                     {load}});
    }
    const auto count = static_cast<std::int64_t>(options.shipments);
    problem.trucks = options.mixed_fleet ? mixed_fleet(count, typical_haul(problem))
                                         : std::vector<Truck>{{"truck", {100}, count, 1}};
    return problem;
}

}  // namespace haulplan
