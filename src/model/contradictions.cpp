#include "model/contradictions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "model/goods.hpp"
#include "model/links.hpp"
#include "model/rules.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

constexpr std::size_t most_named_in_a_cycle = 8;

void test_traffic(const Problem& problem, const FaultListener& report) {
    std::vector<std::size_t> order(problem.traffic.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    const auto window = [&](std::size_t index) -> const Window& { return problem.traffic[index].window; };
    std::erase_if(order, [&](std::size_t index) { return !(window(index).from < window(index).to); });
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return window(index).from; });
    for (std::size_t next = 1; next < order.size(); ++next) {
        const Window& before = window(order[next - 1]);
        const Window& own = window(order[next]);
        if (own.from >= before.to) continue;
        return report({"traffic", order[next], "window"},
                      fmt::format("{} overlaps {}", windows_text(problem.clock, {&own, 1}),
                                  windows_text(problem.clock, {&before, 1})));
    }
}

void test_pins(const Problem& problem, const FaultListener& report) {
    for (std::size_t index = 0; index < problem.shipments.size(); ++index) {
        const Shipment& shipment = problem.shipments[index];
        if (!shipment.pinned_to) continue;
        const std::string& pin = *shipment.pinned_to;
        const Spot spot{"shipments", index, "pinned_to"};
        const auto is_named = [&](const Truck& truck) { return is_named_by(truck, pin); };
        const auto carries = [&](const Truck& truck) {
            return shipment.on_board == truck.id && !is_named(truck);
        };
        if (std::ranges::none_of(problem.trucks, is_named)) {
            report(spot,
                   fmt::format("unknown truck {}{}", quote(pin), suggestion(pin, ids_of(problem.trucks))));
        } else if (std::ranges::any_of(problem.trucks, carries)) {
            report(spot, fmt::format("is {}, but it is on board of {}", quote(pin),
                                     quote(shipment.on_board.value())));
        }
    }
}

void test_precedence(const Problem& problem, const Links& links, const FaultListener& report) {
    const auto known = index_by_id(problem.shipments);
    for (std::size_t index = 0; index < problem.shipments.size(); ++index) {
        for (const std::string& id : problem.shipments[index].after) {
            if (known.contains(id)) continue;
            report({"shipments", index, "after"}, fmt::format("unknown shipment {}{}", quote(id),
                                                              suggestion(id, ids_of(problem.shipments))));
        }
    }
    const std::vector<std::size_t> cycle = links.find_cycle();
    if (cycle.empty()) return;
    std::vector<std::string> names;
    for (const std::size_t index : std::span(cycle).first(std::min(cycle.size(), most_named_in_a_cycle)))
        names.push_back(quote(problem.shipments[index].id));
    if (cycle.size() > names.size()) names.emplace_back("...");
    names.push_back(names.front());
    report({"shipments", cycle.front(), "after"},
           fmt::format("makes a cycle: {}", fmt::join(names, " after ")));
}

/// Mates that are bound to different trucks. Optional ones may be alternatives, of which one is served.
void test_mates(const Problem& problem, const Links& links, const FaultListener& report) {
    const auto is_bound = [](const Shipment& any) { return !any.penalty && (any.pinned_to || any.on_board); };
    for (std::size_t index = 0; index < problem.shipments.size(); ++index) {
        const Shipment& own = problem.shipments[index];
        if (!is_bound(own)) continue;
        for (const std::size_t mate : links.mates(index)) {
            const Shipment& other = problem.shipments[mate];
            const auto takes_both = [&](const Truck& truck) {
                return keeps_pin(truck, own) && keeps_pin(truck, other) &&
                       own.on_board.value_or(truck.id) == truck.id &&
                       other.on_board.value_or(truck.id) == truck.id;
            };
            if (mate > index || !is_bound(other) || std::ranges::any_of(problem.trucks, takes_both)) continue;
            report({"shipments", index, own.pinned_to ? "pinned_to" : "on_board"},
                   fmt::format("it must ride with {}, which is bound to truck {}", quote(other.id),
                               quote(other.pinned_to.value_or(other.on_board.value_or("")))));
            break;
        }
    }
}

void test_goods_on_board(const Problem& problem, const FaultListener& report) {
    const Goods goods(problem);
    std::map<std::pair<std::string_view, std::size_t>, const Shipment*> loaded;
    for (std::size_t index = 0; goods.any() && index < problem.shipments.size(); ++index) {
        const Shipment& shipment = problem.shipments[index];
        if (!shipment.on_board) continue;
        for (const std::size_t foe : goods.foes(goods.kind_of(index))) {
            const auto other = loaded.find({*shipment.on_board, foe});
            if (other == loaded.end()) continue;
            report(
                {"shipments", index, "goods"},
                fmt::format("may not be on board with {}, which is there already", quote(other->second->id)));
        }
        loaded.emplace(std::pair<std::string_view, std::size_t>(*shipment.on_board, goods.kind_of(index)),
                       &shipment);
    }
}

}  // namespace

void find_contradictions(const Problem& problem, const FaultListener& report) {
    test_traffic(problem, report);
    test_pins(problem, report);
    test_goods_on_board(problem, report);
    if (const Links links(problem); links.any()) {
        test_precedence(problem, links, report);
        test_mates(problem, links, report);
    }
}

}  // namespace haulplan
