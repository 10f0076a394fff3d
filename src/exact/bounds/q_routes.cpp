#include "exact/bounds/q_routes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

/// A whole pass looks at so many legs at once, to see whether any of them matters.
constexpr std::size_t batch = 32;

/// Single precision only tells which legs to look at, so it may err low.
float below(double value) {
    if (value == unlimited) return std::numeric_limits<float>::infinity();
    return static_cast<float>(std::clamp(value - 1e-6 * std::abs(value) - 1e-30, -1e37, 1e37));
}

template <class Cell>
void offer(Cell& cell, double price, int from) {
    if (price >= cell.second) return;
    if (price >= cell.best) {
        std::tie(cell.second, cell.second_from) = std::pair(price, from);
    } else {
        cell = {price, cell.best, from, cell.best_from};
    }
}

}  // namespace

QRoutes::QRoutes(const TripGraph& graph, int kind)
    : graph_(graph), legs_(graph.legs[kind]), doors_(graph.doors.size()) {
    std::vector<std::pair<float, int>> near(doors_);
    const std::size_t count = std::min(tuning::near_doors + 1, doors_);
    for (Side* side : {&out_, &back_}) {
        side->cells.resize((legs_.room + 1) * doors_);
        side->arcs.resize(doors_);
    }
    for (int door = 0; door < graph.base(); ++door) {
        for (int other = 0; other < graph.base(); ++other)
            near[other] = {legs_.costs[graph.index(door, other)], other};
        std::ranges::partial_sort(near, near.begin() + static_cast<std::ptrdiff_t>(count));
        for (const auto& [cost, other] : std::span(near).first(count)) {
            add_arc(out_, other, door);
            add_arc(back_, other, door);
        }
    }
}

/// To both sides, so that they see the same trips.
void QRoutes::add_arc(Side& side, int from, int to) {
    if (from == to || from == none || from == graph_.base()) return;
    const std::size_t index = leg(side, from, to);
    if (std::isinf(legs_.costs[index]) || std::ranges::count(side.arcs[to], from, &Arc::door) > 0) return;
    side.arcs[to].push_back({from, legs_.costs[index], legs_.shares[index]});
    (side.outward ? back_ : out_).arcs[from].push_back({to, legs_.costs[index], legs_.shares[index]});
}

double QRoutes::near_price(int door, double hire) const {
    std::vector<double> prices;
    for (const Arc& arc : out_.arcs[door]) prices.push_back(arc.cost + hire * arc.share);
    std::ranges::sort(prices);
    return prices.empty() ? 0 : prices[std::min<std::size_t>(1, prices.size() - 1)];
}

double QRoutes::nanoseconds(bool whole) const {
    const auto doors = static_cast<double>(doors_);
    return doors * (legs_.room * (whole ? 400 + 0.7 * doors : 150) + legs_.room * legs_.room +
                    (whole ? 10 * doors : 300));
}

void QRoutes::fill_near(Side& side, int load, int door, Cell& own) const {
    const Cell* const before = &side.cells[load * doors_];
    for (const Arc& arc : side.arcs[door]) {
        const Cell& other = before[arc.door];
        const double price = arc.cost + hire_ * arc.share;
        if (other.best + price < own.second)
            offer(own, (other.best_from == door ? other.second : other.best) + price, arc.door);
    }
}

void QRoutes::fill_whole(Side& side, int load, int door, Cell& own) const {
    const Cell* const before = &side.cells[load * doors_];
    const float* const bests = &bests_[load * doors_];
    const float* const prices = &prices_[door * doors_];
    for (std::size_t first = 0; first < doors_; first += batch) {
        const std::size_t last = std::min(first + batch, doors_);
        const float limit = -below(-std::min(own.second, 1e37));
        int hopes = 0;
        for (std::size_t from = first; from < last; ++from)
            hopes += bests[from] + prices[from] <= limit ? 1 : 0;
        for (auto from = static_cast<int>(first); hopes > 0; ++from) {
            if (!(bests[from] + prices[from] <= limit)) continue;
            --hopes;
            if (from == own.best_from || from == own.second_from) continue;
            const std::size_t index = leg(side, from, door);
            offer(own,
                  (before[from].best_from == door ? before[from].second : before[from].best) +
                      (legs_.costs[index] + hire_ * legs_.shares[index]),
                  from);
        }
    }
}

double QRoutes::price_of(const Side& side, int from, int to) const {
    const std::size_t index = leg(side, from, to);
    if (from == to || std::isinf(legs_.costs[index])) return unlimited;
    return legs_.costs[index] + hire_ * legs_.shares[index];
}

void QRoutes::fill_cell(Side& side, int load, int door, bool whole) {
    const int before = load - graph_.doors[door].load;
    if (before < 0 || !legs_.carries[door]) return;
    Cell own;
    if (before == 0) offer(own, price_of(side, graph_.base(), door), graph_.base());
    if (before > 0) fill_near(side, before, door, own);
    if (before > 0 && whole) fill_whole(side, before, door, own);
    own.best += visits_[door];
    own.second += visits_[door];
    side.cells[load * doors_ + door] = own;
    if (whole) bests_[load * doors_ + door] = below(own.best);
}

bool QRoutes::fill(Side& side, bool whole, const Allowance& allowance) {
    const int base = graph_.base();
    if (whole) {
        prices_.resize(doors_ * doors_);
        bests_.assign(side.cells.size(), below(unlimited));
        for (int to = 0; to < base; ++to) {
            for (int from = 0; from < base; ++from)
                prices_[to * doors_ + from] = below(price_of(side, from, to));
        }
    }
    for (int load = 1; load <= legs_.room; ++load) {
        if (allowance.expired()) return false;
        for (int door = 0; door < base; ++door) fill_cell(side, load, door, whole);
    }
    return true;
}

bool QRoutes::solve(double hire, std::span<const double> visits, bool whole, const Allowance& allowance) {
    hire_ = hire;
    visits_ = visits;
    if (!fill(out_, whole, allowance) || !fill(back_, whole, allowance)) return false;
    for (int door = 0; whole && door < graph_.base(); ++door) {
        const Trip trip = cheapest_through(door);
        if (trip.price == unlimited) continue;
        follow(door, trip, [&](int from, int to) {
            if (to != graph_.base()) add_arc(out_, from, to);
        });
    }
    return true;
}

QRoutes::Trip QRoutes::cheapest_through(int door) const {
    const int own = graph_.doors[door].load;
    Trip best;
    for (int before = own; before <= legs_.room && legs_.carries[door]; ++before) {
        const Cell& head = cell(out_, before, door);
        for (int after = own; before + after - own <= legs_.room; ++after) {
            const Cell& tail = cell(back_, after, door);
            const int load = before + after - own;
            const auto consider = [&](double price, int from, int to) {
                if (price - visits_[door] < best.price * load)
                    best = {(price - visits_[door]) / load, before, after, from, to};
            };
            if (head.best_from != tail.best_from || head.best_from == graph_.base()) {
                consider(head.best + tail.best, head.best_from, tail.best_from);
            } else {
                consider(head.best + tail.second, head.best_from, tail.second_from);
                consider(head.second + tail.best, head.second_from, tail.best_from);
            }
        }
    }
    return best;
}

void QRoutes::follow(int door, const Trip& trip, const std::function<void(int, int)>& on_leg) const {
    for (const Side* side : {&out_, &back_}) {
        int load = side->outward ? trip.load_before : trip.load_after;
        int here = door;
        for (int next = side->outward ? trip.before : trip.after;;) {
            side->outward ? on_leg(next, here) : on_leg(here, next);
            if (next == graph_.base()) break;
            load -= graph_.doors[here].load;
            const Cell& further = cell(*side, load, next);
            const int beyond = further.best_from == here ? further.second_from : further.best_from;
            here = std::exchange(next, beyond);
        }
    }
}

}  // namespace haulplan::exact
