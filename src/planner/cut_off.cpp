#include "planner/cut_off.hpp"

#include <fmt/format.h>

#include <utility>

#include "model/hubs.hpp"
#include "roads/blockages.hpp"
#include "text/wording.hpp"

namespace haulplan {

std::vector<std::string> why_cut_off(const Problem& problem, const std::vector<MissingLeg>& legs) {
    std::vector<std::string> texts(legs.size());
    if (!problem.network || !problem.network->is_map() || problem.distances) return texts;
    const Network& network = *problem.network;
    const HubDirectory directory(problem);
    const auto profile_of = [&](const MissingLeg& leg) {
        return problem.trucks[leg.truck].profile.value_or(network.profile());
    };
    std::vector<bool> done(legs.size());
    for (std::size_t first = 0; first < legs.size(); ++first) {
        std::vector<std::size_t> alike;
        std::vector<std::pair<std::size_t, std::size_t>> ends;
        for (std::size_t leg = first; !done[first] && leg < legs.size(); ++leg) {
            if (profile_of(legs[leg]) != profile_of(legs[first])) continue;
            alike.push_back(leg);
            ends.emplace_back(node_of(network, directory.hub(legs[leg].from)),
                              node_of(network, directory.hub(legs[leg].to)));
        }
        if (alike.empty()) continue;
        const std::vector<std::string> causes = roads::blockages(network, profile_of(legs[first]), ends);
        for (std::size_t index = 0; index < alike.size(); ++index) {
            done[alike[index]] = true;
            if (causes[index].empty()) continue;
            texts[alike[index]] = fmt::format(
                " for truck {}: {}", quote(problem.trucks[legs[alike[index]].truck].id), causes[index]);
        }
    }
    return texts;
}

}  // namespace haulplan
