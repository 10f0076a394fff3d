#include "paper/anneal/lineups.hpp"

#include <cmath>

#include "paper/anneal/lineup.hpp"
#include "paper/anneal/schedule.hpp"

namespace haulplan::anneal {
namespace {

class LineupBatch final : public Batch {
public:
    LineupBatch(const LineupModel& model, unsigned replicas)
        : model_(model), trial_(model), best_(model), replicas_(replicas, trial_) {}

    void scatter(std::uint64_t seed) override {
        random_ = Random(seed);
        for (Lineup& replica : replicas_) replica.scatter(random_);
        best_ = replicas_.front();
    }

    /// A move names positions, which differ between replicas, so they never move together.
    void sweep(Stage stage, bool /*together*/) override {
        for (std::size_t replica = 0; replica < replicas_.size(); ++replica) {
            for (Index step = 0; step < model_.actions(); ++step) offer(stage, replica);
        }
    }

    /// The lowest that any replica has reached.
    [[nodiscard]] std::vector<std::uint8_t> sample(int /*lane*/) const override {
        return model_.sequence().values_of(best_.routes());
    }

    /// What so many moves would add to the energy, short of rounding errors.
    [[nodiscard]] std::vector<double> rises(int moves) {
        std::vector<double> rises;
        for (; moves > 0; --moves) {
            const double rise = std::abs(replicas_.front().rise(replicas_.front().draw(random_)));
            if (rise > 1e-12 * replicas_.front().energy()) rises.push_back(rise);
        }
        return rises;
    }

private:
    [[nodiscard]] bool passes(double action) {
        return action <= 0 || (action < 20 && random_.fraction() < std::exp(-action));
    }

    /// The energy and the coupling each have a test of their own, which keeps detailed balance (Christen and
    /// Fox, 2005). Most moves fail the first, which is quick.
    void offer(Stage stage, std::size_t replica) {
        Lineup& own = replicas_[replica];
        const Edit edit = own.draw(random_);
        if (edit.ranges().empty() || !passes(stage.beta * own.rise(edit)) || !trial_.take(own, edit)) return;
        if (const std::size_t count = replicas_.size(); count > 1) {
            int discord = 0;
            for (const std::size_t beside : {(replica + 1) % count, (replica + count - 1) % count})
                discord += trial_.discord(replicas_[beside]) - own.discord(replicas_[beside]);
            if (!passes(stage.coupling * discord)) return;
        }
        std::swap(own, trial_);
        if (own.energy() < best_.energy()) best_ = own;
    }

    const LineupModel& model_;
    Lineup trial_;
    Lineup best_;
    std::vector<Lineup> replicas_;
    Random random_{0};
};

class LineupLandscape final : public Landscape {
public:
    explicit LineupLandscape(const compact::Sequence& sequence) : model_(sequence) {}

    [[nodiscard]] std::unique_ptr<Batch> batch(unsigned replicas) const override {
        return std::make_unique<LineupBatch>(model_, replicas);
    }
    [[nodiscard]] int width() const override { return 1; }

    /// From the walls around a local minimum.
    [[nodiscard]] Schedule schedule() const override {
        LineupBatch probe(model_, 1);
        probe.scatter(0);
        for (int sweep = 0; sweep < 200; ++sweep) probe.sweep({1e300, 0}, false);
        const std::vector<double> rises = probe.rises(8192);
        // A move changes many variables, so only a strong field lets a replica move alone.
        return {quantile(rises, 0.25) * 0.35, quantile(rises, 0.25) * 0.02, 3, 2};
    }

    [[nodiscard]] std::uint64_t updates_in_sweep() const override { return model_.actions(); }
    [[nodiscard]] std::uint64_t default_sweeps() const override {
        const std::uint64_t shipments = model_.layout().size();
        return 40 * shipments * shipments;
    }

private:
    LineupModel model_;
};

}  // namespace

std::unique_ptr<Landscape> lineup_landscape(const compact::Sequence& sequence) {
    return std::make_unique<LineupLandscape>(sequence);
}

}  // namespace haulplan::anneal
