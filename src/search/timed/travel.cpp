#include "search/timed/travel.hpp"

namespace haulplan::search::timed {

Travel::Travel(const Instance& instance, unsigned threads) {
    for (const TruckClass& truck : instance.classes()) {
        const Matrices& matrices = *truck.matrices;
        const auto table_of = [&](const HubMatrix& values) {
            const std::tuple key(&values, matrices.distances.get(), matrices.durations.get(),
                                 matrices.prices.get());
            const auto [entry, is_new] = measures_.try_emplace(key);
            Measure& measure = entry->second;
            if (!is_new) return &measure;
            if (values.is_stored()) {
                measure.table.emplace(values, matrices, instance.sites().rows, 1, no_road, threads);
            } else if (values.positions().empty()) {
                measure.cache.emplace(values, instance.sites().rows, no_road);
            } else {
                measure.lines.emplace(values, instance.sites().rows);
            }
            return &measure;
        };
        const HubMatrix& lengths = matrices.prices ? *matrices.prices : *matrices.distances;
        legs_.push_back({table_of(truck.needs_lengths() ? lengths : matrices.times()),
                         table_of(truck.needs_times() ? matrices.times() : lengths)});
    }
}

}  // namespace haulplan::search::timed
