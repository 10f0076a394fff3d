#include "search/timed/neighbours.hpp"

#include <algorithm>

#include "search/core/nearest.hpp"
#include "search/timed/tuning.hpp"
#include "system/threads.hpp"

namespace haulplan::search::timed {
namespace {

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

/// The sites from which a block's neighbours are chosen, its own first.
std::vector<Site> sites_around(int block, const std::vector<Site>& sites, const Measure& times) {
    const auto count = static_cast<int>(sites.size());
    const int blocks = (count + tuning::block_sites - 1) / tuning::block_sites;
    const auto hub_in = [&](int any, int quarter) {
        return sites[std::min(any * tuning::block_sites + quarter * tuning::block_sites / 4, count - 1)].hub;
    };
    std::vector<int> near(blocks - 1);
    if (blocks <= tuning::most_blocks_in_full && !times.is_slow()) {
        for (int next = 1; next < blocks; ++next) near[next - 1] = (block + next) % blocks;
    } else {
        near = nearest(block, blocks, times.is_slow() ? tuning::near_blocks_on_demand : tuning::near_blocks,
                       [&](int other) {
                           return std::min(times(hub_in(block, 1), hub_in(other, 1)),
                                           times(hub_in(block, 3), hub_in(other, 3)));
                       });
    }
    near.insert(near.begin(), block);
    std::vector<Site> around;
    for (const int other : near)
        around.insert(around.end(), sites.begin() + std::ptrdiff_t{other} * tuning::block_sites,
                      sites.begin() + std::min((other + 1) * tuning::block_sites, count));
    return around;
}

double positive_median(std::vector<double> values) {
    std::erase_if(values, [](double value) { return !(value > 0 && value < horizon / 1e9); });
    if (values.empty()) return 0;
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

}  // namespace

Neighbours::Neighbours(const Instance& instance, const Travel& travel, unsigned threads)
    : lists_(instance.stops()) {
    std::vector<Site> sites;
    for (int stop = 0; stop < instance.stops(); ++stop) {
        const Activity& own = instance.activity(stop);
        if (!instance.is_listed(stop)) continue;
        sites.push_back(
            {stop, own.hub, static_cast<float>(own.open), static_cast<float>(own.open + own.service),
             static_cast<float>(instance.aim(stop) + own.service), static_cast<float>(instance.aim(stop))});
    }
    // A row of the table is then read in order.
    std::ranges::stable_sort(sites, {}, &Site::hub);
    const auto pace = static_cast<float>(instance.classes().front().pace);
    const Measure& times = *travel[0].times;
    parallel_for((sites.size() + tuning::block_sites - 1) / tuning::block_sites, threads, [&] {
        return [&](std::size_t block) {
            const std::vector<Site> around = sites_around(static_cast<int>(block), sites, times);
            const auto count = static_cast<int>(
                std::min<std::size_t>(tuning::block_sites, sites.size() - block * tuning::block_sites));
            for (int index = 0; index < count; ++index) {
                const Site& own = around[index];
                std::vector<int>& list = lists_[own.stop];
                list = nearest(index, static_cast<int>(around.size()), tuning::near_stops, [&](int other) {
                    const float leg = pace * times(own.hub, around[other].hub);
                    return std::min(separation(own, around[other], leg), separation(around[other], own, leg));
                });
                for (int& near : list) near = around[near].stop;
            }
        };
    });
}

double cost_scale(const Instance& instance, const Travel& travel, const Neighbours& neighbours) {
    const int sample = travel[0].times->is_slow() ? tuning::scale_sample_on_demand : tuning::scale_sample;
    std::vector<double> near_legs;
    std::vector<double> far_legs;
    std::vector<double> lump_sums;
    std::vector<double> lanes_apart;
    for (int shipment = 0; shipment < instance.shipments(); shipment += 1 + instance.shipments() / sample) {
        const int number = static_cast<int>(near_legs.size()) % instance.class_count();
        const TruckClass& truck = instance.classes()[number];
        const Request& request = instance.request(shipment);
        const auto price = [&](int tail, int head) {
            const int from = instance.activity(tail).hub;
            const int to = instance.activity(head).hub;
            return truck.driving_price((*travel[number].lengths)(from, to),
                                       (*travel[number].times)(from, to));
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
