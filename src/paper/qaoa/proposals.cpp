#include "paper/qaoa/proposals.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "model/quantity.hpp"

namespace haulplan::qaoa {
namespace {

using exact::Walk;

/// Finds the cheapest walk that serves a few pairs, by trying every order of their stops.
class Orderer {
public:
    struct Found {
        double price = unlimited;
        Walk walk{};
    };

    Orderer(const exact::Network& network, int kind, const exact::Prices& prices, const exact::Branch& branch)
        : network_(network), kind_(kind), prices_(prices), branch_(branch) {}

    /// Its price is its cost, less those of its shipments.
    [[nodiscard]] Found cheapest(const std::vector<int>& pairs) const {
        Found best;
        // A pair stands twice: first for its pickup, and then for its delivery.
        std::vector<int> order = pairs;
        order.insert(order.end(), pairs.begin(), pairs.end());
        std::ranges::sort(order);
        double gain = 0;
        for (const int pair : pairs) gain += prices_.tasks[network_.nodes[network_.pairs[pair].first].task];
        do {
            std::optional<Walk> walk = walk_along(order);
            if (!walk || !is_open(network_, branch_, *walk)) continue;
            if (const double price = assess(network_, *walk).cost - gain; price < best.price)
                best = {price, *std::move(walk)};
        } while (std::ranges::next_permutation(order).found);
        return best;
    }

private:
    /// Nothing if the truck has no room.
    [[nodiscard]] std::optional<Walk> walk_along(const std::vector<int>& order) const {
        const Amounts& capacity = network_.model.kinds()[kind_].capacity;
        Walk walk{kind_};
        std::vector<double> load(capacity.size());
        for (const int pair : order) {
            const auto [pickup, delivery] = network_.pairs[pair];
            const bool loads = std::ranges::count(walk.nodes, pickup) == 0;
            walk.nodes.push_back(loads ? pickup : delivery);
            const Amounts& own = network_.model.orders()[network_.nodes[pickup].order].shipment->load;
            for (std::size_t dimension = 0; dimension < load.size(); ++dimension)
                load[dimension] += loads ? own[dimension] : -own[dimension];
            if (loads && !std::ranges::equal(load, capacity, within_capacity)) return std::nullopt;
        }
        return walk;
    }

    const exact::Network& network_;
    int kind_;
    const exact::Prices& prices_;
    const exact::Branch& branch_;
};

/// The energy is a walk's price if it has one shipment or two, and for three an estimate from the
/// neighbouring slots. What no walk can do costs more than any can gain, and so does a repeat, or a shipment
/// after an empty slot.
Hamiltonian hamiltonian_of(const Orderer& orderer, int pairs) {
    const std::size_t choices = pairs + 1;
    Hamiltonian hamiltonian{{0}};
    std::vector<double> joint(choices * choices, unlimited);
    joint.front() = 0;
    for (int pair = 0; pair < pairs; ++pair) {
        const double alone = orderer.cheapest({pair}).price;
        hamiltonian.own.push_back(alone < unlimited ? alone : 0);
        joint[(pair + 1) * choices] = 0;
        for (int other = 0; other < pair; ++other) {
            joint[(pair + 1) * choices + other + 1] = joint[(other + 1) * choices + pair + 1] =
                orderer.cheapest({other, pair}).price - hamiltonian.own[pair + 1] -
                hamiltonian.own[other + 1];
        }
    }
    double penalty = 0;
    for (const std::vector<double>* weights : {&hamiltonian.own, &joint}) {
        for (const double weight : *weights)
            penalty = std::max(penalty, weight < unlimited ? std::abs(weight) : 0);
    }
    std::ranges::replace(joint, unlimited, penalty);
    hamiltonian.joint = {joint, joint, std::vector<double>(joint.size())};
    for (std::size_t choice = 1; choice < choices; ++choice)
        hamiltonian.joint.back()[choice * choices + choice] = penalty;
    return hamiltonian;
}

}  // namespace

std::vector<Filling> Proposals::measure(Hamiltonian hamiltonian) {
    SlotCircuit circuit(std::move(hamiltonian));
    circuit.tune(angles_);
    if (!record_.circuit) record_.circuit = circuit.exported(angles_);
    const std::vector<double> sums = circuit.cumulative();
    std::vector<Filling> shots(record_.options.shots);
    for (Filling& shot : shots)
        shot =
            circuit.filling(std::ranges::lower_bound(sums, random_.fraction() * sums.back()) - sums.begin());
    return shots;
}

std::vector<Filling> Proposals::guess(std::size_t choices) {
    std::vector<Filling> shots(record_.options.shots);
    std::vector<std::size_t> shipments(choices - 1);
    std::iota(shipments.begin(), shipments.end(), 1);
    for (Filling& shot : shots) {
        if (record_.options.proposer == Proposer::slots) {
            std::ranges::generate(shot, [&] { return random_.below(choices); });
            continue;
        }
        random_.shuffle(shipments);
        std::copy_n(shipments.begin(), 1 + random_.below(std::min(slots, shipments.size())), shot.begin());
    }
    return shots;
}

std::vector<Walk> Proposals::draw(const exact::Network& network, int kind, const exact::Prices& prices,
                                  const exact::Branch& branch) {
    const Orderer orderer(network, kind, prices, branch);
    const std::size_t pairs = network.pairs.size();
    std::set<std::set<int>> sets;
    for (const Filling& shot : record_.options.proposer == Proposer::qaoa
                                   ? measure(hamiltonian_of(orderer, static_cast<int>(pairs)))
                                   : guess(pairs + 1)) {
        std::set<int> set;
        for (const std::size_t choice : shot) {
            if (choice > 0) set.insert(static_cast<int>(choice) - 1);
        }
        if (!set.empty()) sets.insert(std::move(set));
    }
    double scale = 0;
    for (const double price : prices.tasks) scale += std::abs(price);
    std::vector<Walk> walks;
    for (const std::set<int>& set : sets) {
        Orderer::Found found = orderer.cheapest({set.begin(), set.end()});
        if (found.price < prices.trucks[kind] - 1e-9 * scale) walks.push_back(std::move(found.walk));
    }
    return walks;
}

}  // namespace haulplan::qaoa
