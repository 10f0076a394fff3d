#include "transfer/skeleton.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace haulplan::transfer {
namespace {

/// Sums in another order differ by less.
constexpr double leniency = 1e-9;

template <class Visit>
void for_each_in(OrderSet orders, const Visit& visit) {
    for (; orders != 0; orders &= orders - 1) visit(std::countr_zero(orders));
}

/// Goods that are loaded in one call can be stacked to suit, and so can those on board from the start.
bool is_nested(const Skeleton::Tour& tour) {
    for (auto first = tour.stops.begin(); first != tour.stops.end(); ++first) {
        OrderSet later = 0;
        OrderSet riding = first == tour.stops.begin() ? first->aboard : first->loaded;
        for (auto stop = first + 1; riding != 0 && stop != tour.stops.end(); ++stop) {
            later &= ~stop->unloaded;
            if ((stop->unloaded & riding) != 0 && later != 0) return false;
            riding &= ~stop->unloaded;
            later |= stop->loaded;
        }
    }
    return true;
}

/// What has been loaded last comes off first.
void spell_out(const Skeleton::Tour& tour, std::vector<Visit>& visits) {
    std::vector<int> stack;
    for_each_in(tour.stops.front().aboard, [&](int order) { stack.push_back(order); });
    for (auto stop = tour.stops.begin(); stop != tour.stops.end(); ++stop) {
        const auto is_unloaded = [&](int order) { return (stop->unloaded & only(order)) != 0; };
        for (auto order = stack.rbegin(); order != stack.rend(); ++order) {
            if (is_unloaded(*order)) visits.push_back({static_cast<std::size_t>(*order), false, stop->dock});
        }
        std::erase_if(stack, is_unloaded);
        const auto first = std::ssize(stack);
        for_each_in(stop->loaded, [&](int order) { stack.push_back(order); });
        std::ranges::stable_sort(stack.begin() + first, stack.end(), std::greater{}, [&](int order) {
            return std::find_if(stop + 1, tour.stops.end(),
                                [&](const auto& later) { return (later.unloaded & only(order)) != 0; });
        });
        for (const int order : std::span(stack).subspan(first))
            visits.push_back({static_cast<std::size_t>(order), true, stop->dock});
    }
}

}  // namespace

/// By Floyd and Warshall.
const HubMatrix* Skeleton::shortest(const HubMatrix* matrix) {
    if (matrix == nullptr) return nullptr;
    std::unique_ptr<HubMatrix>& least = closures_[matrix];
    if (least) return least.get();
    least = std::make_unique<HubMatrix>(matrix->hubs());
    const std::size_t size = matrix->size();
    for (std::size_t from = 0; from < size; ++from) {
        for (std::size_t to = 0; to < size; ++to) least->row(from)[to] = matrix->at(from, to);
    }
    for (std::size_t via = 0; via < size; ++via) {
        for (std::size_t from = 0; from < size; ++from) {
            const std::span<double> row = least->row(from);
            for (std::size_t to = 0; to < size; ++to) {
                const double other = row[via] + least->row(via)[to];
                has_shortcuts_ = has_shortcuts_ || other < row[to] * (1 - 1e-13);
                row[to] = std::min(row[to], other);
            }
        }
    }
    return least.get();
}

Skeleton::Skeleton(const Model& model)
    : model_(model),
      terminals_(model.classes().size()),
      ready_(model.orders().size() * model.docks().size()),
      dropped_(model.docks().size()) {
    // Each order makes at most one hop more than there are docks.
    const auto most_tours = static_cast<std::int64_t>(model.planned().size() * (1 + model.docks().size()));
    std::vector<int> last_of_class;
    for (const TruckClass& truck : model.classes()) {
        const auto number = static_cast<int>(legs_.size());
        Legs& own = legs_.emplace_back(truck.legs);
        for (const HubMatrix** matrix : {&own.distances, &own.durations, &own.prices})
            *matrix = shortest(*matrix);
        auto& [start, end] =
            terminals_[number] = {{{truck.start, truck.truck->shift.from}, {truck.end, 0, truck.shift_end}}};
        OrderSet aboard = 0;
        for (const int order : truck.on_board) aboard |= model.orders()[order].is_planned ? 0 : only(order);
        for (std::int64_t unit = 0; unit < std::min(truck.count, most_tours); ++unit) {
            elders_.push_back(unit > 0             ? static_cast<int>(tours_.size()) - 1
                              : truck.twin == none ? none
                                                   : last_of_class[truck.twin]);
            Tour& tour = tours_.emplace_back(
                Tour{number, {{.site = &start, .aboard = aboard, .departure = start.open}, {&end}}});
            link(tour, 0);
            if (truck.mandatory) idle_cost_ += truck.rent + tour.stops.front().leg.cost;
        }
        last_of_class.push_back(static_cast<int>(tours_.size()) - 1);
    }
    for (const Dock& dock : model.docks()) {
        is_shared_.push_back(std::ranges::any_of(model.orders(), [&](const Order& order) {
            return order.pickup.row == dock.site.row || order.delivery.row == dock.site.row;
        }));
    }
}

bool Skeleton::is_usable(int tour) const {
    return !tours_[tour].empty() || elders_[tour] == none || !tours_[elders_[tour]].empty();
}

void Skeleton::link(Tour& tour, int position) const {
    tour.stops[position].leg =
        is_driven(tour) ? legs(tour)(tour.stops[position].site->row, tour.stops[position + 1].site->row)
                        : Leg{};
}

double Skeleton::detour(const Tour& tour, int slot, const Site& site) const {
    const TruckClass& truck = model_.classes()[tour.truck];
    const Stop& here = tour.stops[slot];
    const double cost = legs(tour)(here.site->row, site.row).cost +
                        legs(tour)(site.row, tour.stops[slot + 1].site->row).cost - here.leg.cost +
                        truck.per_service * site.service + (is_driven(tour) ? 0 : truck.rent);
    // With no road, it may be no number at all.
    return std::fmin(cost, unlimited);
}

void Skeleton::insert(Tour& tour, int slot, const Site& site, int dock) const {
    tour.stops.insert(tour.stops.begin() + slot + 1,
                      {.site = &site, .dock = dock, .aboard = tour.stops[slot].aboard});
    link(tour, slot);
    link(tour, slot + 1);
}

void Skeleton::erase(Tour& tour, int position) const {
    tour.stops.erase(tour.stops.begin() + position);
    link(tour, position - 1);
}

bool Skeleton::has_room(const Tour& tour, int slot, int order) const {
    const Order& own = model_.orders()[order];
    const Amounts& capacity = model_.classes()[tour.truck].capacity;
    bool fits = true;
    for (std::size_t dimension = 0; dimension < capacity.size() && fits; ++dimension) {
        double load = own.shipment->load[dimension];
        for_each_in(tour.stops[slot].aboard, [&](int other) {
            load += model_.orders()[other].shipment->load[dimension];
            fits = fits && (model_.orders()[other].goods & own.foes) == 0;
        });
        fits = fits && load <= capacity[dimension];
    }
    return fits;
}

/// Two calls that follow one another count as one visit, but only a stop at the same hub can come between
/// them for free.
bool Skeleton::may_call(const Tour& tour, int slot, int dock) const {
    const double most = model_.docks()[dock].terms.max_visits;
    if (most == unlimited || static_cast<double>(std::ranges::count(tour.stops, dock, &Stop::dock)) < most)
        return true;
    const int row = model_.docks()[dock].site.row;
    return is_shared_[dock] &&
           (tour.stops[slot].site->row == row || tour.stops[slot + 1].site->row == row || most > 1);
}

bool Skeleton::keeps_limits(const Tour& tour) const {
    const TruckClass& truck = model_.classes()[tour.truck];
    Leg total;
    double service = 0;
    int stops = 0;
    int visiting = none;
    for (auto stop = tour.stops.begin(); stop != tour.stops.end(); ++stop) {
        total = {0, total.travel + stop->leg.travel, total.distance + stop->leg.distance};
        service += stop->site->service;
        stops += std::popcount(stop->loaded) + std::popcount(stop->unloaded);
        if (stop->site->row != visiting) visiting = none;
        if (stop->dock == none || visiting != none) continue;
        visiting = stop->site->row;
        const double most = model_.docks()[stop->dock].terms.max_visits;
        double visits = 1;
        bool is_counted = false;
        for (auto earlier = tour.stops.begin(); most != unlimited && earlier != stop; ++earlier) {
            is_counted = is_counted && earlier->site->row == visiting;
            if (earlier->dock == stop->dock && !std::exchange(is_counted, true)) ++visits;
        }
        if (visits > most) return false;
    }
    return total.distance * (1 - leniency) <= truck.most_distance &&
           total.travel * (1 - leniency) <= truck.most_driving &&
           (total.travel + service) * (1 - leniency) <= truck.most_work && stops <= truck.truck->max_stops &&
           (!truck.lifo || is_nested(tour));
}

/// From this position on, until it must wait for a drop. False if nothing has happened.
bool Skeleton::advance(Tour& tour, int& position, bool& in_time) {
    bool moved = false;
    for (; position < std::ssize(tour.stops); ++position, moved = true) {
        Stop& stop = tour.stops[position];
        const Stop& before = tour.stops[position - 1];
        double start = std::max(before.departure + before.leg.travel * (1 - leniency), stop.site->open);
        if (stop.dock != none) {
            OrderSet& dropped = dropped_[stop.dock];
            moved = moved || (stop.unloaded & ~dropped) != 0;
            dropped |= stop.unloaded;
            for_each_in(stop.unloaded, [&](int order) {
                ready_[order * model_.docks().size() + stop.dock] =
                    start + model_.docks()[stop.dock].terms.time;
            });
            if ((stop.loaded & ~dropped) != 0) break;
            for_each_in(stop.loaded, [&](int order) { start = std::max(start, ready(order, stop.dock)); });
        }
        in_time = in_time && start <= stop.site->close + 1e-7;
        stop.departure = start + stop.site->service;
    }
    return moved;
}

bool Skeleton::keeps_times() {
    std::ranges::fill(dropped_, 0);
    waiting_.clear();
    for (int tour = 0; tour < std::ssize(tours_); ++tour) {
        if (!tours_[tour].empty()) waiting_.emplace_back(tour, 1);
    }
    bool in_time = true;
    for (bool moved = true; !waiting_.empty();) {
        if (!std::exchange(moved, false) || !in_time) return false;
        for (auto& [tour, position] : waiting_) moved = advance(tours_[tour], position, in_time) || moved;
        std::erase_if(waiting_, [&](const auto& entry) {
            return entry.second == std::ssize(tours_[entry.first].stops);
        });
    }
    return in_time;
}

bool Skeleton::repeats_a_call() const {
    const auto repeats = [](const Stop& one, const Stop& next) {
        return one.dock != none && one.dock == next.dock;
    };
    return std::ranges::any_of(tours_, [&](const Tour& tour) {
        return std::ranges::adjacent_find(tour.stops, repeats) != tour.stops.end();
    });
}

std::vector<Itinerary> Skeleton::itineraries() const {
    std::vector<Itinerary> itineraries;
    for (const Tour& tour : tours_) {
        if (!is_driven(tour)) continue;
        const TruckClass& truck = model_.classes()[tour.truck];
        spell_out(
            tour,
            itineraries
                .emplace_back(Itinerary{
                    .truck = truck.duty->type, .visits = {}, .laden = truck.laden, .day = truck.duty->day})
                .visits);
    }
    return itineraries;
}

}  // namespace haulplan::transfer
