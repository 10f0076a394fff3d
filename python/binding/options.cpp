#include "options.hpp"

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

}  // namespace

SolveOptions options_of(const nb::dict& given) {
    constexpr const char* whole = "a whole number of 0 or more";
    SolveOptions options;
    take_choice(given, "method", options.method,
                {Method::automatic, Method::search, Method::exact, Method::milp, Method::qa});
    take_choice(given, "objective", options.objective, {Objective::cost, Objective::trucks_first});
    take_choice(given, "formulation", options.formulation, {Formulation::tight, Formulation::paper});
    take_choice(given, "annealer", options.annealing.annealer, {Annealer::sqa, Annealer::sa});
    take_choice(given, "model", options.annealing.model, {ModelKind::cqm, ModelKind::qubo});
    take<double>(given, "time_limit", options.time_limit, "a number of seconds");
    take<double>(given, "gap", options.gap, "a number");
    take<std::uint64_t>(given, "iterations", options.iterations, whole);
    take<unsigned>(given, "threads", options.threads, whole);
    take<std::uint64_t>(given, "seed", options.seed, whole);
    take<std::uint64_t>(given, "reads", options.annealing.reads, whole);
    take<std::uint64_t>(given, "sweeps", options.annealing.sweeps, whole);
    take<unsigned>(given, "replicas", options.annealing.replicas, whole);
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
