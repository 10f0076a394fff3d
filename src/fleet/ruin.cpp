#include "fleet/ruin.hpp"

#include <algorithm>

#include "fleet/tuning.hpp"

namespace haulplan::fleet {

void Ruin::take(int shipment) {
    if (roster_.tour_of(shipment) < 0 && !roster_.is_left_out(shipment)) return;
    roster_.take(shipment);
    in_hand_.push_back(shipment);
}

void Ruin::recall(int stop, std::size_t usual) {
    const std::vector<int>& left_out = roster_.left_out();
    if (left_out.size() <= usual) {
        while (!left_out.empty()) take(left_out.back());
        return;
    }
    const std::size_t most = 1 + random_.below(usual);
    if (roster_.is_left_out(shipment_of(stop))) take(shipment_of(stop));
    for (const int other : neighbours_.of(stop)) {
        if (in_hand_.size() >= most) break;
        if (roster_.is_left_out(shipment_of(other)) && random_.chance(0.7)) take(shipment_of(other));
    }
    while (in_hand_.size() <= most / 2) take(random_.pick(left_out));
    if (!left_out.empty()) take(random_.pick(left_out));
}

/// Now and then the string is longer, and spares a run in its middle.
void Ruin::take_string(int tour, int position, int length) {
    const int stops = roster_[tour].stops();
    int spared = 0;
    if (length > 1 && length < stops && random_.chance(tuning::split))
        spared = 1 + random_.below(std::min(stops - length, 2 * length));
    const int span = length + spared;
    const int lowest = std::max(1, position - span + 1);
    const int first = lowest + random_.below(std::min(position, stops - span + 1) - lowest + 1);
    const int gap = spared > 0 ? 1 + random_.below(length - 1) : length;
    for (int index = 0; index < length; ++index)
        take(shipment_of(roster_[tour].nodes()[first + index + (index >= gap ? spared : 0)].stop));
}

void Ruin::strings_around(int stop) {
    if (roster_.tours_in_use().empty()) return;
    const auto tours = static_cast<double>(roster_.tours_in_use().size());
    const double longest =
        std::min(tuning::longest_string, 2 * static_cast<double>(roster_.shipments().size()) / tours);
    auto strings = 1 + static_cast<int>(random_.fraction() *
                                        std::max(1.0, 4 * tuning::mean_removed / (1 + longest) - 1));
    ruined_.clear();
    const auto ruin_at = [&](int centre) {
        const int tour = roster_.tour_of(shipment_of(centre));
        // A long tour may pass the same place again, and so may give several strings.
        if (tour < 0 || std::ranges::count(ruined_, tour) > roster_[tour].stops() / tuning::stops_per_string)
            return;
        const double most = std::min<double>(longest, roster_[tour].stops());
        take_string(tour, roster_[tour].position_of(centre), 1 + static_cast<int>(random_.fraction() * most));
        ruined_.push_back(tour);
        --strings;
    };
    ruin_at(stop);
    for (const int other : neighbours_.of(stop)) {
        if (strings == 0) break;
        ruin_at(other);
    }
    roster_.close_gaps();
}

void Ruin::clear_tour(int tour) {
    for (int position = 1; position <= roster_[tour].stops(); ++position)
        take(shipment_of(roster_[tour].nodes()[position].stop));
    roster_.close_gaps();
}

void Ruin::refit(int tour) {
    for (int position = 1; position <= roster_[tour].stops(); ++position) {
        const int shipment = shipment_of(roster_[tour].nodes()[position].stop);
        if (!instance_.suits(roster_[tour].kind(), shipment)) take(shipment);
    }
    roster_.close_gaps();
    while (!roster_[tour].plausible()) {
        const std::vector<Node>& nodes = roster_[tour].nodes();
        const auto at_fault = [&](const Node& node) {
            return node.stop != none && (node.spare < 0 || node.departure > (&node + 1)->due);
        };
        auto node = std::find_if(nodes.begin(), nodes.end(), at_fault);
        if (node == nodes.end() || node->spare >= 0)
            node = nodes.begin() + 1 + random_.below(roster_[tour].stops());
        take(shipment_of(node->stop));
        roster_.close_gaps();
    }
}

void Ruin::change_truck(int tour, int kind) {
    const int old_kind = roster_[tour].kind();
    if (kind == old_kind) return;
    if (!roster_.available(kind)) {
        stops_ = roster_.tours_in_use();
        std::erase_if(stops_, [&](int other) { return roster_[other].kind() != kind; });
        if (stops_.empty()) return;
        const int holder = random_.pick(stops_);
        roster_.set_kind(holder, old_kind);
        refit(holder);
    }
    roster_.set_kind(tour, kind);
    refit(tour);
}

/// Adds the shipments that have been picked up, and not yet delivered, by the position `last`.
void Ruin::list_riders(int tour, int last) {
    for (int position = 1; position <= last; ++position) {
        const int stop = roster_[tour].nodes()[position].stop;
        if (is_pickup(stop)) {
            riders_.push_back(shipment_of(stop));
        } else {
            std::erase(riders_, shipment_of(stop));
        }
    }
}

bool Ruin::try_swap_tails(int tour, int cut, int other, int other_cut) {
    const std::vector<Node>& own = roster_[tour].nodes();
    const std::vector<Node>& theirs = roster_[other].nodes();
    if (own[cut].departure > theirs[other_cut + 1].due || theirs[other_cut].departure > own[cut + 1].due)
        return false;
    riders_.clear();
    list_riders(tour, cut);
    list_riders(other, other_cut);
    if (static_cast<double>(riders_.size()) > tuning::mean_removed) return false;

    const auto join = [&](const std::vector<Node>& head, int last, const std::vector<Node>& tail, int before,
                          std::vector<int>& stops) {
        stops.clear();
        for (int position = 1; position <= last; ++position) stops.push_back(head[position].stop);
        for (std::size_t position = before + 1; position + 1 < tail.size(); ++position)
            stops.push_back(tail[position].stop);
        std::erase_if(stops, [&](int stop) { return std::ranges::count(riders_, shipment_of(stop)) > 0; });
    };
    join(own, cut, theirs, other_cut, stops_);
    join(theirs, other_cut, own, cut, other_stops_);
    for (const int shipment : riders_) take(shipment);
    roster_.assign(tour, stops_);
    roster_.assign(other, other_stops_);
    refit(tour);
    refit(other);
    return true;
}

void Ruin::swap_tails(int stop) {
    const int tour = roster_.tour_of(shipment_of(stop));
    if (tour < 0) return;
    const int cut = roster_[tour].position_of(stop);
    const std::span<const int> near = neighbours_.of(stop);
    for (const int next : near.first(std::min(near.size(), tuning::tail_partners))) {
        const int other = roster_.tour_of(shipment_of(next));
        if (other < 0 || other == tour || random_.chance(0.3)) continue;
        if (try_swap_tails(tour, cut, other, roster_[other].position_of(next) - 1)) return;
    }
}

}  // namespace haulplan::fleet
