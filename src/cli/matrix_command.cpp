#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "haulplan/error.hpp"
#include "roads/fleet_roads.hpp"
#include "roads/many_to_many.hpp"
#include "system/stopwatch.hpp"

namespace haulplan::cli {
namespace {

struct MatrixArguments {
    NetworkArguments network;
    DialectArguments dialect;
    std::optional<std::string> hubs;
    std::string output = standard_output;
    std::string distance_unit = "km";
    bool durations = false;
    unsigned threads = 0;
    bool quiet = false;
};

/// Numbers in their natural order, then other names in the network's.
std::vector<Hub> every_node(const Network& network) {
    constexpr std::size_t most_on_a_map = 5000;
    if (network.is_map() && network.nodes().size() > most_on_a_map)
        throw InputError(fmt::format("the map has {} nodes; name the places that you need with --hubs",
                                     network.nodes().size()));
    std::vector<Hub> hubs;
    for (const Network::Node& node : network.nodes()) hubs.push_back({.id = node.id});
    std::ranges::stable_sort(hubs, {}, [](const Hub& hub) {
        const bool number = hub.id.find_first_not_of("0123456789") == std::string::npos;
        return number ? std::pair(hub.id.size(), std::string_view(hub.id))
                      : std::pair(std::string::npos, std::string_view());
    });
    return hubs;
}

Exit run(const MatrixArguments& arguments) {
    require_writable(arguments.output,
                     {arguments.network.source().file, arguments.network.source().nodes.value_or(""),
                      arguments.hubs.value_or("")});
    const Stopwatch clock;
    Network network = arguments.network.read(arguments.dialect);
    const std::vector<Hub> hubs = arguments.dialect.with_reader([&](Reader& reader) {
        return arguments.hubs ? reader.hubs(*arguments.hubs, network) : every_node(network);
    });
    const double read = clock.seconds();
    const DistanceUnit unit = arguments.distance_unit == "miles" ? DistanceUnit::miles : DistanceUnit::km;
    const roads::Legs legs = legs_between(
        roads::TruckRoads(network, std::nullopt, roads::Heed::all, roads::per_kilometre(unit)), hubs,
        arguments.durations ? roads::Measures::durations : roads::Measures::distances, arguments.threads);
    const double found = clock.seconds();
    emit(arguments.output, matrix_csv(arguments.durations ? *legs.durations : *legs.distances));
    if (!arguments.quiet) {
        tell(fmt::format("{0} x {0} hubs: read {1:.4f} s, paths {2:.4f} s, write {3:.4f} s\n", hubs.size(),
                         read, found - read, clock.seconds() - found));
    }
    return Exit::done;
}

}  // namespace

Command matrix_command(CLI::App& app) {
    const auto arguments = std::make_shared<MatrixArguments>();
    arguments->network.declare(app, "NET")->type_name("")->required();
    app.add_option("--hubs", arguments->hubs, "Table of hubs, with id (default: every node)")
        ->type_name("H.csv");
    app.add_option("-o,--output", arguments->output, "Where to write (default: standard output)")
        ->type_name("MATRIX.csv");
    app.add_flag("--durations", arguments->durations,
                 "Write travel times (on a map, minutes) in place of distances");
    app.add_option("--distance-unit", arguments->distance_unit, "For a map (default: km)")
        ->type_name("")
        ->check(CLI::IsMember({"km", "miles"}));
    add_threads_option(app, arguments->threads);
    app.add_flag("-q,--quiet", arguments->quiet, "Do not report the time taken");
    arguments->dialect.declare(app, false);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
