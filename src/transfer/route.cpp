#include "transfer/route.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "model/rules.hpp"

namespace haulplan::transfer {
namespace {

bool weigh(const Model& model, Route& route) {
    const TruckClass& truck = model.classes()[route.truck];
    const int dimensions = model.dimensions();
    route.room.resize(static_cast<std::size_t>(route.slots()) * dimensions);
    const bool has_jobs = model.features().has(Feature::jobs);
    for (int dimension = 0; dimension < dimensions; ++dimension) {
        const auto load = [&](int order) { return model.orders()[order].shipment->load[dimension]; };
        double room = truck.capacity[dimension];
        for (const int order : truck.on_board) room -= load(order);
        for (int node = 1; has_jobs && node < route.slots(); ++node) {
            const int order = route.nodes[node].order;
            if (order != none && is_job(*model.orders()[order].shipment)) room -= load(order);
        }
        for (int slot = 0; slot < route.slots(); ++slot) {
            const Node& node = route.nodes[slot];
            if (node.loads() && (room -= load(node.order)) < 0) return false;
            if (node.unloads()) room += load(node.order);
            if (has_jobs && node.unloads() && !model.orders()[node.order].shipment->collected.empty())
                room -= model.orders()[node.order].shipment->collected[dimension];
            route.room[slot * dimensions + dimension] = room;
        }
    }
    return true;
}

void note_goods(const Model& model, Route& route) {
    std::array<int, 65> counts{};
    std::uint64_t goods = 0;
    const auto count = [&](int order, int change) {
        const std::uint64_t bit = model.orders()[order].goods;
        goods = (counts.at(std::countr_zero(bit)) += change) > 0 ? goods | bit : goods & ~bit;
    };
    for (const int order : model.classes()[route.truck].on_board) count(order, 1);
    for (Node& node : route.nodes) {
        if (node.order != none) count(node.order, node.loads() ? 1 : -1);
        node.goods = goods;
    }
}

bool count_visits(const Model& model, Route& route) {
    route.visits.clear();
    int counted_at = none;
    for (const Node& node : route.nodes) {
        if (node.site.row != counted_at) counted_at = none;
        if (node.dock == none || counted_at != none) continue;
        counted_at = node.site.row;
        const double most = model.docks()[node.dock].terms.max_visits;
        if (most == unlimited) continue;
        route.visits.push_back(node.dock);
        if (static_cast<double>(std::ranges::count(route.visits, node.dock)) > most) return false;
    }
    return true;
}

}  // namespace

bool Route::measure(const Model& model) {
    const TruckClass& own = model.classes()[truck];
    is_driven = !empty() || own.mandatory;
    cost = is_driven ? own.rent : 0;
    distance = driving = work = 0;
    stops = 0;
    for (int slot = 0; slot < slots(); ++slot) {
        Node& node = nodes[slot];
        node.leg = is_driven ? own.legs(node.site.row, nodes[slot + 1].site.row) : Leg{};
        cost += node.leg.cost + own.per_service * node.site.service;
        distance += node.leg.distance;
        driving += node.leg.travel;
        work += node.site.service;
        stops += node.order != none ? 1 : 0;
        if (node.kind == Node::Kind::drop) cost += model.docks()[node.dock].terms.cost;
        if (node.kind == Node::Kind::delivery)
            cost += change_fee(model.problem(), *own.truck, *model.orders()[node.order].shipment);
    }
    duration = work += driving;
    if (model.features().has(Feature::incompatible_goods)) note_goods(model, *this);
    const bool keeps_limits = cost + distance + work < unlimited && distance <= own.most_distance &&
                              driving <= own.most_driving && work <= own.most_work &&
                              stops <= own.truck->max_stops;
    return weigh(model, *this) && count_visits(model, *this) && (keeps_limits || !is_driven);
}

void Route::spell_out(const Model& model, Itinerary& itinerary) const {
    const TruckClass& own = model.classes()[truck];
    itinerary.truck = own.duty->type;
    itinerary.day = own.duty->day;
    itinerary.laden = own.laden;
    const bool names_unit =
        model.features().has(Feature::links) && !model.problem().trucks[own.duty->type].days.empty();
    itinerary.unit = names_unit ? unit : 0;
    itinerary.visits.clear();
    itinerary.bounds.clear();
    for (const Node& node : nodes) {
        if (node.order == none) continue;
        itinerary.visits.push_back({static_cast<std::size_t>(node.order), node.loads(), node.dock});
        itinerary.bounds.push_back(node.bounds);
    }
}

}  // namespace haulplan::transfer
