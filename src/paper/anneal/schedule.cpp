#include "paper/anneal/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace haulplan::anneal {

Stage stage_at(double progress, Schedule schedule, unsigned replicas) {
    const double beta = schedule.cooling == Cooling::linear
                            ? std::lerp(1 / schedule.hot, 1 / schedule.cold, progress)
                            : std::pow(schedule.hot / schedule.cold, progress) / schedule.hot;
    if (replicas == 1) return {beta, 0};
    return {beta, -0.5 * std::log(std::tanh(std::lerp(schedule.first_field, schedule.last_field, progress)))};
}

Schedule with_options(Schedule measured, const AnnealOptions& options) {
    return {options.hot.value_or(std::max(measured.hot, options.cold.value_or(0))),
            options.cold.value_or(std::min(measured.cold, options.hot.value_or(measured.cold))),
            options.first_field.value_or(measured.first_field),
            options.last_field.value_or(measured.last_field), options.cooling};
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
