#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <charconv>

#include "cli/penalty_words.hpp"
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

void add_save_option(CLI::App& app, double& seconds) {
    app.add_option("--save-every", seconds,
                   "With -o: seconds between saves of the best plan so far (default: 2; 0 for none)")
        ->type_name("S");
}

void add_plan_output_option(CLI::App& app, std::optional<std::string>& output) {
    app.add_option("-o,--output", output, "Write the plan as JSON here (- for standard output)")
        ->type_name("PLAN.json");
}

CLI::Option* ModelArguments::declare_kind(CLI::App& app, const std::vector<std::string>& kinds,
                                          const std::string& description) {
    return app.add_option("--model", kind_, description)->type_name("")->check(CLI::IsMember(kinds));
}

CLI::Option* ModelArguments::declare_formulation(CLI::App& app, bool with_paths) {
    std::vector<std::string> forms{"paper", "tight", "compact"};
    if (with_paths) forms.emplace_back("paths");
    return app
        .add_option(
            "--formulation", formulation_,
            "The form of the model (default: tight for a MILP, but paper on CPLEX and for the others)")
        ->type_name("")
        ->check(CLI::IsMember(forms));
}

CLI::Option* ModelArguments::declare_penalties(CLI::App& app, const char* by_default) {
    return app
        .add_option("--penalty", penalties_,
                    fmt::format("A QUBO's weights: safe, light, a number, or GROUP=NUMBER for assignment, "
                                "order, capacity or fleet (default: {})",
                                by_default))
        ->type_name("W,...")
        ->delimiter(',')
        ->allow_extra_args(false);
}

std::optional<Formulation> ModelArguments::formulation() const {
    for (const Formulation form :
         {Formulation::tight, Formulation::paper, Formulation::compact, Formulation::paths}) {
        if (formulation_ == name(form)) return form;
    }
    return std::nullopt;
}

ModelOptions ModelArguments::options(ModelKind by_default) const {
    ModelOptions options{by_default, formulation().value_or(Formulation::tight)};
    for (const ModelKind kind : {ModelKind::milp, ModelKind::cqm, ModelKind::qubo}) {
        if (kind_ == name(kind)) options.kind = kind;
    }
    if (formulation_ == "tight" && options.kind != ModelKind::milp)
        throw InputError(
            fmt::format("--formulation: the {} has no tight form; use paper or compact", name(options.kind)));
    options.penalties = penalties_in(penalties_, "--penalty");
    return options;
}

}  // namespace haulplan::cli
