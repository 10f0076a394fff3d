#include "exact/bounds/hub_graph.hpp"

#include <algorithm>

#include "model/rules.hpp"
#include "model/transfers.hpp"

namespace haulplan::exact {
namespace {

/// Whether the work seems to need several trucks of the kind. Its rent then says more when it is
/// charged by the use of its `Resource` than by the route.
bool needs_several(const Model& model, const Kind& kind, double room) {
    if (!kind.resource.any() || kind.resource.per_load > 0) return false;
    const auto& cargoes = model.cargoes();
    const std::size_t step = 1 + cargoes.size() / 64;
    double total = 0;
    for (std::size_t index = 0; index < cargoes.size(); index += step) {
        const Cargo& cargo = cargoes[index];
        Leg leg = model.leg(kind, cargo.from, cargo.to);
        if (leg.cost == unlimited) continue;
        leg.distance /= 4 * room;
        leg.travel /= 4 * room;
        total += static_cast<double>(step) * model.resource(kind, leg, cargo.to);
    }
    return total > 2;
}

bool has_metric_distances(const Problem& problem) {
    if (!problem.network) return !problem.distances;
    const haulplan::Network& network = *problem.network;
    // The quickest way can be longer than two quickest ways by another hub.
    return !network.is_map() && network.route() == RouteChoice::shortest &&
           std::ranges::all_of(network.nodes(), &haulplan::Network::Node::through);
}

}  // namespace

double HubGraph::Rates::leg(std::size_t from, std::size_t to) const {
    const double distance = matrices->distances->at(from, to);
    if (distance == unreachable) return unlimited;
    return per_distance * distance + (per_time > 0 ? per_time * matrices->times().at(from, to) : 0) +
           (per_price > 0 ? per_price * matrices->prices->at(from, to) : 0);
}

HubGraph::HubGraph(const Model& model, const std::vector<double>& rooms) {
    for (const Site& site : model.sites()) rows_.push_back(site.row);
    // A cargo's way may lead by any hub at which a truck can stop.
    const Transfers transfers(model.problem());
    for (const Hub& hub : transfers.hubs()) rows_.push_back(model.matrices().distances->find(hub.id).value());
    std::ranges::sort(rows_);
    rows_.erase(std::unique(rows_.begin(), rows_.end()), rows_.end());
    for (const Site& site : model.sites())
        nodes_.push_back(static_cast<int>(std::ranges::lower_bound(rows_, site.row) - rows_.begin()));
    from_start_.assign(size(), unlimited);
    to_end_.assign(size(), unlimited);
    row_.resize(size());
    leg_time_ = entry_nanoseconds(*model.matrices().distances);

    std::vector<double> spreads;
    for (int index = 0; index < model.kind_count(); ++index) {
        const Kind& kind = model.kinds()[index];
        spreads.push_back(needs_several(model, kind, rooms[index]) ? kind.truck->rent : 0);
        hire_ = std::min(hire_, kind.truck->rent - spreads.back());
    }
    for (int index = 0; index < model.kind_count(); ++index)
        add_kind(model, model.kinds()[index], rooms[index], spreads[index]);
    find_markups();
    if (rates_.size() != 1 || *rates_[0].matrices != model.matrices()) return;
    const Rates& rates = rates_[0];
    if (rates.per_price > 0 || (rates.per_time > 0 && model.matrices().durations)) return;
    road_rate_ = rates.per_distance + rates.per_time;
    metric_ = has_metric_distances(model.problem());
}

/// `spread` is the part of the rent that is charged by the use of its `Resource`.
void HubGraph::add_kind(const Model& model, const Kind& kind, double room, double spread) {
    const Truck& truck = *kind.truck;
    const Matrices& matrices = matrices_of(truck, model.matrices());
    const double per_distance = matrices.prices ? 0 : distance_rate(model.problem(), truck);
    const double per_travel =
        truck.cost_per_driving_time + truck.cost_per_time + spread * kind.resource.per_travel;
    const Rates own{&matrices, (per_distance + spread * kind.resource.per_distance) / room,
                    per_travel / truck.speed_factor / room, matrices.prices ? 1 / room : 0};
    auto shared =
        std::ranges::find_if(rates_, [&](const Rates& other) { return *other.matrices == matrices; });
    if (shared == rates_.end()) shared = rates_.insert(shared, own);
    shared->per_distance = std::min(shared->per_distance, own.per_distance);
    shared->per_time = std::min(shared->per_time, own.per_time);
    shared->per_price = std::min(shared->per_price, own.per_price);

    kinds_.push_back({own,
                      truck.cost_per_service_time + truck.cost_per_time + spread * kind.resource.per_dwell,
                      spread * kind.resource.per_stop});
    const double dearer = (truck.rent - spread - hire_) / room;
    for (std::size_t node = 0; node < rows_.size(); ++node) {
        from_start_[node] =
            std::min(from_start_[node], dearer + (kind.start == none ? 0 : own.leg(kind.start, rows_[node])));
        to_end_[node] = std::min(to_end_[node], kind.end == none ? 0 : own.leg(rows_[node], kind.end));
    }
}

void HubGraph::find_markups() {
    for (KindRates& kind : kinds_) {
        const Rates& least = *std::ranges::find_if(
            rates_, [&](const Rates& other) { return *other.matrices == *kind.legs.matrices; });
        double markup = unlimited;
        for (const auto rate : {&Rates::per_distance, &Rates::per_time, &Rates::per_price}) {
            if (least.*rate > 0) markup = std::min(markup, kind.legs.*rate / least.*rate);
        }
        kind.markup = markup == unlimited ? 1 : std::max(1.0, markup * (1 - 1e-12));
    }
}

double HubGraph::leg(int from, int to) const {
    if (from == end() && to == start()) return hire_;
    if (from == end() || to == start()) return unlimited;
    if (from == start()) return from_start_[to];
    if (to == end()) return to_end_[from];
    double least = unlimited;
    for (const Rates& rates : rates_) least = std::min(least, rates.leg(rows_[from], rows_[to]));
    return least;
}

const std::vector<double>& HubGraph::legs_from(int from) {
    int to = 0;
    if (from < start() && road_rate_ > 0) {
        const HubMatrix& distances = *rates_[0].matrices->distances;
        for (; to < start(); ++to) row_[to] = road_rate_ * distances.at(rows_[from], rows_[to]);
    }
    for (; to < size(); ++to) row_[to] = leg(from, to);
    return row_;
}

}  // namespace haulplan::exact
