#include "binding.hpp"
#include "io/references.hpp"
#include "planner/keeper.hpp"

namespace haulplan::binding {
namespace {

PlanRank standing_of(const Problem& problem, const Plan& plan, const std::optional<std::string>& objective) {
    return rank_of(problem, plan,
                   objective ? choice("objective", *objective, {Objective::cost, Objective::trucks_first})
                             : problem.objective);
}

Plan respelled(Plan plan, const Problem& problem) {
    io::respell(plan, problem);
    return plan;
}

std::pair<Plan, std::vector<std::string>> plan_from_file(const std::filesystem::path& file) {
    Reader reader;
    Plan plan = reader.plan(file);
    return {std::move(plan), reader.take_warnings()};
}

}  // namespace

void bind_plans(nb::module_& module) {
    nb::class_<Plan>(module, "Plan")
        .def("json", &plan_json, WithoutGil())
        .def("__getstate__", [](const Plan& plan) { return plan_json(plan); })
        .def("__setstate__", [](Plan& plan, std::string_view json) { new (&plan) Plan(parse_plan(json)); });
    module.def("read_plan", &plan_from_file, WithoutGil());
    module.def("respelled", &respelled, WithoutGil());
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
