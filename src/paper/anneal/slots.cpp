#include "paper/anneal/slots.hpp"

#include <array>
#include <cmath>
#include <numeric>

#include "paper/anneal/schedule.hpp"
#include "paper/anneal/slot_moves.hpp"

namespace haulplan::anneal {
namespace {

/// One replica of each read.
struct Replica {
    IntsArray slots;
    std::array<double, lanes> energy{};
};

/// Each action that has another slot has two spins of the opposite sign, and each of those takes 2 from the
/// sum of products.
Floats discord(const Replica& one, const Replica& other) {
    Ints agreed{};
    for (std::size_t action = 0; action < one.slots.size(); ++action)
        agreed += one.slots[action] == other.slots[action];
    return 4 * as_floats(agreed + static_cast<std::int32_t>(one.slots.size()));
}

void take(Replica& own, const Replica& other, Ints chosen) {
    for (std::size_t action = 0; action < own.slots.size(); ++action)
        own.slots[action] = choose(chosen, other.slots[action], own.slots[action]);
    for (int lane = 0; lane < lanes; ++lane) {
        if (chosen[lane] != 0) own.energy[lane] = other.energy[lane];
    }
}

class SlotBatch final : public Batch {
public:
    SlotBatch(const SlotModel& model, unsigned replicas)
        : model_(model),
          layout_(model.layout()),
          best_{IntsArray(layout_.actions())},
          replicas_(replicas, best_),
          trials_(replicas_),
          occupants_(model.vacant()) {}

    void scatter(std::uint64_t seed) override {
        random_ = Random(seed);
        lane_random_.seed(random_);
        best_.energy.fill(unlimited);
        for (Replica& replica : replicas_) {
            for (int lane = 0; lane < lanes; ++lane) scatter(replica, lane);
            note(replica);
        }
    }

    void sweep(Stage stage, bool together) override {
        vectorised([&] {
            for (Index step = 0; step < layout_.actions(); ++step) {
                const SlotMove move(random_, layout_.size(), layout_.trucks());
                if (together) {
                    offer_to_all(move, stage);
                    continue;
                }
                for (std::size_t replica = 0; replica < replicas_.size(); ++replica)
                    offer(move, stage, replica);
            }
        });
    }

    /// The lowest that any replica has reached.
    [[nodiscard]] std::vector<std::uint8_t> sample(int lane) const override {
        return model_.values(best_.slots, lane);
    }

    /// The sizes of the changes in energy that so many moves would make, short of rounding errors.
    [[nodiscard]] std::vector<double> steps(int moves) {
        std::vector<double> steps;
        for (; moves > 0; --moves) {
            prepare(SlotMove(random_, layout_.size(), layout_.trucks()), 0);
            for (int lane = 0; lane < lanes; ++lane) {
                const double step = std::abs(trials_[0].energy[lane] - replicas_[0].energy[lane]);
                if (step > 1e-12 * replicas_[0].energy[lane]) steps.push_back(step);
            }
        }
        return steps;
    }

private:
    /// The shipments in a random order, each alone on board a random truck that has room for it.
    void scatter(Replica& replica, int lane) {
        std::vector<Index> order(layout_.size());
        std::iota(order.begin(), order.end(), 0);
        random_.shuffle(order);
        std::vector<Index> stops(layout_.trucks());
        for (const Index shipment : order) {
            Index truck = random_.below(layout_.trucks());
            while (!layout_.units[truck].fits({shipment})) truck = random_.below(layout_.trucks());
            for (const Index action : {formulation::pickup_of(shipment), formulation::delivery_of(shipment)})
                replica.slots[action][lane] =
                    static_cast<int>(truck * SlotModel::slots_in_truck + stops[truck]++);
        }
        replica.energy[lane] = model_.energy(replica.slots, lane, occupants_);
    }

    /// Makes the replica's trial, which stays as it was in lanes where the move breaks a rule. Returns the
    /// lanes that differ.
    Ints prepare(const SlotMove& move, std::size_t replica) {
        const Replica& own = replicas_[replica];
        Replica& trial = trials_[replica];
        for (std::size_t action = 0; action < own.slots.size(); ++action)
            trial.slots[action] = own.slots[action];
        move.apply(trial.slots);
        const Ints kept = model_.keeps_rules(trial.slots);
        Ints differences{};
        for (std::size_t action = 0; action < own.slots.size(); ++action) {
            const Ints difference = kept & (trial.slots[action] ^ own.slots[action]);
            trial.slots[action] = own.slots[action] ^ difference;
            differences |= difference;
        }
        for (int lane = 0; lane < lanes; ++lane) {
            trial.energy[lane] =
                differences[lane] != 0 ? model_.energy(trial.slots, lane, occupants_) : own.energy[lane];
        }
        return differences != 0;
    }

    [[nodiscard]] Floats rise(std::size_t replica, double beta) const {
        Floats rise{};
        for (int lane = 0; lane < lanes; ++lane) {
            const double change = trials_[replica].energy[lane] - replicas_[replica].energy[lane];
            rise[lane] = static_cast<float>(std::clamp(beta * change, -1e30, 1e30));
        }
        return rise;
    }

    void offer(const SlotMove& move, Stage stage, std::size_t replica) {
        const Ints moved = prepare(move, replica);
        if (!any(moved)) return;
        Floats action = rise(replica, stage.beta);
        if (const std::size_t count = replicas_.size(); count > 1) {
            for (const std::size_t beside : {(replica + 1) % count, (replica + count - 1) % count}) {
                action +=
                    static_cast<float>(stage.coupling) * (discord(trials_[replica], replicas_[beside]) -
                                                          discord(replicas_[replica], replicas_[beside]));
            }
        }
        accept(replica, moved & (action < lane_random_.exponential()));
    }

    void offer_to_all(const SlotMove& move, Stage stage) {
        Ints moved{};
        for (std::size_t replica = 0; replica < replicas_.size(); ++replica) moved |= prepare(move, replica);
        Floats action{};
        for (std::size_t replica = 0; replica < replicas_.size(); ++replica) {
            const std::size_t next = (replica + 1) % replicas_.size();
            action += rise(replica, stage.beta) +
                      static_cast<float>(stage.coupling) * (discord(trials_[replica], trials_[next]) -
                                                            discord(replicas_[replica], replicas_[next]));
        }
        const Ints accepted = moved & (action < lane_random_.exponential());
        for (std::size_t replica = 0; replica < replicas_.size(); ++replica) accept(replica, accepted);
    }

    void accept(std::size_t replica, Ints accepted) {
        if (!any(accepted)) return;
        take(replicas_[replica], trials_[replica], accepted);
        note(replicas_[replica]);
    }

    void note(const Replica& replica) {
        Ints lower{};
        for (int lane = 0; lane < lanes; ++lane)
            lower[lane] = replica.energy[lane] < best_.energy[lane] ? -1 : 0;
        if (any(lower)) take(best_, replica, lower);
    }

    LaneRandom lane_random_;
    const SlotModel& model_;
    const formulation::Layout& layout_;
    Replica best_;
    std::vector<Replica> replicas_;
    std::vector<Replica> trials_;
    std::vector<Index> occupants_;
    Random random_{0};
};

class SlotLandscape final : public Landscape {
public:
    SlotLandscape(const formulation::Layout& layout, const Expression& objective)
        : model_(layout, objective) {}

    [[nodiscard]] std::unique_ptr<Batch> batch(unsigned replicas) const override {
        return std::make_unique<SlotBatch>(model_, replicas);
    }

    [[nodiscard]] Schedule schedule() const override {
        SlotBatch probe(model_, 1);
        probe.scatter(0);
        const std::vector<double> steps = probe.steps(512);
        // A move changes many variables, so only a strong field lets a replica move alone.
        return {quantile(steps, 0.5) / 2, quantile(steps, 0.1) / 10, 3, 1};
    }

    [[nodiscard]] std::uint64_t updates_in_sweep() const override { return model_.layout().actions(); }
    [[nodiscard]] std::uint64_t default_sweeps() const override {
        const std::uint64_t shipments = model_.layout().size();
        return 10 * shipments * shipments;
    }

private:
    SlotModel model_;
};

}  // namespace

std::unique_ptr<Landscape> slot_landscape(const formulation::Layout& layout, const Expression& objective) {
    return std::make_unique<SlotLandscape>(layout, objective);
}

}  // namespace haulplan::anneal
