#include "exact/reduction/reduction.hpp"

#include <algorithm>

#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

constexpr Features reducible{Feature::rents,          Feature::shift_starts,
                             Feature::shift_ends,     Feature::duration_limits,
                             Feature::driving_limits, Feature::distance_limits,
                             Feature::stop_limits,    Feature::wages,
                             Feature::driving_prices, Feature::service_prices,
                             Feature::speed_factors,  Feature::own_distance_prices,
                             Feature::own_terminals,  Feature::windows,
                             Feature::service_times,  Feature::ride_limits,
                             Feature::jobs,           Feature::skills,
                             Feature::optional_work,  Feature::priorities,
                             Feature::opening_hours,  Feature::pins,
                             Feature::margins};

constexpr int most_orders = 120;
constexpr std::size_t most_hubs = 400;
constexpr int most_kinds = 8;

std::vector<std::size_t> shipments_of(const Model& model, const std::vector<bool>& kept) {
    std::vector<std::size_t> shipments;
    for (int order = 0; order < model.order_count(); ++order) {
        if (kept[order]) shipments.push_back(model.index_of(order));
    }
    return shipments;
}

std::shared_ptr<const HubMatrix> with_short_cuts(const HubMatrix& matrix, std::span<const std::size_t> rows) {
    auto shorter = std::make_shared<HubMatrix>(matrix.hubs());
    for (std::size_t from = 0; from < matrix.size(); ++from) {
        for (std::size_t to = 0; to < matrix.size(); ++to) shorter->row(from)[to] = matrix.at(from, to);
    }
    for (const std::size_t by : rows) {
        for (std::size_t from = 0; from < matrix.size(); ++from) {
            const std::span<double> row = shorter->row(from);
            for (std::size_t to = 0; to < row.size(); ++to)
                row[to] = std::min(row[to], row[by] + shorter->row(by)[to]);
        }
    }
    return shorter;
}

Matrices matrices_for(const Model& model, std::span<const std::size_t> shipments) {
    std::vector<std::size_t> rows;
    for (const Site& site : model.sites()) {
        if (std::ranges::count(shipments, model.index_of(site.order)) == 0) rows.push_back(site.row);
    }
    const Matrices& whole = model.matrices();
    return {with_short_cuts(*whole.distances, rows),
            whole.durations ? with_short_cuts(*whole.durations, rows) : nullptr};
}

double gap_of(const Incumbent::Summary& summary) {
    return summary.best->cost > 0 ? 1 - summary.bound / summary.best->cost : 0;
}

}  // namespace

bool Reduction::is_valid_for(const Model& model, const Incumbent& incumbent) {
    const std::optional<Score> best = incumbent.summary().best;
    return best && best->missed == 0 && model.features().within(reducible) && !model.matrices().prices &&
           model.order_count() <= most_orders && model.kind_count() <= most_kinds &&
           model.matrices().distances->size() <= most_hubs;
}

Reduction::Reduction(const Model& model, Incumbent& whole, const Selection& selection)
    : shipments_(shipments_of(model, selection.kept())),
      matrices_(matrices_for(model, shipments_)),
      model_(model.problem(), matrices_, shipments_, Objective::cost),
      incumbent_(model_, tuning::reduced_gap * gap_of(whole.summary())) {
    for (const std::vector<Tour>& tours :
         {stripped(model, whole.tours(), selection.kept()), selection.tours()})
        incumbent_.offer(model_.tours_of(model.itineraries_of(tours)));
    // Its bounds are about the plans that rank as high as its best one.
    if (const std::optional<Score> best = incumbent_.summary().best; best && best->missed == 0)
        incumbent_.pass_bounds_to(whole);
}

}  // namespace haulplan::exact
