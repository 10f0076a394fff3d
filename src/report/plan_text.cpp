#include "report/plan_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "model/itinerary.hpp"
#include "model/rules.hpp"
#include "model/transfers.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

double change_fees(const Problem& problem, const Plan& plan) {
    const auto index = index_by_id(problem.shipments);
    double fees = 0;
    for (const Route& route : plan.routes) {
        const Truck truck{route.truck};
        for (const Stop& stop : route.stops) {
            const auto known = index.find(stop.shipment);
            if (known != index.end() && stop.action != Action::pickup && !is_transfer(stop.action))
                fees += change_fee(problem, truck, problem.shipments[known->second]);
        }
    }
    return fees;
}

double transfer_fees(const Problem& problem, const Plan& plan) {
    const Transfers transfers(problem);
    double fees = 0;
    for (const PlannedTransfer& transfer : transfers_in(plan.routes)) {
        if (const std::optional<int> hub = transfers.find(transfer.drop->hub))
            fees += transfers.terms(*hub).cost;
    }
    return fees;
}

/// What lateness and overtime cost.
std::pair<double, double> surcharges(const Problem& problem, const Plan& plan) {
    const auto shipments = index_by_id(problem.shipments);
    const auto trucks = index_by_id(problem.trucks);
    std::pair<double, double> costs;
    for (const Route& route : plan.routes) {
        if (const auto truck = trucks.find(route.truck); truck != trucks.end())
            costs.second += problem.trucks[truck->second].cost_per_overtime * route.overtime.value_or(0);
        for (const Stop& stop : route.stops) {
            if (const auto known = stop.late ? shipments.find(stop.shipment) : shipments.end();
                known != shipments.end())
                costs.first += problem.shipments[known->second].cost_per_late * stop.late.value_or(0);
        }
    }
    return costs;
}

Info::const_iterator find_text(const Info& info, std::string_view name) {
    const auto lower = [](char letter) {
        return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : +letter;
    };
    return std::ranges::find_if(
        info, [&](const auto& text) { return std::ranges::equal(text.first, name, {}, lower); });
}

bool measured_on_the_earth(const Problem& problem) {
    if (problem.network) return problem.network->is_map();
    return !problem.distances && std::ranges::any_of(problem.hubs, [](const Hub& hub) {
        return hub.position && hub.position->geographic;
    });
}

}  // namespace

std::string figure(double value) {
    return value != 0 && std::abs(value) < 1 ? fmt::format("{:.3g}", value) : fmt::format("{:.2f}", value);
}

std::string load_text(const Amounts& load, const std::vector<std::string>& names) {
    std::vector<std::string> parts;
    for (std::size_t dimension = 0; dimension < load.size(); ++dimension)
        parts.push_back(fmt::format("{:.10g}{}", load[dimension],
                                    dimension < names.size() ? " " + names[dimension] : ""));
    return fmt::format("{}", fmt::join(parts, ", "));
}

double shown(const Clock& clock, double time) {
    return clock.style == Clock::Style::number ? std::round(time * 100) / 100 : time;
}

std::string distance_label(const Problem& problem) {
    if (problem.network && problem.network->source().value_or(NetworkFile{}).cost == "duration") return "";
    if (!problem.distance_unit && !measured_on_the_earth(problem)) return "";
    return name(problem.distance_unit.value_or(DistanceUnit::km));
}

std::string distance_text(double distance, const std::string& label) {
    return label.empty() ? figure(distance) : figure(distance) + ' ' + label;
}

std::string text_named(const Info& info, std::string_view name) {
    const auto found = find_text(info, name);
    return found == info.end() ? "" : found->second;
}

std::string take_text(Info& info, std::string_view name) {
    const auto found = find_text(info, name);
    if (found == info.end()) return "";
    std::string text = found->second;
    info.erase(found);
    return text;
}

double money_in(const Problem& problem, const Plan& plan) {
    return plan.cost - (problem.change_penalty > 0 ? change_fees(problem, plan) : 0);
}

std::string penalty_line(const Problem& problem, const Plan& plan) {
    std::vector<std::string> parts;
    if (const double fees = plan.cost - money_in(problem, plan); fees > 0)
        parts.push_back(figure(fees) + " for changes of truck");
    if (plan.repair && plan.repair->time_penalties > 0)
        parts.push_back(figure(plan.repair->time_penalties) + " for changed times");
    return parts.empty()
               ? ""
               : fmt::format("Penalties, which are no money to pay: {}", fmt::join(parts, ", and "));
}

std::string cost_parts(const Problem& problem, const Plan& plan) {
    const auto by_common_rate = [&](const Truck& truck) {
        return distance_rate(problem, truck) == problem.cost_per_distance && !truck.matrices.prices &&
               truck.cost_per_time + truck.cost_per_driving_time + truck.cost_per_service_time == 0;
    };
    const auto [lateness, overtime] = surcharges(problem, plan);
    double running = money_in(problem, plan) - plan.rent;
    std::string others;
    for (const auto& [name, cost] : {std::pair("leases", plan.lease),
                                     {"lateness", lateness},
                                     {"overtime", overtime},
                                     {"longest route", plan.balance},
                                     {"transfers", transfer_fees(problem, plan)},
                                     {"penalties", plan.penalty}}) {
        if (!(cost > 0)) continue;
        running -= cost;
        others += fmt::format(" + {} {}", name, figure(cost));
    }
    return fmt::format(
        "rent {} + {}{}", figure(plan.rent),
        std::ranges::all_of(problem.trucks, by_common_rate)
            ? fmt::format("distance {} x {}", distance_text(plan.distance, distance_label(problem)),
                          problem.cost_per_distance)
            : "distance and time " + figure(running),
        others);
}

std::string lateness_line(const Problem& problem, const Plan& plan) {
    std::vector<double> late;
    std::vector<double> overtime;
    for (const Route& route : plan.routes) {
        if (route.overtime > 0) overtime.push_back(*route.overtime);
        for (const Stop& stop : route.stops) {
            if (stop.late > 0) late.push_back(*stop.late);
        }
    }
    const auto part = [&](const std::vector<double>& delays, std::string_view noun, const char* one,
                          const char* many) {
        if (delays.empty()) return std::string();
        return fmt::format("{} {} {}", counted(delays.size(), noun), delays.size() == 1 ? one : many,
                           delay_text(problem.clock, std::ranges::max(delays)));
    };
    return part(late, "stop", "is late, by", "are late, by at most") +
           (late.empty() || overtime.empty() ? "" : "; ") +
           part(overtime, "route", "has overtime, of", "have overtime, of at most");
}

std::string transfer_line(const Problem& problem, const Plan& plan) {
    const std::vector<PlannedTransfer> transfers = transfers_in(plan.routes);
    if (transfers.empty()) return plan.without_transfers ? "No transfer was found that would pay" : "";
    std::set<std::string_view> hubs;
    for (const PlannedTransfer& transfer : transfers) hubs.insert(transfer.drop->hub);
    std::string count = fmt::format("{} at {}", counted(transfers.size(), "transfer"),
                                    hubs.size() == 1 ? quote(*hubs.begin()) : counted(hubs.size(), "hub"));
    if (!plan.without_transfers) return count;
    const auto [cost, unserved] = *plan.without_transfers;
    const auto shipments = index_by_id(problem.shipments);
    const auto left_out =
        static_cast<std::uint64_t>(std::ranges::count_if(plan.unserved, [&](const Unserved& entry) {
            return shipments.contains(entry.shipment) &&
                   !problem.shipments[shipments.at(entry.shipment)].penalty;
        }));
    if (unserved != left_out || cost < plan.cost)
        return fmt::format("{}. The best plan found without any costs {}, with {} unserved", count,
                           figure(cost), counted(unserved, "required shipment"));
    return fmt::format("{} save{} {} ({:.1f}%) against the best plan found without any", count,
                       transfers.size() == 1 ? "s" : "", figure(cost - plan.cost),
                       cost > 0 ? 100 * (1 - plan.cost / cost) : 0);
}

std::string proof_note(const Plan& plan) {
    if (plan.status == Status::optimal) return "proven";
    if (!plan.lower_bound || !plan.gap) return "no proof that it is the cheapest";
    const char* const rivals =
        plan.status == Status::partial ? "no plan that serves as much" : "no better plan";
    // A gap is rounded up, so that it claims no more than is proven.
    return fmt::format("gap {:.2f}%: {} costs less than {}", std::ceil(1e4 * *plan.gap) / 100, rivals,
                       figure(*plan.lower_bound));
}

std::string bound_line(const Plan& plan) {
    constexpr double wide_gap = 0.1;
    std::string text;
    if (plan.least_trucks > 1U) {
        const bool has_days =
            std::ranges::any_of(plan.routes, [](const Route& route) { return !route.day.empty(); });
        text = fmt::format("No plan {}needs fewer than {}.",
                           plan.status == Status::partial ? "that serves as much " : "",
                           counted(*plan.least_trucks, has_days ? "route" : "truck"));
    }
    if (!(plan.gap > wide_gap) || plan.method == "milp" || plan.pricing) return text;
    return fmt::format(
        "{}{}A gap this wide may come from a weak bound rather than a poor plan. {} may narrow it.", text,
        text.empty() ? "" : "\n", plan.method == "exact" ? "More time" : "--method exact, with more time,");
}

std::string repair_line(const Plan& plan, const Repair& repair) {
    const double money = plan.cost - repair.truck_penalties;
    const double more = std::abs(money - repair.cost_before) > 1e-6 * money ? money - repair.cost_before : 0;
    return fmt::format("Left to pay: {} before the events, {} now ({}{}). {}", figure(repair.cost_before),
                       figure(money), more < 0 ? "" : "+", figure(more),
                       repair.cost_unchanged
                           ? fmt::format("The old routes, with no new work, would now cost {}.",
                                         figure(*repair.cost_unchanged))
                           : "The old routes can no longer be driven.");
}

}  // namespace haulplan
