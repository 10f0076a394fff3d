#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "haulplan/accounts.hpp"

namespace haulplan::cli {

Command compare_command(CLI::App& app) {
    const auto arguments = std::make_shared<ProblemArguments>();
    arguments->declare_files(app, {"A.json", "B.json"}, "a problem and two plans");
    arguments->declare_tables(app);
    return [arguments] {
        const Problem problem = arguments->read();
        const std::string& first = arguments->other(0);
        const std::string& second = arguments->other(1);
        emit(standard_output, comparison_text(problem, arguments->read_plan(first, problem),
                                              arguments->read_plan(second, problem), first, second));
        return Exit::done;
    };
}

}  // namespace haulplan::cli
