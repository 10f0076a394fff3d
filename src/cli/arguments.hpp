#pragma once

#include <CLI/App.hpp>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/formulation.hpp"

// Arguments that several commands share.

namespace haulplan::cli {

/// Decimal digits only: left alone, the parser reads "-1" as a huge number and "010" as eight.
[[nodiscard]] CLI::Validator whole_number(std::uint64_t least = 0);

void add_threads_option(CLI::App& app, unsigned& threads);
void add_save_option(CLI::App& app, double& seconds);
void add_plan_output_option(CLI::App& app, std::optional<std::string>& output);

/// `--model`, `--formulation` and `--penalty`.
class ModelArguments {
public:
    CLI::Option* declare_kind(CLI::App& app, const std::vector<std::string>& kinds,
                              const std::string& description);
    CLI::Option* declare_formulation(CLI::App& app, bool with_paths);
    CLI::Option* declare_penalties(CLI::App& app, const char* by_default);

    [[nodiscard]] std::optional<Formulation> formulation() const;
    /// Throws InputError if a formulation is given that the model does not have.
    [[nodiscard]] ModelOptions options(ModelKind by_default) const;

private:
    std::optional<std::string> kind_;
    std::optional<std::string> formulation_;
    std::vector<std::string> penalties_;
};

}  // namespace haulplan::cli
