#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <charconv>

#include "cli/output.hpp"
#include "haulplan/error.hpp"

namespace haulplan::cli {

CLI::Validator whole_number(std::uint64_t least) {
    const auto normalise = [least](std::string& text) -> std::string {
        std::uint64_t value = 0;
        const char* const end = text.data() + text.size();
        const auto [rest, error] = std::from_chars(text.data(), end, value);
        if (error != std::errc{} || rest != end || value < least) {
            return fmt::format("expected a whole number of {} or more, found \"{}\"", least, text);
        }
        text = std::to_string(value);
        return "";
    };
    return {normalise, ""};
}

void add_threads_option(CLI::App& app, unsigned& threads) {
    app.add_option("--threads", threads, "Threads to use (default: one for each core)")
        ->type_name("N")
        ->transform(whole_number());
}

void add_plan_output_option(CLI::App& app, std::optional<std::string>& output) {
    app.add_option("-o,--output", output, "Write the plan as JSON here (- for standard output)")
        ->type_name("PLAN.json");
}

CLI::Option* NetworkArguments::declare(CLI::App& app, const std::string& name) {
    CLI::Option* file =
        app.add_option(name, file_, "Road network: TNTP, a CSV of links, or OpenStreetMap")->type_name("NET");
    app.add_option("--cost-column", cost_, "The network's column to use as distance (default: length)")
        ->type_name("NAME")
        ->needs(file);
    app.add_option("--nodes", nodes_, "Coordinates of the network's nodes: TNTP, CSV or GeoJSON")
        ->type_name("FILE")
        ->needs(file);
    const auto add_figure = [&](const char* flag, double& figure, const char* unit) {
        app.add_option(flag, figure, fmt::format("In {} (default: {})", unit, figure))
            ->type_name("X")
            ->needs(file)
            ->group("The truck, for an OpenStreetMap");
    };
    add_figure("--truck-weight", profile_.weight, "tonnes");
    add_figure("--truck-height", profile_.height, "metres");
    add_figure("--truck-width", profile_.width, "metres");
    add_figure("--truck-length", profile_.length, "metres");
    add_figure("--truck-speed", profile_.speed, "km/h, at most");
    return file;
}

NetworkFile NetworkArguments::source() const {
    return {file_.value_or(""), cost_, nodes_,
            profile_ == TruckProfile{} ? std::nullopt : std::optional(profile_)};
}

void ProblemArguments::declare_tables(CLI::App& app) {
    network_.declare(app, "--network");
    app.add_option("--shipments", shipments_, "Table with id, from, to, load")->type_name("S.csv");
    app.add_option("--trucks", trucks_, "Table with id, capacity, count, rent")->type_name("T.csv");
    app.add_option("--hubs", hubs_, "Table with id, and lat and lon, x and y, or node")->type_name("H.csv");
    app.add_option("--depot", depot_, "Hub where every route starts and ends")->type_name("HUB");
    app.add_option("--cost-per-distance", cost_per_distance_, "Price of one unit of distance (default: 1)")
        ->type_name("C");
    app.add_option("--time-unit", time_unit_, "Unit of travel times, so that tables can hold clock times")
        ->type_name("")
        ->check(CLI::IsMember({"seconds", "minutes", "hours"}));
}

Problem ProblemArguments::read(const std::optional<std::string>& file) const {
    if (file && (!files({}).empty() || depot_ || cost_per_distance_ || time_unit_)) {
        throw InputError(
            "a problem file is complete in itself; --network, --shipments, --trucks, --hubs, --depot, "
            "--cost-per-distance and --time-unit are for tables");
    }
    if (!file && (!shipments_ || !trucks_ || (!network_.given() && !hubs_))) {
        throw InputError("give a problem file, or --shipments and --trucks with --network or --hubs");
    }
    Problem problem =
        file ? read_problem(*file)
             : read_tables({network_.given() ? std::optional(network_.source()) : std::nullopt, *shipments_,
                            *trucks_, hubs_, depot_, cost_per_distance_.value_or(1), time_unit_});
    warn(problem.warnings);
    return problem;
}

std::vector<std::filesystem::path> ProblemArguments::files(const std::optional<std::string>& file) const {
    std::vector<std::filesystem::path> paths;
    if (network_.given()) paths.push_back(network_.source().file);
    for (const auto& path : {file, shipments_, trucks_, hubs_}) {
        if (path) paths.emplace_back(*path);
    }
    return paths;
}

std::optional<std::string> ProblemArguments::leading_file(const std::vector<std::string>& given,
                                                          std::size_t others, const char* usage) const {
    if (given.size() > others) return given.front();
    if (files({}).empty()) throw InputError(usage);
    return std::nullopt;
}

CLI::Option* ModelArguments::declare_kind(CLI::App& app, const std::vector<std::string>& kinds,
                                          const std::string& description) {
    return app.add_option("--model", kind_, description)->type_name("")->check(CLI::IsMember(kinds));
}

CLI::Option* ModelArguments::declare_formulation(CLI::App& app) {
    return app
        .add_option("--formulation", formulation_, "The form of the MILP (default: tight; for CPLEX, paper)")
        ->type_name("")
        ->check(CLI::IsMember({"paper", "tight"}));
}

std::optional<Formulation> ModelArguments::formulation() const {
    if (!formulation_) return std::nullopt;
    return formulation_ == "paper" ? Formulation::paper : Formulation::tight;
}

ModelOptions ModelArguments::options(ModelKind by_default) const {
    ModelOptions options{by_default, formulation().value_or(Formulation::tight)};
    for (const ModelKind kind : {ModelKind::milp, ModelKind::cqm, ModelKind::qubo}) {
        if (kind_ == name(kind)) options.kind = kind;
    }
    if (formulation_ == "tight" && options.kind != ModelKind::milp)
        throw InputError(fmt::format("--formulation: the {} has only the paper's form", name(options.kind)));
    return options;
}

}  // namespace haulplan::cli
