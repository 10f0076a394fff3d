#pragma once

#include <span>

#include "paper/anneal/lanes.hpp"
#include "paper/formulation/layout.hpp"

namespace haulplan::anneal {

using formulation::Index;

/// The CQM, for states in which exactly one variable of each action is 1. Such a state is a slot for each
/// action: the truck and the stop of that variable, as `truck << slot_bits | stop`.
class SlotModel {
public:
    static constexpr int slot_bits = 8;
    static constexpr std::int32_t slots_in_truck = 1 << slot_bits;

    /// The objective's products must join neighbouring stops of one truck.
    SlotModel(const formulation::Layout& layout, const Expression& objective);

    [[nodiscard]] const formulation::Layout& layout() const { return layout_; }

    /// The lanes that keep the rules of same truck, pickup first and capacity. It may pass a load that is
    /// over by a hundred-millionth of all loads.
    [[nodiscard]] Ints keeps_rules(std::span<const Ints> slots) const {
        Ints kept = all_lanes(-1);
        for (std::size_t action = 0; action < slots.size(); action += 2)
            kept &=
                (slots[action] < slots[action + 1]) & ((slots[action] ^ slots[action + 1]) < slots_in_truck);
        for (const Dimension& dimension : dimensions_) {
            for (std::size_t pickup = 0; pickup < slots.size() && any(kept); pickup += 2)
                kept &= dimension.room_at(slots, slots[pickup]) >= 0;
        }
        return kept;
    }

    /// The objective's value for one lane, whose routes have no gaps. `occupants` comes from `vacant`.
    [[nodiscard]] double energy(std::span<const Ints> slots, int lane, std::vector<Index>& occupants) const {
        const auto actions = static_cast<Index>(slots.size());
        for (Index action = 0; action < actions; ++action) occupants[slots[action][lane]] = action;
        double sum = 0;
        for (Index action = 0; action < actions; ++action) {
            const std::int32_t slot = slots[action][lane];
            sum += cells_[blocks_[slot] + action * (actions + 1) + occupants[slot + 1]];
        }
        for (const Ints& slot : slots) occupants[slot[lane]] = actions;
        return sum;
    }

    [[nodiscard]] std::vector<Index> vacant() const {
        std::vector<Index> occupants(blocks_.size(), layout_.actions());
        return occupants;
    }

    /// The values of all of the model's variables.
    [[nodiscard]] std::vector<std::uint8_t> values(std::span<const Ints> slots, int lane) const;

private:
    /// In whole units.
    struct Dimension {
        std::vector<std::int32_t> loads;
        /// From this slot on, the capacity is greater by so much.
        std::vector<std::pair<std::int32_t, std::int32_t>> steps;

        [[nodiscard]] Ints room_at(std::span<const Ints> slots, Ints slot) const {
            Ints room{};
            for (const auto& [first, more] : steps) room += ~(slot < first) & more;
            for (std::size_t shipment = 0; shipment < loads.size(); ++shipment)
                room -= ~(slot < slots[2 * shipment]) & (slot < slots[2 * shipment + 1]) & loads[shipment];
            return room;
        }
    };

    void add_dimension(std::size_t dimension);

    const formulation::Layout& layout_;
    /// Each slot's place in `cells_`. Slots with the same coefficients share one.
    std::vector<Index> blocks_;
    /// For an action, and the next stop's action or none: its variable's term, and their product.
    std::vector<double> cells_;
    std::vector<Dimension> dimensions_;
};

}  // namespace haulplan::anneal
