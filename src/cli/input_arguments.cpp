#include "cli/input_arguments.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/output.hpp"
#include "haulplan/error.hpp"
#include "io/native/network_file.hpp"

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
    app.add_option("--column", columns_,
                   "What a table's column is, as in Mass=load_kg, Ref=info or Qty=ignore")
        ->type_name("HEADER=KEY")
        ->allow_extra_args(false)
        ->group(group);
    app.add_option("--columns", columns_file_, "A file with one HEADER=KEY to a line")
        ->type_name("FILE")
        ->group(group);
    if (!with_dates) return;
    app.add_option("--save-columns", save_columns_, "Write such a file, from --column and --columns")
        ->type_name("FILE")
        ->group(group);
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
    if (columns_file_) dialect.columns = read_column_mapping(*columns_file_);
    for (const std::string& text : columns_) {
        try {
            dialect.columns.push_back(parse_column_key(text));
        } catch (const InputError& error) {
            throw InputError(fmt::format("--column: {}", error.what()));
        }
    }
    return dialect;
}

void DialectArguments::save_columns(const Dialect& dialect,
                                    const std::vector<std::filesystem::path>& inputs) const {
    if (!save_columns_) return;
    require_writable(*save_columns_, inputs);
    emit(*save_columns_, column_mapping_text(dialect.columns));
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
        ->check(CLI::IsMember({"quickest", "shortest"}));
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

void NetworkArguments::choose_route_in(Problem& problem) const {
    if (given() || !route_) return;
    if (!problem.network) throw InputError("--route needs a road network, and the problem has none");
    if (const auto& file = problem.network->source(); file && file->cost)
        throw InputError(fmt::format("--route: {}", io::route_and_cost_fault));
    const auto network = std::make_shared<Network>(*problem.network);
    network->set_route(source().route.value());
    problem.network = network;
}

Network NetworkArguments::read(const DialectArguments& dialect) const {
    return dialect.with_reader([&](Reader& reader) { return reader.network(source()); });
}

void ProblemArguments::declare_tables(CLI::App& app) {
    app_ = &app;
    app.option_defaults()->group("Tables (CSV or .xlsx), instead of a problem file or beside a workbook");
    app.add_option("--shipments", shipments_, "Table of orders, each with an id, a load and its places")
        ->type_name("S.csv");
    app.add_option("--trucks", trucks_, "Table with id, capacity, count, rent")->type_name("T.csv");
    app.add_option("--hubs", hubs_, "Table with id, and lat and lon, x and y, or node")->type_name("H.csv");
    app.add_option("--depot", depot_,
                   "Where every route starts and ends: a hub, LAT,LON, or a table of one row")
        ->type_name("HUB");
    app.add_option("--cost-per-distance", cost_per_distance_, "Price of one unit of distance (default: 1)")
        ->type_name("C");
    app.add_option("--time-unit", time_unit_, "Unit of travel times, so that tables can hold clock times")
        ->type_name("")
        ->check(CLI::IsMember({"seconds", "minutes", "hours"}));
    app.add_option("--distance-unit", distance_unit_,
                   "On a map or with coordinates: unit of distances, limits and prices (default: km)")
        ->type_name("")
        ->check(CLI::IsMember({"km", "miles"}));
    app.add_option("--transfers", transfers_, "Let goods change trucks at every hub in use")
        ->check(CLI::IsMember({"anywhere"}));
    app.add_option("--margin", margin_, "Plan as if windows closed and shifts ended this much earlier")
        ->type_name("TIME");
    app.add_option("--traffic", traffic_, "Slow hours, such as \"07:00-09:00 x 1.5; 16:00-18:00 x 1.3\"")
        ->type_name("LIST");
    app.add_option("--incompatible", incompatible_,
                   "Goods that never ride together, such as \"food+waste; food+fuel\"")
        ->type_name("LIST");
    app.add_option("--cost-per-longest-route", cost_per_longest_route_,
                   "Price of each unit of the longest route's duration")
        ->type_name("C");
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
               "haulplan's JSON, VROOM's JSON, a benchmark set's file, or an .xlsx workbook; or "
               "give tables")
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
    if (table_files().empty()) throw InputError(usage_);
    return std::nullopt;
}

const std::string& ProblemArguments::other(std::size_t index) const {
    return files_.at(files_.size() - others_ + index);
}

bool ProblemArguments::depot_is_table() const {
    std::error_code error;
    return depot_ && std::filesystem::path(*depot_).has_extension() &&
           std::filesystem::is_regular_file(*depot_, error);
}

std::vector<std::filesystem::path> ProblemArguments::table_files() const {
    std::vector<std::filesystem::path> paths;
    if (network_.given()) paths.push_back(network_.source().file);
    if (const auto nodes = network_.source().nodes) paths.push_back(*nodes);
    for (const auto& path : {shipments_, trucks_, hubs_, depot_is_table() ? depot_ : std::nullopt}) {
        if (path) paths.emplace_back(*path);
    }
    return paths;
}

std::vector<std::filesystem::path> ProblemArguments::inputs() const {
    std::vector<std::filesystem::path> paths = table_files();
    paths.insert(paths.begin(), files_.begin(), files_.end());
    if (const auto& file = dialect_.columns_file()) paths.emplace_back(*file);
    return paths;
}

Problem ProblemArguments::read_with(Reader& reader) const {
    const std::optional<std::string> own = file();
    if (own && table_files().empty() && !depot_ && !cost_per_distance_ && !time_unit_ && !distance_unit_ &&
        !margin_ && !traffic_ && !incompatible_ && !cost_per_longest_route_)
        return reader.problem(*own);
    if (!own && (!shipments_ || !trucks_))
        throw InputError("give a problem file, or --shipments and --trucks with --network or --hubs");
    Tables tables{network_.given() ? std::optional(network_.source()) : std::nullopt,
                  shipments_.value_or(""),
                  trucks_.value_or(""),
                  hubs_,
                  depot_,
                  cost_per_distance_.value_or(1),
                  time_unit_,
                  own};
    tables.margin = margin_;
    tables.traffic = traffic_;
    tables.incompatible = incompatible_;
    tables.cost_per_longest_route = cost_per_longest_route_;
    if (distance_unit_)
        tables.distance_unit = distance_unit_ == "km" ? DistanceUnit::km : DistanceUnit::miles;
    if (depot_is_table()) tables.depot_table = std::exchange(tables.depot, std::nullopt);
    return reader.problem(tables);
}

Problem ProblemArguments::read() const {
    const Dialect dialect = dialect_.dialect();
    Reader reader(dialect);
    Problem problem = read_with(reader);
    network_.choose_route_in(problem);
    if (transfers_) problem.transfers_anywhere = true;
    if (const auto& file = dialect_.columns_file()) problem.files.push_back(std::filesystem::absolute(*file));
    std::vector<std::string> warnings = reader.take_warnings();
    if (const CLI::Option* quiet = app_->get_option_no_throw("--quiet");
        quiet != nullptr && quiet->count() == 0) {
        for (const std::string& line : problem.reading) tell(line + '\n');
        // The lines above have named them.
        std::erase_if(warnings, [](const std::string& warning) {
            return warning.find(": ignored columns: ") != std::string::npos;
        });
    }
    warn(warnings);
    std::vector<std::filesystem::path> read = inputs();
    read.insert(read.end(), problem.files.begin(), problem.files.end());
    dialect_.save_columns(dialect, read);
    return problem;
}

Plan ProblemArguments::read_plan(const std::string& file, const Problem& problem) const {
    return dialect_.with_reader([&](Reader& reader) { return reader.plan(file, problem); });
}

Events ProblemArguments::read_events(const std::string& file, const Problem& problem) const {
    return dialect_.with_reader([&](Reader& reader) { return reader.events(file, problem); });
}

}  // namespace haulplan::cli
