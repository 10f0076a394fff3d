#include "report/run_sheet.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "model/break_matching.hpp"
#include "model/hubs.hpp"
#include "model/itinerary.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "report/plan_text.hpp"

namespace haulplan {
namespace {

using SheetEntry = RunSheet::Entry;
using SheetOrder = RunSheet::Order;
using EntryKind = RunSheet::Kind;

bool holds_goods(const Amounts& amounts) {
    return std::ranges::any_of(amounts, [](double amount) { return amount > 0; });
}

/// The depot, and the truck's own start and end. One that is under way starts at its last customer.
std::vector<std::string_view> possible_bases(const Problem& problem, const Truck& truck) {
    std::vector<std::string_view> hubs;
    for (const std::string* hub :
         {problem.depot ? &*problem.depot : nullptr, truck.under_way ? nullptr : start_of(problem, truck),
          end_of(problem, truck)}) {
        if (hub != nullptr && std::ranges::count(hubs, *hub) == 0) hubs.emplace_back(*hub);
    }
    return hubs;
}

/// The problem's records by id.
class SheetSources {
public:
    SheetSources(const Problem& problem, const Plan& plan)
        : problem_(problem),
          hubs_(problem),
          trucks_(index_by_id(problem.trucks)),
          shipments_(index_by_id(problem.shipments)) {
        for (const auto [giver, drop, taker, collection] : transfers_in(plan.routes))
            partners_.insert({{drop, {taker, collection}}, {collection, {giver, drop}}});
        for (const Unserved& entry : plan.unserved) {
            const Shipment& own = shipment(entry.shipment);
            if (own.on_board) stranded_[*own.on_board].push_back(&own);
        }
    }

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] Hub hub(const std::string& id) const { return hubs_.hub(id); }
    [[nodiscard]] const Truck& truck(const std::string& id) const {
        return found(problem_.trucks, trucks_, id);
    }
    [[nodiscard]] const Shipment& shipment(const std::string& id) const {
        return found(problem_.shipments, shipments_, id);
    }

    [[nodiscard]] std::string name_of(const Route& route) const {
        return with_day(unit_label(Truck{.id = route.truck, .count = truck(route.truck).count}, route.unit),
                        route);
    }

    /// The other side of a drop or a collection, if the plan has it.
    [[nodiscard]] std::pair<const Route*, const Stop*> partner(const Stop& stop) const {
        const auto known = partners_.find(&stop);
        return known == partners_.end() ? std::pair<const Route*, const Stop*>() : known->second;
    }

    /// Unserved goods that stay on this truck.
    [[nodiscard]] std::span<const Shipment* const> stranded(const Route& route) const {
        const auto known = stranded_.find(route.truck);
        if (known == stranded_.end() || route.unit != 1 ||
            find_day(problem_.clock, truck(route.truck), route.day) != 0)
            return {};
        return known->second;
    }

private:
    using Index = std::unordered_map<std::string_view, std::size_t>;

    template <class Record>
    static const Record& found(const std::vector<Record>& records, const Index& index,
                               const std::string& id) {
        static const Record unknown{};
        const auto known = index.find(id);
        return known == index.end() ? unknown : records[known->second];
    }

    const Problem& problem_;
    HubDirectory hubs_;
    Index trucks_;
    Index shipments_;
    std::unordered_map<std::string_view, std::vector<const Shipment*>> stranded_;
    std::unordered_map<const Stop*, std::pair<const Route*, const Stop*>> partners_;
};

/// Divides a route's stops into entries.
class SheetBuilder {
public:
    SheetBuilder(const SheetSources& sources, const Route& route)
        : sources_(sources), route_(route), truck_(sources.truck(route.truck)) {}

    [[nodiscard]] std::vector<SheetEntry> entries() && {
        choose_bases();
        for (std::size_t step = 0; step < route_.stops.size();) {
            if (serves_shipment(route_.stops[step])) {
                step = add_call(step);
            } else {
                add_plain(step++);
            }
        }
        add_goods_from_the_start();
        add_goods_until_the_end();
        return std::move(entries_);
    }

private:
    /// A plan that was written by hand may leave its hubs out.
    [[nodiscard]] const std::string& hub_at(std::size_t step) const {
        const Stop& stop = route_.stops[step];
        if (!stop.hub.empty() || !serves_shipment(stop)) return stop.hub;
        const Shipment& shipment = sources_.shipment(stop.shipment);
        return stop.action == Action::pickup ? shipment.from : shipment.to;
    }

    [[nodiscard]] bool is_base(std::string_view hub) const { return std::ranges::count(bases_, hub) > 0; }

    /// Where goods go from one base to another, the second is a customer, so that the order has a stop.
    void choose_bases() {
        for (const std::string_view hub : possible_bases(sources_.problem(), truck_)) {
            const auto joins_a_base = [&](const Stop& stop) {
                const Shipment& shipment = sources_.shipment(stop.shipment);
                return (shipment.from == hub && is_base(shipment.to)) ||
                       (shipment.to == hub && is_base(shipment.from));
            };
            if (std::ranges::none_of(route_.stops, joins_a_base)) bases_.push_back(hub);
        }
    }

    [[nodiscard]] SheetEntry entry_for(EntryKind kind, std::vector<std::size_t> steps) const {
        const Stop& first = route_.stops[steps.front()];
        const Stop& last = route_.stops[steps.back()];
        SheetEntry entry{.kind = kind,
                         .hub = sources_.hub(hub_at(steps.front())),
                         .on_board = last.load,
                         .odometer = first.odometer};
        if (first.times) entry.arrival = kind == EntryKind::rest ? first.times->start : first.times->arrival;
        if (last.times) entry.departure = last.times->departure;
        for (const std::size_t step : steps) {
            const Stop& stop = route_.stops[step];
            if (stop.times) entry.waiting += stop.times->waiting;
            if (serves_shipment(stop)) add_orders(entry, stop);
        }
        entry.steps = std::move(steps);
        return entry;
    }

    void add_orders(SheetEntry& entry, const Stop& stop) const {
        const Shipment& shipment = sources_.shipment(stop.shipment);
        const auto add = [&](Action action, const Amounts& amount) {
            entry.orders.push_back(
                {stop.shipment, &shipment, action, amount, &stop,
                 stop.action == Action::pickup ? shipment.pickup_windows : shipment.delivery_windows});
        };
        if (is_transfer(stop.action)) {
            const auto [partner, other] = sources_.partner(stop);
            entry.orders.push_back({.id = stop.shipment,
                                    .shipment = &shipment,
                                    .action = stop.action,
                                    .amount = shipment.load,
                                    .stop = &stop,
                                    .partner = partner == nullptr ? "" : sources_.name_of(*partner),
                                    .partner_stop = other});
            return;
        }
        if (stop.action != Action::job && shipment.collected.empty()) return add(stop.action, shipment.load);
        if (holds_goods(shipment.load)) add(Action::delivery, shipment.load);
        if (holds_goods(shipment.collected)) add(Action::pickup, shipment.collected);
        if (!holds_goods(shipment.load) && !holds_goods(shipment.collected)) add(Action::job, {});
    }

    void add_plain(std::size_t step) {
        const Action action = route_.stops[step].action;
        const EntryKind limit = action == Action::start ? EntryKind::start : EntryKind::end;
        entries_.push_back(entry_for(action == Action::rest ? EntryKind::rest : limit, {step}));
    }

    [[nodiscard]] EntryKind kind_at(std::size_t step) const {
        const Action action = route_.stops[step].action;
        if (action == Action::rest) return EntryKind::rest;
        if (action == Action::job || !is_base(hub_at(step))) return EntryKind::customer;
        return loads_goods(action) ? EntryKind::load : EntryKind::unload;
    }

    /// The step after the last one that the truck serves before it leaves this hub.
    [[nodiscard]] std::size_t end_of_call(std::size_t first) const {
        std::size_t end = first + 1;
        for (std::size_t step = end; step < route_.stops.size(); ++step) {
            if (route_.stops[step].action == Action::rest) continue;
            if (!serves_shipment(route_.stops[step]) || hub_at(step) != hub_at(first)) break;
            end = step + 1;
        }
        return end;
    }

    /// Returns the first step after the call.
    std::size_t add_call(std::size_t first) {
        const std::size_t end = end_of_call(first);
        std::unordered_map<EntryKind, std::vector<std::size_t>> steps;
        for (std::size_t step = first; step < end; ++step) steps[kind_at(step)].push_back(step);
        const bool customer_first = kind_at(first) == EntryKind::customer;
        const auto add = [&](EntryKind kind) {
            if (steps.contains(kind)) entries_.push_back(entry_for(kind, steps[kind]));
        };
        if (customer_first) add(EntryKind::customer);
        add(EntryKind::unload);
        add(EntryKind::load);
        if (steps.contains(EntryKind::unload) && steps.contains(EntryKind::load))
            join_lists(entries_[entries_.size() - 2], entries_.back());
        if (!customer_first) add(EntryKind::customer);
        for (const std::size_t step : steps[EntryKind::rest]) {
            add_plain(step);
            entries_.back().interrupts = true;
        }
        return end;
    }

    /// The plan may mix the two in any order. People unload first, unless the goods have yet to be loaded.
    void join_lists(SheetEntry& first, SheetEntry& second) const {
        std::unordered_set<std::string_view> loaded;
        for (const SheetOrder& order : second.orders) loaded.insert(order.id);
        const auto not_yet_loaded = [&](const SheetOrder& order) { return loaded.contains(order.id); };
        if (std::ranges::any_of(first.orders, not_yet_loaded)) std::swap(first, second);
        first.arrival = std::min(first.arrival, std::exchange(second.arrival, std::nullopt));
        second.departure = std::max(second.departure, std::exchange(first.departure, std::nullopt));
        second.waiting += std::exchange(first.waiting, 0);
        second.on_board = route_.stops[std::max(first.steps.back(), second.steps.back())].load;
        first.on_board.clear();
    }

    /// The list that follows the start or precedes the end at the same hub, which is added if there is none.
    SheetEntry& outer_list(EntryKind kind) {
        const bool at_start = kind == EntryKind::load;
        if (!at_start) std::ranges::reverse(entries_);
        const bool closed =
            !entries_.empty() && entries_[0].kind == (at_start ? EntryKind::start : EntryKind::end);
        const Hub hub = closed ? entries_[0].hub : Hub{};
        const auto inner = entries_.begin() + (closed ? 1 : 0);
        auto list = std::find_if(inner, entries_.end(),
                                 [](const SheetEntry& entry) { return entry.kind != EntryKind::rest; });
        if (list == entries_.end() || list->kind != kind || list->hub.id != hub.id)
            list = entries_.insert(inner, {.kind = kind, .hub = hub});
        const auto index = static_cast<std::size_t>(list - entries_.begin());
        if (!at_start) std::ranges::reverse(entries_);
        return entries_[at_start ? index : entries_.size() - 1 - index];
    }

    void add_to_outer_list(EntryKind kind, const std::vector<SheetOrder>& orders) {
        if (orders.empty()) return;
        std::vector<SheetOrder>& list = outer_list(kind).orders;
        list.insert(list.begin(), orders.begin(), orders.end());
    }

    void add_goods_from_the_start() {
        std::vector<SheetOrder> orders;
        for (const Shipment* shipment : sources_.stranded(route_))
            orders.push_back({shipment->id, shipment, Action::pickup, shipment->load});
        std::unordered_set<std::string_view> seen;
        for (const Stop& stop : route_.stops) {
            const Shipment& shipment = sources_.shipment(stop.shipment);
            const bool was_aboard =
                shipment.on_board && seen.insert(shipment.id).second && !loads_goods(stop.action);
            if (was_aboard || (stop.action == Action::job && holds_goods(shipment.load)))
                orders.push_back({shipment.id, &shipment, Action::pickup, shipment.load});
        }
        add_to_outer_list(EntryKind::load, orders);
    }

    void add_goods_until_the_end() {
        std::vector<SheetOrder> orders;
        for (const Stop& stop : route_.stops) {
            const Shipment& shipment = sources_.shipment(stop.shipment);
            if (holds_goods(shipment.collected))
                orders.push_back({shipment.id, &shipment, Action::delivery, shipment.collected});
        }
        add_to_outer_list(EntryKind::unload, orders);
    }

    const SheetSources& sources_;
    const Route& route_;
    const Truck& truck_;
    std::vector<std::string_view> bases_;
    std::vector<SheetEntry> entries_;
};

void number_entries(RunSheet& sheet) {
    bool been_out = false;
    bool back = false;
    sheet.entry_of.resize(sheet.route->stops.size());
    for (std::size_t index = 0; index < sheet.entries.size(); ++index) {
        SheetEntry& entry = sheet.entries[index];
        const bool customer = entry.kind == EntryKind::customer;
        if ((entry.kind == EntryKind::load && been_out) || (customer && back)) {
            ++sheet.trips;
            been_out = back = false;
        }
        back = back || (entry.kind == EntryKind::unload && been_out);
        been_out = been_out || customer;
        if (customer) entry.number = ++sheet.customers;
        entry.trip = sheet.trips;
        for (const std::size_t step : entry.steps) sheet.entry_of[step] = index;
    }
}

/// The customers' entries of each shipment: its pickup, its delivery, or both.
using CustomerEntries = std::unordered_map<std::string_view, std::vector<const SheetEntry*>>;

CustomerEntries customer_entries(const RunSheet& sheet) {
    CustomerEntries found;
    for (const SheetEntry& entry : sheet.entries) {
        if (entry.kind != EntryKind::customer) continue;
        for (const SheetOrder& order : entry.orders) {
            std::vector<const SheetEntry*>& own = found[order.id];
            if (own.empty() || own.back() != &entry) own.push_back(&entry);
        }
    }
    return found;
}

void add_new_texts(Info& to, const Info& from, const Info& shown_elsewhere = {}) {
    for (const auto& text : from) {
        if (!text.second.empty() &&
            std::ranges::count(to, text) + std::ranges::count(shown_elsewhere, text) == 0)
            to.push_back(text);
    }
}

/// A shipment's texts describe its customer. Where it has two, they do not say which, and stay with the
/// order.
void describe_customer(const Problem& problem, SheetEntry& entry, const CustomerEntries& customers) {
    const auto is_own_customer = [&](const SheetOrder& order) {
        const auto hands_over = [&](const SheetEntry* other) {
            return std::ranges::any_of(other->orders, [&](const SheetOrder& any) {
                return any.id == order.id && is_transfer(any.action);
            });
        };
        const std::vector<const SheetEntry*>& own = customers.at(order.id);
        if (std::ranges::none_of(own, hands_over)) return own.size() == 1;
        const std::string& far_end =
            order.action == Action::pickup ? order.shipment->to : order.shipment->from;
        return !is_transfer(order.action) && (far_end.empty() || far_end == problem.depot);
    };
    add_new_texts(entry.info, entry.orders.front().shipment->info);
    for (const SheetOrder& order : entry.orders) {
        std::erase_if(entry.info, [&](const auto& text) {
            return !is_own_customer(order) || std::ranges::count(order.shipment->info, text) == 0;
        });
    }
    add_new_texts(entry.info, entry.hub.info);
    for (SheetOrder& order : entry.orders) add_new_texts(order.info, order.shipment->info, entry.info);
}

void describe_entries(const Problem& problem, RunSheet& sheet, const CustomerEntries& customers) {
    std::unordered_set<std::string_view> described;
    for (SheetEntry& entry : sheet.entries) {
        if (entry.kind == EntryKind::customer) {
            describe_customer(problem, entry, customers);
            entry.name = take_text(entry.info, "customer");
        } else if (entry.kind != EntryKind::rest && described.insert(entry.hub.id).second) {
            add_new_texts(entry.info, entry.hub.info);
        }
        if (entry.name.empty()) entry.name = entry.hub.id;
    }
}

/// What comes off first goes on last, unless times depend on the order of loading.
void sort_list(SheetEntry& list) {
    const auto timed = [](const SheetOrder& order) {
        return !order.windows.empty() || order.shipment->max_ride_time != unlimited;
    };
    const auto comes_off = [](const SheetOrder& order) { return std::pair(order.number == 0, order.number); };
    if (list.kind == EntryKind::load && std::ranges::none_of(list.orders, timed))
        std::ranges::stable_sort(list.orders, std::greater(), comes_off);
}

void link_lists(RunSheet& sheet, const CustomerEntries& customers) {
    for (SheetEntry& list : sheet.entries) {
        if (list.kind == EntryKind::customer) continue;
        for (SheetOrder& order : list.orders) {
            const auto known = customers.find(order.id);
            if (known == customers.end()) add_new_texts(order.info, order.shipment->info);
            order.customer = text_named(order.shipment->info, "customer");
            take_text(order.info, "customer");
            if (known == customers.end()) continue;
            order.number = known->second.front()->number;
            order.trip = known->second.front()->trip;
            if (order.customer.empty()) order.customer = known->second.front()->name;
        }
        sort_list(list);
    }
}

void tell_rests(const Problem& problem, RunSheet& sheet) {
    const Route& route = *sheet.route;
    const Truck truck =
        on_day(problem, *sheet.truck, find_day(problem.clock, *sheet.truck, route.day).value_or(0));
    if (truck.rests.empty() ||
        !std::ranges::all_of(route.stops, [](const Stop& stop) { return stop.times.has_value(); }))
        return;
    const auto breaks = match_breaks(truck, route);
    for (SheetEntry& entry : sheet.entries)
        entry.is_rest = entry.kind == EntryKind::rest && !breaks[entry.steps.front()];
}

RunSheet run_sheet(const SheetSources& sources, const Route& route) {
    RunSheet sheet{&route, &sources.truck(route.truck), sources.name_of(route),
                   SheetBuilder(sources, route).entries()};
    number_entries(sheet);
    tell_rests(sources.problem(), sheet);
    const CustomerEntries customers = customer_entries(sheet);
    describe_entries(sources.problem(), sheet, customers);
    link_lists(sheet, customers);
    for (const Stop& stop : route.stops) {
        if (serves_shipment(stop) && !loads_goods(stop.action)) ++sheet.shipments;
        Amounts& peak = sheet.peak_load;
        peak.resize(std::max(peak.size(), stop.load.size()));
        std::transform(stop.load.begin(), stop.load.end(), peak.begin(), peak.begin(), std::ranges::max);
    }
    return sheet;
}

}  // namespace

std::vector<RunSheet> run_sheets(const Problem& problem, const Plan& plan) {
    const SheetSources sources(problem, plan);
    std::vector<RunSheet> sheets;
    sheets.reserve(plan.routes.size());
    for (const Route& route : plan.routes) sheets.push_back(run_sheet(sources, route));
    return sheets;
}

std::size_t customers_of(const std::vector<RunSheet>& sheets) {
    std::size_t count = 0;
    for (const RunSheet& sheet : sheets) count += sheet.customers;
    return count;
}

std::size_t customers_of(const Problem& problem, const Repair::Before& before) {
    const std::string type = before.truck.substr(0, before.truck.rfind(" #"));
    const auto named = [&](const Truck& truck) { return unit_label(truck, 1) == before.truck; };
    const auto of_its_type = [&](const Truck& truck) { return range_of(truck).base == type; };
    auto truck = std::ranges::find_if(problem.trucks, named);
    if (truck == problem.trucks.end()) truck = std::ranges::find_if(problem.trucks, of_its_type);
    if (truck == problem.trucks.end() || before.hubs.size() < before.stops) return before.stops;

    // Its hubs are those of its pickups and deliveries, after where it is and before its end, if it has
    // those.
    const std::size_t outer = before.hubs.size() - before.stops;
    const std::size_t first = outer > (end_of(problem, *truck) != nullptr ? 1U : 0U) ? 1 : 0;
    const std::vector<std::string_view> bases = possible_bases(problem, *truck);
    std::size_t count = 0;
    for (std::size_t index = first; index < first + before.stops; ++index) {
        const std::string& hub = before.hubs[index];
        if (std::ranges::count(bases, hub) == 0 && (index == first || hub != before.hubs[index - 1])) ++count;
    }
    return count;
}

}  // namespace haulplan
