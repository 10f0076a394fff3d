#include "fleet/recreate.hpp"

#include <algorithm>
#include <utility>

#include "fleet/tuning.hpp"

namespace haulplan::fleet {
namespace {

/// A slot that adds more than this has a leg with no road.
constexpr double dearest_slot = doomsday / 1e6;

}  // namespace

/// Without branches, which would be mispredicted half the time.
void Recreate::list_once(int tour) {
    std::uint64_t& listed = listed_in_[std::max(tour, 0)];
    to_scan_[listed_] = tour;
    listed_ += listed != requests_ ? 1 : 0;
    listed = requests_;
}

void Recreate::scan_listed() {
    for (const int tour : std::span(to_scan_).first(std::exchange(listed_, 0))) {
        if (!roster_[tour].empty()) finder_.scan(tour);
    }
}

void Recreate::scan_blanks() {
    for (int kind = 0; roster_.is_blank(kind); ++kind) {
        if (roster_.available(kind)) finder_.scan(kind);
    }
}

Slot Recreate::find(const Request& request) {
    const int shipment = request.shipment;
    ++requests_;
    listed_in_.resize(roster_.tour_count());
    to_scan_.resize(roster_.tour_count() + 1);
    // Tour 0 is a blank, and stands in for no tour.
    listed_in_[0] = requests_;
    finder_.begin(shipment, std::min(request.bound, dearest_slot), request.blink);

    for (const int tour : roster_.touched()) list_once(tour);
    const bool few = roster_.shipments().size() <= tuning::full_scan_shipments ||
                     instance_.shipment(shipment).carrier != none;
    for (int stop = instance_.first_stop(shipment); request.near && !few && stop <= delivery_of(shipment);
         ++stop) {
        const std::span<const int> near = neighbours_.of(stop);
        for (const int other : near.first(std::min(near.size(), tuning::near_tours)))
            list_once(roster_.tour_of(shipment_of(other)));
    }
    scan_listed();
    if ((few && request.near) || (request.anywhere && finder_.best().tour == none)) {
        for (const int tour : roster_.tours_in_use()) list_once(tour);
        scan_listed();
    }
    if (request.may_hire && (finder_.best().tour == none || !request.reluctant)) scan_blanks();
    return finder_.best();
}

Slot Recreate::find_new_tour(int shipment) {
    const int kind = random_.below(static_cast<int>(instance_.kinds().size()));
    finder_.begin(shipment, dearest_slot, 0);
    if (roster_.available(kind)) finder_.scan(kind);
    return finder_.best();
}

Slot Recreate::any_slot(int shipment) {
    const int tour = random_.below(roster_.tour_count());
    const bool usable = roster_.is_blank(tour) ? roster_.available(tour) : !roster_[tour].empty();
    if (!usable || !instance_.suits(roster_[tour].kind(), shipment)) return {};
    const int one = random_.below(roster_[tour].stops() + 1);
    const int other = random_.below(roster_[tour].stops() + 1);
    return {tour, std::min(one, other), instance_.shipment(shipment).paired ? std::max(one, other) : one};
}

void Recreate::order(std::vector<int>& shipments, std::span<const double> burdens) {
    random_.shuffle(shipments);
    const auto sort_by = [&](auto key) {
        keyed_.clear();
        for (const int shipment : shipments) keyed_.emplace_back(-key(shipment), shipment);
        std::ranges::stable_sort(keyed_, {}, &std::pair<double, int>::first);
        std::ranges::transform(keyed_, shipments.begin(), &std::pair<double, int>::second);
    };
    const Kind& kind = instance_.kinds().front();
    const auto first = [&](int shipment) -> const StopRules& {
        return instance_.stop(instance_.first_stop(shipment));
    };
    const auto last = [&](int shipment) -> const StopRules& { return instance_.stop(delivery_of(shipment)); };
    if (!burdens.empty() && random_.chance(tuning::burden_order))
        return sort_by([&](int shipment) { return burdens[shipment]; });

    double draw = random_.fraction();
    const auto drawn = [&](double chance) { return (draw -= chance) < 0; };
    if (drawn(tuning::random_order)) return;
    if (drawn(tuning::bulk_order)) {
        sort_by([&](int shipment) { return instance_.shipment(shipment).bulk; });
    } else if (drawn(tuning::far_order)) {
        sort_by([&](int shipment) {
            return (*kind.times)(kind.start, first(shipment).hub) +
                   (*kind.times)(last(shipment).hub, kind.end);
        });
    } else if (drawn(tuning::tight_order)) {
        sort_by([&](int shipment) {
            return first(shipment).open - first(shipment).close + last(shipment).open - last(shipment).close;
        });
    } else if (drawn(tuning::haul_order)) {
        sort_by([&](int shipment) { return (*kind.times)(first(shipment).hub, last(shipment).hub); });
    } else {
        sort_by([&](int shipment) { return -first(shipment).open; });
    }
}

}  // namespace haulplan::fleet
