#include "report/attention.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "model/hubs.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "report/plan_text.hpp"
#include "report/sheet_text.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan::reporting {
namespace {

// In minutes: a stop with less in hand is tight, and a longer route is a long day.
constexpr double tight_minutes = 10;
constexpr double long_day_minutes = 600;

/// Each has how bad it is.
using Ranked = std::vector<std::pair<double, Concern>>;

std::string whole_minutes(const Clock& clock, double length) {
    const double minute = clock.style == Clock::Style::number ? 0.01 : 60 / clock.unit.value_or(60);
    return duration_text(clock, std::round(length / minute) * minute);
}

void note_order(const Problem& problem, const RunSheet& sheet, const RunSheet::Entry& entry,
                const RunSheet::Order& order, Ranked& late, Ranked& tight) {
    if (order.stop == nullptr || !order.stop->times) return;
    const std::string subject = fmt::format("{} at {}", order.id, entry.name);
    if (order.stop->late > 0)
        return late.push_back(
            {*order.stop->late,
             {"late", sheet.name,
              fmt::format("{} is {} late", subject, delay_text(problem.clock, *order.stop->late))}});
    const double start = order.stop->times->start;
    double closes = -unlimited;
    for (const Window& window : order.windows)
        closes = window.from <= start + 1e-6 ? std::max(closes, window.to) : closes;
    const double in_hand = std::max(0.0, closes - start);
    // A truck that is there before the window opens has that time in hand too.
    if (order.windows.empty() || !problem.clock.unit ||
        (in_hand + order.stop->times->waiting) * *problem.clock.unit >= 60 * tight_minutes)
        return;
    tight.push_back({-in_hand,
                     {"tight", sheet.name,
                      fmt::format("{} has {} in hand, for {}", subject, whole_minutes(problem.clock, in_hand),
                                  SheetClock(problem.clock, *sheet.route).windows(order.windows))}});
}

void note_hours(const Problem& problem, const RunSheet& sheet, Ranked& overtime, Ranked& long_days) {
    const Route& route = *sheet.route;
    const double duration = route.duration.value_or(0);
    if (route.overtime > 0) {
        overtime.push_back(
            {*route.overtime,
             {"overtime", sheet.name,
              fmt::format("ends {} after its shift", delay_text(problem.clock, *route.overtime))}});
    } else if (duration * problem.clock.unit.value_or(0) > 60 * long_day_minutes &&
               std::ranges::none_of(sheet.entries, &RunSheet::Entry::is_rest)) {
        long_days.push_back(
            {duration,
             {"long day", sheet.name, fmt::format("is out for {}", whole_minutes(problem.clock, duration))}});
    }
}

/// Each type by its name before any reroute.
Ranked idle_trucks(const Problem& problem, const Plan& plan) {
    std::set<std::pair<std::string_view, std::int64_t>> used;
    for (const Route& route : plan.routes) used.emplace(route.truck, route.unit);
    std::map<std::string, std::int64_t> idle;
    for (const Truck& truck : problem.trucks)
        idle[range_of(truck).base] +=
            truck.count - std::ranges::count(used, truck.id, [](const auto& unit) { return unit.first; });
    Ranked concerns;
    for (const auto& [type, count] : idle) {
        if (count > 0)
            concerns.push_back(
                {0, {"idle", "", fmt::format("{}: {} with no work", type, counted(count, "truck"))}});
    }
    return concerns;
}

}  // namespace

std::vector<Concern> concerns(const Problem& problem, const Plan& plan, const std::vector<RunSheet>& sheets,
                              const std::vector<Breach>& breaches) {
    std::vector<Concern> all;
    all.reserve(breaches.size());
    for (const Breach& breach : breaches) all.push_back({"broken rule", breach.truck, breach.message});
    for (const Unserved& entry : plan.unserved)
        all.push_back({"unserved", "", fmt::format("{}: {}", entry.shipment, entry.message)});
    std::array<Ranked, 5> kinds{};
    auto& [late, overtime, tight, long_days, idle] = kinds;
    for (const RunSheet& sheet : sheets) {
        for (const RunSheet::Entry& entry : sheet.entries) {
            for (const RunSheet::Order& order : entry.orders)
                note_order(problem, sheet, entry, order, late, tight);
        }
        note_hours(problem, sheet, overtime, long_days);
    }
    idle = idle_trucks(problem, plan);
    for (Ranked& kind : kinds) {
        std::ranges::stable_sort(kind, std::greater{}, &Ranked::value_type::first);
        for (auto& [gravity, concern] : kind) all.push_back(std::move(concern));
    }
    return all;
}

std::vector<std::string> out_of_service(const Problem& problem, const Plan& plan) {
    std::vector<std::string> labels;
    for (const Truck& truck : problem.trucks) {
        if (truck.count == 0 && plan.repair) labels.push_back(unit_label(truck, 1));
    }
    return labels;
}

std::vector<PhoneCall> phone_calls(const Problem& problem, const Repair& repair) {
    const auto shipments = index_by_id(problem.shipments);
    const HubDirectory hubs(problem);
    std::vector<PhoneCall> calls;
    for (const auto& [id, action, hub, before, after] : repair.new_times) {
        const auto known = shipments.find(id);
        const Info texts = with_hub_texts(
            known == shipments.end() ? Shipment{} : problem.shipments[known->second], hubs.hub(hub));
        const std::string customer = text_named(texts, "customer");
        const SheetClock clock(problem.clock, std::min(before, after), std::max(before, after));
        calls.push_back({id, action, customer.empty() ? hub : customer, text_named(texts, "phone"),
                         clock.time(before), clock.time(after),
                         fmt::format("{} {}", whole_minutes(problem.clock, std::abs(after - before)),
                                     after > before ? "later" : "earlier")});
    }
    return calls;
}

}  // namespace haulplan::reporting
