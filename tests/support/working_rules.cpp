#include "support/working_rules.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "system/random.hpp"

namespace haulplan::test {
namespace {

class RuleMaker {
public:
    RuleMaker(Problem& problem, std::uint64_t seed, double chance, double scale)
        : problem_(problem), random_(~seed), chance_(chance), scale_(scale) {}

    void run() {
        add_time_rules();
        add_order_rules();
        if (has_rule()) add_traffic();
        if (has_rule()) add_days();
        if (has_rule()) problem_.cost_per_longest_route = between(1, 6) / 2;
        if (has_rule()) add_margin();
        for (Truck& truck : problem_.trucks) {
            if (!truck.rests.empty() || !problem_.traffic.empty() || !truck.days.empty())
                truck.shift.to = std::min(truck.shift.to, 44 * scale_);
        }
    }

private:
    bool has_rule() { return random_.chance(chance_); }
    double between(int least, int most) { return least + random_.below(most - least + 1); }
    double time(int least, int most) { return scale_ * between(least, most); }

    template <class Record>
    void maybe(std::vector<Record>& records,
               const std::function<void(std::type_identity_t<Record>&)>& apply) {
        if (!has_rule()) return;
        for (Record& record : records) {
            if (random_.chance(0.7)) apply(record);
        }
    }

    void add_time_rules() {
        maybe(problem_.shipments, [&](Shipment& shipment) {
            if (shipment.delivery_windows.empty()) shipment.delivery_windows = {{0, time(2, 20)}};
            shipment.cost_per_late = between(0, 8) / 2;
            if (shipment.cost_per_late == 0 || random_.chance(0.4)) shipment.max_late = time(1, 8);
        });
        maybe(problem_.trucks, [&](Truck& truck) {
            truck.shift.to = truck.breaks.empty() ? truck.shift.from + time(8, 30) : time(30, 40);
            truck.max_overtime = time(1, 6);
            truck.cost_per_overtime = between(0, 6) / 2;
        });
        maybe(problem_.trucks, [&](Truck& truck) {
            if (truck.shift.to < 30 * scale_) return;
            const double fixed = time(12, 18);
            truck.breaks = {{{{9 * scale_, time(20, 26)}}, time(1, 2)}, {{{fixed, fixed}}, time(1, 3)}};
        });
        maybe(problem_.trucks, [&](Truck& truck) {
            const double opens = time(6, 20);
            if (truck.breaks.empty()) truck.breaks = {{{{opens, opens + time(0, 6)}}, time(1, 4)}};
            truck.breaks.front().unless_off_duty = true;
        });
        maybe(problem_.trucks, [&](Truck& truck) {
            truck.rests = {{time(2, 6), time(1, 3)}};
            if (random_.chance(0.4)) truck.rests.push_back({time(5, 10), time(4, 7)});
            if (random_.chance(0.35))
                truck.rests.back().after_duty = truck.rests.back().after_driving + time(0, 5);
        });
        maybe(problem_.trucks, [&](Truck& truck) {
            if (random_.chance(0.6)) truck.max_trips = between(1, 2);
            truck.reload_time = time(0, 3);
        });
    }

    void add_order_rules() {
        std::vector<Shipment>& shipments = problem_.shipments;
        maybe(problem_.trucks, [&](Truck& truck) { truck.loading_order = "lifo"; });
        bool may_be_on_board = true;
        maybe(shipments, [&](Shipment& shipment) {
            problem_.incompatible = {{"food", "waste"}, {"fuel", "fuel"}};
            if (!shipment.on_board || std::exchange(may_be_on_board, false))
                shipment.goods = random_.pick(std::vector{"food", "waste", "fuel"});
        });
        // Required shipments that are bound to different trucks must not be mates.
        const auto is_free = [](const Shipment& shipment) {
            return shipment.penalty || (!shipment.on_board && !shipment.pinned_to);
        };
        maybe(shipments, [&](Shipment& shipment) {
            if (!shipment.on_board && random_.chance(0.5))
                shipment.pinned_to = random_.pick(problem_.trucks).id;
        });
        const auto bound = std::ranges::find_if_not(shipments, is_free);
        const auto may_link = [&](const Shipment& shipment) {
            return is_free(shipment) || &shipment == &*bound;
        };
        maybe(shipments, [&](Shipment& shipment) {
            if (may_link(shipment))
                shipment.same_truck = std::to_string(random_.below(1 + shipments.size() / 3));
        });
        maybe(shipments, [&](Shipment& shipment) {
            const Shipment& other = random_.pick(shipments);
            if (&other < &shipment && may_link(shipment) && may_link(other)) shipment.after = {other.id};
        });
    }

    void add_traffic() {
        const double from = time(0, 14);
        const double to = from + time(2, 10);
        problem_.traffic = {{{from, to}, 2}};
        if (random_.chance(0.4)) problem_.traffic.push_back({{to + time(0, 6), to + time(7, 14)}, 2});
    }

    void add_days() {
        const double next_day = 50 * scale_;
        for (Truck& truck : problem_.trucks) {
            if (random_.chance(0.8) && !truck.under_way) truck.days = {0, next_day};
            truck.lease = between(0, 3) * 10;
        }
        for (Shipment& shipment : problem_.shipments) {
            if (random_.chance(0.5)) continue;
            if (shipment.delivery_windows.empty()) shipment.delivery_windows = {{0, 45 * scale_}};
            for (Windows* windows : {&shipment.pickup_windows, &shipment.delivery_windows}) {
                for (Window& window : *windows) window = {window.from + next_day, window.to + next_day};
            }
        }
    }

    /// With a price on lateness, a plan's cost would not be the one that it was chosen by.
    void add_margin() {
        problem_.margin = time(1, 3);
        for (Truck& truck : problem_.trucks) truck.cost_per_overtime = 0;
        for (Shipment& shipment : problem_.shipments) shipment.cost_per_late = 0;
    }

    Problem& problem_;
    Random random_;
    double chance_;
    double scale_;
};

}  // namespace

void add_working_rules(Problem& problem, std::uint64_t seed, double chance, double scale) {
    RuleMaker(problem, seed, chance, scale).run();
}

}  // namespace haulplan::test
