#include "exact/ascent.hpp"

#include <algorithm>
#include <cmath>

#include "exact/limits.hpp"
#include "exact/load_flow.hpp"
#include "exact/tuning.hpp"

namespace haulplan::exact {
namespace {

/// Steps with momentum, each scaled by the recent size of its own slope, as in Kingma and Ba's Adam.
class Climber {
public:
    explicit Climber(LoadFlow& flow) : flow_(flow), speeds_(flow.slopes().size()), squares_(speeds_) {}

    void step(double length) {
        std::vector<double>& multipliers = flow_.multipliers();
        const double momentum = tuning::momentum;
        const double calm = tuning::calm;
        const double memory = std::max(tuning::slope_memory, 1.0 / ++steps_);
        for (std::size_t index = 0; index < multipliers.size(); ++index) {
            // The tiny term keeps speeds that fade from becoming subnormal numbers, which are slow.
            const double slope = std::clamp(flow_.slopes()[index], -3.0, 3.0) + 1e-30;
            speeds_[index] = momentum * speeds_[index] + (1 - momentum) * slope;
            squares_[index] += memory * (slope * slope - squares_[index]);
            multipliers[index] += length * flow_.strides()[index] * speeds_[index] / (std::sqrt(squares_[index]) + calm);
        }
        for (double& multiplier : std::span(multipliers).subspan(flow_.first_signed()))
            multiplier = std::max(multiplier, 0.0);
    }

private:
    LoadFlow& flow_;
    std::vector<double> speeds_;
    std::vector<double> squares_;
    int steps_ = 0;
};

}  // namespace

void climb_load_flow(const Model& model, std::span<const Layer> layers, Ledger& ledger, Allowance allowance) {
    const double sites = model.terminal() * static_cast<double>(layers.size());
    const auto cargoes = static_cast<double>(model.cargoes().size());
    const auto steps_within_reach = [&](double width) {
        return 1e9 * allowance.left() / (sites * (1000 + 30 * width + model.terminal() * (10 + width) / tuning::whole_pass));
    };
    const bool with_cargoes = sites * cargoes <= limits::multipliers && steps_within_reach(cargoes) >= tuning::fewest_steps;
    if (steps_within_reach(0) < tuning::fewest_steps / 4) return;

    LoadFlow flow(model, layers, with_cargoes);
    Climber climber(flow);
    const double most_steps = tuning::most_steps(model.order_count());
    double best = -unlimited;
    for (int step = 0; step < most_steps; ++step) {
        // The last whole pass needs time too.
        const double progress = std::min(1.0, std::max(step / most_steps, allowance.progress() / 0.95));
        const std::optional<Standing> plan = ledger.summary().best;
        const LoadFlow::Pass pass{flow.scale() * tuning::temperature(progress), step % static_cast<int>(tuning::whole_pass) == 0,
                                  plan ? plan->rank.missed : 0};
        if (!flow.evaluate(pass, allowance)) return;
        if (pass.whole) {
            const double bound = least_cost(model, flow.tariff(), pass.missed);
            if (bound > best) ledger.post(flow.tariff());
            best = std::max(best, bound);
            if (tuning::verbose > 0 && step % (20 * static_cast<int>(tuning::whole_pass)) == 0) std::fprintf(stderr, "flow %d p=%.2f %.2f best %.2f scale %.2f\n", step, progress, bound, best, flow.scale());
        }
        climber.step(tuning::step_length(progress));
        allowance.spend(8 * static_cast<double>(flow.slopes().size()));
    }
}

}  // namespace haulplan::exact
