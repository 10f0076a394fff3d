#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"
#include "haulplan/quadratic_model.hpp"

// The paper's models, for other solvers, and the way back from their answers.

namespace haulplan {

struct ModelOptions {
    ModelKind kind = ModelKind::milp;
    Formulation formulation = Formulation::tight;
    /// For shortest paths; 0 means one for each core.
    unsigned threads = 0;
    /// For a QUBO.
    Penalties penalties{};
    /// Whether the paper's CQM has linear constraints only. The other CQMs have no others.
    bool linear = false;
};

/// The model of all shipments but those that no truck can serve. Throws InputError for a rule that the model
/// lacks, and, before any long work, if it would be too large.
[[nodiscard]] QuadraticModel build_model(const Problem& problem, const ModelOptions& options = {});

/// LP holds any model, MPS a MILP, and COO a QUBO.
enum class ModelFormat { lp, mps, coo };

/// It holds no text of the user's. Throws InputError if the format cannot hold the model.
[[nodiscard]] std::string model_text(const QuadraticModel& model, ModelFormat format);
/// What each variable means, as JSON.
[[nodiscard]] std::string variable_map_json(const QuadraticModel& model);
/// The model's size, as JSON.
[[nodiscard]] std::string model_stats_json(const QuadraticModel& model);

/// What a solver gave one variable.
struct Value {
    /// Its name, or its index in the model, in digits.
    std::string variable{};
    double value = 0;
    /// Where it stands, for errors.
    std::string place{};
};

/// A JSON object or list, lines of a name and a value, or a solution file of HiGHS or CPLEX.
[[nodiscard]] std::vector<Value> read_values(const std::filesystem::path& file);

struct Decoded {
    /// It has passed `check`. There is none if any constraint is broken.
    std::optional<Plan> plan{};
    /// Each broken constraint, in words.
    std::vector<std::string> faults{};
};

/// The plan that the values describe; a variable that is left out is 0. Names serve for any of the models,
/// and indices are those of the model that `options` describes. Throws InputError for a variable that the
/// problem does not have, and for a stop that is neither 0 nor 1.
[[nodiscard]] Decoded decode(const Problem& problem, const std::vector<Value>& values,
                             const ModelOptions& options = {.kind = ModelKind::qubo});

/// Another solver's answers to any of the models.
struct Samples {
    std::vector<std::string> variables{};
    /// A row for each sample, with a value for each variable.
    std::vector<std::vector<double>> rows{};
    /// What the solver has proven of the cost.
    std::optional<double> lower_bound{};
    /// How often each row was drawn. By default once.
    std::vector<std::uint64_t> counts{};
};

/// The cheapest of the samples that keep every constraint. If there is none, the plan serves nothing, for the
/// reason `no_solution`. Throws InputError as `decode` does.
[[nodiscard]] Plan best_plan(const Problem& problem, const Samples& samples);

}  // namespace haulplan
