#include "paper/anneal/spins.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "paper/anneal/lanes.hpp"
#include "paper/anneal/schedule.hpp"

namespace haulplan::anneal {
namespace {

/// The coefficients as whole numbers, so that running sums never drift, in a unit that keeps every sum within
/// 30 bits.
class Couplings {
public:
    struct Link {
        std::uint32_t other;
        std::int32_t weight;
    };

    Couplings(const Expression& energy, std::size_t variables) : linear_(variables), starts_(variables + 1) {
        std::vector<double> reach(variables);
        for (const auto [variable, weight] : energy.terms) reach[variable] += std::abs(weight);
        for (const auto [first, second, weight] : energy.products) {
            for (const std::uint32_t variable : {first, second}) {
                reach[variable] += std::abs(weight);
                ++starts_[variable + 1];
            }
        }
        const double widest = variables > 0 ? std::ranges::max(reach) : 0;
        if (widest > 1e-280) unit_ = std::ldexp(1.0, std::ilogb(widest) - 29);
        const auto whole = [&](double weight) {
            return static_cast<std::int32_t>(std::lround(weight / unit_));
        };

        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        links_.resize(starts_.back());
        std::vector<std::size_t> next = starts_;
        for (const auto [variable, weight] : energy.terms) linear_[variable] += whole(weight);
        for (const auto [first, second, weight] : energy.products) {
            links_[next[first]++] = {second, whole(weight)};
            links_[next[second]++] = {first, whole(weight)};
        }
    }

    [[nodiscard]] std::size_t size() const { return linear_.size(); }
    [[nodiscard]] double unit() const { return unit_; }
    [[nodiscard]] std::int32_t linear(std::size_t variable) const { return linear_[variable]; }
    [[nodiscard]] std::span<const Link> links(std::size_t variable) const {
        return {links_.data() + starts_[variable], links_.data() + starts_[variable + 1]};
    }

private:
    double unit_ = 1;
    std::vector<std::int32_t> linear_;
    std::vector<std::size_t> starts_;
    std::vector<Link> links_;
};

class SpinBatch final : public Batch {
public:
    SpinBatch(const Couplings& couplings, unsigned replicas)
        : couplings_(couplings),
          size_(couplings.size()),
          replicas_(replicas),
          set_(replicas * size_),
          fields_(replicas * size_) {}

    void scatter(std::uint64_t seed) override {
        Random random(seed);
        random_.seed(random);
        std::ranges::fill(set_, Ints{});
        for (std::size_t place = 0; place < fields_.size(); ++place)
            fields_[place] = all_lanes(couplings_.linear(place % size_));
        vectorised([&] {
            for (std::size_t place = 0; place < set_.size(); ++place) {
                const Ints coins = all_lanes(random.below(1 << lanes)) & Ints{1, 2, 4, 8, 16, 32, 64, 128};
                flip(place - place % size_, place % size_, coins != 0);
            }
        });
    }

    void sweep(Stage stage, bool together) override {
        const auto beta = static_cast<float>(std::min(stage.beta * couplings_.unit(), 1e20));
        vectorised([&] {
            if (together) return sweep_together(beta);
            for (unsigned replica = 0; replica < replicas_; ++replica)
                sweep_replica(replica, beta, static_cast<float>(stage.coupling));
        });
    }

    [[nodiscard]] std::vector<std::uint8_t> sample(int lane) const override {
        std::size_t best = 0;
        std::int64_t least = std::numeric_limits<std::int64_t>::max();
        for (std::size_t base = 0; base < set_.size(); base += size_) {
            std::int64_t doubled = 0;
            for (std::size_t variable = 0; variable < size_; ++variable) {
                if (set_[base + variable][lane] != 0)
                    doubled += std::int64_t{couplings_.linear(variable)} + fields_[base + variable][lane];
            }
            if (doubled < least) std::tie(least, best) = std::pair(doubled, base);
        }
        std::vector<std::uint8_t> values(size_);
        for (std::size_t variable = 0; variable < size_; ++variable)
            values[variable] = set_[best + variable][lane] != 0 ? 1 : 0;
        return values;
    }

    /// What each flip would add to the energy.
    [[nodiscard]] std::vector<double> rises() const {
        std::vector<double> rises;
        rises.reserve(set_.size() * lanes);
        for (std::size_t place = 0; place < set_.size(); ++place) {
            const Floats rise = rise_at(place);
            for (int lane = 0; lane < lanes; ++lane) rises.push_back(rise[lane] * couplings_.unit());
        }
        return rises;
    }

private:
    [[nodiscard]] Floats rise_at(std::size_t place) const {
        return as_floats((fields_[place] ^ set_[place]) - set_[place]);
    }

    void flip(std::size_t base, std::size_t variable, Ints flipped) {
        const Ints change = flipped & (set_[base + variable] | 1);
        set_[base + variable] ^= flipped;
        Ints* const fields = &fields_[base];
#pragma GCC unroll 4
        for (const auto [other, weight] : couplings_.links(variable)) fields[other] += change * weight;
    }

    void sweep_replica(unsigned replica, float beta, float coupling) {
        const std::size_t base = replica * size_;
        const std::size_t before = (replica + replicas_ - 1) % replicas_ * size_;
        const std::size_t after = (replica + 1) % replicas_ * size_;
        LaneRandom random = random_;
        for (std::size_t variable = 0; variable < size_; ++variable) {
            const Ints own = set_[base + variable];
            // 1 if both neighbours agree with it, 0 if one does, and -1 if neither.
            const Ints agreement = 1 + (own ^ set_[before + variable]) + (own ^ set_[after + variable]);
            const Floats action = beta * rise_at(base + variable) + 4 * coupling * as_floats(agreement);
            if (const Ints flipped = action < random.exponential(); any(flipped))
                flip(base, variable, flipped);
        }
        random_ = random;
    }

    void sweep_together(float beta) {
        for (std::size_t variable = 0; variable < size_; ++variable) {
            Floats rise{};
            for (std::size_t base = 0; base < set_.size(); base += size_) rise += rise_at(base + variable);
            const Ints flipped = beta * rise < random_.exponential();
            if (!any(flipped)) continue;
            for (std::size_t base = 0; base < set_.size(); base += size_) flip(base, variable, flipped);
        }
    }

    LaneRandom random_;
    const Couplings& couplings_;
    std::size_t size_;
    unsigned replicas_;
    /// By replica and variable: whether it is 1, and what it adds to the energy if it is.
    IntsArray set_;
    IntsArray fields_;
};

class SpinLandscape final : public Landscape {
public:
    SpinLandscape(const Expression& energy, std::size_t variables) : couplings_(energy, variables) {}

    [[nodiscard]] std::unique_ptr<Batch> batch(unsigned replicas) const override {
        return std::make_unique<SpinBatch>(couplings_, replicas);
    }

    /// From the walls around local minima: at first the low ones are often crossed and the highest now and
    /// then, and at last hardly any.
    [[nodiscard]] Schedule schedule() const override {
        SpinBatch probe(couplings_, 1);
        probe.scatter(0);
        for (int sweep = 0; sweep < 16; ++sweep) probe.sweep({unlimited_beta, 0}, false);
        const std::vector<double> rises = probe.rises();
        return {std::max(quantile(rises, 0.5) / 7, quantile(rises, 0.99) / 20), quantile(rises, 0.01) / 10, 1,
                0.05};
    }

    [[nodiscard]] std::uint64_t updates_in_sweep() const override { return couplings_.size(); }
    [[nodiscard]] std::uint64_t default_sweeps() const override { return 1000; }

private:
    static constexpr double unlimited_beta = std::numeric_limits<double>::infinity();

    Couplings couplings_;
};

}  // namespace

std::unique_ptr<Landscape> spin_landscape(const Expression& energy, std::size_t variables) {
    return std::make_unique<SpinLandscape>(energy, variables);
}

}  // namespace haulplan::anneal
