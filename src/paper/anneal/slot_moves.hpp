#pragma once

#include <algorithm>
#include <span>

#include "paper/anneal/slot_model.hpp"

namespace haulplan::anneal {

/// A change of several variables at once, after which each action still has one slot, each slot at most one
/// action, and no route a gap. It is drawn blindly, without a look at any cost, and is named by actions, so
/// that one move suits every lane.
class SlotMove {
public:
    SlotMove(Random& random, Index shipments, Index trucks)
        : kind_(draw_kind(random)),
          pickup_(formulation::pickup_of(random.below(shipments))),
          anchor_(random.below(2 * shipments)),
          truck_(static_cast<std::int32_t>(random.below(trucks)) * SlotModel::slots_in_truck),
          reach_(std::countr_zero(random.bits() | 1U << 16U)),
          after_(random.below(2)),
          to_truck_(random.chance(0.1)),
          to_end_(random.chance(0.25)) {}

    void apply(std::span<Ints> slots) const {
        switch (kind_) {
            case Kind::shipment:
                return move_shipment(slots);
            case Kind::stretch:
                return move_stretch(slots);
            case Kind::stop:
                return shift_stop(slots);
            case Kind::shipments:
                std::swap(slots[pickup_], slots[anchor_ & ~1U]);
                return std::swap(slots[pickup_ + 1], slots[anchor_ | 1U]);
            case Kind::trucks:
                return swap_trucks(slots);
        }
    }

private:
    enum class Kind : std::uint8_t { shipment, stretch, stop, shipments, trucks };

    static Kind draw_kind(Random& random) {
        const int draw = random.below(20);
        if (draw < 8) return Kind::shipment;
        if (draw < 14) return Kind::stretch;
        if (draw < 16) return Kind::stop;
        return draw < 19 ? Kind::shipments : Kind::trucks;
    }

    static Ints first_slot(Ints slot) { return slot & -SlotModel::slots_in_truck; }
    static Ints lesser(Ints a, Ints b) { return choose(a < b, a, b); }

    /// The first free slot of the same truck.
    static Ints route_end(std::span<const Ints> slots, Ints slot) {
        Ints end = first_slot(slot);
        for (const Ints& other : slots) end -= (other ^ slot) < SlotModel::slots_in_truck;
        return end;
    }

    /// Puts the stops from `first` up to `end` before the one at `target`; the others close up and make room.
    static void move(std::span<Ints> slots, Ints first, Ints end, Ints target) {
        const Ints length = end - first;
        const Ints source_end = first_slot(first) + SlotModel::slots_in_truck;
        const Ints target_end = first_slot(target) + SlotModel::slots_in_truck;
        const Ints place =
            target - ((target > first) & (target < source_end) & lesser(length, target - first));
        for (Ints& slot : slots) {
            const Ints before_end = slot < end;
            Ints moved = slot - (~before_end & (slot < source_end) & length);
            moved += ~(moved < place) & (moved < target_end) & length;
            slot = choose(before_end & ~(slot < first), slot - first + place, moved);
        }
    }

    [[nodiscard]] Ints target(std::span<const Ints> slots) const {
        return to_truck_ ? all_lanes(truck_) : slots[anchor_] + after_;
    }

    void move_shipment(std::span<Ints> slots) const {
        move(slots, slots[pickup_], slots[pickup_] + 1, target(slots));
        const Ints behind = lesser(slots[pickup_] + 1 + reach_, route_end(slots, slots[pickup_]));
        move(slots, slots[pickup_ + 1], slots[pickup_ + 1] + 1, behind);
    }

    void move_stretch(std::span<Ints> slots) const {
        const Ints end = route_end(slots, slots[pickup_]);
        move(slots, slots[pickup_], to_end_ ? end : lesser(slots[pickup_] + 4 + 2 * reach_, end),
             target(slots));
    }

    void shift_stop(std::span<Ints> slots) const {
        const Ints slot = slots[anchor_];
        const Ints stop = slot - first_slot(slot);
        move(slots, slot, slot + 1,
             after_ == 1 ? lesser(slot + 2 + reach_, route_end(slots, slot))
                         : slot - lesser(stop, all_lanes(1 + reach_)));
    }

    void swap_trucks(std::span<Ints> slots) const {
        const Ints own = first_slot(slots[pickup_]);
        const Ints other = after_ == 1 ? first_slot(slots[anchor_]) : all_lanes(truck_);
        for (Ints& slot : slots)
            slot ^= ((first_slot(slot) == own) | (first_slot(slot) == other)) & (own ^ other);
    }

    Kind kind_;
    Index pickup_;
    Index anchor_;
    /// The first slot of a truck.
    std::int32_t truck_;
    /// 0 half of the time, 1 a quarter, and so on.
    std::int32_t reach_;
    std::int32_t after_;
    bool to_truck_;
    bool to_end_;
};

}  // namespace haulplan::anneal
