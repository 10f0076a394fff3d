#include "binding.hpp"
#include "cli/run.hpp"

namespace haulplan::binding {
namespace {

Plan call_outside(nb::handle outside, const cli::OutsideRequest& request) {
    const SolveOptions& options = request.options;
    nb::dict settings;
    settings["time_limit"] = options.time_limit;
    settings["gap"] = options.gap;
    settings["threads"] = options.threads;
    settings["formulation"] = name(options.formulation);
    settings["patience"] = request.patience;
    settings["stopped"] = nb::cpp_function([stop = options.stop] { return stop != nullptr && stop->load(); });
    try {
        return nb::cast<Plan>(
            outside(request.method, nb::cast(request.problem, nb::rv_policy::copy), settings));
    } catch (const nb::python_error& error) {
        const std::string message = nb::str(error.value()).c_str();
        if (error.matches(nb::module_::import_("haulplan.errors").attr("InputError")))
            throw InputError(message);
        throw std::runtime_error(message);
    }
}

int run_main(const std::vector<nb::bytes>& arguments, nb::handle outside) {
    std::vector<std::string> words;
    words.reserve(arguments.size());
    for (const nb::bytes& argument : arguments) words.emplace_back(argument.c_str(), argument.size());
    std::vector<char*> argv;
    argv.reserve(words.size());
    for (std::string& word : words) argv.push_back(word.data());
    return cli::run_command(
        static_cast<int>(argv.size()), argv.data(),
        [&](const cli::OutsideRequest& request) { return call_outside(outside, request); });
}

}  // namespace

void bind_command(nb::module_& module) {
    module.def("main", &run_main);
}

}  // namespace haulplan::binding
