#include "fleet/tour.hpp"

#include <algorithm>

namespace haulplan::fleet {

void Tour::set_kind(const Instance& instance, int kind) {
    kind_ = kind;
    extra_ = instance.dimensions() - 1;
    nodes_.front().hub = instance.kinds()[kind].start;
    nodes_.back().hub = instance.kinds()[kind].end;
    for (std::size_t position = 0; position + 1 < nodes_.size(); ++position) link(instance, position);
}

int Tour::position_of(int stop) const {
    return static_cast<int>(std::ranges::find(nodes_, stop, &Node::stop) - nodes_.begin());
}

bool Tour::has_extra_room(int position, const Units* load) const {
    return std::equal(load + 1, load + 1 + extra_, &extra_spare_[static_cast<std::size_t>(position) * extra_],
                      std::less_equal{});
}

/// An empty tour drives nowhere, so its first stop is charged for both of its legs.
void Tour::link(const Instance& instance, std::size_t position) {
    const Kind& kind = instance.kinds()[kind_];
    Node& node = nodes_[position];
    const Node& next = nodes_[position + 1];
    const bool drives = node.stop != none || next.stop != none;
    node.length = drives ? (*kind.lengths)(node.hub, next.hub) : 0;
    node.time = drives ? (*kind.times)(node.hub, next.hub) : 0;
}

void Tour::insert(const Instance& instance, int stop, int after) {
    nodes_.insert(nodes_.begin() + after + 1, {.hub = instance.stop(stop).hub, .stop = stop});
    link(instance, after);
    link(instance, after + 1);
}

void Tour::assign(const Instance& instance, std::span<const int> stops) {
    nodes_.assign(1, {});
    for (const int stop : stops) nodes_.push_back({.hub = instance.stop(stop).hub, .stop = stop});
    nodes_.emplace_back();
    set_kind(instance, kind_);
}

template <bool intricate>
void Tour::refresh_times(const Instance& instance) {
    const Kind& kind = instance.kinds()[kind_];
    const double pace = kind.pace;
    Node* const first = nodes_.data();
    Node* const last = first + nodes_.size() - 1;
    const auto dwell_at = [&](const Node* node, const StopRules& stop) {
        return intricate && node[-1].hub != node->hub ? stop.service + stop.setup : stop.service;
    };

    double departure = first->departure = kind.truck->shift.from;
    double worked = 0;
    double length = first->length;
    double time = first->time;
    double lateness = 0;
    for (Node* node = first + 1; node != last; ++node) {
        const StopRules& stop = instance.stop(node->stop);
        const double leg = pace * node[-1].time;
        const double start =
            intricate ? start_at(stop, departure + leg) : std::max(departure + leg, stop.open);
        const double dwell = dwell_at(node, stop);
        lateness = std::max(lateness, start - stop.close);
        node->departure = departure = start + dwell;
        node->worked = worked += leg + dwell;
        length += node->length;
        time += node->time;
    }
    last->departure = departure + pace * last[-1].time;
    last->worked = worked + pace * last[-1].time;

    double due = last->due = kind.shift_end;
    for (Node* node = last - 1; node != first; --node) {
        const StopRules& stop = instance.stop(node->stop);
        due = std::min(due - (pace * node->time + dwell_at(node, stop)), stop.close);
        if (intricate && !stop.windows.empty()) {
            const double latest = std::max(latest_in(stop.windows, due), 0.0);
            due = std::min(due, latest + time_allowance(latest));
        }
        node->due = due;
    }

    const Truck& truck = *kind.truck;
    length_ = length;
    driving_ = pace * time;
    cost_ = truck.rent + kind.per_length * length + kind.per_time * time +
            truck.cost_per_service_time * (last->worked - driving_);
    wages_ = truck.cost_per_time * last->worked;
    plausible_ =
        lateness <= 0 && last->departure <= kind.shift_end && length < doomsday && stops() <= truck.max_stops;
}

void Tour::refresh_loads(const Instance& instance, std::span<const int> ballast) {
    extra_spare_.resize(nodes_.size() * extra_);
    const std::size_t last = nodes_.size() - 1;
    for (int dimension = 0; dimension <= extra_; ++dimension) {
        Units spare = instance.kinds()[kind_].capacity[dimension];
        for (const int shipment : ballast) spare -= instance.load(shipment)[dimension];
        for (std::size_t position = 1; instance.has_single_stops() && position < last; ++position) {
            const int shipment = shipment_of(nodes_[position].stop);
            if (!instance.shipment(shipment).paired) spare -= instance.load(shipment)[dimension];
        }
        Units least = spare;
        for (std::size_t position = 0; position < last; ++position) {
            if (position > 0) spare += instance.room_gained(nodes_[position].stop)[dimension];
            (dimension == 0 ? nodes_[position].spare : extra_spare_[position * extra_ + dimension - 1]) =
                spare;
            least = std::min(least, spare);
        }
        plausible_ = plausible_ && least >= 0;
    }
}

void Tour::refresh(const Instance& instance, std::span<const int> ballast) {
    if (instance.kinds()[kind_].intricate) {
        refresh_times<true>(instance);
    } else {
        refresh_times<false>(instance);
    }
    refresh_loads(instance, ballast);
    for (int position = 1; instance.has_fees() && position <= stops(); ++position) {
        if (!is_pickup(nodes_[position].stop))
            cost_ += instance.fee(kind_, shipment_of(nodes_[position].stop));
    }
    vouched_ = empty();
    plausible_ = plausible_ || empty();
}

}  // namespace haulplan::fleet
