#include "binding.hpp"
#include "io/native/readers.hpp"
#include "io/native/references.hpp"
#include "model/ranking.hpp"
#include "model/rules.hpp"
#include "report/run_sheet.hpp"

namespace haulplan::binding {
namespace {

std::tuple<std::int64_t, int, double> standing_of(const Problem& problem, const Plan& plan,
                                                  const std::optional<std::string>& objective) {
    const auto [missed, trucks, cost] =
        score_of(problem, plan,
                 objective ? choice("objective", *objective, {Objective::cost, Objective::trucks_first})
                           : problem.objective);
    return {missed, trucks, cost};
}

Plan respelled(Plan plan, const Problem& problem) {
    io::respell(plan, problem);
    return plan;
}

std::pair<Plan, std::vector<std::string>> plan_from_file(const std::filesystem::path& file,
                                                         const Problem* problem) {
    io::Intake intake;
    Plan plan = intake.whole([&] { return io::plan_in_file(file, intake, problem); });
    return {std::move(plan), std::move(intake.warnings)};
}

Plan plan_from_json(std::string_view json, const Problem* problem) {
    io::Intake intake;
    return intake.whole([&] { return io::plan_in(json, "plan", intake, problem); });
}

std::pair<nb::bytes, std::vector<std::string>> report_bytes(const Problem& problem, const Plan& plan,
                                                            const std::filesystem::path& file,
                                                            const std::string& title) {
    Report written;
    {
        const nb::gil_scoped_release release;
        written = report(problem, plan, report_format(file), title);
    }
    return {nb::bytes(written.text.data(), written.text.size()), std::move(written.warnings)};
}

/// For each stop of each route: its number on the driver's sheet or 0, its trip, and its texts.
std::vector<std::tuple<std::size_t, std::size_t, Info>> sheet_rows(const Problem& problem, const Plan& plan) {
    const auto shipments = index_by_id(problem.shipments);
    std::vector<std::tuple<std::size_t, std::size_t, Info>> rows;
    for (const RunSheet& sheet : run_sheets(problem, plan)) {
        for (std::size_t step = 0; step < sheet.entry_of.size(); ++step) {
            const RunSheet::Entry& entry = sheet.entries[sheet.entry_of[step]];
            const auto shipment = shipments.find(sheet.route->stops[step].shipment);
            Info texts = shipment == shipments.end() ? Info() : problem.shipments[shipment->second].info;
            for (const auto& [name, text] : entry.hub.info) texts.emplace_back("hub_" + name, text);
            rows.emplace_back(entry.number, entry.trip, std::move(texts));
        }
    }
    return rows;
}

}  // namespace

void bind_plans(nb::module_& module) {
    nb::class_<Plan>(module, "Plan")
        .def("json", &plan_json, WithoutGil())
        .def("__getstate__", [](const Plan& plan) { return plan_json(plan); })
        .def("__setstate__", [](Plan& plan, std::string_view json) { new (&plan) Plan(parse_plan(json)); });
    module.def("read_plan", &plan_from_file, nb::arg(), nb::arg().none() = nb::none(), WithoutGil());
    module.def("respelled", &respelled, WithoutGil());
    module.def("parse_plan", &plan_from_json, nb::arg(), nb::arg().none() = nb::none());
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
    module.def("report", &report_bytes);
    module.def("sheet_rows", &sheet_rows, WithoutGil());
}

}  // namespace haulplan::binding
