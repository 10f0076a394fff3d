#include "planner/tie_breaks.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "model/rules.hpp"
#include "model/transfers.hpp"

namespace haulplan {
namespace {

/// Where costs have no grain, the prices add this share of the dearest leg, which leaves a proof its gap.
constexpr double share_without_grain = 1e-7;
/// A price for distance costs the search a second table, and on larger problems it meets no exact ties.
constexpr std::size_t most_shipments_for_distance = 200;

bool is_whole(double value) {
    return value == std::floor(value);
}

struct LegSurvey {
    double longest = 0;
    bool whole = true;
};

class Surveyor {
public:
    const LegSurvey& operator()(const HubMatrix& matrix) {
        const auto [entry, is_new] = known_.try_emplace(&matrix);
        LegSurvey& survey = entry->second;
        for (std::size_t from = 0; is_new && from < matrix.size(); ++from) {
            for (const double leg : matrix.row(from)) {
                if (leg != unreachable) survey.longest = std::max(survey.longest, leg);
                survey.whole = survey.whole && is_whole(leg);
            }
        }
        return survey;
    }

private:
    std::map<const HubMatrix*, LegSurvey> known_;
};

/// Whether it has no price that VROOM lacks, as a problem that a reroute has left may.
bool has_only_vroom_prices(const Problem& problem) {
    const auto has_others = [](const Truck& truck) {
        return truck.under_way || truck.cost_per_time + truck.lease + truck.cost_per_overtime > 0;
    };
    return problem.change_penalty + problem.cost_per_longest_route == 0 && problem.traffic.empty() &&
           std::ranges::none_of(problem.trucks, has_others) &&
           std::ranges::none_of(problem.shipments, [](const Shipment& shipment) {
               return shipment.penalty || shipment.cost_per_late > 0;
           });
}

double grain_of(const Problem& problem, const Matrices& common, Surveyor& survey) {
    std::int64_t grain = 0;
    for (const Truck& truck : problem.trucks) {
        const Matrices& matrices = matrices_of(truck, common);
        const auto adds = [&](double price, bool whole_figures) {
            if (price > 0 && (!is_whole(price) || !whole_figures)) return false;
            grain = std::gcd(grain, static_cast<std::int64_t>(price));
            return true;
        };
        const HubMatrix& lengths = matrices.prices ? *matrices.prices : *matrices.distances;
        if (!adds(truck.rent, true) || !adds(truck.cost_per_service_time, false) ||
            !adds(truck.cost_per_driving_time / truck.speed_factor, survey(matrices.times()).whole) ||
            !adds(matrices.prices ? 1 : distance_rate(problem, truck), survey(lengths).whole))
            return 0;
    }
    return static_cast<double>(std::max<std::int64_t>(grain, 1));
}

}  // namespace

TieBreaks::TieBreaks(const Problem& problem, const Matrices& matrices, const SolveOptions& options)
    : given_(problem) {
    constexpr std::array searching{Method::automatic, Method::search, Method::exact};
    if (!problem.vroom_labels || std::ranges::count(searching, options.method) == 0 ||
        !matrices.distances->is_stored() || allows_transfers(problem) || !has_only_vroom_prices(problem))
        return;
    Surveyor survey;
    double routes = 0;
    double longest_time = 1;
    double longest_distance = 1;
    double dearest = 1;
    for (const Truck& truck : problem.trucks) {
        const Matrices& own = matrices_of(truck, matrices);
        const double time = survey(own.times()).longest / truck.speed_factor;
        const double distance = survey(*own.distances).longest;
        routes += static_cast<double>(truck.count);
        longest_time = std::max(longest_time, time);
        longest_distance = std::max(longest_distance, distance);
        dearest = std::max(dearest, truck.rent + truck.cost_per_driving_time * time +
                                        (own.prices ? survey(*own.prices).longest
                                                    : distance_rate(problem, truck) * distance));
    }
    routes = std::min(routes, static_cast<double>(problem.shipments.size()));
    const double legs = routes + 2 * static_cast<double>(problem.shipments.size()) + 1;
    grain_ = grain_of(problem, matrices, survey);
    added_ = grain_ > 0 ? 0.9 * grain_ : share_without_grain * dearest;

    // All driving together counts for less than one vehicle.
    const double per_vehicle = added_ / (routes + 1);
    const bool pays_all_driving = std::ranges::none_of(
        problem.trucks, [](const Truck& truck) { return truck.cost_per_driving_time == 0; });
    priced_ = problem;
    for (Truck& truck : priced_->trucks) {
        truck.rent += per_vehicle;
        if (!pays_all_driving) {
            truck.cost_per_driving_time += per_vehicle / (legs * longest_time);
        } else if (matrices_of(truck, matrices).durations &&
                   problem.shipments.size() <= most_shipments_for_distance) {
            truck.cost_per_distance = distance_rate(problem, truck) + per_vehicle / (legs * longest_distance);
        }
    }
}

double TieBreaks::true_bound(double bound) const {
    const double least = std::max(bound - added_, 0.0);
    // The bound may hold a little rounding.
    return grain_ > 0 ? std::max(0.0, grain_ * std::ceil(least * (1 - 1e-9) / grain_)) : least;
}

Progress TieBreaks::true_progress(Progress progress) const {
    if (!priced_) return progress;
    if (grain_ > 0) progress.cost = grain_ * std::floor(progress.cost / grain_ + 0.05);
    if (!progress.lower_bound) return progress;
    progress.lower_bound = std::min(true_bound(*progress.lower_bound), progress.cost);
    progress.gap = progress.cost > 0 ? 1 - *progress.lower_bound / progress.cost : 0;
    return progress;
}

}  // namespace haulplan
