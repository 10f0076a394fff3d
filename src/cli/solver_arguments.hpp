#pragma once

#include "cli/arguments.hpp"
#include "cli/progress_line.hpp"
#include "haulplan/solve.hpp"
#include "system/stopwatch.hpp"

namespace haulplan::cli {

/// The method, its limits and its settings, for the commands that solve.
class SolverArguments {
public:
    void declare(CLI::App& app);
    /// Adds the paper's methods.
    void declare_with_models(CLI::App& app);

    /// Throws InputError for options that are out of range or do not go together.
    [[nodiscard]] SolveOptions options() const;
    [[nodiscard]] const std::string& method() const { return method_; }
    /// Whether only the Python package has the method.
    [[nodiscard]] bool is_outside() const { return method_ == "leap" || method_ == "cplex"; }
    [[nodiscard]] std::optional<double> patience() const { return patience_; }
    [[nodiscard]] const std::optional<std::string>& circuit_file() const { return circuit_; }
    [[nodiscard]] bool quiet() const { return quiet_; }

    /// Calls `solve` with options that count the time so far, show progress, and end at an interrupt.
    template <class Solve>
    [[nodiscard]] auto run(SolveOptions options, const Solve& solve) const {
        std::optional<ProgressLine> line;
        if (!quiet_) line.emplace();
        attach(options, line ? &*line : nullptr);
        return solve(options);
    }

private:
    void declare_with(CLI::App& app, const std::vector<std::string>& methods);
    void declare_annealing(CLI::App& app);
    void only_for(const std::vector<std::string>& methods, CLI::Option* option);
    void apply_model(SolveOptions& options) const;
    void attach(SolveOptions& options, ProgressLine* line) const;

    /// Started as the command line is set up, so that the time limit covers the whole process.
    Stopwatch clock_;
    SolveOptions options_;
    std::string method_ = "auto";
    std::optional<std::string> objective_;
    ModelArguments model_;
    std::string annealer_ = "sqa";
    std::string cooling_;
    std::string proposer_;
    std::optional<std::string> circuit_;
    std::vector<const CLI::Option*> annealing_;
    /// Each option that only some methods have.
    std::vector<std::pair<const CLI::Option*, std::vector<std::string>>> particular_;
    std::optional<double> patience_;
    bool quiet_ = false;
};

}  // namespace haulplan::cli
