#include "exact/core/model.hpp"

#include <algorithm>

#include "model/rules.hpp"
#include "model/windows.hpp"

namespace haulplan::exact {
namespace {

/// A new type of truck is compared with this many kinds at most.
constexpr int kinds_compared = 64;

}  // namespace

Model::Model(const Problem& problem, const Matrices& matrices, std::span<const std::size_t> shipments,
             Objective objective, std::span<const Itinerary> known)
    : problem_(problem),
      matrices_(matrices),
      objective_(objective),
      features_(features_of(problem)),
      windows_(problem),
      roster_(problem, problem.margin),
      traffic_(problem.traffic),
      links_(problem),
      goods_(problem),
      laden_(laden_trucks(problem)),
      expected_(expected_trucks(problem)),
      final_sites_(problem.trucks.size(), none),
      order_of_(problem.shipments.size(), none),
      kinds_of_(roster_.all().size(), {none, none}) {
    for (const std::size_t index : shipments) add_order(index);
    add_final_sites(known);
    for (Cargo& cargo : cargoes_) {
        if (cargo.from == none) cargo.from = terminal();
        if (cargo.to == none) cargo.to = terminal();
    }
    for (std::size_t index = 0; index < order_of_.size(); ++index) {
        if (order_of_[index] == none) fixed_penalty_ += problem.shipments[index].penalty.value_or(0);
    }

    double horizon = 0;
    const auto note = [&](const Window& window) {
        horizon = std::max(horizon, window.from);
        timed_ = timed_ || window.to != unlimited;
    };
    for (const Site& site : sites_) std::ranges::for_each(site.windows, note);
    for (const Duty& duty : roster_.all()) note(duty.truck.shift);
    slack_ = 16 * time_allowance(horizon);

    for (const Duty& duty : roster_.all()) {
        const Truck& truck = duty.truck;
        const int laden_units =
            truck.count > 0 && duty.day == 0 && (laden_.contains(truck.id) || final_sites_[duty.type] != none)
                ? 1
                : 0;
        add_units(duty, laden_units, true);
        add_units(duty, static_cast<int>(std::min<std::int64_t>(truck.count - laden_units, order_count())),
                  false);
    }
}

void Model::add_order(std::size_t index) {
    const Shipment& shipment = problem_.shipments[index];
    const int order = order_of_[index] = order_count();
    const int first = terminal();
    const int cargo = static_cast<int>(cargoes_.size());
    const auto row = [&](const std::string& hub) { return matrices_.distances->find(hub).value(); };
    if (has_pickup(shipment)) {
        sites_.push_back({order, row(shipment.from), windows_.at(index, true), shipment.pickup_service,
                          shipment.pickup_setup, cargo});
    }
    const int last = terminal();
    sites_.push_back({order, row(shipment.to), windows_.at(index, false), shipment.delivery_service,
                      shipment.delivery_setup, shipment.collected.empty() ? none : cargo + 1, cargo});
    for (int site = first; site <= last; ++site) {
        sites_[site].due = windows_.due(index, site != last);
        sites_[site].late_price = shipment.cost_per_late;
    }
    cargoes_.push_back({order, has_pickup(shipment) ? first : none, last, &shipment.load});
    if (!shipment.collected.empty()) cargoes_.push_back({order, last, none, &shipment.collected});
    orders_.push_back({&shipment, first, last, static_cast<double>(worth_of(shipment, order_of_.size())),
                       shipment.penalty.value_or(0)});
}

/// No bound charges for a truck that it does not use. One that must drive therefore gets an order of its own,
/// which outweighs all others. A truck that is known to be able to deliver required goods needs none.
void Model::add_final_sites(std::span<const Itinerary> known) {
    std::unordered_set<std::string_view> busy;
    for (const Itinerary& itinerary : known) {
        for (const Visit visit : itinerary.visits) {
            const Shipment& shipment = problem_.shipments[visit.shipment];
            if (shipment.on_board && !shipment.penalty) busy.insert(*shipment.on_board);
        }
    }
    double worth = 1;
    for (const Order& order : orders_) worth += order.worth;
    for (std::size_t index = 0; index < problem_.trucks.size(); ++index) {
        const Truck& truck = problem_.trucks[index];
        if (!must_drive(problem_, truck) || busy.contains(truck.id)) continue;
        const Shipment& ending = endings_.emplace_back(Shipment{.to = *end_of(problem_, at_present(truck)),
                                                                .load = Amounts(truck.capacity.size()),
                                                                .on_board = truck.id});
        const int site = final_sites_[index] = terminal();
        sites_.push_back({.order = order_count(),
                          .row = matrices_.distances->find(ending.to).value(),
                          .unloads = static_cast<int>(cargoes_.size()),
                          .is_final = true});
        cargoes_.push_back({order_count(), none, site, &ending.load});
        orders_.push_back({&ending, site, site, worth});
    }
}

void Model::add_units(const Duty& duty, int count, bool laden) {
    if (count <= 0) return;
    const auto kind = static_cast<int>(kind_for(duty.truck, laden, kinds_, expected_, kinds_compared));
    if (kind == kind_count()) kinds_.push_back(make_kind(duty, laden));
    kinds_[kind].units.emplace_back(duty.type, count);
    kinds_[kind].count = std::min(kinds_[kind].count + count, order_count());
    auto& [ordinary, loaded] = kinds_of_[roster_.index_of(duty.type, duty.day)];
    (laden ? loaded : ordinary) = kind;
}

Kind Model::make_kind(const Duty& duty, bool laden) const {
    const Truck& truck = duty.truck;
    const int final_site = duty.day == 0 ? final_sites_[duty.type] : none;
    const auto row = [&](const std::string* hub) {
        return hub != nullptr ? static_cast<int>(matrices_.distances->find(*hub).value_or(none)) : none;
    };
    Kind kind{.truck = &truck,
              .duty = &duty,
              .laden = laden,
              .final_site = final_site,
              .start = row(start_of(problem_, truck)),
              .end = row(end_of(problem_, truck)),
              .base = counts_trips(truck) ? row(base_of(problem_, truck)) : none,
              .capacity = truck.capacity,
              .aboard = Amounts(truck.capacity.size()),
              .most_stops = truck.max_stops + (final_site != none ? 1 : 0),
              .most_distance = truck.max_distance * (1 + tolerance),
              .most_driving = truck.max_driving_time * (1 + tolerance),
              .most_duration = loosened(std::min(truck.max_duration, truck.shift.to - truck.shift.from))};
    for (double& room : kind.capacity) room *= 1 + tolerance;
    for (std::size_t index = 0; laden && index < order_of_.size(); ++index) {
        const Shipment& shipment = problem_.shipments[index];
        if (shipment.on_board != truck.id) continue;
        for (std::size_t dimension = 0; dimension < shipment.load.size(); ++dimension) {
            kind.aboard[dimension] += shipment.load[dimension];
            if (order_of_[index] == none) kind.capacity[dimension] -= shipment.load[dimension];
        }
    }
    for (const Break& pause : truck.breaks) kind.rest += pause.unless_off_duty ? 0 : pause.duration;
    kind.resource = tightest_limit(kind);
    return kind;
}

Resource Model::tightest_limit(const Kind& kind) const {
    const auto rate = [](double limit) { return limit > 0 ? 1 / limit : 0; };
    const double per_time = rate(kind.most_duration - kind.rest);
    std::vector<Resource> limits{{.per_distance = rate(kind.most_distance)},
                                 {.per_travel = rate(kind.most_driving)},
                                 {.per_travel = per_time, .per_dwell = per_time},
                                 {.per_stop = rate(kind.most_stops * (1 + tolerance))}};
    for (std::size_t dimension = 0; dimension < kind.capacity.size(); ++dimension)
        limits.push_back({.per_load = rate(kind.capacity[dimension]), .dimension = dimension});

    Kind trial = kind;
    Resource tightest;
    double most = 0;
    for (const Resource& limit : limits) {
        trial.resource = limit;
        double total = 0;
        for (int site = 1; limit.any() && site < std::min(terminal(), 64); ++site) {
            Leg sample = leg(kind, site - 1, site);
            if (sample.cost == unlimited) continue;
            // A plan's legs are shorter than those between any two sites.
            sample.distance /= 3;
            sample.travel /= 3;
            total += resource(trial, sample, site);
        }
        if (total > most) tightest = limit;
        most = std::max(most, total);
    }
    return tightest;
}

bool Model::carries(const Kind& kind, const Order& order) const {
    const Shipment& shipment = *order.shipment;
    if (shipment.on_board && !(kind.laden && shipment.on_board == kind.truck->id)) return false;
    for (std::size_t dimension = 0; dimension < kind.capacity.size(); ++dimension) {
        if (room_taken(terminal(), order.last, dimension) > kind.capacity[dimension]) return false;
    }
    return may_take(*kind.truck, shipment);
}

Leg Model::drive(const Kind& kind, int here, int there) const {
    if (here == none || there == none) return {};
    const Truck& truck = *kind.truck;
    const Matrices& matrices = matrices_of(truck, matrices_);
    Leg leg{.cost = matrices.prices ? matrices.prices->at(here, there) : 0,
            .distance = matrices.distances->at(here, there),
            .travel = matrices.times().at(here, there) / truck.speed_factor,
            .sets_out = here == kind.base && there != here};
    if (leg.distance + leg.travel + leg.cost == unreachable) return {.cost = unlimited};
    if (!matrices.prices) leg.cost = distance_rate(problem_, truck) * leg.distance;
    leg.cost += (truck.cost_per_driving_time + truck.cost_per_time) * leg.travel;
    return leg;
}

Leg Model::leg(const Kind& kind, int from, int to) const {
    if (std::max(from, to) != terminal() && sites_[from].is_final) return {.cost = unlimited};
    const Truck& truck = *kind.truck;
    const int here = from == terminal() ? kind.start : static_cast<int>(sites_[from].row);
    const int there = to == terminal() ? kind.end : static_cast<int>(sites_[to].row);
    Leg leg = drive(kind, here, there);
    if (leg.cost == unlimited) return leg;
    if (to != terminal()) leg.dwell = sites_[to].service + (here != there ? sites_[to].setup : 0);
    leg.cost += (truck.cost_per_service_time + truck.cost_per_time) * leg.dwell;
    if (!expected_.empty() && to != terminal() && to == order_at(to).last)
        leg.cost += change_fee(problem_, truck, *order_at(to).shipment);
    if (from == terminal()) leg.cost += truck.rent + truck.cost_per_time * kind.rest;
    return leg;
}

double Model::resource(const Kind& kind, const Leg& leg, int to) const {
    const Resource& resource = kind.resource;
    const double driven = resource.per_distance * leg.distance + resource.per_travel * leg.travel;
    if (to == terminal()) return driven;
    const Order& order = order_at(to);
    return driven + resource.per_dwell * leg.dwell + resource.per_stop +
           (resource.per_load > 0 && order.job()
                ? resource.per_load * order.shipment->load[resource.dimension]
                : 0);
}

double Model::room_taken(int from, int to, std::size_t dimension) const {
    const Site open;
    const Site& here = from == terminal() ? open : sites_[from];
    const Site& there = to == terminal() ? open : sites_[to];
    const auto load = [&](int cargo) { return cargo == none ? 0 : (*cargoes_[cargo].load)[dimension]; };
    if (here.loads == there.unloads)
        return std::max({load(here.unloads), load(here.loads), load(there.loads)});
    return std::max(std::max(load(here.unloads), load(here.loads)) + load(there.unloads),
                    load(here.loads) + load(there.loads));
}

void Model::spell_out(const Tour& tour, Itinerary& itinerary) const {
    const Kind& kind = kinds_[tour.kind];
    itinerary.truck = kind.units.front().first;
    itinerary.laden = kind.laden && laden_.contains(kind.truck->id);
    itinerary.breaks = tour.breaks;
    itinerary.day = kind.duty->day;
    itinerary.unit = tour.unit;
    itinerary.visits.clear();
    for (const int site : tour.sites) {
        const Order& order = order_at(site);
        if (!sites_[site].is_final)
            itinerary.visits.push_back(
                {static_cast<std::size_t>(order.shipment - problem_.shipments.data()), site != order.last});
    }
}

std::vector<Tour> Model::tours_of(std::span<const Itinerary> itineraries) const {
    std::vector<Tour> tours;
    std::vector<bool> driven(kinds_.size());
    for (const Itinerary& itinerary : itineraries) {
        const auto [ordinary, laden] = kinds_of_[roster_.index_of(itinerary.truck, itinerary.day)];
        Tour& tour = tours.emplace_back(Tour{
            itinerary.laden || ordinary == none ? laden : ordinary, {}, itinerary.breaks, itinerary.unit});
        driven[tour.kind] = true;
        for (const Visit visit : itinerary.visits) {
            const Order& order = orders_.at(order_of_[visit.shipment]);
            tour.sites.push_back(visit.pickup ? order.first : order.last);
        }
        if (kinds_[tour.kind].final_site != none) tour.sites.push_back(kinds_[tour.kind].final_site);
    }
    for (int kind = 0; kind < kind_count(); ++kind) {
        if (!driven[kind] && kinds_[kind].final_site != none)
            tours.push_back({kind, {kinds_[kind].final_site}});
    }
    return tours;
}

std::vector<Itinerary> Model::itineraries_of(std::span<const Tour> tours) const {
    std::vector<int> used(kinds_.size());
    std::vector<Itinerary> itineraries;
    for (const Tour& tour : tours) {
        auto units = kinds_[tour.kind].units.begin();
        for (int number = used[tour.kind]++; number >= units->second; ++units) number -= units->second;
        spell_out(tour, itineraries.emplace_back());
        itineraries.back().truck = units->first;
        if (itineraries.back().visits.empty()) itineraries.pop_back();
    }
    return itineraries;
}

}  // namespace haulplan::exact
