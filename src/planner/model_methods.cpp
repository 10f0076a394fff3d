#include "planner/model_methods.hpp"

#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "paper/anneal/reads.hpp"
#include "paper/formulation/admission.hpp"
#include "paper/qaoa/variational_pricing.hpp"

namespace haulplan {
namespace {

constexpr std::size_t most_truck_by_truck = 500;

Formulation formulation_of(const SolveOptions& options) {
    return options.method == Method::paths ? Formulation::paths : options.formulation;
}

bool anneals_whole(const SolveOptions& options) {
    return options.method == Method::qa ||
           (options.method == Method::paths && options.annealing.model == ModelKind::qubo);
}

}  // namespace

bool is_model_method(Method method) {
    return method != Method::automatic && method != Method::search && method != Method::exact;
}

void admit_to_model_method(const Problem& problem, const SolveOptions& options) {
    const Objective objective = options.objective.value_or(problem.objective);
    const std::string subject = fmt::format("the method \"{}\"", name(options.method));
    if (options.initial && options.method != Method::milp && options.method != Method::qaoa)
        throw InputError(fmt::format("{} starts from {}, so it takes no initial plan", subject,
                                     options.method == Method::qa ? "random values" : "nothing"));
    if (options.formulation == Formulation::paths && options.method != Method::paths)
        throw InputError(fmt::format(R"({} has no formulation "paths"; use the method "paths")", subject));

    AnnealOptions annealing = options.annealing;
    if (options.method == Method::qaoa) {
        qaoa::validate(options.qaoa);
        formulation::admit_rules(problem, objective, subject);
        formulation::admit_size(problem, subject, qaoa::most_shipments);
    } else if (options.method == Method::truck_by_truck) {
        if (!options.sampler) annealing.model = ModelKind::qubo;
        anneal::validate(annealing);
        formulation::admit_rules(problem, objective, subject);
        formulation::admit_size(problem, subject, most_truck_by_truck);
    } else if (anneals_whole(options)) {
        anneal::validate(annealing);
        formulation::admit(problem, objective, {annealing.model, formulation_of(options)},
                           annealing.model == ModelKind::qubo);
    } else {
        formulation::admit(problem, objective, {ModelKind::milp, formulation_of(options)});
    }
}

Outcome run_model_method(const search::Task& task, std::span<const std::size_t> conceivable,
                         const Budget& budget, const SolveOptions& options) {
    if (options.method == Method::qaoa) return solve_by_qaoa(task, conceivable, budget, options);
    if (options.method == Method::truck_by_truck) return solve_truck_by_truck(task, budget, options);
    return anneals_whole(options)
               ? solve_by_annealing(task, budget, formulation_of(options), options.annealing)
               : solve_by_milp(task, budget, formulation_of(options), options.gap);
}

}  // namespace haulplan
