#include "paper/formulation/admission.hpp"

#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "model/features.hpp"
#include "paper/formulation/layout.hpp"

namespace haulplan::formulation {
namespace {

constexpr const char* better_method =
    "the default method, \"auto\", solves such problems, and proves or bounds its plan";

struct Size {
    double estimate;
    double limit;
    const char* unit;
};

Size size_of(ModelKind kind, double shipments, double trucks, double dimensions) {
    const double actions = 2 * shipments;
    const double per_truck = actions * actions;
    const double products = trucks * (actions - 1) * per_truck;
    // With one dimension, the rows of capacity have as many entries as there are products.
    const double entries = products * (dimensions + 1) / 2;
    if (kind == ModelKind::milp) {
        const double variables = products + trucks * (per_truck + 1);
        return dimensions > 4 && entries > 2 * variables ? Size{entries, 2.5e6, "entries"}
                                                         : Size{variables, 1e6, "variables"};
    }
    if (kind == ModelKind::cqm)
        return dimensions > 4 ? Size{entries, 1e7, "entries"} : Size{products, 4e6, "products"};
    // Capacity joins all of a truck's variables, and "served once" each action's across the trucks.
    const double slack_bits = 8 * actions * dimensions;
    return {trucks * per_truck * (per_truck + slack_bits + actions * trucks) / 2, 1e7, "couplings"};
}

std::string in_thousands(double count) {
    std::string digits = fmt::format("{:.0f}", count);
    for (std::size_t place = digits.size(); place > 3; place -= 3) digits.insert(place - 3, ",");
    return digits;
}

}  // namespace

void admit(const Problem& problem, Objective objective, ModelKind kind) {
    std::vector<std::string> lacking = unsupported(problem, plain_features);
    if (objective == Objective::trucks_first) lacking.emplace_back("the objective trucks-first");
    if (!lacking.empty()) {
        throw InputError(
            fmt::format("the paper's model cannot express {}; {}", fmt::join(lacking, ", "), better_method));
    }

    double trucks = 0;
    for (const Truck& truck : problem.trucks) trucks += units_of(truck, problem.shipments.size());
    if (trucks == 0) return;
    const auto [estimate, limit, unit] = size_of(kind, static_cast<double>(problem.shipments.size()), trucks,
                                                 static_cast<double>(problem.trucks.front().capacity.size()));
    if (estimate <= limit) return;
    const char* const model = kind == ModelKind::cqm ? "CQM" : "QUBO";
    throw InputError(
        fmt::format("the {} of {} shipments and {} trucks would have about {} {}, and the limit is {}; {}",
                    kind == ModelKind::milp ? "MILP" : model, problem.shipments.size(), trucks,
                    in_thousands(estimate), unit, in_thousands(limit), better_method));
}

}  // namespace haulplan::formulation
