#include "binding.hpp"
#include "model/rules.hpp"

namespace haulplan::binding {
namespace {

/// Lower is better.
std::tuple<std::int64_t, std::size_t, double> standing_of(const Problem& problem, const Plan& plan,
                                                          const std::optional<std::string>& objective) {
    const auto index = index_by_id(problem.shipments);
    std::int64_t missed = 0;
    for (const Unserved& entry : plan.unserved)
        missed += worth_of(problem.shipments[index.at(entry.shipment)], index.size());
    const bool by_trucks = objective.value_or(name(problem.objective)) == name(Objective::trucks_first);
    return {missed, by_trucks ? plan.routes.size() : 0, plan.cost};
}

}  // namespace

void bind_plans(nb::module_& module) {
    nb::class_<Plan>(module, "Plan")
        .def("json", &plan_json, WithoutGil())
        .def("__getstate__", [](const Plan& plan) { return plan_json(plan); })
        .def("__setstate__", [](Plan& plan, std::string_view json) { new (&plan) Plan(parse_plan(json)); });
    module.def("read_plan", &read_plan, WithoutGil());
    module.def("parse_plan", [](std::string_view json) { return parse_plan(json); });
    module.def("summary",
               [](const Problem& problem, const Plan& plan) { return plan_summary(problem, plan); });
    module.def("standing", &standing_of, nb::arg(), nb::arg(), nb::arg().none());
    module.def(
        "check",
        [](const Problem& problem, const Plan& plan) {
            const auto [faults, cost, rent, distance] = check(problem, plan);
            return std::tuple(faults, cost, rent, distance);
        },
        WithoutGil());
    module.def(
        "report",
        [](const Problem& problem, const Plan& plan, const std::filesystem::path& file,
           const std::string& title) {
            const auto [text, warnings] = report(problem, plan, report_format(file), title);
            return std::pair(text, warnings);
        },
        WithoutGil());
}

}  // namespace haulplan::binding
