#include "roads/work_regions.hpp"

#include <algorithm>

#include "model/rules.hpp"

namespace haulplan::roads {
namespace {

/// One in so many of the hubs is a good share.
constexpr std::size_t good_share = 4;

struct RegionTally {
    std::size_t hubs = 0;
    std::size_t within = 0;
    std::size_t crossing = 0;
    bool has_start = false;
};

std::size_t home_among(const std::vector<RegionTally>& tallies) {
    std::size_t hubs = 0;
    for (const RegionTally& tally : tallies) hubs += tally.hubs;
    const auto home = std::ranges::find_if(tallies, [&](const RegionTally& tally) {
        return tally.has_start || tally.hubs * good_share >= hubs;
    });
    const auto fullest = std::ranges::max_element(tallies, {}, &RegionTally::hubs);
    // A yard on a scrap of road does not draw all the work to itself.
    return std::min(home, fullest) - tallies.begin();
}

}  // namespace

std::vector<bool> regions_with_work(const Problem& problem, std::size_t regions,
                                    const std::unordered_map<std::string, Region>& of_hub) {
    if (regions == 0) return {};
    // The last is for hubs that are in none.
    std::vector<RegionTally> tallies(regions + 1);
    const auto tally_of = [&](const std::string& hub) -> RegionTally& {
        const auto known = of_hub.find(hub);
        return tallies[known == of_hub.end() ? regions : std::min<std::size_t>(known->second, regions)];
    };
    const auto count_trip = [&](const std::string& from, const std::string& to) {
        if (from == to || from.empty()) return;
        if (&tally_of(from) == &tally_of(to)) {
            ++tally_of(from).within;
        } else {
            ++tally_of(from).crossing;
            ++tally_of(to).crossing;
        }
    };
    for (const auto& [hub, region] : of_hub) ++tally_of(hub).hubs;
    for (const Shipment& shipment : problem.shipments) count_trip(shipment.from, shipment.to);
    bool starts_anywhere = false;
    for (const Truck& truck : problem.trucks) {
        const std::string* const start = start_of(problem, truck);
        const std::string* const end = end_of(problem, truck);
        starts_anywhere = starts_anywhere || start == nullptr;
        if (start != nullptr) tally_of(*start).has_start = true;
        if (start != nullptr && end != nullptr) count_trip(*start, *end);
    }
    tallies.pop_back();

    std::vector<bool> with_work;
    with_work.reserve(tallies.size());
    for (const RegionTally& tally : tallies)
        with_work.push_back((tally.has_start || starts_anywhere) && tally.within > tally.crossing);
    with_work[home_among(tallies)] = true;
    return with_work;
}

}  // namespace haulplan::roads
