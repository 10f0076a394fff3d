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
struct Meaning {
    const char* word;
    enum class Of : std::uint8_t { none, type, unit } truck = Of::none;
    /// The key for `Variable::stop`, if it has one.
    const char* stop = nullptr;
    enum class For : std::uint8_t { none, shipment, action, leg } work = For::none;
};

Meaning meaning_of(Variable::Role role) {
    using Of = Meaning::Of;
    using For = Meaning::For;
    // In the order of the roles.
    constexpr std::array meanings{Meaning{"stop", Of::unit, "stop", For::action},
                                  Meaning{"used", Of::unit},
                                  Meaning{"leg", Of::unit, "stop", For::leg},
                                  Meaning{"last", Of::unit, "stop", For::action},
                                  Meaning{"slack"},
                                  Meaning{"place", Of::none, "place", For::action},
                                  Meaning{"opening", Of::none, "place", For::action},
                                  Meaning{"idle", Of::none, "place"},
                                  Meaning{"hired", Of::type, "place"},
                                  Meaning{"in_use", Of::type, "place"},
                                  Meaning{"on_board", Of::none, "place", For::shipment},
                                  Meaning{"leg", Of::none, nullptr, For::leg},
                                  Meaning{"first", Of::type, nullptr, For::action},
                                  Meaning{"last", Of::none, nullptr, For::action},
                                  Meaning{"rank", Of::none, nullptr, For::action},
                                  Meaning{"room", Of::none, "dimension", For::action},
                                  Meaning{"route", Of::none, nullptr, For::shipment},
                                  Meaning{"path", Of::none, nullptr, For::shipment},
                                  Meaning{"trucks"}};
    return meanings.at(static_cast<std::size_t>(role));
}

io::Json variable_json(const QuadraticModel& model, std::size_t index) {
    const Variable& variable = model.variables[index];
    const auto [word, truck, stop, work] = meaning_of(variable.role);
    io::Json json{{"name", name(variable)}, {"index", index}, {"meaning", word}};
    if (truck >= Meaning::Of::type) json["truck"] = model.trucks[variable.truck].id;
    if (truck == Meaning::Of::unit) json["unit"] = model.trucks[variable.truck].unit;
    if (stop != nullptr) json[stop] = variable.stop + 1;
    if (work >= Meaning::For::action) json["action"] = action_word(variable.action);
    if (work >= Meaning::For::shipment) json["shipment"] = model.shipments[variable.action / 2];
    if (work == Meaning::For::leg)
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
