#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "haulplan/generate.hpp"

namespace haulplan::cli {
namespace {

struct GenerateArguments {
    NetworkArguments network;
    DialectArguments dialect;
    GenerateOptions options;
    std::string output = standard_output;
};

Exit run(const GenerateArguments& arguments) {
    require_writable(arguments.output,
                     {arguments.network.source().file, arguments.network.source().nodes.value_or("")});
    const Problem problem =
        generate(std::make_shared<Network>(arguments.network.read(arguments.dialect)), arguments.options);
    emit(arguments.output, problem_text(problem, arguments.output));
    return Exit::done;
}

}  // namespace

Command generate_command(CLI::App& app) {
    const auto arguments = std::make_shared<GenerateArguments>();
    GenerateOptions& options = arguments->options;
    arguments->network.declare(app, "--network")->required();
    app.add_option("--shipments", options.shipments, "How many shipments")
        ->type_name("M")
        ->transform(whole_number(1))
        ->required();
    app.add_option("--depot", options.depot, "Hub where every route starts and ends")->type_name("HUB");
    app.add_option("--seed", options.seed, "Seed (default: 1)")->type_name("N")->transform(whole_number());
    app.add_flag("--mixed-fleet", options.mixed_fleet, "Varied loads and three types of truck");
    app.add_option("-o,--output", arguments->output, "Where to write (default: standard output)")
        ->type_name("PROBLEM.json");
    arguments->dialect.declare(app, false);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
