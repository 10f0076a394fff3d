#include "io/native/method_records.hpp"

#include "io/native/plan_values.hpp"

namespace haulplan::io {
namespace {

void add_outcomes(const std::vector<Reads>& outcomes, const TimeToSolution& time, Json& json) {
    json["time_to_solution"] = {{"target", number_or_null(time.target)},
                                {"successes", time.successes},
                                {"seconds", number_or_null(time.seconds)}};
    Json& list = json["outcomes"] = Json::array();
    for (const auto& [energy, cost, count] : outcomes)
        list.push_back({{"energy", number_or_null(energy)},
                        {"feasible", cost.has_value()},
                        {"cost", number_or_null(cost)},
                        {"count", count}});
}

void read_outcomes(const Field& record, std::vector<Reads>& outcomes, TimeToSolution& time) {
    record.with("time_to_solution", [&](const Field& field) {
        time = {optional_number(field, "target"), count_under(field, "successes"),
                optional_number(field, "seconds")};
    });
    for (const Field& field : record.items_of("outcomes"))
        outcomes.push_back(
            {optional_number(field, "energy"), optional_number(field, "cost"), count_under(field, "count")});
}

Json annealing_json(const Annealing& annealing) {
    Json json{{"annealer", name(annealing.annealer)},
              {"model", name(annealing.model)},
              {"formulation", name(annealing.formulation)},
              {"simulated", true},
              {"reads", annealing.reads},
              {"feasible_reads", annealing.feasible_reads},
              {"feasible_share", annealing.feasible_share()},
              {"best_energy", annealing.best_energy},
              {"replicas", annealing.replicas},
              {"sweeps", annealing.sweeps},
              {"updates", annealing.updates},
              {"seconds", to_microseconds(annealing.seconds)},
              {"hot", annealing.hot},
              {"cold", annealing.cold},
              {"cooling", name(annealing.cooling)},
              {"first_field", annealing.first_field},
              {"last_field", annealing.last_field}};
    if (annealing.penalties.weighting) json["penalties"]["weighting"] = name(*annealing.penalties.weighting);
    for (const auto& [key, member] : penalty_groups) {
        if (const std::optional<double>& weight = annealing.penalties.*member)
            json["penalties"][std::string(key)] = *weight;
    }
    add_outcomes(annealing.outcomes, annealing.time_to_solution, json);
    return json;
}

Annealing read_annealing(const Field& record) {
    const auto count = [&](std::string_view key) { return count_under(record, key); };
    Annealing annealing{read_choice(record["annealer"], {Annealer::sqa, Annealer::sa}),
                        read_choice(record["model"], {ModelKind::cqm, ModelKind::qubo}),
                        count("reads"),
                        count("feasible_reads"),
                        record["best_energy"].number(),
                        static_cast<unsigned>(count("replicas")),
                        count("sweeps"),
                        count("updates"),
                        record["seconds"].number(),
                        record["hot"].number(),
                        record["cold"].number()};
    record.with("cooling", [&](const Field& field) {
        annealing.cooling = read_choice(field, {Cooling::geometric, Cooling::linear});
    });
    record.take("first_field", annealing.first_field, &Field::number);
    record.take("last_field", annealing.last_field, &Field::number);
    record.with("formulation", [&](const Field& field) {
        annealing.formulation =
            read_choice(field, {Formulation::paper, Formulation::compact, Formulation::paths});
    });
    record.with("penalties", [&](const Field& weights) {
        weights.with("weighting", [&](const Field& field) {
            annealing.penalties.weighting = read_choice(field, {Weighting::safe, Weighting::light});
        });
        for (const auto& [key, member] : penalty_groups)
            annealing.penalties.*member = optional_number(weights, key);
    });
    read_outcomes(record, annealing.outcomes, annealing.time_to_solution);
    return annealing;
}

Json sampling_json(const Sampling& sampling) {
    Json json{{"solver", sampling.solver},
              {"samples", sampling.samples},
              {"feasible_samples", sampling.feasible_samples},
              {"run_time", number_or_null(sampling.run_time)}};
    add_outcomes(sampling.outcomes, sampling.time_to_solution, json);
    return json;
}

Sampling read_sampling(const Field& record) {
    Sampling sampling{optional_text(record, "solver"), count_under(record, "samples"),
                      count_under(record, "feasible_samples"), optional_number(record, "run_time")};
    read_outcomes(record, sampling.outcomes, sampling.time_to_solution);
    return sampling;
}

Json load_plan_json(const LoadPlan& plan) {
    Json json{{"cost", plan.cost}, {"optimal", plan.optimal}, {"legs", Json::array()}};
    for (const auto& [from, to, trucks, shipments] : plan.legs)
        json["legs"].push_back({{"from", from}, {"to", to}, {"trucks", trucks}, {"shipments", shipments}});
    return json;
}

LoadPlan read_load_plan(const Field& record) {
    LoadPlan plan{record["cost"].number(), record["optimal"].flag()};
    for (const Field& leg : record.items_of("legs")) {
        plan.legs.push_back({leg["from"].id(), leg["to"].id(), count_under(leg, "trucks")});
        for (const Field& shipment : leg.items_of("shipments"))
            plan.legs.back().shipments.push_back(shipment.id());
    }
    return plan;
}

Json pricing_json(const Pricing& pricing) {
    return {{"proposer", name(pricing.options.proposer)},
            {"simulated", true},
            {"qubits", pricing.qubits},
            {"layers", pricing.options.layers},
            {"shots", pricing.options.shots},
            {"rounds", pricing.rounds},
            {"exact_rounds", pricing.exact_rounds},
            {"proposed_routes", pricing.proposed_routes},
            {"exact_routes", pricing.exact_routes}};
}

Pricing read_pricing(const Field& record) {
    const auto count = [&](std::string_view key) { return count_under(record, key); };
    return {{read_choice(record["proposer"], {Proposer::qaoa, Proposer::slots, Proposer::sets}),
             static_cast<unsigned>(count("layers")), count("shots")},
            static_cast<unsigned>(count("qubits")),
            count("rounds"),
            count("exact_rounds"),
            count("proposed_routes"),
            count("exact_routes")};
}

}  // namespace

void add_method_records(const Plan& plan, Json& top) {
    if (plan.annealing) top["annealing"] = annealing_json(*plan.annealing);
    for (const Annealing& annealing : plan.route_annealing)
        top["route_annealing"].push_back(annealing_json(annealing));
    if (plan.sampling) top["sampling"] = sampling_json(*plan.sampling);
    if (plan.load_plan) top["load_plan"] = load_plan_json(*plan.load_plan);
    if (plan.pricing) top["pricing"] = pricing_json(*plan.pricing);
}

void read_method_records(const Field& top, Plan& plan) {
    const auto ours = [&](std::string_view key, const char* mark) {
        const std::optional<Field> field = top.find(key);
        return field && field->json().contains(mark) ? field : std::nullopt;
    };
    if (const auto record = ours("annealing", "simulated")) plan.annealing = read_annealing(*record);
    if (const auto record = ours("sampling", "feasible_samples")) plan.sampling = read_sampling(*record);
    if (const auto record = ours("load_plan", "optimal")) plan.load_plan = read_load_plan(*record);
    if (const auto record = ours("pricing", "exact_rounds")) plan.pricing = read_pricing(*record);
    if (const auto list = top.find("route_annealing"); list && list->json().is_array()) {
        for (const Field& record : list->items()) {
            if (record.json().contains("simulated")) plan.route_annealing.push_back(read_annealing(record));
        }
    }
}

}  // namespace haulplan::io
