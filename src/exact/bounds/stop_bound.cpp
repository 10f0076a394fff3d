#include "exact/bounds/stop_bound.hpp"

#include <algorithm>
#include <cmath>

#include "exact/bounds/near_legs.hpp"
#include "model/windows.hpp"

namespace haulplan::exact {
namespace {

/// So many openings, and as many closings, are tried as the ends of the busiest stretch.
constexpr std::size_t stretch_ends = 12;
/// Sites times kinds, beyond which they are not gone through.
constexpr double most_prices = 2e6;

/// A length of time that a stop keeps its truck busy for, and a span that holds it.
struct Block {
    double length = unlimited;
    Window span{};
};

/// Each order takes `needs` of something, of which each kind has `rooms`. The largest trucks are used first.
DualBound trucks_for(const Model& model, const std::vector<double>& needs, const std::vector<double>& rooms) {
    double total = 0;
    for (int order = 0; order < model.order_count(); ++order)
        total += model.orders()[order].worth > 0 ? needs[order] : 0;
    std::vector<std::pair<double, int>> fleet;
    for (int kind = 0; kind < model.kind_count(); ++kind) {
        if (rooms[kind] > 0) fleet.emplace_back(rooms[kind], model.kinds()[kind].count);
    }
    std::ranges::sort(fleet, std::greater{});
    DualBound trucks{0, std::vector<double>(needs.size())};
    if (fleet.empty() || fleet.front().first == unlimited) return trucks;
    double unit = 0;
    for (const auto& [room, count] : fleet) {
        unit = room;
        if ((total -= room * count) <= 0) break;
    }
    for (const auto& [room, count] : fleet) trucks.base -= count * std::max(room / unit - 1, 0.0);
    std::ranges::transform(needs, trucks.prices.begin(), [&](double need) { return need / unit; });
    return trucks;
}

DualBound trucks_within(const Model& model, const std::vector<Block>& blocks, Window stretch) {
    std::vector<double> needs(model.orders().size());
    for (int site = 0; site < model.terminal(); ++site) {
        const auto& [length, span] = blocks[site];
        if (span.from >= stretch.from && span.to <= stretch.to) needs[model.sites()[site].order] += length;
    }
    std::vector<double> rooms;
    for (const Kind& kind : model.kinds()) {
        const Window& shift = kind.truck->shift;
        const double overlap = std::min(shift.to, stretch.to) - std::max(shift.from, stretch.from);
        rooms.push_back(
            std::min(model.loosened(std::max(overlap, 0.0)), model.loosened(kind.most_duration - kind.rest)));
    }
    return trucks_for(model, needs, rooms);
}

/// Evenly spaced among the values, from the least to the greatest.
std::vector<double> some_of(std::vector<double> values) {
    std::ranges::sort(values);
    std::vector<double> some;
    for (std::size_t index = 0; index < stretch_ends; ++index)
        some.push_back(values[index * (values.size() - 1) / (stretch_ends - 1)]);
    some.erase(std::unique(some.begin(), some.end()), some.end());
    return some;
}

DualBound least_trucks_for(const Model& model, const std::vector<Block>& blocks, Allowance& allowance) {
    DualBound best = trucks_within(model, blocks, {-unlimited, unlimited});
    double most = fewest_trucks(model, best, 0);
    const auto consider = [&](DualBound trucks) {
        if (const double count = fewest_trucks(model, trucks, 0); count > most)
            std::tie(best, most) = std::pair(std::move(trucks), count);
    };
    for (std::size_t dimension = 0; dimension < model.kinds().front().capacity.size(); ++dimension) {
        std::vector<double> loads;
        std::vector<double> rooms;
        for (const Order& order : model.orders())
            loads.push_back(order.job() ? order.shipment->load[dimension] : 0);
        for (const Kind& kind : model.kinds()) rooms.push_back(kind.capacity[dimension]);
        consider(trucks_for(model, loads, rooms));
    }
    std::vector<double> opens;
    std::vector<double> closes;
    for (const Block& block : blocks) {
        opens.push_back(block.span.from);
        closes.push_back(block.span.to);
    }
    closes = some_of(std::move(closes));
    for (const double from : some_of(std::move(opens))) {
        for (const double to : closes) {
            if (to > from && allowance.spend(30.0 * model.terminal()))
                consider(trucks_within(model, blocks, {from, to}));
        }
    }
    return best;
}

}  // namespace

StopBound stop_bound(const Model& model, Allowance allowance) {
    const std::vector<double> nothing(model.orders().size());
    if (model.kinds().empty() || model.orders().empty() ||
        static_cast<double>(model.terminal()) * model.kind_count() > most_prices)
        return {{0, nothing}, {0, nothing}};
    std::vector<double> costs(model.terminal(), unlimited);
    std::vector<Block> blocks(model.terminal());
    double hire = unlimited;
    std::vector<std::pair<const Matrices*, std::vector<LegShare>>> known;
    for (const Kind& kind : model.kinds()) {
        const Truck& truck = *kind.truck;
        const Matrices& matrices = matrices_of(truck, model.matrices());
        auto shares =
            std::ranges::find_if(known, [&](const auto& entry) { return *entry.first == matrices; });
        if (shares == known.end())
            shares =
                known.insert(shares, {&matrices, least_leg_shares(model, matrices, allowance.part(0.9))});
        hire = std::min(hire, truck.rent + truck.cost_per_time * kind.rest);
        for (int site = 0; site < model.terminal(); ++site) {
            const LegShare& share = shares->second[site];
            const double travel = share.time / truck.speed_factor;
            const double service = model.sites()[site].service;
            const double cost =
                (matrices.prices ? share.price : distance_rate(model.problem(), truck) * share.distance) +
                (truck.cost_per_driving_time + truck.cost_per_time) * travel +
                (truck.cost_per_service_time + truck.cost_per_time) * service;
            costs[site] = std::min(costs[site], cost);
            if (travel + service >= blocks[site].length) continue;
            const Window span = span_of(model.sites()[site].windows);
            blocks[site] = {travel + service,
                            {span.from - travel, span.to + service + model.sites()[site].setup + travel}};
        }
    }
    DualBound cost{0, nothing, hire};
    for (int site = 0; site < model.terminal(); ++site) cost.prices[model.sites()[site].order] += costs[site];
    return {std::move(cost), least_trucks_for(model, blocks, allowance)};
}

}  // namespace haulplan::exact
