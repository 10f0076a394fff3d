#include <fmt/format.h>

#include <memory>
#include <unordered_set>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "haulplan/error.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::cli {
namespace {

struct ExportArguments {
    ProblemArguments problem;
    ModelArguments model;
    std::optional<std::string> output;
    std::optional<std::string> map;
    std::optional<std::string> format;
    bool stats = false;
    bool linear = false;
};

ModelFormat format_of(const ExportArguments& arguments, ModelKind kind) {
    const std::string ending =
        io::lower_case(std::filesystem::path(arguments.output.value_or("")).extension().string());
    const std::string format = arguments.format ? "." + *arguments.format : ending;
    if (format == ".mps") return ModelFormat::mps;
    return format == ".coo" || (format != ".lp" && kind == ModelKind::qubo) ? ModelFormat::coo
                                                                            : ModelFormat::lp;
}

Exit run(const ExportArguments& arguments) {
    const std::optional<std::string> output =
        arguments.output || arguments.stats ? arguments.output : std::optional<std::string>(standard_output);
    const std::vector<std::optional<std::string>> outputs{
        output, arguments.map, arguments.stats ? std::optional(standard_output) : std::nullopt};
    require_all_writable(outputs, arguments.problem.inputs());
    ModelOptions options = arguments.model.options(ModelKind::milp);
    options.linear = arguments.linear;
    if (options.linear && options.kind != ModelKind::cqm) throw InputError("--linear is for --model cqm");
    const Problem problem = arguments.problem.read();
    require_all_writable(outputs, problem.files);
    const QuadraticModel model = build_model(problem, options);
    if (output) emit(*output, model_text(model, format_of(arguments, model.kind)));
    if (arguments.map) emit(*arguments.map, variable_map_json(model));
    if (arguments.stats) emit(standard_output, model_stats_json(model));

    const std::unordered_set<std::string> modelled(model.shipments.begin(), model.shipments.end());
    for (const Shipment& shipment : problem.shipments) {
        if (!modelled.contains(shipment.id))
            tell(fmt::format("haulplan: no truck can serve shipment {}, so the model leaves it out\n",
                             quote(shipment.id)));
    }
    return modelled.size() == problem.shipments.size() ? Exit::done : Exit::unmet;
}

}  // namespace

Command export_command(CLI::App& app) {
    const auto arguments = std::make_shared<ExportArguments>();
    arguments->problem.declare_files(app);
    arguments->model.declare_kind(app, {"milp", "cqm", "qubo"}, "The kind of model")->required();
    arguments->model.declare_formulation(app, true);
    arguments->model.declare_penalties(app, "safe");
    app.add_flag("--linear", arguments->linear,
                 "Give the paper's CQM linear constraints only, as the others have");
    app.add_option("-o,--output", arguments->output, "Write the model here (default: standard output)")
        ->type_name("FILE");
    app.add_option("--format", arguments->format,
                   "Default: the file's ending, or else lp, and coo for a QUBO")
        ->type_name("")
        ->check(CLI::IsMember({"lp", "mps", "coo"}));
    app.add_option("--map", arguments->map, "Write what each variable means here")->type_name("MAP.json");
    app.add_flag("--stats", arguments->stats, "Print the model's size as JSON");
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
