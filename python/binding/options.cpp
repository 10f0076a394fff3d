#include "options.hpp"

#include "cli/penalty_words.hpp"
#include "cli/plan_saver.hpp"
#include "io/parse/encoding.hpp"

namespace haulplan::binding {
namespace {

template <class Value, class Target>
void take(const nb::dict& given, const char* key, Target& target, const char* expected) {
    if (!given.contains(key) || given[key].is_none()) return;
    Value value{};
    if (!nb::try_cast(given[key], value))
        throw InputError(std::string(key) + ": expected " + expected + ", found " +
                         nb::repr(given[key]).c_str());
    target = std::move(value);
}

template <class Choice, class Target>
void take_choice(const nb::dict& given, const char* key, Target& target,
                 std::initializer_list<Choice> choices) {
    std::optional<std::string> word;
    take<std::string>(given, key, word, "a word");
    if (word) target = choice(key, *word, choices);
}

/// The options' dict keeps the function alive.
std::function<Samples(const QuadraticModel&)> sampler_of(nb::handle function) {
    return [function](const QuadraticModel& model) {
        const nb::gil_scoped_acquire acquire;
        auto [variables, rows] =
            nb::cast<std::pair<std::vector<std::string>, std::vector<std::vector<double>>>>(
                function(nb::cast(model, nb::rv_policy::copy)));
        return Samples{std::move(variables), std::move(rows)};
    };
}

}  // namespace

SolveOptions options_of(const nb::dict& given) {
    constexpr const char* whole = "a whole number of 0 or more";
    SolveOptions options;
    take_choice(given, "method", options.method,
                {Method::automatic, Method::search, Method::exact, Method::milp, Method::qa, Method::paths,
                 Method::truck_by_truck, Method::qaoa});
    take_choice(given, "objective", options.objective, {Objective::cost, Objective::trucks_first});
    take_choice(given, "formulation", options.formulation,
                {Formulation::tight, Formulation::paper, Formulation::compact});
    take_choice(given, "annealer", options.annealing.annealer, {Annealer::sqa, Annealer::sa});
    take_choice(given, "model", options.annealing.model, {ModelKind::cqm, ModelKind::qubo, ModelKind::milp});
    take_choice(given, "cooling", options.annealing.cooling, {Cooling::geometric, Cooling::linear});
    take_choice(given, "proposer", options.qaoa.proposer, {Proposer::qaoa, Proposer::slots, Proposer::sets});
    take<double>(given, "time_limit", options.time_limit, "a number of seconds");
    take<double>(given, "gap", options.gap, "a number");
    take<std::uint64_t>(given, "iterations", options.iterations, whole);
    take<unsigned>(given, "threads", options.threads, whole);
    take<std::uint64_t>(given, "seed", options.seed, whole);
    take<std::uint64_t>(given, "reads", options.annealing.reads, whole);
    take<std::uint64_t>(given, "sweeps", options.annealing.sweeps, whole);
    take<unsigned>(given, "replicas", options.annealing.replicas, whole);
    take<double>(given, "hot", options.annealing.hot, "a number");
    take<double>(given, "cold", options.annealing.cold, "a number");
    take<double>(given, "first_field", options.annealing.first_field, "a number");
    take<double>(given, "last_field", options.annealing.last_field, "a number");
    take<double>(given, "target", options.annealing.target, "a number");
    take<unsigned>(given, "layers", options.qaoa.layers, whole);
    take<std::uint64_t>(given, "shots", options.qaoa.shots, whole);
    std::vector<std::string> penalties;
    take<std::vector<std::string>>(given, "penalty", penalties, "words");
    options.annealing.penalties = cli::penalties_in(penalties, "penalty");
    if (given.contains("sampler")) options.sampler = sampler_of(given["sampler"]);
    take<bool>(given, "paths", options.road_paths, "True or False");
    take<Plan>(given, "initial", options.initial, "a plan");
    std::optional<std::filesystem::path> file;
    take<std::filesystem::path>(given, "save_to", file, "a file's name");
    if (file)
        options.on_plan = [saver = cli::PlanSaver(*file)](const Plan& plan) mutable { saver.save(plan); };
    return options;
}

Dialect dialect_of(const nb::dict& given) {
    Dialect dialect;
    take<std::string>(given, "encoding", dialect.encoding, "a name");
    take_choice(given, "decimal", dialect.decimal_mark, {DecimalMark::point, DecimalMark::comma});
    take_choice(given, "date_order", dialect.date_order, {DateOrder::day_first, DateOrder::month_first});
    take<ColumnMapping>(given, "columns", dialect.columns, "a dict from headers to keys");
    std::optional<std::filesystem::path> file;
    take<std::filesystem::path>(given, "columns_file", file, "a dict or a file's name");
    if (file) dialect.columns = read_column_mapping(*file);
    if (dialect.encoding) io::require_encoding(*dialect.encoding);
    return dialect;
}

}  // namespace haulplan::binding
