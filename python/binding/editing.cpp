#include <nanobind/stl/variant.h>

#include "binding.hpp"

namespace haulplan::binding {
namespace {

using PlacementFields = std::tuple<std::string, std::optional<double>, std::string, std::string,
                                   std::optional<double>, std::string, std::string, bool, bool>;

std::tuple<std::vector<PlacementFields>, std::optional<Plan>, std::vector<std::string>> moved(
    const Problem& problem, const Plan& plan, const std::string& shipment,
    const std::optional<std::string>& to) {
    Move move = move_shipment(problem, plan, shipment, to);
    std::vector<PlacementFields> placements;
    placements.reserve(move.placements.size());
    for (const auto& [a, b, c, d, e, f, g, h, i] : move.placements)
        placements.emplace_back(a, b, c, d, e, f, g, h, i);
    return {std::move(placements), std::move(move.plan), std::move(move.warnings)};
}

auto retimed_plan(const Problem& problem, const Plan& plan) {
    Retimed result = retime(problem, plan);
    std::vector<std::tuple<std::string, std::string, std::string>> breaches;
    breaches.reserve(result.breaches.size());
    for (const auto& [truck, shipment, message] : result.breaches)
        breaches.emplace_back(truck, shipment, message);
    return std::tuple(std::move(result.plan), std::move(breaches));
}

}  // namespace

void bind_editing(nb::module_& module) {
    module.def("move", &moved, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), WithoutGil());
    module.def("retime", &retimed_plan, WithoutGil());
    module.def("compare", &comparison_text, WithoutGil());
    module.def(
        "account",
        [](const Problem& problem, const Plan& plan, const std::string& kind) {
            DataTable table = account_of(
                problem, plan, choice("by", kind, {Account::orders, Account::customers, Account::trucks}));
            return std::tuple(std::move(table.columns), std::move(table.rows), std::move(table.warnings));
        },
        WithoutGil());
    module.def(
        "best_adapted",
        [](const Problem& problem, const std::vector<Plan>& plans,
           const std::optional<std::string>& objective) {
            return best_adapted(
                problem, plans,
                objective ? choice("objective", *objective, {Objective::cost, Objective::trucks_first})
                          : problem.objective);
        },
        nb::arg(), nb::arg(), nb::arg().none(), WithoutGil());
}

}  // namespace haulplan::binding
