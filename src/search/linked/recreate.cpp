#include "search/linked/recreate.hpp"

#include <algorithm>
#include <numeric>

#include "search/linked/tuning.hpp"

namespace haulplan::search::linked {
namespace {

/// Enough to take in whole neighbour lists.
constexpr std::size_t full_breadth = 16;

/// Largest key first, and stable, so that the order is the same with every standard library.
template <class Key>
void sort_few(std::vector<int>& items, Key key) {
    for (auto next = items.begin(); next != items.end(); ++next) {
        const int item = *next;
        auto hole = next;
        for (; hole != items.begin() && key(*(hole - 1)) < key(item); --hole) *hole = *(hole - 1);
        *hole = item;
    }
}

}  // namespace

Recreate::Recreate(Routes& routes, const Neighbours& neighbours, Random& random)
    : routes_(routes),
      instance_(routes.instance()),
      random_(random),
      finder_(routes, neighbours, random),
      extra_congestion_(tuning::extra_congestion(instance_.shipments())),
      lean_to_share_(tuning::lean_to_share(instance_.shipments())),
      careless_(tuning::careless(instance_.shipments())),
      by_rent_(instance_.types().size()) {
    const std::vector<TruckClass>& types = instance_.types();
    std::iota(by_rent_.begin(), by_rent_.end(), 0);
    std::ranges::stable_sort(by_rent_, [&](int a, int b) {
        return std::tie(types[a].rent, types[b].capacity) < std::tie(types[b].rent, types[a].capacity);
    });
    by_size_ = by_rent_;
    std::ranges::stable_sort(by_size_, [&](int a, int b) { return types[a].capacity > types[b].capacity; });
}

int Recreate::free_truck(int shipment) {
    const std::vector<int>& order = hiring_ == Hiring::largest ? by_size_ : by_rent_;
    std::size_t index = hiring_ == Hiring::any ? random_.below(order.size()) : 0;
    for (std::size_t left = order.size(); left > 0; --left) {
        if (routes_.available(order[index]) && instance_.carries(order[index], shipment)) return order[index];
        if (++index == order.size()) index = 0;
    }
    return none;
}

bool Recreate::place(InsertionFinder::Request request, std::size_t breadth) {
    const int shipment = request.shipment;
    int type = free_truck(shipment);
    if (type != none) {
        const LegTable& legs = instance_.legs();
        const float charge = request.congestion / full_truck * static_cast<float>(instance_.bulk(shipment));
        const float alone = static_cast<float>(instance_.types()[type].rent) +
                            (1 + charge) * instance_.haul(shipment) +
                            legs.from(instance_.base())[instance_.hub(pickup_of(shipment))] +
                            legs.to(instance_.base())[instance_.hub(delivery_of(shipment))];
        if (alone >= request.bound) type = none;
        if (leaning_ != Leaning::to_share || random_.chance(0.3))
            request.bound = std::min(request.bound, alone);
    }

    const bool small = instance_.stops() <= tuning::full_scan_stops;
    Slot slot;
    if (leaning_ == Leaning::to_hire && type != none) {
        leaning_ = Leaning::neither;
    } else {
        slot = small ? finder_.find_anywhere(request) : finder_.find_nearby(request, gaps_, breadth);
    }
    if (slot.after_pickup == none && type != none) {
        const int start = routes_.start(routes_.open_route(type, random_));
        slot = {start, start};
    }
    if (slot.after_pickup == none && breadth == full_breadth) slot = finder_.find_anywhere(request);
    if (slot.after_pickup == none) return false;
    routes_.insert(shipment, slot);
    gaps_.push_back(pickup_of(shipment));
    gaps_.push_back(delivery_of(shipment));
    return true;
}

void Recreate::construct(std::span<const int> shipments, Hiring hiring) {
    hiring_ = hiring;
    for (const int shipment : shipments) {
        if (routes_.served(shipment)) continue;
        gaps_.clear();
        place({shipment, instance_.missing_leg() / 2, 1}, full_breadth);
    }
    routes_.commit();
}

void Recreate::prepare(std::vector<int>& shipments) {
    random_.shuffle(shipments);
    const double draw = random_.fraction();
    if (draw < tuning::bulk_order) {
        sort_few(shipments, [&](int shipment) { return instance_.bulk(shipment); });
    } else if (draw >= tuning::bulk_order + tuning::random_order) {
        sort_few(shipments, [&](int shipment) { return instance_.haul(shipment); });
    }
    leaning_ = random_.chance(lean_to_share_) ? Leaning::to_share : Leaning::neither;
    if (random_.chance(tuning::lean_to_hire)) leaning_ = Leaning::to_hire;
    hiring_ = leaning_ == Leaning::to_hire || random_.chance(0.1) ? Hiring::any : Hiring::cheapest;

    gaps_.clear();
    for (const Edit& edit : routes_.journal()) {
        if (edit.kind != Edit::Kind::remove) continue;
        for (const int node : {edit.from, edit.to}) {
            const bool on_a_route = routes_.is_stop(node) ? routes_.served(shipment_of(node))
                                                          : routes_.in_use(routes_.route_of(node));
            if (on_a_route && std::ranges::count(gaps_, node) == 0) gaps_.push_back(node);
        }
    }
}

bool Recreate::place_within(std::vector<int>& shipments, double limit, double congestion, double reserve) {
    prepare(shipments);
    // A further charge, which varies from step to step, steers only the choice of slot.
    const double extra = std::max(0.0, (1.2 * random_.fraction() - 0.2) * extra_congestion_);
    double reserved = reserve * static_cast<double>(shipments.size());
    return std::ranges::all_of(shipments, [&](int shipment) {
        reserved -= reserve;
        const double usual_extra =
            1.3 * extra / full_truck * instance_.bulk(shipment) * instance_.haul(shipment);
        const double bound = limit - routes_.change(congestion) - reserved + usual_extra;
        const auto charge = static_cast<float>(congestion + extra);
        return place({shipment, static_cast<float>(bound), charge, random_.chance(careless_)}, 1);
    });
}

void Recreate::place_what_fits(std::vector<int>& shipments, double bound) {
    prepare(shipments);
    for (const int shipment : shipments) place({shipment, static_cast<float>(bound), 0}, full_breadth);
}

}  // namespace haulplan::search::linked
