#include "options.hpp"
#include "supervisor.hpp"

namespace haulplan::binding {
namespace {

template <class Call>
auto supervised(const nb::dict& given, nb::handle callback, const Call& call) {
    SolveOptions options = options_of(given);
    decltype(call(options)) result;
    supervise(
        [&](const std::atomic<bool>& stop, const ProgressListener& listener) {
            options.stop = &stop;
            options.on_progress = listener;
            result = call(options);
        },
        callback);
    return result;
}

Plan solve_supervised(const Problem& problem, const nb::dict& given, nb::handle callback) {
    return supervised(given, callback, [&](const SolveOptions& options) { return solve(problem, options); });
}

std::pair<Problem, Plan> reroute_supervised(const Problem& problem, const Plan& plan, const Events& events,
                                            const nb::dict& given, nb::handle callback) {
    Rerouting result = supervised(given, callback, [&](const SolveOptions& options) {
        return reroute(problem, plan, events, options);
    });
    return {std::move(result.problem), std::move(result.plan)};
}

}  // namespace

void bind_solving(nb::module_& module) {
    const nb::class_<Events> events(module, "Events");
    module.def("read_events", [](const std::filesystem::path& file, const Problem& problem) {
        Reader reader;
        Events read = reader.events(file, problem);
        return std::pair(std::move(read), reader.take_warnings());
    });
    module.def("parse_events",
               [](std::string_view json, const Problem& problem) { return parse_events(json, problem); });
    module.def("solve", &solve_supervised, nb::arg(), nb::arg(), nb::arg().none());
    module.def("reroute", &reroute_supervised, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
}

}  // namespace haulplan::binding
