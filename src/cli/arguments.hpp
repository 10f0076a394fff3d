#pragma once

#include <CLI/App.hpp>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/formulation.hpp"
#include "haulplan/io.hpp"

// Arguments that several commands share.

namespace haulplan::cli {

/// Decimal digits only: left alone, the parser reads "-1" as a huge number and "010" as eight.
[[nodiscard]] CLI::Validator whole_number(std::uint64_t least = 0);

void add_threads_option(CLI::App& app, unsigned& threads);
void add_plan_output_option(CLI::App& app, std::optional<std::string>& output);

/// A network file, under the argument `name`, and how to read it.
class NetworkArguments {
public:
    CLI::Option* declare(CLI::App& app, const std::string& name);
    [[nodiscard]] bool given() const { return file_.has_value(); }
    [[nodiscard]] NetworkFile source() const;

private:
    std::optional<std::string> file_;
    std::optional<std::string> cost_;
    std::optional<std::string> nodes_;
    TruckProfile profile_;
};

/// A problem, as one file or as tables.
class ProblemArguments {
public:
    void declare_tables(CLI::App& app);

    /// Reads `file`, or the tables where there is none, and prints the reader's warnings.
    [[nodiscard]] Problem read(const std::optional<std::string>& file) const;
    /// `file` and the tables.
    [[nodiscard]] std::vector<std::filesystem::path> files(const std::optional<std::string>& file) const;
    /// The problem file, where one comes before so many `others`. Throws InputError with `usage` if there is
    /// neither it nor a table.
    [[nodiscard]] std::optional<std::string> leading_file(const std::vector<std::string>& given,
                                                          std::size_t others, const char* usage) const;

private:
    NetworkArguments network_;
    std::optional<std::string> shipments_;
    std::optional<std::string> trucks_;
    std::optional<std::string> hubs_;
    std::optional<std::string> depot_;
    std::optional<double> cost_per_distance_;
    std::optional<std::string> time_unit_;
};

/// `--model` and `--formulation`.
class ModelArguments {
public:
    CLI::Option* declare_kind(CLI::App& app, const std::vector<std::string>& kinds,
                              const std::string& description);
    CLI::Option* declare_formulation(CLI::App& app);

    [[nodiscard]] std::optional<Formulation> formulation() const;
    /// Throws InputError if a formulation is given that the model does not have.
    [[nodiscard]] ModelOptions options(ModelKind by_default) const;

private:
    std::optional<std::string> kind_;
    std::optional<std::string> formulation_;
};

}  // namespace haulplan::cli
