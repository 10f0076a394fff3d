#include "search/timed/route_pool.hpp"

#include <algorithm>
#include <numeric>

#include "lp/mip.hpp"
#include "lp/program.hpp"
#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {
namespace {

/// One row for each shipment, one for each class of truck, and one for all that are hired.
std::vector<lp::Line> partition_rows(const Instance& instance, const Solution& best) {
    std::vector<lp::Line> rows(instance.shipments(), {1, 1});
    for (const int shipment : best.unassigned) rows[shipment] = {0, 0};
    for (const TruckClass& truck : instance.classes())
        rows.push_back({0, static_cast<double>(truck.count())});
    rows.push_back({0, instance.trucks_first() ? static_cast<double>(best.score.trucks) : lp::infinity});
    return rows;
}

lp::Line column_of(const Instance& instance, const Solution::Route& route) {
    lp::Line column{.cost = route.cost};
    for (const int stop : route.activities) {
        if (stop >= 0 && stop == instance.request(shipment_of(stop)).last)
            column.entries.push_back({shipment_of(stop), 1});
    }
    column.entries.push_back({instance.shipments() + route.truck, 1});
    if (!instance.classes()[route.truck].mandatory)
        column.entries.push_back({instance.shipments() + instance.class_count(), 1});
    return column;
}

/// The first `given` columns, which are a solution, and those of the others that have the lowest reduced
/// costs.
std::vector<std::size_t> promising_columns(const std::vector<lp::Line>& rows,
                                           const std::vector<lp::Line>& columns, std::size_t given,
                                           const std::function<bool()>& interrupted) {
    lp::Program program(interrupted);
    program.add_rows(rows);
    program.add_columns(columns);
    if (program.solve(lp::Program::Simplex::dual) != lp::Program::Outcome::optimal) return {};
    double gap = -program.solution().objective;
    for (std::size_t index = 0; index < given; ++index) gap += columns[index].cost;

    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t index = given; index < columns.size(); ++index) {
        double reduced = columns[index].cost;
        for (const lp::Entry& entry : columns[index].entries)
            reduced -= program.solution().duals[entry.index];
        if (reduced < gap) ranked.emplace_back(reduced, index);
    }
    std::ranges::sort(ranked);
    ranked.resize(std::min(ranked.size(), static_cast<std::size_t>(tuning::branched_columns *
                                                                   static_cast<double>(rows.size()))));
    std::vector<std::size_t> chosen(given);
    std::iota(chosen.begin(), chosen.end(), 0);
    for (const auto& [reduced, index] : ranked) chosen.push_back(index);
    return chosen;
}

}  // namespace

bool RoutePool::suits(const Instance& instance, const Solution& solution) {
    // What a truck with goods on board can do depends on which of them are unassigned. Mates and shared costs
    // tie routes together.
    return !instance.has_links() && !instance.shares_leases() && instance.balance_price() == 0 &&
           std::ssize(solution.routes) >= tuning::fewest_pooled_routes &&
           instance.shipments() <= tuning::most_pooled_shipments &&
           instance.shipments() <= tuning::longest_pooled_route * std::ssize(solution.routes) &&
           std::ranges::none_of(instance.classes(), &TruckClass::laden);
}

std::uint64_t RoutePool::key_of(const Solution::Route& route) {
    std::uint64_t key = Random(~static_cast<std::uint64_t>(route.truck)).bits();
    for (const int stop : route.activities) key += stop >= 0 ? Random(stop).bits() : 0;
    return key;
}

void RoutePool::add(const Solution& solution) {
    ++solutions_;
    // A long search would otherwise fill the memory with routes that are never used.
    if (entries_.size() > std::size_t{20} * tuning::pooled_columns) {
        entries_.clear();
        index_.clear();
    }
    for (const Solution::Route& route : solution.routes) {
        const auto [known, is_new] = index_.try_emplace(key_of(route), entries_.size());
        Entry& entry = is_new ? entries_.emplace_back(Entry{route}) : entries_[known->second];
        if (route.cost < entry.route.cost) entry.route = route;
        entry.seen = solutions_;
    }
}

Solution RoutePool::recombine(const Solution& best, const Budget& budget, double deadline) const {
    std::vector<const Entry*> recent;
    recent.reserve(entries_.size());
    for (const Entry& entry : entries_) recent.push_back(&entry);
    std::ranges::stable_sort(recent, std::greater{}, &Entry::seen);
    recent.resize(std::min<std::size_t>(recent.size(), tuning::pooled_columns));
    std::vector<Solution::Route> routes = best.routes;
    routes.reserve(routes.size() + recent.size());
    for (const Entry* entry : recent) routes.push_back(entry->route);

    lp::Mip mip{.rows = partition_rows(instance_, best)};
    std::vector<lp::Line> columns(routes.size());
    std::ranges::transform(routes, columns.begin(),
                           [&](const Solution::Route& route) { return column_of(instance_, route); });
    const auto is_over = [&] { return budget.stopped() || budget.clock.seconds() >= deadline; };
    const std::vector<std::size_t> chosen = promising_columns(mip.rows, columns, best.routes.size(), is_over);
    if (chosen.size() <= best.routes.size()) return best;
    for (const std::size_t index : chosen) {
        for (const lp::Entry& entry : columns[index].entries)
            mip.rows[entry.index].entries.push_back({static_cast<int>(mip.costs.size()), 1});
        mip.costs.push_back(columns[index].cost);
        mip.whole.push_back(true);
        mip.start.push_back(index < best.routes.size() ? 1 : 0);
    }
    const lp::MipResult result = lp::solve(mip, {.deadline = deadline,
                                                 .now = [&] { return budget.clock.seconds(); },
                                                 .watch = [&](const lp::MipState&) { return is_over(); },
                                                 .presolve = false});

    Solution found{{}, best.unassigned, best.score};
    for (std::size_t column = 0; column < chosen.size(); ++column) {
        const bool taken = result.values[column] > 0.5;
        if (taken) found.routes.push_back(routes[chosen[column]]);
        found.score.cost += ((taken ? 1 : 0) - mip.start[column]) * mip.costs[column];
    }
    if (instance_.trucks_first()) found.score.trucks = static_cast<int>(hired_trucks(instance_, found));
    return found;
}

}  // namespace haulplan::search::timed
