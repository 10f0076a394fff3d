#include "paper/anneal/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace haulplan::anneal {

Stage stage_at(double progress, Schedule schedule, unsigned replicas) {
    const double beta = std::pow(schedule.hot / schedule.cold, progress) / schedule.hot;
    if (replicas == 1) return {beta, 0};
    return {beta, -0.5 * std::log(std::tanh(std::lerp(schedule.first_field, schedule.last_field, progress)))};
}

double quantile(std::vector<double> values, double share) {
    std::erase_if(values, [](double value) { return !(value > 0); });
    if (values.empty()) return 1;
    const auto place =
        values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

}  // namespace haulplan::anneal
