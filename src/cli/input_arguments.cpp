#include "cli/input_arguments.hpp"

#include <fmt/format.h>

#include "cli/output.hpp"
#include "haulplan/error.hpp"

namespace haulplan::cli {

void DialectArguments::declare(CLI::App& app, bool with_dates) {
    constexpr const char* group = "For files that can be read in two ways";
    app.add_option("--encoding", encoding_, "Code page of files that are not Unicode, such as windows-1250")
        ->type_name("NAME")
        ->group(group);
    app.add_option("--decimal", decimal_mark_, "The decimal mark, for a number such as 1,250")
        ->type_name("")
        ->check(CLI::IsMember({"point", "comma"}))
        ->group(group);
    if (!with_dates) return;
    app.add_option("--date-order", date_order_, "Day or month first, for a date such as 03/04/2026")
        ->type_name("")
        ->check(CLI::IsMember({"dmy", "mdy"}))
        ->group(group);
}

Dialect DialectArguments::dialect() const {
    Dialect dialect{encoding_};
    if (decimal_mark_)
        dialect.decimal_mark = decimal_mark_ == "point" ? DecimalMark::point : DecimalMark::comma;
    if (date_order_)
        dialect.date_order = date_order_ == "dmy" ? DateOrder::day_first : DateOrder::month_first;
    return dialect;
}

void DialectArguments::warn_of(Reader& reader) {
    warn(reader.take_warnings());
}

CLI::Option* NetworkArguments::declare(CLI::App& app, const std::string& name) {
    CLI::Option* file = app.add_option(name, file_, "Road network: TNTP, a table of links, or OpenStreetMap")
                            ->type_name("NET");
    app.add_option("--cost-column", cost_, "The network's column to use as distance (default: length)")
        ->type_name("NAME")
        ->needs(file);
    app.add_option("--route", route_, "The way between two hubs (default: quickest on a map, else shortest)")
        ->type_name("")
        ->check(CLI::IsMember({"quickest", "shortest"}))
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
    NetworkFile source{file_.value_or(""), cost_, nodes_};
    if (profile_ != TruckProfile{}) source.profile = profile_;
    if (route_) source.route = route_ == "quickest" ? RouteChoice::quickest : RouteChoice::shortest;
    return source;
}

Network NetworkArguments::read(const DialectArguments& dialect) const {
    return dialect.with_reader([&](Reader& reader) { return reader.network(source()); });
}

void ProblemArguments::declare_tables(CLI::App& app) {
    app.option_defaults()->group("Tables (CSV or .xlsx), instead of a problem file or beside a workbook");
    app.add_option("--shipments", shipments_, "Table with id, from, to, load")->type_name("S.csv");
    app.add_option("--trucks", trucks_, "Table with id, capacity, count, rent")->type_name("T.csv");
    app.add_option("--hubs", hubs_, "Table with id, and lat and lon, x and y, or node")->type_name("H.csv");
    app.add_option("--depot", depot_, "Hub where every route starts and ends")->type_name("HUB");
    app.add_option("--cost-per-distance", cost_per_distance_, "Price of one unit of distance (default: 1)")
        ->type_name("C");
    app.add_option("--time-unit", time_unit_, "Unit of travel times, so that tables can hold clock times")
        ->type_name("")
        ->check(CLI::IsMember({"seconds", "minutes", "hours"}));
    network_.declare(app, "--network");
    dialect_.declare(app, true);
}

void ProblemArguments::declare_files(CLI::App& app, const std::vector<std::string>& others,
                                     const std::string& needs) {
    others_ = others.size();
    if (others.empty()) {
        usage_ = "give a problem file, or --shipments and --trucks with --network or --hubs";
        app.add_option_function<std::string>(
               "PROBLEM", [this](const std::string& name) { files_ = {name}; },
               "haulplan's JSON, VROOM's JSON, a Li & Lim file or an .xlsx workbook; or give tables")
            ->type_name("");
        return;
    }
    usage_ =
        fmt::format("{0} needs {1}: haulplan {0} PROBLEM {2}", app.get_name(), needs, fmt::join(others, " "));
    app.add_option("FILES", files_,
                   fmt::format("PROBLEM {}; with tables, leave PROBLEM out", fmt::join(others, " ")))
        ->type_name("")
        ->expected(static_cast<int>(others_), static_cast<int>(others_) + 1)
        ->required();
}

std::optional<std::string> ProblemArguments::file() const {
    if (files_.size() > others_) return files_.front();
    if (inputs().size() == files_.size()) throw InputError(usage_);
    return std::nullopt;
}

const std::string& ProblemArguments::other(std::size_t index) const {
    return files_.at(files_.size() - others_ + index);
}

std::vector<std::filesystem::path> ProblemArguments::inputs() const {
    std::vector<std::filesystem::path> paths(files_.begin(), files_.end());
    if (network_.given()) paths.push_back(network_.source().file);
    if (const auto nodes = network_.source().nodes) paths.push_back(*nodes);
    for (const auto& path : {shipments_, trucks_, hubs_}) {
        if (path) paths.emplace_back(*path);
    }
    return paths;
}

Problem ProblemArguments::read() const {
    const std::optional<std::string> own = file();
    if (own && inputs().size() == files_.size() && !depot_ && !cost_per_distance_ && !time_unit_)
        return dialect_.with_reader([&](Reader& reader) { return reader.problem(*own); });
    if (!own && (!shipments_ || !trucks_ || (!network_.given() && !hubs_)))
        throw InputError("give a problem file, or --shipments and --trucks with --network or --hubs");
    const Tables tables{network_.given() ? std::optional(network_.source()) : std::nullopt,
                        shipments_.value_or(""),
                        trucks_.value_or(""),
                        hubs_,
                        depot_,
                        cost_per_distance_.value_or(1),
                        time_unit_,
                        own};
    return dialect_.with_reader([&](Reader& reader) { return reader.problem(tables); });
}

Plan ProblemArguments::read_plan(const std::string& file, const Problem& problem) const {
    return dialect_.with_reader([&](Reader& reader) { return reader.plan(file, problem); });
}

Events ProblemArguments::read_events(const std::string& file, const Problem& problem) const {
    return dialect_.with_reader([&](Reader& reader) { return reader.events(file, problem); });
}

}  // namespace haulplan::cli
