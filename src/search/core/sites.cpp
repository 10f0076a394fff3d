#include "search/core/sites.hpp"

#include <algorithm>
#include <span>

#include "model/rules.hpp"

namespace haulplan::search {
namespace {

/// Orders hubs so that near ones are mostly adjacent, and the legs that a step weighs share cache lines. Each
/// group is halved along the line between two of its outermost hubs.
void order_by_place(std::vector<std::size_t>& rows, const HubMatrix& distances) {
    constexpr std::size_t hubs_per_cache_line = 16;
    std::vector<std::span<std::size_t>> groups{rows};
    std::vector<std::pair<double, std::size_t>> keyed;
    while (!groups.empty()) {
        const std::span<std::size_t> group = groups.back();
        groups.pop_back();
        if (group.size() <= hubs_per_cache_line) continue;
        const auto from = [&](std::size_t origin) {
            return [&distances, origin](std::size_t hub) {
                const double distance = distances.at(origin, hub);
                return distance == unreachable ? 0 : distance;
            };
        };
        const std::size_t one_end = std::ranges::max(group, {}, from(group.front()));
        const auto from_one_end = from(one_end);
        const auto from_other_end = from(std::ranges::max(group, {}, from_one_end));
        keyed.clear();
        for (const std::size_t hub : group) keyed.emplace_back(from_one_end(hub) - from_other_end(hub), hub);
        std::ranges::sort(keyed);
        std::ranges::transform(keyed, group.begin(), &std::pair<double, std::size_t>::second);
        groups.push_back(group.first(group.size() / 2));
        groups.push_back(group.subspan(group.size() / 2));
    }
}

}  // namespace

Sites number_sites(const Problem& problem, const Roster& roster, const HubMatrix& distances,
                   const std::vector<std::size_t>& shipments) {
    const std::size_t anywhere = distances.size();
    std::vector<std::size_t> uses;
    const auto use = [&](const std::string* hub) {
        uses.push_back(hub != nullptr ? distances.find(*hub).value() : anywhere);
    };
    for (const std::size_t index : shipments) {
        use(&first_hub(problem.shipments[index]));
        use(&problem.shipments[index].to);
    }
    for (const Duty& duty : roster.all()) {
        use(start_of(problem, duty.truck));
        use(end_of(problem, duty.truck));
    }
    Sites sites{.rows = uses};
    std::erase(sites.rows, anywhere);
    std::ranges::sort(sites.rows);
    sites.rows.erase(std::unique(sites.rows.begin(), sites.rows.end()), sites.rows.end());
    order_by_place(sites.rows, distances);

    std::vector<int> number_of_row(anywhere + 1, static_cast<int>(sites.rows.size()));
    for (std::size_t hub = 0; hub < sites.rows.size(); ++hub)
        number_of_row[sites.rows[hub]] = static_cast<int>(hub);
    for (std::size_t index = 0; index < uses.size(); ++index)
        (index < 2 * shipments.size() ? sites.of_stop : sites.of_terminal)
            .push_back(number_of_row[uses[index]]);
    return sites;
}

}  // namespace haulplan::search
