#include <fmt/format.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <iostream>
#include <sstream>

#include "cli/commands.hpp"
#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "haulplan/error.hpp"
#include "io/parse/intake.hpp"
#include "io/vroom/map_router.hpp"
#include "system/stopwatch.hpp"
#include "system/threads.hpp"
#include "vroom/front.hpp"
#include "vroom/osrm_router.hpp"

namespace haulplan::cli {
namespace {

struct VroomArguments {
    vroom::Options options;
    std::optional<std::string> input;
    std::string inline_input;
    std::string output;
    std::vector<std::string> hosts;
    std::vector<std::string> ports;
    std::string router = "osrm";
    unsigned threads = 4;
    NetworkArguments network;

    void declare(CLI::App& app) {
        // vroom-express writes "-t 4" as one word.
        const CLI::Validator trim(
            [](std::string& text) {
                text = io::trimmed(std::string(text));
                return std::string();
            },
            "");
        app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
        app.add_option("JSON", inline_input, "The problem itself (default: standard input)")->type_name("");
        app.add_option("-i,--input", input, "Read the problem from this file")
            ->type_name("FILE")
            ->transform(trim);
        app.add_option("-o,--output", output, "Write the answer to this file")->type_name("FILE");
        app.add_flag("-g,--geometry", options.geometry, "Add each route's distances and its line on the map");
        app.add_flag("-c,--choose-eta", options.plan_mode,
                     "Find times for the vehicles' steps, and report violations");
        app.add_option("-l,--limit", options.limit, "Stop after so many seconds")
            ->type_name("S")
            ->transform(trim);
        app.add_option("-x,--explore", options.exploration,
                       "From 0 to 5; each level doubles the time (default: 5)")
            ->type_name("N")
            ->transform(whole_number())
            ->transform(trim);
        app.add_option("-t,--threads", threads, "Threads to use, at most one for each core (default: 4)")
            ->type_name("N")
            ->transform(whole_number())
            ->transform(trim);
        app.add_option("-r,--router", router, "The kind of routing server; only osrm can be called")
            ->type_name("")
            ->check(CLI::IsMember({"osrm", "libosrm", "ors", "valhalla"}));
        const auto add_list = [&](const char* flags, std::vector<std::string>& list, const char* value,
                                  const char* description) {
            app.add_option(flags, list, description)
                ->type_name(value)
                ->delimiter(',')
                ->allow_extra_args(false)
                ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
        };
        add_list("-a,--host", hosts, "PROFILE:HOST", "A profile's OSRM server (default: car:0.0.0.0)");
        add_list("-p,--port", ports, "PROFILE:PORT", "Its port (default: car:5000)");
        app.add_flag("-f,--apply-tsp-fix")->group("");
        network.declare(app, "--network")
            ->envname("HAULPLAN_NETWORK")
            ->description("An OpenStreetMap, in place of OSRM (default: $HAULPLAN_NETWORK)");
    }

    [[nodiscard]] vroom::OsrmServers servers() const {
        vroom::OsrmServers named;
        if (!network.given()) named.try_emplace("car");
        for (const std::string& host : hosts) vroom::name_host(host, named);
        for (const std::string& port : ports) vroom::name_port(port, named);
        return named;
    }

    [[nodiscard]] std::string text() const {
        if (input) return io::read_bytes(*input);
        if (!inline_input.empty()) return inline_input;
        std::ostringstream all;
        all << std::cin.rdbuf();
        return std::move(all).str();
    }
};

io::Json answer(const VroomArguments& arguments, const Stopwatch& clock, std::vector<std::string>& warnings) {
    vroom::Options options = arguments.options;
    if (options.limit && !(*options.limit >= 0)) throw InputError("-l: expected 0 or more seconds");
    const vroom::OsrmServers servers = arguments.servers();
    std::string text = arguments.text();
    options.solve = {.threads = std::clamp(arguments.threads, 1U, thread_count(0)),
                     .stop = &catch_interrupts(),
                     .seconds_spent = clock.seconds()};

    vroom::OsrmRouter osrm(servers, arguments.router);
    std::optional<roads::PreparedNetwork> network;
    const auto open = [&]() -> roads::PreparedNetwork& {
        try {
            Reader reader;
            network.emplace(reader.network(arguments.network.source()));
            std::ranges::move(reader.take_warnings(), std::back_inserter(warnings));
        } catch (const InputError& error) {
            throw io::RoutingError(error.what());
        }
        return *network;
    };
    io::MapRouter map(open, options.solve.threads, warnings, servers.empty() ? nullptr : &osrm);
    return vroom::answer(std::move(text), arguments.input.value_or("input"), options,
                         arguments.network.given() ? static_cast<io::Router&>(map) : osrm, warnings);
}

}  // namespace

int run_as_vroom(std::vector<std::string> words, const std::function<void(CLI::App&)>& style) noexcept {
    const Stopwatch clock;
    std::string output = standard_output;
    std::vector<std::string> warnings;
    vroom::Code code = vroom::Code::ok;
    std::string text;
    try {
        CLI::App app("Takes VROOM's flags and input, and gives VROOM's output and exit status.",
                     "haulplan vroom");
        style(app);
        app.set_version_flag("-v,--version", "vroom 1.15.0 (haulplan " HAULPLAN_VERSION ")");
        app.footer(
            "Exit status: 0 solved, even with unassigned tasks; 1 internal error; 2 input error; 3 routing "
            "error.");
        VroomArguments arguments;
        arguments.declare(app);
        try {
            std::ranges::reverse(words);
            app.parse(std::move(words));
        } catch (const CLI::Success& request) {
            const int status = app.exit(request);
            std::cout.flush();
            return status;
        } catch (const CLI::ParseError& error) {
            throw InputError(error.what());
        }
        if (!arguments.output.empty()) {
            require_writable(arguments.output,
                             {arguments.input.value_or(""), arguments.network.source().file});
            output = arguments.output;
        }
        text = vroom::compact(answer(arguments, clock, warnings));
    } catch (const std::exception& error) {
        std::tie(code, text) = vroom::failure_of(error);
        text = vroom::compact(vroom::error_json(code, text));
    }
    // Any text there fails vroom-express' health check, so only people get it.
    if (isatty(STDERR_FILENO) == 1) warn(warnings);
    try {
        if (code != vroom::Code::ok && output != standard_output) emit(standard_output, text);
        emit(output, text);
    } catch (const std::exception& error) {
        code = vroom::Code::internal;
        std::cout << vroom::compact(vroom::error_json(code, error.what())) << std::flush;
    }
    return static_cast<int>(code);
}

}  // namespace haulplan::cli
