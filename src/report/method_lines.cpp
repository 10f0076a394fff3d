#include "report/method_lines.hpp"

#include <fmt/format.h>

#include "report/plan_text.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

const char* annealer_text(const Annealing& annealing) {
    return annealing.annealer == Annealer::sqa ? "Simulated quantum annealing" : "Simulated annealing";
}

std::string time_line(const TimeToSolution& time) {
    if (!time.target) return "";
    if (time.successes == 0) return fmt::format("No read reached the target of {}\n", figure(*time.target));
    if (!time.seconds) return "";
    return fmt::format("Time to solution at 99%: {:.3g} s, from {} that reached {}\n", *time.seconds,
                       counted(time.successes, "read"), figure(*time.target));
}

std::string annealing_lines(const Annealing& annealing) {
    return fmt::format(
        "{} of the {}{}, on the CPU: {}, {:.1f}% feasible, best energy {}\n{}", annealer_text(annealing),
        annealing.formulation == Formulation::paper ? "" : name(annealing.formulation) + std::string(" "),
        annealing.model == ModelKind::cqm ? "CQM" : "QUBO", counted(annealing.reads, "read"),
        100 * annealing.feasible_share(), figure(annealing.best_energy),
        time_line(annealing.time_to_solution));
}

std::string route_annealing_line(const std::vector<Annealing>& models) {
    Annealing all;
    for (const Annealing& model : models) {
        all.reads += model.reads;
        all.feasible_reads += model.feasible_reads;
    }
    return fmt::format("{} of {} in turn, on the CPU: {}, {:.1f}% feasible\n", annealer_text(models.front()),
                       counted(models.size(), "QUBO"), counted(all.reads, "read"),
                       100 * all.feasible_share());
}

std::string load_plan_line(const LoadPlan& plan) {
    std::uint64_t loads = 0;
    for (const LoadPlan::Leg& leg : plan.legs) loads += leg.trucks;
    return fmt::format(
        "Load plan: {} on {}, for {}{}. That leaves out rent and empty runs, and is no bound\n",
        counted(loads, "truckload"), counted(plan.legs.size(), "leg"), figure(plan.cost),
        plan.optimal ? ", the least on its candidate paths" : "");
}

std::string pricing_line(const Pricing& pricing) {
    const std::string proposer =
        pricing.options.proposer == Proposer::qaoa
            ? fmt::format("A QAOA circuit of {} qubits, simulated on the CPU,", pricing.qubits)
            : fmt::format("Random {}", name(pricing.options.proposer));
    return fmt::format("{} proposed {}. Exact pricing found {}, in {} of {}\n", proposer,
                       counted(pricing.proposed_routes, "route"), pricing.exact_routes, pricing.exact_rounds,
                       counted(pricing.rounds, "round"));
}

std::string sampling_lines(const Sampling& sampling) {
    return fmt::format("{}: {}, {} feasible{}\n{}", printable(sampling.solver),
                       counted(sampling.samples, "sample"), sampling.feasible_samples,
                       sampling.run_time ? fmt::format(", run_time {:.3f} s", *sampling.run_time) : "",
                       sampling.samples > 1 ? time_line(sampling.time_to_solution) : "");
}

}  // namespace

std::string method_lines(const Plan& plan) {
    std::string text;
    if (plan.load_plan) text += load_plan_line(*plan.load_plan);
    if (plan.annealing) text += annealing_lines(*plan.annealing);
    if (!plan.route_annealing.empty()) text += route_annealing_line(plan.route_annealing);
    if (plan.pricing) text += pricing_line(*plan.pricing);
    if (plan.sampling) text += sampling_lines(*plan.sampling);
    return text;
}

}  // namespace haulplan
