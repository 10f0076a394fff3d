#include "paper/anneal/slot_model.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <stdexcept>

#include "model/quantity.hpp"

namespace haulplan::anneal {

SlotModel::SlotModel(const formulation::Layout& layout, const Expression& objective)
    : layout_(layout), blocks_(std::size_t{layout.trucks()} * slots_in_truck) {
    const std::size_t actions = layout.actions();
    if (actions >= slots_in_truck) throw std::logic_error("too many stops to anneal; please report this");
    std::vector<std::vector<double>> blocks(layout.trucks() * actions,
                                            std::vector<double>(actions * (actions + 1)));
    const auto row_of = [&](std::size_t variable) {
        return std::span(blocks[variable / actions]).subspan(variable % actions * (actions + 1), actions + 1);
    };
    const auto add_to_row = [&](std::size_t variable, double weight) {
        for (double& cell : row_of(variable)) cell += weight;
    };
    for (const auto [variable, weight] : objective.terms) {
        if (variable < layout.used(0)) {
            add_to_row(variable, weight);
            continue;
        }
        // A truck's variable is 1 exactly if it has a first stop.
        for (Index action = 0; action < actions; ++action)
            add_to_row(layout.at(variable - layout.used(0), 0, action), weight);
    }
    for (const auto [first, second, weight] : objective.products) row_of(first)[second % actions] += weight;

    std::map<std::vector<double>, Index> known;
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        const auto [entry, added] = known.try_emplace(std::move(blocks[block]), cells_.size());
        if (added) cells_.insert(cells_.end(), entry->first.begin(), entry->first.end());
        blocks_[block / actions * slots_in_truck + block % actions] = entry->second;
    }
    for (std::size_t dimension = 0; dimension < layout.units.front().holds.size(); ++dimension)
        add_dimension(dimension);
}

void SlotModel::add_dimension(std::size_t dimension) {
    const std::vector<double>& loads = layout_.units.front().holds[dimension].loads;
    const double total = std::accumulate(loads.begin(), loads.end(), 0.0);
    const auto roomy = [&](const formulation::Unit& unit) { return total <= unit.holds[dimension].capacity; };
    if (std::ranges::all_of(layout_.units, roomy)) return;

    const auto whole = [&](double amount) {
        return static_cast<std::int32_t>(std::min(amount / total, 1.0) * 1e9);
    };
    Dimension& added = dimensions_.emplace_back();
    for (const double load : loads) added.loads.push_back(whole(load));
    std::int32_t previous = 0;
    for (Index truck = 0; truck < layout_.trucks(); ++truck) {
        const std::int32_t capacity = whole(with_allowance(layout_.units[truck].holds[dimension].capacity));
        if (capacity != previous) added.steps.emplace_back(truck * slots_in_truck, capacity - previous);
        previous = capacity;
    }
}

std::vector<std::uint8_t> SlotModel::values(std::span<const Ints> slots, int lane) const {
    std::vector<std::uint8_t> values(layout_.variables());
    for (Index action = 0; action < slots.size(); ++action) {
        const std::int32_t slot = slots[action][lane];
        values[layout_.at(slot >> slot_bits, slot % slots_in_truck, action)] = 1;
        values[layout_.used(slot >> slot_bits)] = 1;
    }
    return values;
}

}  // namespace haulplan::anneal
