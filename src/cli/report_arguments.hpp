#pragma once

#include "cli/arguments.hpp"
#include "haulplan/report.hpp"
#include "haulplan/solve.hpp"

namespace haulplan::cli {

/// The page is titled after the problem's file.
void emit_report(const Problem& problem, const Plan& plan, const std::string& output, ReportFormat format,
                 const std::optional<std::string>& problem_file, unsigned threads);

/// `--report`, for the commands that solve.
class ReportArguments {
public:
    void declare(CLI::App& app);

    /// Throws InputError if its name tells no format.
    [[nodiscard]] const std::optional<std::string>& file() const;
    /// Holds back some of the time limit for the report.
    [[nodiscard]] SolveOptions leaving_time(SolveOptions options, const Problem& problem) const;
    void write(const Problem& problem, const Plan& plan, const std::optional<std::string>& problem_file,
               unsigned threads) const;

private:
    std::optional<std::string> file_;
};

}  // namespace haulplan::cli
