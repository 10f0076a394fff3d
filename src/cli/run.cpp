#include "cli/run.hpp"

#include <fcntl.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <iostream>
#include <sstream>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "haulplan/error.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::cli {
namespace {

Exit fail(Exit status, std::string_view message) {
    while (!message.empty()) std::cerr << "haulplan: " << printable(io::take_line(message)) << '\n';
    return status;
}

/// Otherwise a file that is opened later could get the number of standard output or error, and their text.
void occupy_closed_streams() {
    for (int stream = 0; stream <= 2; ++stream) {
        if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", O_RDONLY);
    }
}

/// Shows choices as a|b, and leaves out which option needs which.
class HelpFormatter : public CLI::Formatter {
public:
    std::string make_option_opts(const CLI::Option* option) const override {
        std::string value = option->get_type_size() == 0 ? "" : option->get_type_name();
        if (value.starts_with(":{")) value = value.substr(2, value.size() - 3);
        std::ranges::replace(value, ',', '|');
        return (value.empty() ? "" : " " + value) +
               (option->get_required() && !option->get_positional() ? " (required)" : "");
    }

    /// CLI11 would give the least number of files as the only one.
    std::string make_option_usage(const CLI::Option* option) const override {
        return option->get_expected_max() > 1 ? option->get_name(true)
                                              : CLI::Formatter::make_option_usage(option);
    }
};

void style(CLI::App& app) {
    app.formatter(std::make_shared<HelpFormatter>());
}

Exit run(int argc, char** argv, const OutsideSolver& outside) {
    CLI::App app("Chooses trucks and routes for shipments on a road network, at least cost.", "haulplan");
    style(app);
    app.set_version_flag("--version", "haulplan " HAULPLAN_VERSION);
    app.footer(
        "Exit status: 0 all required shipments served, or the plan is valid; 1 not so; 2 bad input or usage; "
        "3 other failure.");
    app.require_subcommand(0, 1);

    std::vector<std::string_view> names;
    std::vector<Command> commands;
    const auto add = [&](const char* name, const char* description,
                         const std::function<Command(CLI::App&)>& declare) {
        names.emplace_back(name);
        commands.push_back(declare(*app.add_subcommand(name, description)));
    };
    add("solve", "Plan the shipments of a problem",
        [&](CLI::App& own) { return solve_command(own, outside); });
    add("check", "Check a plan against its problem", check_command);
    add("reroute", "Plan the rest of the day, after events", reroute_command);
    add("move", "Put a shipment on another truck, or list where it could go", move_command);
    add("compare", "Set two plans side by side", compare_command);
    add("report", "Write a plan as a web page, a workbook, GeoJSON or a table of stops", report_command);
    add("export", "Write the paper's model of a problem, for another solver", export_command);
    add("decode", "Turn another solver's values into a checked plan", decode_command);
    add("generate", "Write a random problem on a network", generate_command);
    add("matrix", "Write the shortest distances between hubs as CSV", matrix_command);
    add("serve", "Answer requests over HTTP, and show a page for planners", serve_command);
    add("vroom", "Take VROOM's flags and input, and give its output", [](CLI::App& /*own*/) -> Command {
        return [] { return fail(Exit::bad_input, "vroom must be the first word"); };
    });

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        std::ostringstream text;
        app.exit(request, text);
        emit(standard_output, text.str());
        return Exit::done;
    } catch (const CLI::ParseError& error) {
        if (app.get_subcommands().empty() && argc > 1 && argv[1][0] != '-') {
            return fail(Exit::bad_input, "unknown command " + quote(argv[1]) + suggestion(argv[1], names));
        }
        return fail(Exit::bad_input, std::string(error.what()) + " (see --help)");
    }
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (app.got_subcommand(std::string(names[index]))) return commands[index]();
    }
    std::cerr << app.help();
    return Exit::bad_input;
}

Exit run_and_report(int argc, char** argv, const OutsideSolver& outside) noexcept {
    try {
        return run(argc, argv, outside);
    } catch (const InputError& error) {
        return fail(Exit::bad_input, error.what());
    } catch (const std::bad_alloc&) {
        return fail(Exit::failure, "out of memory; docs/limits.md says what a problem takes");
    } catch (const std::exception& error) {
        return fail(Exit::failure, error.what());
    }
}

}  // namespace

int run_command(int argc, char** argv, const OutsideSolver& outside) noexcept {
    occupy_closed_streams();
    // A closed pipe or a file size limit then fails the write, which is reported and cleaned up after.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    // A link named vroom stands in for VROOM's own command.
    const bool is_link = argc > 0 && std::filesystem::path(argv[0]).filename() == "vroom";
    if (is_link || (argc > 1 && std::string_view(argv[1]) == "vroom"))
        return run_as_vroom({argv + (is_link ? 1 : 2), argv + argc}, style);
    return static_cast<int>(run_and_report(argc, argv, outside));
}

}  // namespace haulplan::cli
