#include "search/timed/neighbours.hpp"

#include <algorithm>

#include "search/nearest.hpp"
#include "search/timed/tuning.hpp"
#include "system/threads.hpp"

namespace haulplan::search::timed {
namespace {

/// The scale is taken from about so many shipments.
constexpr int scale_sample = 200;

struct Site {
    int stop;
    int hub;
    float open;
    /// The earliest and the latest departure.
    float ready;
    float gone;
    float close;
};

/// The leg's time, with a share of the waiting or the lateness that it cannot avoid.
float separation(const Site& first, const Site& second, float leg) {
    const float waiting = second.open - (first.gone + leg);
    const float lateness = first.ready + leg - second.close;
    return leg + std::max({0.0F, static_cast<float>(tuning::wait_weight) * waiting, lateness});
}

double positive_median(std::vector<double> values) {
    std::erase_if(values, [](double value) { return !(value > 0 && value < horizon / 1e9); });
    if (values.empty()) return 0;
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

}  // namespace

Neighbours::Neighbours(const Instance& instance, const Travel& travel, const Budget& budget)
    : lists_(instance.stops()) {
    std::vector<Site> sites;
    for (int stop = 0; stop < instance.stops(); ++stop) {
        const Activity& own = instance.activity(stop);
        if (!instance.is_listed(stop)) continue;
        sites.push_back({stop, own.hub, static_cast<float>(own.open),
                         static_cast<float>(own.open + own.service),
                         static_cast<float>(own.close + own.service), static_cast<float>(own.close)});
    }
    // A row of the table is then read in order.
    std::ranges::stable_sort(sites, {}, &Site::hub);
    const auto pace = static_cast<float>(instance.classes().front().pace);
    parallel_for(sites.size(), budget.threads, [&] {
        return [&](std::size_t index) {
            if (budget.expired()) return;
            const Site& own = sites[index];
            const Measure& times = *travel[0].times;
            std::vector<int>& list = lists_[own.stop];
            list = nearest(
                static_cast<int>(index), static_cast<int>(sites.size()), tuning::near_stops, [&](int other) {
                    const float leg = pace * times(own.hub, sites[other].hub);
                    return std::min(separation(own, sites[other], leg), separation(sites[other], own, leg));
                });
            for (int& near : list) near = sites[near].stop;
        };
    });
}

double cost_scale(const Instance& instance, const Travel& travel, const Neighbours& neighbours) {
    std::vector<double> near_legs;
    std::vector<double> far_legs;
    std::vector<double> lump_sums;
    std::vector<double> lanes_apart;
    for (int shipment = 0; shipment < instance.shipments();
         shipment += 1 + instance.shipments() / scale_sample) {
        const int number = static_cast<int>(near_legs.size()) % instance.class_count();
        const TruckClass& truck = instance.classes()[number];
        const Request& request = instance.request(shipment);
        const auto price = [&](int tail, int head) {
            const int from = instance.activity(tail).hub;
            const int to = instance.activity(head).hub;
            return truck.per_length * (*travel[number].lengths)(from, to) +
                   (truck.per_time + truck.wage * truck.pace) * (*travel[number].times)(from, to);
        };
        lump_sums.insert(lump_sums.end(), {request.penalty, truck.rent});
        if (neighbours.of(request.first).empty()) continue;
        near_legs.push_back(price(request.first, neighbours.of(request.first, 6).back()));
        far_legs.push_back(price(request.first, neighbours.of(request.first).back()));
        if (request.form != Form::pair) continue;

        // A pair needs company at both ends.
        lanes_apart.clear();
        for (int other = 0; other < instance.shipments(); ++other) {
            if (other == shipment || instance.request(other).form != Form::pair) continue;
            lanes_apart.push_back(price(request.first, pickup_of(other)) +
                                  price(request.last, delivery_of(other)));
        }
        if (lanes_apart.size() < 4) continue;
        std::ranges::nth_element(lanes_apart, lanes_apart.begin() + 3);
        near_legs.back() = std::max(near_legs.back(), tuning::lane_scale * lanes_apart[3]);
    }
    // Stops may share a few hubs, and driving may be free.
    for (const double scale :
         {positive_median(near_legs), positive_median(far_legs) / 2, positive_median(lump_sums) / 4}) {
        if (scale > 0) return scale;
    }
    return 1;
}

}  // namespace haulplan::search::timed
