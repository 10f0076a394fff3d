#include "model/features.hpp"

#include <fmt/format.h>

#include "model/keys.hpp"
#include "model/rules.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

constexpr Features time_features{Feature::shift_starts,    Feature::shift_ends,     Feature::breaks,
                                 Feature::duration_limits, Feature::driving_limits, Feature::wages,
                                 Feature::driving_prices,  Feature::service_prices, Feature::windows,
                                 Feature::setups,          Feature::service_times,  Feature::ride_limits,
                                 Feature::opening_hours,   Feature::rests,          Feature::days,
                                 Feature::balance,         Feature::traffic,        Feature::handling};

bool same_hub(const std::string* a, const std::string* b) {
    return a == nullptr || b == nullptr ? a == b : *a == *b;
}

template <class Record, class Note>
void note_keys(const Problem& problem, const Record& record, std::span<const Key<Record>> keys,
               const Note& note) {
    for (const Key<Record>& key : keys)
        note(key.is_given(record) && (key.binds == nullptr || key.binds(problem, record)), key.feature,
             key.name);
}

/// Calls `visit` for each use of a feature, with its name, the kind of record and the record's id.
template <class Visit>
void for_each_use(const Problem& problem, const Visit& visit) {
    const auto noting = [&](std::string_view kind, const std::string& id) {
        return [&visit, kind, &id](bool used, Feature feature, std::string_view name) {
            if (used) visit(feature, name, kind, id);
        };
    };
    for (const Truck& truck : problem.trucks) {
        const auto note = noting("truck", truck.id);
        const Truck& first = problem.trucks.front();
        const std::string* const base = start_of(problem, first);
        note_keys(problem, truck, truck_keys(), note);
        note(std::ranges::any_of(truck.breaks, &Break::unless_off_duty), Feature::off_duty_breaks,
             "unless_off_duty");
        note(std::ranges::any_of(truck.breaks, limits_load), Feature::break_loads, "a break's max_load");
        note(truck.shift.from > 0, Feature::shift_starts, "shift");
        note(distance_rate(problem, truck) != distance_rate(problem, first), Feature::own_distance_prices,
             "a cost_per_distance of its own");
        note(truck.matrices.distances != nullptr, Feature::own_matrices, "a matrix of its own");
        note(truck.profile && (!problem.network || *truck.profile != problem.network->profile()),
             Feature::own_profiles, "a profile of its own");
        note(!same_hub(start_of(problem, truck), base), Feature::own_terminals, "a start of its own");
        note(!same_hub(end_of(problem, truck), base), Feature::own_terminals, "an end of its own");
    }
    for (const Shipment& shipment : problem.shipments) {
        const auto note = noting("shipment", shipment.id);
        note_keys(problem, shipment, shipment_keys(), note);
        note(is_job(shipment) || !shipment.collected.empty(), Feature::jobs, "a job");
        note(!shipment.handling.empty(), Feature::handling, "times by type of truck");
    }
    for (const Hub& hub : problem.hubs) {
        noting("hub", hub.id)(!hub.window.empty(), Feature::opening_hours, "window");
        noting("hub", hub.id)(hub.transfer.has_value(), Feature::transfers, "transfer");
    }
    const std::string no_id;
    const auto note = noting("", no_id);
    note(problem.margin > 0, Feature::margins, "margin");
    note(!problem.incompatible.empty(), Feature::incompatible_goods, "incompatible");
    note(problem.cost_per_longest_route > 0, Feature::balance, "cost_per_longest_route");
    note(problem.transfers_anywhere, Feature::transfers, "transfers");
    note(!problem.traffic.empty(), Feature::traffic, "traffic");
    note(problem.same_hub_legs, Feature::same_hub_legs, "legs from a hub to itself");
}

}  // namespace

Features features_of(const Problem& problem) {
    Features features;
    for_each_use(problem, [&](Feature feature, auto&&... /*witness*/) { features.add(feature); });
    return features;
}

std::vector<std::string> unsupported(const Problem& problem, Features supported) {
    std::vector<std::string> names;
    std::unordered_set<std::string_view> named;
    for_each_use(problem,
                 [&](Feature feature, std::string_view name, std::string_view kind, const std::string& id) {
                     if (!supported.has(feature) && named.insert(name).second)
                         names.push_back(kind.empty() ? std::string(name)
                                                      : fmt::format("{} ({} {})", name, kind, quote(id)));
                 });
    return names;
}

bool has_times(const Problem& problem) {
    const auto reloads = [](const Truck& truck) { return truck.reload_time > 0; };
    const auto delays = [](const Hub& hub) { return hub.transfer && hub.transfer->time > 0; };
    return std::ranges::any_of(problem.hubs, delays) || problem.durations || problem.clock.unit ||
           std::ranges::any_of(problem.trucks, reloads) || features_of(problem).has_any(time_features);
}

}  // namespace haulplan
