#include "planner/homecoming.hpp"

#include <fmt/format.h>

#include <map>

#include "haulplan/error.hpp"
#include "model/hitch_text.hpp"
#include "model/hubs.hpp"
#include "model/rules.hpp"
#include "model/wording.hpp"

namespace haulplan {
namespace {

/// No file can hold this id, since it is not UTF-8.
std::string copy_name(const std::string& id) {
    return '\xff' + id;
}

std::shared_ptr<const HubMatrix> with_dead_ends(const HubMatrix& matrix,
                                                const std::vector<std::string>& ends) {
    std::vector<std::string> hubs = matrix.hubs();
    std::vector<std::size_t> columns;
    for (const std::string& end : ends) {
        hubs.push_back(copy_name(end));
        columns.push_back(matrix.find(end).value());
    }
    auto wider = std::make_shared<HubMatrix>(std::move(hubs));
    for (std::size_t from = 0; from < wider->size(); ++from) {
        const std::span<double> row = wider->row(from);
        if (from >= matrix.size()) {
            std::ranges::fill(row, unreachable);
            row[from] = 0;
            continue;
        }
        auto copy = std::ranges::copy(matrix.row(from), row.begin()).out;
        for (const std::size_t column : columns) *copy++ = row[column];
    }
    return wider;
}

/// Those that are known to be able to deliver required goods on board. They are used in any case.
std::unordered_set<std::string_view> trucks_with_deliveries(const search::Task& task) {
    std::unordered_set<std::string_view> trucks;
    for (const Itinerary& itinerary : task.initial) {
        for (const Visit visit : itinerary.visits) {
            const Shipment& shipment = task.problem.shipments[visit.shipment];
            if (shipment.on_board && !shipment.penalty) trucks.insert(*shipment.on_board);
        }
    }
    return trucks;
}

Itinerary& itinerary_for(std::vector<Itinerary>& itineraries, std::size_t truck) {
    const auto own = std::ranges::find(itineraries, truck, &Itinerary::truck);
    Itinerary& itinerary = own != itineraries.end() ? *own : itineraries.emplace_back(Itinerary{truck, {}});
    itinerary.laden = true;
    return itinerary;
}

}  // namespace

Homecoming::Homecoming(const search::Task& task)
    : task_(task), problem_(task.problem), matrices_(task.matrices), initial_(task.initial) {
    const std::unordered_set<std::string_view> busy = trucks_with_deliveries(task);
    RouteEvaluator evaluator(task.problem, task.matrices);
    // Getting home outranks all other work together.
    double priority = 1;
    for (const Shipment& shipment : problem_.shipments) priority += shipment.priority;
    std::vector<std::string> ends;
    for (std::size_t index = 0; index < problem_.trucks.size(); ++index) {
        Truck& truck = problem_.trucks[index];
        if (!must_drive(problem_, truck)) continue;
        if (!evaluator.evaluate(index, {})) {
            throw InputError(fmt::format("truck {} is under way, but cannot get to its end: {}",
                                         quote(truck.id),
                                         describe(task.problem, {index, {}}, evaluator.hitch()).message));
        }
        if (busy.contains(truck.id)) continue;
        const std::string end = *end_of(problem_, truck);
        if (std::ranges::count(ends, end) == 0) ends.push_back(end);
        truck.end = copy_name(end);
        ++truck.max_stops;
        itinerary_for(initial_, index).visits.push_back({problem_.shipments.size(), false});
        problem_.shipments.push_back({.id = copy_name(truck.id),
                                      .to = *truck.end,
                                      .load = Amounts(truck.capacity.size()),
                                      .on_board = truck.id,
                                      .priority = priority});
    }

    const HubDirectory directory(task.problem);
    for (const std::string& end : ends)
        problem_.hubs.push_back({.id = copy_name(end), .node = directory.hub(end).node.value_or(end)});

    std::map<const HubMatrix*, std::shared_ptr<const HubMatrix>> widened;
    const auto widen = [&](Matrices& matrices) {
        for (std::shared_ptr<const HubMatrix>* matrix :
             {&matrices.distances, &matrices.durations, &matrices.prices}) {
            if (*matrix == nullptr || ends.empty()) continue;
            auto& wider = widened[matrix->get()];
            *matrix = wider = wider ? wider : with_dead_ends(**matrix, ends);
        }
    };
    widen(matrices_);
    for (auto& [profile, shared] : matrices_.of_profiles) {
        Matrices own = *shared;
        widen(own);
        shared = std::make_shared<Matrices>(std::move(own));
    }
    for (Truck& truck : problem_.trucks) widen(truck.matrices);
}

search::Task Homecoming::task() const {
    search::Task own{problem_,          matrices_, with_errands(task_.shipments), task_.objective, task_.seed,
                     task_.on_progress, initial_};
    if (!task_.on_pause) return own;
    own.on_pause = [this](std::vector<search::PlanSource> sources) {
        for (search::PlanSource& source : sources) {
            source = [this, inner = std::move(source)] {
                std::vector<Itinerary> found = inner();
                return found.empty() ? found : without_errands({{found}}).result.itineraries;
            };
        }
        task_.on_pause(std::move(sources));
    };
    return own;
}

std::vector<std::size_t> Homecoming::with_errands(std::vector<std::size_t> shipments) const {
    for (std::size_t index = task_.problem.shipments.size(); index < problem_.shipments.size(); ++index)
        shipments.push_back(index);
    return shipments;
}

Outcome Homecoming::without_errands(Outcome outcome) const {
    std::vector<Itinerary>& itineraries = outcome.result.itineraries;
    for (Itinerary& itinerary : itineraries)
        std::erase_if(itinerary.visits,
                      [&](Visit visit) { return visit.shipment >= task_.problem.shipments.size(); });
    for (std::size_t index = 0; index < problem_.trucks.size(); ++index) {
        if (must_drive(task_.problem, task_.problem.trucks[index])) itinerary_for(itineraries, index);
    }
    return outcome;
}

}  // namespace haulplan
