#include <cstring>
#include <mutex>

#include "cli/penalty_words.hpp"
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

/// Variables, rows and their counts.
using Table =
    std::tuple<std::vector<std::string>, std::vector<std::vector<double>>, std::vector<std::uint64_t>>;

Plan plan_from(const Problem& problem, Table table, const std::string& method, const nb::dict& facts) {
    const auto number = [&](const char* key) { return nb::cast<std::optional<double>>(facts[key]); };
    auto& [variables, rows, counts] = table;
    const Samples samples{std::move(variables), std::move(rows), number("bound"), std::move(counts)};
    Plan plan = [&] {
        const nb::gil_scoped_release release;
        return best_plan(problem, samples);
    }();
    plan.method = method;
    plan.seconds.solve = number("seconds").value_or(0);
    Sampling& sampling = plan.sampling.value();
    sampling.solver = nb::cast<std::string>(facts["solver"]);
    sampling.run_time = number("run_time");
    sampling.time_to_solution = time_to_solution(sampling.outcomes, number("seconds"), number("target"));
    return plan;
}

QuadraticModel model_of(const Problem& problem, const std::string& kind, const std::string& form,
                        const std::vector<std::string>& penalties, bool linear) {
    return build_model(
        problem, {choice("model", kind, {ModelKind::milp, ModelKind::cqm, ModelKind::qubo}),
                  choice("formulation", form,
                         {Formulation::tight, Formulation::paper, Formulation::compact, Formulation::paths}),
                  0, cli::penalties_in(penalties, "penalty"), linear});
}

/// Its text, and each amplitude with the qubits that are 1.
nb::object circuit_of(const Plan& plan) {
    if (!plan.pricing || !plan.pricing->circuit) return nb::none();
    nb::list state;
    for (const auto& [qubits, value] : plan.pricing->circuit->state)
        state.append(nb::make_tuple(qubits, value.real(), value.imag()));
    return nb::make_tuple(plan.pricing->circuit->qasm, state);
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
    module.def("build_model", &model_of, WithoutGil());
    module.def("best_plan", &plan_from);
    module.def("circuit", &circuit_of);
    module.def("anneal", &anneal_qubo);
}

}  // namespace haulplan::binding
