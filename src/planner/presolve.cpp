#include "planner/presolve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "evaluate/violation_text.hpp"
#include "model/features.hpp"
#include "model/quantity.hpp"
#include "model/rules.hpp"
#include "model/windows.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

using Trucks = std::vector<std::size_t>;

/// About a tenth of a second of `RouteEvaluator::work`.
constexpr std::uint64_t most_thorough_work = 20'000'000;

Amounts room_needed(const Shipment& shipment) {
    Amounts room = shipment.load;
    std::transform(shipment.collected.begin(), shipment.collected.end(), room.begin(), room.begin(),
                   std::ranges::max);
    return room;
}

std::string too_heavy_message(const Problem& problem, const Shipment& shipment, const Trucks& trucks) {
    const Amounts load = room_needed(shipment);
    const std::string among = shipment.pinned_to        ? " among the trucks that it is pinned to"
                              : shipment.skills.empty() ? ""
                                                        : " among the trucks with its skills";
    for (std::size_t dimension = 0; dimension < load.size(); ++dimension) {
        double largest = 0;
        for (const std::size_t truck : trucks)
            largest = std::max(largest, problem.trucks[truck].capacity[dimension]);
        if (within_capacity(load[dimension], largest)) continue;
        std::string unit = load.size() > 1 ? fmt::format(" in dimension {}", dimension + 1) : "";
        if (!problem.dimensions.empty()) unit = " " + problem.dimensions[dimension];
        return fmt::format("its load is {}{}, and the largest capacity{} is {}", load[dimension], unit, among,
                           largest);
    }
    return fmt::format("no one truck{} has room for its load of [{}] in all dimensions", among,
                       fmt::join(load, ", "));
}

std::string skills_message(const Shipment& shipment) {
    std::vector<std::string> skills;
    for (const std::string& skill : shipment.skills) skills.push_back(quote(skill));
    const std::string needed =
        fmt::format("{} {}", skills.size() > 1 ? "all of the skills" : "the skill", fmt::join(skills, ", "));
    if (shipment.pinned_to)
        return fmt::format("it is pinned to truck {}, which does not have {}", quote(*shipment.pinned_to),
                           needed);
    return shipment.on_board
               ? fmt::format("it is on truck {}, which does not have {}", quote(*shipment.on_board), needed)
               : "no truck has " + needed;
}

/// Orders violations from the nearest miss to the furthest. Of trucks that find no road, the smallest comes
/// nearest.
std::tuple<bool, double, double> shortfall(const Violation& violation, const Problem& problem,
                                           std::size_t truck) {
    if (violation.kind != Violation::Kind::no_road) return {false, violation.value - violation.limit, 0};
    const TruckProfile size =
        problem.trucks[truck].profile.value_or(problem.network ? problem.network->profile() : TruckProfile{});
    return {true, size.height, size.weight};
}

/// The leg before a call of the itinerary, for which there is no road.
MissingLeg leg_before(const Problem& problem, const Itinerary& itinerary, std::size_t call) {
    const Truck truck = on_day(problem, problem.trucks[itinerary.truck], itinerary.day);
    std::vector<const std::string*> hubs{start_of(problem, truck)};
    for (const auto [shipment, pickup, hub] : itinerary.visits)
        hubs.push_back(pickup ? &problem.shipments[shipment].from : &problem.shipments[shipment].to);
    hubs.push_back(end_of(problem, truck));
    return {itinerary.truck, *hubs[call - 1], *hubs[call]};
}

/// Each truck on each of its days; for goods on board, on the first.
std::vector<std::pair<std::size_t, std::size_t>> duties_for(const Problem& problem, const Shipment& shipment,
                                                            const Trucks& trucks) {
    std::vector<std::pair<std::size_t, std::size_t>> duties;
    for (const std::size_t truck : trucks) {
        for (std::size_t day = 0; day < (shipment.on_board ? 1 : day_count(problem.trucks[truck])); ++day)
            duties.emplace_back(truck, day);
    }
    return duties;
}

}  // namespace

Presolve::Presolve(const Problem& problem, const Matrices& matrices)
    : problem_(problem),
      matrices_(matrices),
      quick_(problem, matrices, Effort::quick),
      evaluator_(problem, matrices),
      straight_(!problem.network && !problem.distances),
      shortcuts_(has_fleet_rules(problem)) {
    for (std::size_t index = 0; index < problem.shipments.size(); ++index)
        findings_.push_back(examine(index));
    name_blockages();
}

void Presolve::name_blockages() {
    std::vector<MissingLeg> legs;
    for (const Finding& finding : findings_) {
        if (finding.missing) legs.push_back(*finding.missing);
    }
    const std::vector<std::string> causes = why_cut_off(problem_, legs);
    auto cause = causes.begin();
    for (Finding& finding : findings_) {
        if (finding.missing) finding.message += *cause++;
    }
}

Presolve::Finding Presolve::examine(std::size_t index) {
    const Shipment& shipment = problem_.shipments[index];
    const Amounts room = room_needed(shipment);
    bool any = false;
    Trucks skilled;
    Trucks carriers;
    for (std::size_t number = 0; number < problem_.trucks.size(); ++number) {
        const Truck& truck = problem_.trucks[number];
        if (truck.count == 0 || (shipment.on_board && shipment.on_board != truck.id) ||
            !keeps_pin(truck, shipment))
            continue;
        any = true;
        if (!has_skills_for(truck, shipment)) continue;
        skilled.push_back(number);
        if (std::ranges::equal(room, truck.capacity, within_capacity)) carriers.push_back(number);
    }
    if (!any && shipment.pinned_to)
        return {reason::no_truck, fmt::format("it is pinned to truck {}, of which there is none to use",
                                              quote(*shipment.pinned_to))};
    if (!any) return {reason::no_truck, "the problem has no trucks"};
    if (skilled.empty()) return {reason::skills, skills_message(shipment)};
    if (carriers.empty()) return {reason::too_heavy, too_heavy_message(problem_, shipment, skilled)};
    Finding finding = try_alone(index, carriers);
    if (finding.reason == nullptr || !evaluator_.transfers().may_change(index)) return finding;
    const std::size_t guesses = shortcuts_.guesses();
    finding.may_relay = may_relay(index) || shortcuts_.guesses() > guesses;
    return finding;
}

RouteEvaluator::Shortcut Presolve::shortcut() {
    return [this](const HubMatrix& matrix, std::size_t from, std::size_t to) {
        return straight_ ? matrix.at(from, to) : shortcuts_.least(matrix, from, to);
    };
}

/// Many shipments whose times are hard to rule out must not use up the time limit.
RouteEvaluator& Presolve::affordable() {
    return evaluator_.work() < most_thorough_work ? evaluator_ : quick_;
}

/// After `affordable` has failed on it.
bool Presolve::is_ruled_out(RouteEvaluator& evaluator) {
    return &evaluator == &evaluator_ && evaluator.least_cost() == unlimited;
}

/// Whether a route might hold this visit.
bool Presolve::some_truck_may(Visit visit) {
    const Shipment& shipment = problem_.shipments[visit.shipment];
    return std::ranges::any_of(evaluator_.roster().all(), [&](const Duty& duty) {
        RouteEvaluator& evaluator = affordable();
        return duty.truck.count > 0 && may_take(duty.truck, shipment) &&
               std::ranges::equal(shipment.load, duty.truck.capacity, within_capacity) &&
               (evaluator.evaluate({.truck = duty.type, .visits = {visit}, .day = duty.day}, shortcut()) ||
                !is_ruled_out(evaluator));
    });
}

/// Some truck must get to each end, and the quickest of all from the one to the other.
bool Presolve::may_relay(std::size_t index) {
    const Shipment& shipment = problem_.shipments[index];
    if (!has_pickup(shipment)) return true;
    if (!some_truck_may({index, true}) || !some_truck_may({index, false})) return false;
    double fastest = 0;
    double ready = unlimited;
    for (const Duty& duty : evaluator_.roster().all()) {
        if (&matrices_of(duty.truck, matrices_) != &matrices_) return true;
        fastest = std::max(fastest, duty.truck.speed_factor);
        ready = std::min(ready, duty.truck.shift.from);
    }
    const HubMatrix& times = matrices_.times();
    const double haul =
        shortcut()(times, times.find(shipment.from).value(), times.find(shipment.to).value()) / fastest *
        (1 - 1e-9);
    return haul != unlimited && haul <= shipment.max_ride_time + 1e-6 &&
           earliest_in(shipment.pickup_windows, ready) + shipment.pickup_service + haul <=
               span_of(shipment.delivery_windows).to + most_late(shipment) + 1e-6;
}

Presolve::Finding Presolve::try_alone(std::size_t index, const Trucks& trucks) {
    const Shipment& shipment = problem_.shipments[index];
    const auto duties = duties_for(problem_, shipment, trucks);
    Itinerary trial{trucks.front(), {{index, false}}};
    if (has_pickup(shipment)) trial.visits.insert(trial.visits.begin(), {index, true});
    Itinerary alone = trial;
    std::optional<Violation> nearest;
    RouteEvaluator& evaluator = affordable();
    for (const auto& duty : duties) {
        std::tie(trial.truck, trial.day) = duty;
        if (quick_.evaluate(trial) || evaluator.evaluate(trial)) return {.truck = trial.truck};
        if (nearest && shortfall(*nearest, problem_, alone.truck) <=
                           shortfall(evaluator.violation(), problem_, trial.truck))
            continue;
        nearest = evaluator.violation();
        std::tie(alone.truck, alone.day) = duty;
    }
    auto [code, message] = describe(problem_, alone, *nearest);
    const bool no_road = nearest->kind == Violation::Kind::no_road;
    std::optional<MissingLeg> missing;
    if (no_road) {
        missing = leg_before(problem_, alone, nearest->call);
    } else {
        message = fmt::format("{} truck {}: {}", duties.size() > 1 ? "the nearest miss is with" : "with",
                              quote(problem_.trucks[alone.truck].id), message);
    }

    const std::size_t guesses = shortcuts_.guesses();
    bool certain = true;
    for (const auto& duty : duties) {
        std::tie(trial.truck, trial.day) = duty;
        if (evaluator.evaluate(trial, shortcut())) return {.message = message, .missing = missing};
        certain = certain && is_ruled_out(evaluator);
    }
    const bool guessed = shortcuts_.guesses() > guesses;
    if (no_road)
        return {.reason = code, .message = message, .in_doubt = guessed || !certain, .missing = missing};
    if (!certain) {
        return {.reason = reason::did_not_fit,
                .message = message,
                .in_doubt = true,
                .verdict = "no times were found at which it can be served alone; "};
    }
    return {.reason = code,
            .message = message,
            .in_doubt = guessed,
            .verdict = guessed ? "no truck can serve it by the direct way; " : "no truck can serve it; "};
}

std::vector<std::size_t> Presolve::servable(bool in_doubt) const {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < findings_.size(); ++index) {
        if (findings_[index].reason == nullptr || (in_doubt && findings_[index].in_doubt))
            indices.push_back(index);
    }
    return indices;
}

std::vector<std::size_t> Presolve::relayable() const {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < findings_.size(); ++index) {
        const Finding& finding = findings_[index];
        if (finding.reason == nullptr || finding.in_doubt || finding.may_relay) indices.push_back(index);
    }
    return indices;
}

std::string Presolve::ties_of(std::size_t index) const {
    const LoadingRules& rules = evaluator_.loading_rules();
    const Shipment& shipment = problem_.shipments[index];
    std::string text;
    if (shipment.pinned_to) text += "; it is pinned to truck " + quote(*shipment.pinned_to);
    if (shipment.same_truck && rules.links().group(index).size() > 1)
        text +=
            fmt::format("; it must ride with the others whose same_truck is {}", quote(*shipment.same_truck));
    for (const auto& [mates, word] :
         {std::pair(rules.links().earlier(index), "after"), {rules.links().later(index), "before"}}) {
        if (!mates.empty())
            text += fmt::format("; it must be delivered {} {}{}, by the same truck", word,
                                quote(problem_.shipments[mates.front()].id),
                                mates.size() > 1 ? " and others" : "");
    }
    if (rules.goods().kind_of(index) > 0)
        text += fmt::format("; its goods, {}, are incompatible with others", quote(shipment.goods.value()));
    return text;
}

Unserved Presolve::explain(std::size_t index, std::optional<double> price) const {
    const Shipment& shipment = problem_.shipments[index];
    const auto& [code, message, truck, in_doubt, missing, may_relay, verdict] = findings_[index];
    if (code != nullptr && !may_relay) return {shipment.id, code, verdict + message};
    if (price && shipment.penalty && *price >= *shipment.penalty) {
        return {shipment.id, reason::cheaper_to_skip,
                fmt::format("the cheapest place found for it adds {:.6g}, and its penalty is {:.6g}", *price,
                            *shipment.penalty)};
    }
    if (may_relay) {
        return {shipment.id, reason::did_not_fit,
                fmt::format("no one truck can serve it, and no relay was found; {}", message)};
    }
    if (!message.empty()) {
        return {shipment.id, reason::did_not_fit,
                fmt::format("no way by other stops was found, and it cannot be served alone; {}", message)};
    }
    return {
        shipment.id, reason::did_not_fit,
        fmt::format("truck {} (count {}) could serve it alone, but no place was found for it in this plan{}",
                    quote(problem_.trucks[truck].id), problem_.trucks[truck].count, ties_of(index))};
}

}  // namespace haulplan
