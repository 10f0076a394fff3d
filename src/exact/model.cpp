#include "exact/model.hpp"

#include <algorithm>

#include "model/rules.hpp"
#include "model/windows.hpp"

namespace haulplan::exact {
namespace {

/// A new type of truck is compared with this many kinds at most.
constexpr int kinds_compared = 64;

}  // namespace

Model::Model(const Problem& problem, const Matrices& matrices, std::span<const std::size_t> shipments,
             Objective objective)
    : problem_(problem),
      matrices_(matrices),
      objective_(objective),
      windows_(problem),
      expected_(expected_trucks(problem)),
      order_of_(problem.shipments.size(), none),
      kinds_of_(problem.trucks.size(), {none, none}) {
    for (const std::size_t index : shipments) add_order(index);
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
    for (const Truck& truck : problem.trucks) note(truck.shift);
    slack_ = 16 * time_allowance(horizon);

    const auto laden = laden_trucks(problem);
    for (std::size_t index = 0; index < problem.trucks.size(); ++index) {
        const Truck& truck = problem.trucks[index];
        const int laden_units = truck.count > 0 && laden.contains(truck.id) ? 1 : 0;
        add_units(index, laden_units, true);
        add_units(index, static_cast<int>(std::min<std::int64_t>(truck.count - laden_units, order_count())),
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
    cargoes_.push_back({order, has_pickup(shipment) ? first : none, last, &shipment.load});
    if (!shipment.collected.empty()) cargoes_.push_back({order, last, none, &shipment.collected});
    orders_.push_back({&shipment, first, last, static_cast<double>(worth_of(shipment, order_of_.size())),
                       shipment.penalty.value_or(0)});
}

void Model::add_units(std::size_t truck, int count, bool laden) {
    if (count <= 0) return;
    const auto kind =
        static_cast<int>(kind_for(problem_.trucks[truck], laden, kinds_, expected_, kinds_compared));
    if (kind == kind_count()) kinds_.push_back(make_kind(problem_.trucks[truck], laden));
    kinds_[kind].units.emplace_back(truck, count);
    kinds_[kind].count = std::min(kinds_[kind].count + count, order_count());
    (laden ? kinds_of_[truck].second : kinds_of_[truck].first) = kind;
}

Kind Model::make_kind(const Truck& truck, bool laden) const {
    const auto row = [&](const std::string* hub) {
        return hub != nullptr ? static_cast<int>(matrices_.distances->find(*hub).value()) : none;
    };
    Kind kind{.truck = &truck,
              .laden = laden,
              .start = row(start_of(problem_, truck)),
              .end = row(end_of(problem_, truck)),
              .capacity = truck.capacity,
              .aboard = Amounts(truck.capacity.size()),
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
    for (const Break& pause : truck.breaks) kind.rest += pause.duration;
    kind.wear = tightest_limit(kind);
    return kind;
}

Wear Model::tightest_limit(const Kind& kind) const {
    const auto rate = [](double limit) { return limit > 0 ? 1 / limit : 0; };
    const double per_time = rate(kind.most_duration - kind.rest);
    std::vector<Wear> limits{{.per_distance = rate(kind.most_distance)},
                             {.per_travel = rate(kind.most_driving)},
                             {.per_travel = per_time, .per_dwell = per_time},
                             {.per_stop = rate(kind.truck->max_stops * (1 + tolerance))}};
    for (std::size_t dimension = 0; dimension < kind.capacity.size(); ++dimension)
        limits.push_back({.per_load = rate(kind.capacity[dimension]), .dimension = dimension});

    Kind trial = kind;
    Wear tightest;
    double most = 0;
    for (const Wear& limit : limits) {
        trial.wear = limit;
        double total = 0;
        for (int site = 1; limit.any() && site < std::min(terminal(), 64); ++site) {
            Leg sample = leg(kind, site - 1, site);
            if (sample.cost == unlimited) continue;
            // A plan's legs are shorter than those between any two sites.
            sample.distance /= 3;
            sample.travel /= 3;
            total += wear(trial, sample, site);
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
    return has_skills_for(*kind.truck, shipment);
}

Leg Model::leg(const Kind& kind, int from, int to) const {
    const Truck& truck = *kind.truck;
    const Matrices& matrices = matrices_of(truck, matrices_);
    const int here = from == terminal() ? kind.start : static_cast<int>(sites_[from].row);
    const int there = to == terminal() ? kind.end : static_cast<int>(sites_[to].row);
    Leg leg;
    if (here != none && there != none) {
        leg.distance = matrices.distances->row(here)[there];
        leg.travel = matrices.times().row(here)[there] / truck.speed_factor;
        if (matrices.prices) leg.cost = matrices.prices->row(here)[there];
        if (leg.distance + leg.travel + leg.cost == unreachable) return {.cost = unlimited};
        if (!matrices.prices) leg.cost = distance_rate(problem_, truck) * leg.distance;
    }
    if (to != terminal()) leg.dwell = sites_[to].service + (here != there ? sites_[to].setup : 0);
    leg.cost += (truck.cost_per_driving_time + truck.cost_per_time) * leg.travel +
                (truck.cost_per_service_time + truck.cost_per_time) * leg.dwell;
    if (!expected_.empty() && to != terminal() && to == order_at(to).last)
        leg.cost += change_fee(problem_, truck, *order_at(to).shipment);
    if (from == terminal()) leg.cost += truck.rent + truck.cost_per_time * kind.rest;
    return leg;
}

double Model::wear(const Kind& kind, const Leg& leg, int to) const {
    const Wear& wear = kind.wear;
    const double driven = wear.per_distance * leg.distance + wear.per_travel * leg.travel;
    if (to == terminal()) return driven;
    const Order& order = order_at(to);
    return driven + wear.per_dwell * leg.dwell + wear.per_stop +
           (wear.per_load > 0 && order.job() ? wear.per_load * order.shipment->load[wear.dimension] : 0);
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

Visit Model::visit(int site) const {
    const Order& order = order_at(site);
    return {static_cast<std::size_t>(order.shipment - problem_.shipments.data()), site != order.last};
}

std::vector<Tour> Model::tours_of(std::span<const Itinerary> itineraries) const {
    std::vector<Tour> tours;
    for (const Itinerary& itinerary : itineraries) {
        const auto [ordinary, laden] = kinds_of_[itinerary.truck];
        Tour& tour = tours.emplace_back(Tour{itinerary.laden ? laden : ordinary});
        for (const Visit visit : itinerary.visits) {
            const Order& order = orders_.at(order_of_[visit.shipment]);
            tour.sites.push_back(visit.pickup ? order.first : order.last);
        }
    }
    return tours;
}

std::vector<Itinerary> Model::itineraries_of(std::span<const Tour> tours) const {
    std::vector<int> used(kinds_.size());
    std::vector<Itinerary> itineraries;
    for (const Tour& tour : tours) {
        const Kind& kind = kinds_[tour.kind];
        auto units = kind.units.begin();
        for (int number = used[tour.kind]++; number >= units->second; ++units) number -= units->second;
        Itinerary& itinerary = itineraries.emplace_back(Itinerary{units->first, {}, kind.laden});
        for (const int site : tour.sites) itinerary.visits.push_back(visit(site));
    }
    return itineraries;
}

}  // namespace haulplan::exact
