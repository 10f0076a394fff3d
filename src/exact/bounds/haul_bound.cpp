#include "exact/bounds/haul_bound.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "exact/bounds/empty_runs.hpp"
#include "exact/bounds/hub_graph.hpp"
#include "exact/bounds/ways.hpp"
#include "model/rules.hpp"

namespace haulplan::exact {
namespace {

/// The room that each cargo takes, such that what fits into a kind of truck never sums to more than its room.
struct Weighing {
    std::vector<double> cargoes;
    std::vector<double> kinds;
};

/// With `parts` above 0, the largest truck is cut into one more than so many. A cargo counts by the parts
/// that it more than fills, and these come to `parts` at most.
Weighing weigh(const Model& model, std::size_t dimension, int parts) {
    double largest = 0;
    double total = 0;
    for (const Kind& kind : model.kinds()) largest = std::max(largest, kind.capacity[dimension]);
    for (const Cargo& cargo : model.cargoes()) total += (*cargo.load)[dimension];
    largest = std::max(std::min(largest, total * (1 + tolerance)), 1e-100);
    Weighing weighing;
    for (const Cargo& cargo : model.cargoes()) {
        const double share = (*cargo.load)[dimension] / largest;
        weighing.cargoes.push_back(parts == 0 ? share
                                              : std::floor(share * (parts + 1) * (1 - tolerance)) / parts);
    }
    for (const Kind& kind : model.kinds()) {
        const double share = kind.capacity[dimension] / largest;
        weighing.kinds.push_back(std::clamp(parts == 0 ? share : share * (parts + 1) / parts, 1e-6, 1.0));
    }
    return weighing;
}

Weighing heaviest_weighing(const Model& model) {
    Weighing best{std::vector<double>(model.cargoes().size()), std::vector<double>(model.kinds().size(), 1)};
    double most = 0;
    for (std::size_t dimension = 0; dimension < model.kinds().front().capacity.size(); ++dimension) {
        for (int parts = 0; parts <= 4; ++parts) {
            Weighing weighing = weigh(model, dimension, parts);
            const double total = std::reduce(weighing.cargoes.begin(), weighing.cargoes.end());
            if (total > most) best = std::move(weighing);
            most = std::max(most, total);
        }
    }
    return best;
}

/// What each cargo's way costs at least. A search from one origin is exact for its own cargoes, and by the
/// triangle inequality of cheapest ways it bounds all others, so origins that lie far apart go first.
std::vector<double> least_hauls(const Model& model, HubGraph& graph, Allowance allowance) {
    const std::vector<Cargo>& cargoes = model.cargoes();
    std::vector<double> hauls(cargoes.size());
    if (graph.metric()) {
        std::ranges::transform(cargoes, hauls.begin(), [&](const Cargo& cargo) {
            return graph.leg(graph.origin(cargo), graph.destination(cargo));
        });
        return hauls;
    }
    Ways ways(model, graph);
    // From the nearest origin that has been searched from; negative for those, and for other nodes.
    std::vector<double> apart(graph.size(), -1);
    for (const Cargo& cargo : cargoes) apart[graph.origin(cargo)] = unlimited;
    int from = apart[graph.start()] > 0 ? graph.start() : graph.origin(cargoes.front());
    for (; apart[from] >= 0; from = static_cast<int>(std::ranges::max_element(apart) - apart.begin())) {
        const std::vector<double> least = ways.from(from, allowance);
        if (least.empty()) break;
        for (std::size_t index = 0; index < cargoes.size(); ++index) {
            const double before = least[graph.origin(cargoes[index])];
            if (before != unlimited)
                hauls[index] =
                    std::max(hauls[index], least[graph.destination(cargoes[index])] - before * (1 + 1e-12));
        }
        if (from != graph.start()) std::ranges::transform(apart, least, apart.begin(), std::ranges::min);
        apart[from] = -1;
    }
    return hauls;
}

/// By order: the least that a kind pays for its service, and for its load's way beyond the graph's price.
std::vector<double> least_extras(const Model& model, const HubGraph& graph, const Weighing& weighing,
                                 const std::vector<double>& hauls) {
    // With transfers, each stop and each leg may be another kind's.
    const bool one_truck = !model.features().has(Feature::transfers);
    std::vector<double> extras(model.orders().size());
    for (int index = 0; index < model.order_count(); ++index) {
        const Order& order = model.orders()[index];
        const Site& first = model.sites()[order.first];
        const Site& last = model.sites()[order.last];
        const double haul = order.paired() && hauls[first.loads] != unlimited
                                ? weighing.cargoes[first.loads] * hauls[first.loads]
                                : 0;
        std::array<double, 3> least{unlimited, unlimited, unlimited};
        for (int kind = 0; kind < model.kind_count(); ++kind) {
            const double pickup = order.paired() ? graph.service_cost(kind, first) : 0;
            const double delivery = graph.service_cost(kind, last);
            least = {std::min(least[0], pickup), std::min(least[1], delivery),
                     std::min(least[2], pickup + delivery + (graph.markup(kind) - 1) * haul)};
        }
        extras[index] = one_truck ? least[2] : least[0] + least[1];
    }
    return extras;
}

}  // namespace

DualBound haul_bound(const Model& model, Allowance allowance) {
    if (model.kinds().empty() || model.orders().empty())
        return {0, std::vector<double>(model.orders().size())};
    const Weighing weighing = heaviest_weighing(model);
    HubGraph graph(model, weighing.kinds);
    const std::vector<Cargo>& cargoes = model.cargoes();
    const std::vector<double> hauls = least_hauls(model, graph, allowance.part(0.7));

    const std::vector<double> extras = least_extras(model, graph, weighing, hauls);

    const auto bound_with = [&](const std::vector<double>& worth) {
        // Potentials change no round trip's cost, and leave every leg at 0 or more.
        const auto rise = [&](int from, int to) {
            return worth[to] - worth[from] + 1e-12 * (std::abs(worth[to]) + std::abs(worth[from]));
        };
        DualBound dual{graph.hire() - std::clamp(rise(graph.end(), graph.start()), 0.0, graph.hire()),
                       extras};
        for (std::size_t index = 0; index < cargoes.size(); ++index) {
            const Cargo& cargo = cargoes[index];
            if (weighing.cargoes[index] == 0) continue;
            dual.prices[cargo.order] +=
                weighing.cargoes[index] *
                std::max(0.0, hauls[index] - rise(graph.origin(cargo), graph.destination(cargo)));
        }
        return dual;
    };

    std::vector<double> spare(graph.size());
    for (std::size_t index = 0; index < cargoes.size(); ++index) {
        spare[graph.destination(cargoes[index])] += weighing.cargoes[index];
        spare[graph.origin(cargoes[index])] -= weighing.cargoes[index];
    }
    return std::ranges::max(bound_with(worth_of_room(graph, spare, allowance)),
                            bound_with(std::vector<double>(graph.size())), {},
                            [&](const DualBound& dual) { return least_cost(model, dual, 0); });
}

}  // namespace haulplan::exact
