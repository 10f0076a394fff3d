#include "paper/paths/dispatch.hpp"

#include <algorithm>
#include <numeric>

namespace haulplan::paths {
namespace {

/// One truckload on one leg.
struct Run {
    Index from = 0;
    Index to = 0;
    std::vector<Index> shipments{};
};

class Dispatcher {
public:
    Dispatcher(const Layout& layout, const Candidates& candidates, const std::vector<Candidates::Path>& paths)
        : layout_(layout),
          candidates_(candidates),
          paths_(paths),
          steps_(layout.size()),
          carriers_(layout.size()) {
        for (const formulation::Unit& unit : layout.units) fleet_.push_back(&unit);
        std::ranges::stable_sort(fleet_, {}, &formulation::Unit::rent);
        std::vector<Index> order(layout.size());
        std::iota(order.begin(), order.end(), 0);
        if (const auto& holds = fleet_.front()->holds; !holds.empty())
            std::ranges::stable_sort(order, std::greater{},
                                     [&](Index shipment) { return holds.front().loads[shipment]; });
        for (const Index shipment : order) {
            for (std::size_t step = 1; step < paths[shipment].size(); ++step)
                pack(shipment, paths[shipment][step - 1], paths[shipment][step]);
        }
    }

    /// False if it gets stuck.
    bool run() {
        while (!runs_.empty()) {
            if (!send_nearest() && !split_a_run()) return false;
        }
        return std::ranges::all_of(
            last_runs_, [&](const Run& last) { return candidates_.places[last.to].home < unlimited; });
    }

    [[nodiscard]] bool is_under_way(Index shipment) const {
        return steps_[shipment] > 0 && steps_[shipment] + 1 < paths_[shipment].size();
    }
    [[nodiscard]] std::vector<Itinerary> take_routes() { return std::move(routes_); }

private:
    void pack(Index shipment, Index from, Index to) {
        for (Run& run : runs_) {
            if (run.from != from || run.to != to) continue;
            run.shipments.push_back(shipment);
            if (fleet_.front()->holds_all(run.shipments)) return;
            run.shipments.pop_back();
        }
        runs_.push_back({from, to, {shipment}});
    }

    [[nodiscard]] bool has_arrived(Index shipment, const Run& run) const {
        return paths_[shipment][steps_[shipment]] == run.from;
    }

    /// Whether the goods can simply stay on board.
    [[nodiscard]] bool has_just_brought(std::size_t truck, Index shipment) const {
        return carriers_[shipment] == truck && std::ranges::count(last_runs_[truck].shipments, shipment) > 0;
    }

    /// For the truck after those in use too. No truck may collect what it has dropped itself.
    [[nodiscard]] double approach(std::size_t truck, const Run& run) const {
        if (truck == routes_.size())
            return truck < fleet_.size() ? fleet_[truck]->rent + candidates_.places[run.from].out : unlimited;
        for (const Index shipment : run.shipments) {
            if (steps_[shipment] > 0 && carriers_[shipment] == truck && !has_just_brought(truck, shipment))
                return unlimited;
        }
        const Index here = last_runs_[truck].to;
        const double home = candidates_.places[here].home;
        return candidates_.cost(here, run.from) - (home < unlimited ? home : 0);
    }

    bool send_nearest() {
        std::tuple<double, std::size_t, std::size_t> nearest{unlimited, 0, 0};
        for (std::size_t index = 0; index < runs_.size(); ++index) {
            const Run& run = runs_[index];
            if (!std::ranges::all_of(run.shipments,
                                     [&](Index shipment) { return has_arrived(shipment, run); }))
                continue;
            for (std::size_t truck = 0; truck <= routes_.size(); ++truck)
                nearest = std::min(nearest, {approach(truck, run), truck, index});
        }
        const auto [cost, truck, index] = nearest;
        if (cost == unlimited) return false;
        if (truck == routes_.size()) {
            routes_.push_back({fleet_[truck]->type, {}});
            last_runs_.emplace_back();
        }
        drive(truck, runs_[index]);
        runs_.erase(runs_.begin() + static_cast<std::ptrdiff_t>(index));
        return true;
    }

    /// Where runs wait for one another in a circle, one shipment goes ahead.
    bool split_a_run() {
        for (Run& run : runs_) {
            const auto first = std::ranges::find_if(
                run.shipments, [&](Index shipment) { return has_arrived(shipment, run); });
            if (first == run.shipments.end() || run.shipments.size() == 1) continue;
            Run ahead{run.from, run.to, {*first}};
            run.shipments.erase(first);
            runs_.push_back(std::move(ahead));
            return true;
        }
        return false;
    }

    [[nodiscard]] Visit visit(Index shipment, bool loads) const {
        const std::optional<int>& hub = candidates_.places[paths_[shipment][steps_[shipment]]].transfer;
        return {layout_.shipments[shipment], loads, is_under_way(shipment) ? hub.value() : Visit::own_hub};
    }

    void drive(std::size_t truck, const Run& run) {
        std::vector<Visit>& visits = routes_[truck].visits;
        for (const Index shipment : run.shipments) {
            if (has_just_brought(truck, shipment)) {
                std::erase(visits, visit(shipment, false));
            } else {
                visits.push_back(visit(shipment, true));
            }
        }
        for (const Index shipment : run.shipments) {
            ++steps_[shipment];
            carriers_[shipment] = truck;
            visits.push_back(visit(shipment, false));
        }
        last_runs_[truck] = run;
    }

    const Layout& layout_;
    const Candidates& candidates_;
    const std::vector<Candidates::Path>& paths_;
    /// The cheapest first.
    std::vector<const formulation::Unit*> fleet_;
    std::vector<Run> runs_;
    // By shipment: the legs that are behind it, and the truck of the last.
    std::vector<std::size_t> steps_;
    std::vector<std::size_t> carriers_;
    // By truck.
    std::vector<Itinerary> routes_;
    std::vector<Run> last_runs_;
};

}  // namespace

std::vector<Itinerary> dispatch(const Layout& layout, const Candidates& candidates,
                                std::vector<Candidates::Path> paths) {
    for (;;) {
        Dispatcher dispatcher(layout, candidates, paths);
        if (dispatcher.run()) return dispatcher.take_routes();
        Index stuck = 0;
        while (stuck < layout.size() && !dispatcher.is_under_way(stuck)) ++stuck;
        if (stuck == layout.size())
            stuck = static_cast<Index>(
                std::ranges::find_if(paths, [](const Candidates::Path& path) { return path.size() > 2; }) -
                paths.begin());
        if (stuck == layout.size()) return {};
        paths[stuck] = candidates.paths[stuck].front();
    }
}

}  // namespace haulplan::paths
