#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "haulplan/error.hpp"
#include "io/parse/intake.hpp"
#include "service/service.hpp"
#include "text/words.hpp"

namespace haulplan::cli {
namespace {

struct ServeArguments {
    service::Settings settings;
    std::optional<std::string> token_file;
    std::vector<std::string> osrm;
    NetworkArguments network;
    DialectArguments dialect;
};

Exit run(const ServeArguments& arguments) {
    service::Settings settings = arguments.settings;
    if (arguments.token_file) {
        settings.token = io::trimmed(io::read_bytes(*arguments.token_file));
        if (settings.token.empty()) io::fail_in(*arguments.token_file, "holds no token");
    }
    if (!std::ranges::all_of(settings.token, [](char letter) { return letter > ' ' && letter <= '~'; }))
        throw InputError("the token may hold only ASCII letters, digits and signs");
    if (settings.port > 65535) throw InputError("--port: expected a port up to 65535");
    for (const std::string& server : arguments.osrm) vroom::name_host(server, settings.osrm);
    // A large map takes a while, and a slip should not.
    service::require_address(settings);
    std::optional<Network> network;
    if (arguments.network.given()) network = arguments.network.read(arguments.dialect);
    service::serve(settings, std::move(network), catch_interrupts(), [](const std::string& url) {
        emit(standard_output, fmt::format("haulplan is listening on {}\n", url));
    });
    return Exit::done;
}

void declare_limits(CLI::App& app, service::Settings& settings) {
    app.option_defaults()->group("Limits");
    const auto add_count = [&](const char* flag, auto& count, std::uint64_t least,
                               const std::string& description) {
        app.add_option(flag, count, description)->type_name("N")->transform(whole_number(least));
    };
    const auto add_figure = [&](const char* flag, double& figure, const char* unit, const char* description) {
        const auto positive = [](const std::string& text) {
            const double value = io::parse_number(text).value_or(0);
            return value > 0 && value <= 1e9 ? "" : "expected a number above 0";
        };
        app.add_option(flag, figure, fmt::format("{} (default: {})", description, figure))
            ->type_name(unit)
            ->check(CLI::Validator(positive, ""));
    };
    service::Limits& limits = settings.limits;
    add_count("--workers", settings.workers, 1, "Solves at once (default: one for each core)");
    add_count("--threads", settings.threads, 1, "Threads that they share (default: one for each core)");
    add_count("--queue", settings.queue, 0,
              fmt::format("Requests that may wait (default: {})", settings.queue));
    add_figure("--max-body", limits.body_megabytes, "MB", "The largest request");
    add_figure("--max-time", limits.seconds, "S", "The longest solve");
    add_figure("--max-memory", limits.memory_megabytes, "MB", "For one request, besides the network");
    add_count("--max-orders", limits.orders, 1, fmt::format("In one request (default: {})", limits.orders));
    add_count("--max-trucks", limits.trucks, 1,
              fmt::format("Records of trucks in one request (default: {})", limits.trucks));
}

}  // namespace

Command serve_command(CLI::App& app) {
    const auto arguments = std::make_shared<ServeArguments>();
    service::Settings& settings = arguments->settings;
    const auto add_list = [&](const char* flag, std::vector<std::string>& list, const char* value,
                              const char* description) {
        app.add_option(flag, list, description)->type_name(value)->allow_extra_args(false);
    };
    app.add_option("--port", settings.port, "0 for any that is free (default: 3000)")
        ->type_name("N")
        ->transform(whole_number());
    app.add_option("--host", settings.host,
                   "The address to listen on; any but loopback needs a token (default: 127.0.0.1)")
        ->type_name("ADDRESS");
    arguments->network.declare(app, "--network");
    add_list("--osrm", arguments->osrm, "[PROFILE:]URL",
             "An OSRM server, for VROOM's requests that the network cannot serve");
    app.add_option("--token", settings.token,
                   "What clients must send; other users can see it here (default: $HAULPLAN_TOKEN)")
        ->type_name("TEXT")
        ->envname("HAULPLAN_TOKEN");
    app.add_option("--token-file", arguments->token_file, "A file that holds the token")->type_name("FILE");
    add_list("--allow-origin", settings.origins, "ORIGIN",
             "Let pages from here call the service, such as https://tms.example.com, or * for all");
    add_list("--allow-host", settings.host_names, "NAME",
             "With no token: a name under which a proxy passes requests on");
    app.add_flag("--log", settings.logs, "Write a line for each request to standard error");
    declare_limits(app, settings);
    arguments->dialect.declare(app, false);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
