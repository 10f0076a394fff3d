#include "paper/formulation/admission.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haulplan/error.hpp"
#include "model/transfers.hpp"
#include "paper/formulation/layout.hpp"
#include "paper/formulation/penalised.hpp"
#include "text/wording.hpp"

namespace haulplan::formulation {
namespace {

constexpr const char* better_method =
    "the default method, \"auto\", solves such problems, and proves or bounds its plan";

constexpr std::size_t most_on_paths = 200;
constexpr std::size_t most_in_sequence = 500;

struct Size {
    double estimate;
    double limit;
    const char* unit;
};

Size paper_size(ModelKind kind, double shipments, double trucks, double dimensions) {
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

Size compact_size(ModelKind kind, double shipments, double dimensions) {
    const double cube = shipments * shipments * shipments;
    if (kind == ModelKind::milp) return {4 * shipments * shipments * (3 + dimensions), 6.5e5, "rows"};
    if (kind == ModelKind::cqm) return {(15 + 5 * dimensions) * cube, 2.5e7, "products and entries"};
    return {27 * cube + 16 * shipments * shipments * dimensions, 1e7, "couplings"};
}

std::string in_thousands(double count) {
    std::string digits = fmt::format("{:.0f}", count);
    for (std::size_t place = digits.size(); place > 3; place -= 3) digits.insert(place - 3, ",");
    return digits;
}

void admit_paths(const Problem& problem, Objective objective) {
    constexpr const char* subject = "the paths model";
    admit_rules(problem, objective, subject, {Feature::transfers});
    admit_size(problem, subject, most_on_paths);
    const Transfers transfers(problem);
    for (const Hub& hub : transfers.hubs()) {
        if (hub.transfer.value().max_visits < unlimited)
            throw InputError(fmt::format("{} has no routes, so it cannot express max_visits (hub {}); {}",
                                         subject, quote(hub.id), better_method));
    }
    const Truck* first = nullptr;
    for (const Truck& truck : problem.trucks) {
        if (truck.count == 0) continue;
        if (first == nullptr) first = &truck;
        if (truck.capacity != first->capacity)
            throw InputError(
                fmt::format("{} cannot express a mixed fleet: trucks {} and {} differ in capacity; {}",
                            subject, quote(first->id), quote(truck.id), better_method));
    }
}

}  // namespace

void admit_rules(const Problem& problem, Objective objective, std::string_view subject, Features allowed) {
    std::vector<std::string> lacking = unsupported(problem, plain_features.with(allowed));
    if (objective == Objective::trucks_first) lacking.emplace_back("the objective trucks-first");
    if (!lacking.empty())
        throw InputError(
            fmt::format("{} cannot express {}; {}", subject, fmt::join(lacking, ", "), better_method));
}

void admit_size(const Problem& problem, std::string_view subject, std::size_t most_shipments) {
    if (problem.shipments.size() > most_shipments)
        throw InputError(fmt::format("{} takes at most {} shipments, and the problem has {}; {}", subject,
                                     most_shipments, problem.shipments.size(), better_method));
}

void admit(const Problem& problem, Objective objective, const ModelOptions& options, bool is_built) {
    validate(options.penalties, options.kind);
    if (options.formulation == Formulation::paths) return admit_paths(problem, objective);
    const bool compact = options.formulation == Formulation::compact;
    const char* const subject = compact ? "the compact model" : "the paper's model";
    admit_rules(problem, objective, subject);
    if (compact && !is_built) return admit_size(problem, subject, most_in_sequence);

    double trucks = 0;
    for (const Truck& truck : problem.trucks) trucks += units_of(truck, problem.shipments.size());
    if (trucks == 0) return;
    const auto shipments = static_cast<double>(problem.shipments.size());
    const auto dimensions = static_cast<double>(problem.trucks.front().capacity.size());
    const ModelKind kind = is_built ? options.kind : ModelKind::cqm;
    const auto [estimate, limit, unit] =
        compact ? compact_size(kind, shipments, dimensions) : paper_size(kind, shipments, trucks, dimensions);
    if (estimate <= limit) return;
    const Size smaller = compact_size(kind, shipments, dimensions);
    const char* const model = kind == ModelKind::cqm ? "CQM" : "QUBO";
    throw InputError(fmt::format(
        "the {}{} of {} shipments and {} trucks would have about {} {}, and the limit is {}; {}{}",
        compact ? "compact " : "", kind == ModelKind::milp ? "MILP" : model, problem.shipments.size(), trucks,
        in_thousands(estimate), unit, in_thousands(limit),
        smaller.estimate <= smaller.limit ? "the formulation \"compact\" is small enough, and " : "",
        better_method));
}

}  // namespace haulplan::formulation
