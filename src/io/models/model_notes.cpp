#include <algorithm>
#include <array>

#include "haulplan/formulation.hpp"
#include "io/write/json_layout.hpp"

namespace haulplan {
namespace {

const char* action_word(std::uint32_t action) {
    return name(action % 2 == 0 ? Action::pickup : Action::delivery);
}

/// A variable's meaning, and which of its numbers say more.
struct RoleMeaning {
    const char* word;
    enum class Of : std::uint8_t { none, type, unit } truck = Of::none;
    /// The key for `Variable::stop`, if it has one.
    const char* stop = nullptr;
    enum class For : std::uint8_t { none, shipment, action, leg } work = For::none;
};

RoleMeaning meaning_of(Variable::Role role) {
    using Of = RoleMeaning::Of;
    using For = RoleMeaning::For;
    // In the order of the roles.
    constexpr std::array meanings{RoleMeaning{"stop", Of::unit, "stop", For::action},
                                  RoleMeaning{"used", Of::unit},
                                  RoleMeaning{"leg", Of::unit, "stop", For::leg},
                                  RoleMeaning{"last", Of::unit, "stop", For::action},
                                  RoleMeaning{"slack"},
                                  RoleMeaning{"place", Of::none, "place", For::action},
                                  RoleMeaning{"opening", Of::none, "place", For::action},
                                  RoleMeaning{"idle", Of::none, "place"},
                                  RoleMeaning{"hired", Of::type, "place"},
                                  RoleMeaning{"in_use", Of::type, "place"},
                                  RoleMeaning{"on_board", Of::none, "place", For::shipment},
                                  RoleMeaning{"leg", Of::none, nullptr, For::leg},
                                  RoleMeaning{"first", Of::type, nullptr, For::action},
                                  RoleMeaning{"last", Of::none, nullptr, For::action},
                                  RoleMeaning{"rank", Of::none, nullptr, For::action},
                                  RoleMeaning{"room", Of::none, "dimension", For::action},
                                  RoleMeaning{"route", Of::none, nullptr, For::shipment},
                                  RoleMeaning{"path", Of::none, nullptr, For::shipment},
                                  RoleMeaning{"trucks"}};
    return meanings.at(static_cast<std::size_t>(role));
}

io::Json variable_json(const QuadraticModel& model, std::size_t index) {
    const Variable& variable = model.variables[index];
    const auto [word, truck, stop, work] = meaning_of(variable.role);
    io::Json json{{"name", name(variable)}, {"index", index}, {"meaning", word}};
    if (truck >= RoleMeaning::Of::type) json["truck"] = model.trucks[variable.truck].id;
    if (truck == RoleMeaning::Of::unit) json["unit"] = model.trucks[variable.truck].unit;
    if (stop != nullptr) json[stop] = variable.stop + 1;
    if (work >= RoleMeaning::For::action) json["action"] = action_word(variable.action);
    if (work >= RoleMeaning::For::shipment) json["shipment"] = model.shipments[variable.action / 2];
    if (work == RoleMeaning::For::leg)
        json.update({{"previous_action", action_word(variable.previous)},
                     {"previous_shipment", model.shipments[variable.previous / 2]}});
    if (variable.role == Variable::Role::path || variable.role == Variable::Role::trucks)
        json["hubs"] = model.ways[variable.previous];
    if (variable.role == Variable::Role::trucks) json["trucks"] = 1U << variable.stop;
    return json;
}

}  // namespace

std::string variable_map_json(const QuadraticModel& model) {
    io::Json json{{"model", name(model.kind)}, {"offset", model.objective.constant}};
    io::Json& variables = json["variables"] = io::Json::array();
    for (std::size_t index = 0; index < model.variables.size(); ++index)
        variables.push_back(variable_json(model, index));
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
