#include <algorithm>
#include <cmath>

#include "haulplan/anneal.hpp"

namespace haulplan {

TimeToSolution time_to_solution(const std::vector<Reads>& outcomes, std::optional<double> seconds,
                                std::optional<double> target) {
    TimeToSolution result{target};
    for (const Reads& reads : outcomes) {
        if (!target && reads.cost) result.target = std::min(*reads.cost, result.target.value_or(*reads.cost));
    }
    if (!result.target) return result;
    const double enough = *result.target + 1e-6 * std::abs(*result.target);
    double all = 0;
    for (const Reads& reads : outcomes) {
        all += static_cast<double>(reads.count);
        if (reads.cost && *reads.cost <= enough) result.successes += reads.count;
    }
    if (result.successes == 0 || !seconds) return result;
    const double failing = 1 - static_cast<double>(result.successes) / all;
    result.seconds = *seconds / all * (failing > 0.01 ? std::log(0.01) / std::log(failing) : 1);
    return result;
}

}  // namespace haulplan
