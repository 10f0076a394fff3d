#pragma once

#include <functional>

#include "cli/arguments.hpp"
#include "cli/input_arguments.hpp"
#include "cli/run.hpp"

namespace haulplan::cli {

enum class Exit { done = 0, unmet = 1, bad_input = 2, failure = 3 };

[[nodiscard]] inline Exit exit_for(const Plan& plan) {
    return plan.status == Status::partial ? Exit::unmet : Exit::done;
}

/// Runs a command whose arguments have been parsed.
using Command = std::function<Exit()>;

// Each declares its arguments on its own subcommand.

[[nodiscard]] Command solve_command(CLI::App& app, const OutsideSolver& outside);
[[nodiscard]] Command check_command(CLI::App& app);
[[nodiscard]] Command reroute_command(CLI::App& app);
[[nodiscard]] Command move_command(CLI::App& app);
[[nodiscard]] Command compare_command(CLI::App& app);
[[nodiscard]] Command report_command(CLI::App& app);
[[nodiscard]] Command export_command(CLI::App& app);
[[nodiscard]] Command decode_command(CLI::App& app);
[[nodiscard]] Command generate_command(CLI::App& app);
[[nodiscard]] Command matrix_command(CLI::App& app);
[[nodiscard]] Command serve_command(CLI::App& app);

/// `haulplan vroom`, whose errors and exit status are VROOM's, so it parses the words after its name itself.
/// `style` sets the look of its help.
[[nodiscard]] int run_as_vroom(std::vector<std::string> words,
                               const std::function<void(CLI::App&)>& style) noexcept;

}  // namespace haulplan::cli
