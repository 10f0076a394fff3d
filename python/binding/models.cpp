#include <cstring>
#include <mutex>

#include "options.hpp"
#include "paper/anneal/reads.hpp"
#include "paper/anneal/spins.hpp"
#include "paper/formulation/milp_solver.hpp"
#include "planner/solve_on.hpp"
#include "supervisor.hpp"
#include "system/threads.hpp"

namespace haulplan::binding {
namespace {

// `_models.py` reads and writes these as NumPy records.
static_assert(sizeof(Term) == 16 && offsetof(Term, weight) == 8 && sizeof(Product) == 16 &&
              offsetof(Product, weight) == 8);

template <class Item>
std::vector<Item> items_in(const nb::bytes& bytes) {
    std::vector<Item> items(bytes.size() / sizeof(Item));
    if (!items.empty())
        std::memcpy(static_cast<void*>(items.data()), bytes.c_str(), items.size() * sizeof(Item));
    return items;
}

nb::tuple tuple_of(const Expression& sum) {
    return nb::make_tuple(bytes_of(sum.terms), bytes_of(sum.products), sum.constant);
}

nb::list rows_of(const QuadraticModel& model) {
    nb::list rows;
    for (const auto& [label, left, sense, right] : model.constraints) {
        const char* const inequality = sense == Sense::at_most ? "<=" : ">=";
        rows.append(nb::make_tuple(label, tuple_of(left), sense == Sense::equal ? "==" : inequality, right));
    }
    return rows;
}

std::vector<std::string> names_of(const QuadraticModel& model) {
    std::vector<std::string> names;
    names.reserve(model.variables.size());
    for (const Variable& variable : model.variables) names.push_back(name(variable));
    return names;
}

Plan plan_from(const Problem& problem, std::vector<std::string> variables,
               std::vector<std::vector<double>> rows, const std::string& method, const std::string& solver,
               std::optional<double> run_time, std::optional<double> bound) {
    Plan plan = best_plan(problem, {std::move(variables), std::move(rows), bound});
    plan.method = method;
    plan.sampling.value().solver = solver;
    plan.sampling.value().run_time = run_time;
    plan.seconds.solve = run_time.value_or(0);
    return plan;
}

/// Returns the samples, in the order of their reads, and the seconds taken.
std::pair<nb::bytes, double> anneal_qubo(std::size_t variables, const nb::bytes& terms,
                                         const nb::bytes& products, const nb::dict& given) {
    const SolveOptions options = options_of(given);
    validate(options);
    anneal::validate(options.annealing);
    const Expression energy{items_in<Term>(terms), items_in<Product>(products)};
    std::map<std::uint64_t, std::vector<std::uint8_t>> samples;
    double seconds = 0;
    const auto work = [&](const std::atomic<bool>& stop, const ProgressListener& /*listener*/) {
        const Budget budget{.deadline = options.time_limit.value_or(unlimited),
                            .stop = &stop,
                            .threads = thread_count(options.threads),
                            .chosen = options.time_limit.has_value()};
        std::mutex mutex;
        const auto keep = [&](anneal::Sample sample) {
            const std::scoped_lock lock(mutex);
            samples.emplace(sample.read, std::move(sample.values));
        };
        seconds = anneal::make_reads(*anneal::spin_landscape(energy, variables), options.annealing, budget,
                                     options.seed, {keep})
                      .seconds;
    };
    supervise(work, nb::none());
    std::vector<std::uint8_t> values;
    for (const auto& [read, sample] : samples) values.insert(values.end(), sample.begin(), sample.end());
    return {bytes_of(values), seconds};
}

}  // namespace

void bind_models(nb::module_& module) {
    nb::class_<QuadraticModel>(module, "Model")
        .def_ro("shipments", &QuadraticModel::shipments)
        .def_prop_ro("variables", &names_of)
        .def_prop_ro("objective", [](const QuadraticModel& model) { return tuple_of(model.objective); })
        .def_prop_ro("constraints", &rows_of)
        .def(
            "lp", [](const QuadraticModel& model) { return model_text(model, ModelFormat::lp); },
            WithoutGil())
        .def("scale", &formulation::scale_milp);
    module.def(
        "build_model",
        [](const Problem& problem, const std::string& kind, const std::string& form) {
            return build_model(problem,
                               {choice("model", kind, {ModelKind::milp, ModelKind::cqm, ModelKind::qubo}),
                                choice("formulation", form, {Formulation::tight, Formulation::paper})});
        },
        WithoutGil());
    module.def("best_plan", &plan_from, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
               nb::arg().none(), nb::arg().none(), WithoutGil());
    module.def("anneal", &anneal_qubo);
}

}  // namespace haulplan::binding
