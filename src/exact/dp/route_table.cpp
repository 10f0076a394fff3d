#include "exact/dp/route_table.hpp"

#include <algorithm>
#include <utility>

namespace haulplan::exact {

RouteTable::RouteTable(const Model& model, const Kind& kind)
    : model_(model), kind_(kind), pace_(model, kind), side_(model.terminal() + 1), strides_{1} {
    for (int to = 0; to < side_; ++to) {
        for (int from = 0; from < side_; ++from) legs_.push_back(model.leg(kind, from, to));
    }
    for (const Order& order : model.orders()) {
        radices_.push_back(model.carries(kind, order) ? 2 + order.last - order.first : 1);
        strides_.push_back(strides_.back() * radices_.back());
    }
    for (std::size_t dimension = 0; dimension < kind.capacity.size(); ++dimension) {
        for (const Order& order : model.orders()) {
            const Shipment& shipment = *order.shipment;
            const double load = shipment.load[dimension];
            const double aboard = kind.laden && shipment.on_board == kind.truck->id ? load : 0;
            const double collected = shipment.collected.empty() ? 0 : shipment.collected[dimension];
            room_.emplace_back(aboard, aboard);
            room_.emplace_back(order.paired() ? load : collected, order.paired() ? 0 : load);
            room_.emplace_back(0, 0);
        }
    }
    list_pairs(model);
}

void RouteTable::list_pairs(const Model& model) {
    for (int one = 0; one < model.shipment_count(); ++one) {
        for (int other = 0; other < model.shipment_count(); ++other) {
            const bool are_pairs = model.orders()[one].paired() && model.orders()[other].paired();
            if (one < other && are_pairs && model.goods().clash(model.index_of(one), model.index_of(other)))
                clashes_.emplace_back(one, other);
            if (model.orders()[one].paired() &&
                std::ranges::count(model.links().later(model.index_of(one)), model.index_of(other)) > 0)
                sequences_.emplace_back(one, other);
        }
    }
}

bool RouteTable::keeps_pairs(const std::vector<int>& digits) const {
    const auto are_together = [&](const auto& orders) {
        return digits[orders.first] == 1 && digits[orders.second] == 1;
    };
    const auto is_overtaken = [&](const auto& orders) {
        return digits[orders.first] == 1 &&
               digits[orders.second] == (model_.orders()[orders.second].paired() ? 2 : 1);
    };
    return std::ranges::none_of(clashes_, are_together) && std::ranges::none_of(sequences_, is_overtaken);
}

bool RouteTable::possible(const std::vector<int>& digits) const {
    const auto* room = room_.data();
    for (const double capacity : kind_.capacity) {
        double now = 0;
        double at_start = 0;
        for (const int digit : digits) {
            now += room[digit].first;
            at_start += room[digit].second;
            room += 3;
        }
        if (std::max(now, at_start) > capacity) return false;
    }
    int stops = 0;
    for (const int digit : digits) stops += digit;
    return stops <= kind_.most_stops && keeps_pairs(digits);
}

void RouteTable::arrive(std::uint32_t before, int site) {
    const Leg* const legs = &leg(0, site);
    double least = unlimited;
    for (std::uint32_t label = first_[before]; label < first_[before + 1]; ++label)
        least = std::min(least, costs_[label] + legs[sites_[label]].cost);
    if (least == unlimited) return;
    costs_.push_back(least);
    sites_.push_back(static_cast<std::uint8_t>(site));
}

void RouteTable::keep_unless_beaten(std::size_t rivals, double cost, const Head& head) {
    work_ += 3 * static_cast<double>(costs_.size() - rivals);
    for (std::size_t rival = rivals; rival < costs_.size();) {
        if (pace_.dominates(costs_[rival], heads_[rival], cost, head)) return;
        if (pace_.dominates(cost, head, costs_[rival], heads_[rival])) {
            costs_[rival] = costs_.back();
            heads_[rival] = heads_.back();
            costs_.pop_back();
            heads_.pop_back();
        } else {
            ++rival;
        }
    }
    costs_.push_back(cost);
    heads_.push_back(head);
}

void RouteTable::arrive_in_time(std::uint32_t before, int site, double deadline) {
    const std::size_t rivals = costs_.size();
    for (std::uint32_t label = first_[before]; label < first_[before + 1]; ++label) {
        const Leg& last = leg(sites_[label], site);
        if (last.cost == unlimited) continue;
        work_ += 20;
        Head head = heads_[label];
        const double extra = pace_.advance(head, last, site);
        if (pace_.join(head, {.latest_departure = deadline}) != unlimited)
            keep_unless_beaten(rivals, costs_[label] + last.cost + extra, head);
    }
    sites_.resize(costs_.size(), static_cast<std::uint8_t>(site));
}

void RouteTable::label(std::uint32_t stage, const std::vector<int>& digits) {
    const std::vector<Order>& orders = model_.orders();
    double deadline = unlimited;
    if (pace_.matters()) {
        deadline = leave_by(unlimited, {}, model_.windows(kind_, model_.terminal()));
        for (std::size_t order = 0; order < digits.size(); ++order) {
            if (digits[order] == 1 && orders[order].paired())
                deadline =
                    std::min(deadline, leave_by(unlimited, {}, model_.sites()[orders[order].last].windows));
        }
    }
    for (std::size_t order = 0; order < digits.size(); ++order) {
        if (digits[order] == 0) continue;
        const int site = orders[order].first + digits[order] - 1;
        work_ += 15;
        if (pace_.matters()) {
            arrive_in_time(stage - strides_[order], site, deadline);
        } else {
            arrive(stage - strides_[order], site);
        }
    }
}

void RouteTable::close(std::uint32_t stage, const std::vector<int>& digits) {
    Subset subset = 0;
    for (std::size_t order = 0; order < digits.size(); ++order) {
        if (digits[order] == 0) continue;
        if (digits[order] + 1 != radices_[order]) return;
        subset |= 1U << order;
    }
    const int end = model_.terminal();
    for (const Order& order : model_.orders()) {
        const Tail tail = Tail().after(leg(order.last, end), model_.windows(kind_, end));
        least_costs_[subset] = std::min(least_costs_[subset], cheapest(stage, order.last, tail));
    }
}

bool RouteTable::fill(Allowance& allowance, double& bytes_left) {
    least_costs_.assign(std::size_t{1} << radices_.size(), unlimited);
    const auto bytes = [&] {
        return static_cast<double>(sizeof(Head) * heads_.size() + 9 * costs_.size() + 4 * first_.size() +
                                   32 * least_costs_.size());
    };
    first_ = {0, 1};
    first_.reserve(strides_.back() + 1);
    costs_ = {0};
    sites_ = {static_cast<std::uint8_t>(model_.terminal())};
    if (pace_.matters()) heads_ = {pace_.start()};

    std::vector<int> digits(radices_.size());
    for (std::uint32_t stage = 1; stage < strides_.back(); ++stage) {
        for (std::size_t order = 0; ++digits[order] == radices_[order]; ++order) digits[order] = 0;
        if (possible(digits)) label(stage, digits);
        first_.push_back(static_cast<std::uint32_t>(costs_.size()));
        if (first_[stage + 1] > first_[stage]) close(stage, digits);
        work_ += 25;
        if (work_ > 1e5 && (!allowance.spend(std::exchange(work_, 0)) || bytes() > bytes_left)) return false;
    }
    bytes_left -= bytes();
    return bytes_left >= 0 && allowance.spend(work_);
}

/// What the tail costs besides its legs.
double RouteTable::by_advancing(Head head, int site, std::span<const int> ahead) const {
    double extra = 0;
    for (auto next = ahead.rbegin(); next != ahead.rend(); ++next)
        extra += pace_.advance(head, leg(std::exchange(site, *next), *next), *next);
    extra += pace_.advance(head, leg(site, model_.terminal()), model_.terminal());
    return extra + pace_.join(head, {});
}

double RouteTable::cheapest(std::uint32_t stage, int site, const Tail& tail,
                            std::span<const int> ahead) const {
    double least = unlimited;
    for (std::uint32_t label = first_[stage]; label < first_[stage + 1] && tail.cost != unlimited; ++label) {
        if (sites_[label] != site) continue;
        double extra = heads_.empty() ? 0 : pace_.join(heads_[label], tail);
        if (pace_.looks_back() && costs_[label] + extra < least)
            extra = std::max(extra, by_advancing(heads_[label], site, ahead));
        least = std::min(least, costs_[label] + extra);
    }
    return least + tail.cost;
}

}  // namespace haulplan::exact
