#include <algorithm>

#include "haulplan/formulation.hpp"
#include "io/write/json_layout.hpp"

namespace haulplan {
namespace {

const char* action_word(std::uint32_t action) {
    return name(action % 2 == 0 ? Action::pickup : Action::delivery);
}

io::Json meaning_of(const QuadraticModel& model, std::size_t index) {
    const Variable& variable = model.variables[index];
    io::Json json{{"name", name(variable)}, {"index", index}, {"meaning", "slack"}};
    if (variable.role == Variable::Role::slack) return json;
    const ModelTruck& truck = model.trucks[variable.truck];
    json.update({{"meaning", "used"}, {"truck", truck.id}, {"unit", truck.unit}});
    if (variable.role == Variable::Role::used) return json;
    json.update({{"meaning", variable.role == Variable::Role::last ? "last" : "stop"},
                 {"stop", variable.stop + 1},
                 {"action", action_word(variable.action)},
                 {"shipment", model.shipments[variable.action / 2]}});
    if (variable.role != Variable::Role::leg) return json;
    json.update({{"meaning", "leg"},
                 {"previous_action", action_word(variable.previous)},
                 {"previous_shipment", model.shipments[variable.previous / 2]}});
    return json;
}

}  // namespace

std::string variable_map_json(const QuadraticModel& model) {
    io::Json json{{"model", name(model.kind)}, {"offset", model.objective.constant}};
    io::Json& variables = json["variables"] = io::Json::array();
    for (std::size_t index = 0; index < model.variables.size(); ++index)
        variables.push_back(meaning_of(model, index));
    return io::lay_out(json);
}

std::string model_stats_json(const QuadraticModel& model) {
    std::size_t entries = 0;
    for (const Constraint& constraint : model.constraints)
        entries += constraint.left.terms.size() + constraint.left.products.size();
    io::Json json{{"model", name(model.kind)},
                  {"shipments", model.shipments.size()},
                  {"trucks", model.trucks.size()},
                  {"variables", model.variables.size()},
                  {"binary_variables", std::ranges::count(model.variables, true, &Variable::binary)},
                  {"constraints", model.constraints.size()},
                  {"constraint_entries", entries},
                  {"objective_products", model.objective.products.size()}};
    if (model.kind == ModelKind::qubo)
        json.update({{"offset", model.objective.constant}, {"penalty", model.penalty}});
    return io::lay_out(json);
}

}  // namespace haulplan
