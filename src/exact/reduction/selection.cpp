#include "exact/reduction/selection.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>

#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

/// A truck's room is counted in so many units.
constexpr int room_units = 180;

/// Of the sets that fit into a truck in one dimension, each with an arc from every move into it to every move
/// out of it.
double arcs_for(std::span<const int> loads) {
    std::vector<double> sets(room_units + 1);
    std::vector<double> members(room_units + 1);
    sets[0] = 1;
    for (const int load : loads) {
        for (int total = room_units; total >= load; --total) {
            members[total] += members[total - load] + sets[total - load];
            sets[total] += sets[total - load];
        }
    }
    double arcs = 0;
    for (int total = 0; total <= room_units; ++total) {
        if (sets[total] == 0) continue;
        const double size = members[total] / sets[total];
        const auto fitting = static_cast<double>(
            std::ranges::count_if(loads, [&](int load) { return total + load <= room_units; }));
        arcs += sets[total] * std::pow(size + std::max(fitting - size / 2, 0.0), 2);
    }
    return arcs;
}

double likely_arcs(const Model& model, const std::vector<bool>& kept) {
    double total = 0;
    for (const Kind& kind : model.kinds()) {
        double least = unlimited;
        for (std::size_t dimension = 0; dimension < std::min<std::size_t>(kind.capacity.size(), 3);
             ++dimension) {
            std::vector<int> loads;
            for (int order = 0; order < model.order_count(); ++order) {
                const double share = model.orders()[order].shipment->load[dimension] /
                                     std::max(kind.capacity[dimension], 1e-100);
                if (kept[order] && share <= 1 && model.orders()[order].paired())
                    loads.push_back(static_cast<int>(room_units * share + 0.01));
            }
            least = std::min(least, arcs_for(loads));
        }
        total += least;
    }
    return total;
}

/// The share of the largest truck that the order takes.
double bulk_of(const Model& model, const Order& order) {
    double least = unlimited;
    for (const Kind& kind : model.kinds()) {
        double share = 0;
        for (std::size_t dimension = 0; dimension < kind.capacity.size(); ++dimension)
            share =
                std::max(share, order.shipment->load[dimension] / std::max(kind.capacity[dimension], 1e-100));
        least = std::min(least, share);
    }
    return least;
}

}  // namespace

std::vector<Tour> stripped(const Model& model, std::vector<Tour> tours, const std::vector<bool>& kept) {
    for (Tour& tour : tours)
        std::erase_if(tour.sites, [&](int site) { return !kept[model.sites()[site].order]; });
    std::erase_if(tours, [](const Tour& tour) { return tour.sites.empty(); });
    return tours;
}

/// Leaving out an optional order would charge its penalty.
Selection::Selection(const Model& model, std::vector<Tour> tours, double cost)
    : model_(model), evaluator_(model), mean_cost_(cost / model.order_count()) {
    for (const Order& order : model.orders()) kept_.push_back(!order.paired() || order.worth == 0);
    tours_ = stripped(model, std::move(tours), kept_);
}

/// The places are tried in the order of what their legs cost.
void Selection::try_tour(const Order& order, std::size_t index, const Tour& tour, Insertion& best,
                         Allowance& allowance) {
    const Kind& kind = model_.kinds()[tour.kind];
    if (!model_.carries(kind, order)) return;
    const auto size = static_cast<int>(tour.sites.size());
    const auto leg = [&](int from, int to) { return from == to ? 0 : model_.leg(kind, from, to).cost; };
    const auto detour = [&](int place, int first, int last) {
        const int from = place == 0 ? model_.terminal() : tour.sites[place - 1];
        const int to = place == size ? model_.terminal() : tour.sites[place];
        return leg(from, first) + leg(first, last) + leg(last, to) - leg(from, to);
    };
    std::vector<double> drops;
    for (int place = 0; place <= size; ++place) drops.push_back(detour(place, order.last, order.last));
    std::vector<std::tuple<double, int, int>> places;
    for (int first = 0; first <= size; ++first) {
        const double pickup = detour(first, order.first, order.first);
        for (int last = first; last <= size; ++last) {
            const double cost = last == first ? detour(first, order.first, order.last) : pickup + drops[last];
            if (cost < best.cost) places.emplace_back(cost, first, last);
        }
    }
    std::ranges::sort(places);
    allowance.spend(100.0 * static_cast<double>(places.size()) + 400.0 * size);
    for (const auto& [cost, first, last] : places) {
        Tour longer = tour;
        longer.sites.insert(longer.sites.begin() + last, order.last);
        longer.sites.insert(longer.sites.begin() + first, order.first);
        if (!allowance.spend(500 + 30.0 * size)) return;
        if (evaluator_.evaluate(longer).cost == unlimited) continue;
        best = {cost, index, std::move(longer)};
        return;
    }
}

Selection::Insertion Selection::cheapest_insertion(const Order& order, Allowance& allowance) {
    Insertion best;
    for (int kind = 0; kind < model_.kind_count(); ++kind) {
        if (std::ranges::count(tours_, kind, &Tour::kind) < model_.kinds()[kind].count)
            try_tour(order, tours_.size(), {kind}, best, allowance);
    }
    for (std::size_t index = 0; index < tours_.size(); ++index)
        try_tour(order, index, tours_[index], best, allowance);
    return best;
}

bool Selection::grow(double most_arcs, Allowance& allowance) {
    for (bool grown = false;; grown = true) {
        int chosen = none;
        Insertion insertion;
        double most = -unlimited;
        for (int index = 0; index < model_.order_count(); ++index) {
            if (kept_[index]) continue;
            Insertion own = cheapest_insertion(model_.orders()[index], allowance);
            // The rest of the plan also misses the room that it takes.
            const double bulk = tuning::least_bulk + bulk_of(model_, model_.orders()[index]);
            const double worth =
                (own.cost + tuning::room_worth * mean_cost_ * bulk) * std::pow(bulk, tuning::bulk_power);
            if (worth > most) std::tie(chosen, insertion, most) = std::tuple(index, std::move(own), worth);
        }
        if (chosen == none || allowance.over()) return grown;
        kept_[chosen] = true;
        if (likely_arcs(model_, kept_) > most_arcs) {
            kept_[chosen] = false;
            return grown;
        }
        if (insertion.cost == unlimited) continue;
        tours_.resize(std::max(tours_.size(), insertion.index + 1));
        tours_[insertion.index] = std::move(insertion.tour);
    }
}

}  // namespace haulplan::exact
