#include "exact/bounds/ascent.hpp"

#include <algorithm>
#include <cmath>

#include "exact/bounds/load_flow.hpp"
#include "exact/core/limits.hpp"
#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

/// The bound for the plans whose dearest truck is of one layer. Without this division, the relaxation would
/// drive large trucks in circles and pay the rent of a small one.
class Case {
public:
    Case(const Model& model, std::span<const Layer> layers, bool with_cargoes, bool several_trucks)
        : model_(model),
          flow_(model, layers, with_cargoes, several_trucks),
          speeds_(flow_.slopes().size()),
          squares_(speeds_) {}

    [[nodiscard]] double bound() const { return bound_; }
    [[nodiscard]] const DualBound& dual() const { return dual_; }

    /// The plan may have come to miss more or less than before.
    void review(double missed) {
        if (bound_ > -unlimited) bound_ = least_cost(model_, dual_, missed);
    }

    /// A whole pass, and the quick ones that follow it. False if the allowance ran out.
    bool climb(double progress, double missed, Allowance& allowance) {
        for (int pass = 0; pass < tuning::whole_pass; ++pass) {
            if (!flow_.evaluate({flow_.scale() * tuning::temperature(progress), pass == 0, missed},
                                allowance))
                return false;
            if (pass == 0) keep_best(missed);
            if (bound_ == unlimited) break;
            step(tuning::step_length(progress));
            allowance.spend(8 * static_cast<double>(speeds_.size()));
        }
        return true;
    }

private:
    void keep_best(double missed) {
        const double bound = least_cost(model_, flow_.dual(), missed);
        if (bound > bound_) std::tie(bound_, dual_) = std::pair(bound, flow_.dual());
    }

    /// With momentum, and each multiplier scaled by the recent size of its own slope, as in Kingma and Ba's
    /// Adam.
    void step(double length) {
        std::vector<double>& multipliers = flow_.multipliers();
        const double memory = std::max(tuning::slope_memory, 1.0 / ++steps_);
        for (std::size_t index = 0; index < multipliers.size(); ++index) {
            // The tiny term keeps speeds that fade from becoming subnormal numbers, which are slow.
            const double slope = std::clamp(flow_.slopes()[index], -3.0, 3.0) + 1e-30;
            speeds_[index] = tuning::momentum * speeds_[index] + (1 - tuning::momentum) * slope;
            squares_[index] += memory * (slope * slope - squares_[index]);
            multipliers[index] += length * flow_.strides()[index] * speeds_[index] /
                                  (std::sqrt(squares_[index]) + tuning::calm);
        }
        for (double& multiplier : std::span(multipliers).subspan(flow_.first_signed()))
            multiplier = std::max(multiplier, 0.0);
    }

    const Model& model_;
    LoadFlow flow_;
    std::vector<double> speeds_;
    std::vector<double> squares_;
    int steps_ = 0;
    double bound_ = -unlimited;
    DualBound dual_;
};

}  // namespace

void climb_load_flow(const Model& model, std::vector<Layer> layers, Incumbent& incumbent,
                     Allowance allowance) {
    const double sites = model.terminal() * static_cast<double>(layers.size());
    const auto cargoes = static_cast<double>(model.cargoes().size());
    const auto steps_within_reach = [&](double width) {
        return 1e9 * allowance.left() /
               (sites * (1000 + 30 * width + model.terminal() * (10 + width) / tuning::whole_pass));
    };
    const bool with_cargoes =
        sites * cargoes <= limits::multipliers && steps_within_reach(cargoes) >= tuning::fewest_steps;
    if (steps_within_reach(0) < tuning::fewest_steps / 4) return;

    std::ranges::stable_sort(layers, {}, [](const Layer& layer) { return layer.kind->truck->rent; });
    std::vector<Case> cases;
    for (std::size_t count = 1; count <= layers.size(); ++count)
        cases.emplace_back(model, std::span(layers).first(count), with_cargoes,
                           incumbent.summary().least_trucks > 1);
    const double most_rounds = tuning::most_steps(model.order_count()) / tuning::whole_pass;
    for (int round = 0; round < most_rounds; ++round) {
        // The last whole pass needs time too.
        const double progress = std::min(1.0, std::max(round / most_rounds, allowance.progress() / 0.95));
        const std::optional<Score> plan = incumbent.summary().best;
        const double missed = plan ? static_cast<double>(plan->missed) : 0;
        for (Case& each : cases) each.review(missed);
        Case& lowest = *std::ranges::min_element(cases, {}, &Case::bound);
        const bool in_time = lowest.climb(progress, missed, allowance);
        if (std::ranges::min_element(cases, {}, &Case::bound)->bound() > -unlimited) {
            std::vector<DualBound> bounds;
            bounds.reserve(cases.size());
            for (const Case& each : cases) bounds.push_back(each.dual());
            incumbent.post(std::move(bounds), Incumbent::Source::load_flow);
        }
        if (!in_time) return;
    }
}

}  // namespace haulplan::exact
