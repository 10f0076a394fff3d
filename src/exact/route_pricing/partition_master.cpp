#include "exact/route_pricing/partition_master.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "exact/core/tuning.hpp"
#include "exact/route_pricing/tuning.hpp"

namespace haulplan::exact {
namespace {

/// HiGHS' tolerances are absolute, so a task costs about this much in the programme.
constexpr double scaled_task = 100;
/// Times the ceiling.
constexpr double artificial_ceilings = 4;
constexpr double least_value = 1e-7;

}  // namespace

PartitionMaster::PartitionMaster(const Network& network, const Scope& scope, const Detail& detail,
                                 double magnitude, Allowance& allowance)
    : network_(network),
      scope_(scope),
      detail_(detail),
      allowance_(allowance),
      scale_(scaled_task * network.task_count() / magnitude),
      program_([&allowance] { return allowance.over(); }) {
    add_fixed_lines();
}

void PartitionMaster::add_fixed_lines() {
    std::vector<lp::Line> rows(network_.tasks.size(), {1, 1});
    rows.resize(missed_row(), {0, 0});
    rows.push_back({-lp::infinity, 1});
    program_.add_rows(rows);

    std::vector<lp::Line> columns;
    for (int task = 0; task < network_.task_count(); ++task) {
        for (const double sign : {1.0, -1.0}) columns.push_back({0, 0, 0, {{task, sign}}});
    }
    const double dear = artificial_ceilings * scale_ * scope_.ceiling;
    for (int row = 0; row < missed_row(); ++row) columns.push_back({0, lp::infinity, dear, {{row, 1}}});
    for (const Order& order : scope_.model.orders())
        columns.push_back({0, 0, std::min(scale_ * network_.penalty(order), dear)});
    for (int task = 0; task < network_.task_count(); ++task)
        columns[skip_column(network_.nodes[network_.tasks[task]].order)].entries.push_back({task, 1});
    for (int index = 0; index < scope_.model.order_count(); ++index) {
        const double worth = scope_.model.orders()[index].worth;
        if (worth > 0 && worth <= scope_.most_missed)
            columns[skip_column(index)].entries.push_back({missed_row(), worth / scope_.most_missed});
    }
    program_.add_columns(columns);
}

double PartitionMaster::cost_of(const Assessment& assessment) const {
    const double cost = assessment.cost + (detail_.pays_waiting() ? assessment.waiting : 0);
    // Far above the artificial columns, the exact figure is of no use and would trouble the solver.
    return scale_ * std::min(cost, 1e3 * scope_.ceiling);
}

std::vector<lp::Entry> PartitionMaster::entries_of(const Walk& walk) const {
    std::map<int, double> visits;
    for (const int node : walk.nodes) {
        if (network_.nodes[node].begins_task()) ++visits[network_.nodes[node].task];
    }
    std::vector<lp::Entry> entries;
    entries.reserve(visits.size() + 2);
    for (const auto& [task, count] : visits) entries.push_back({task, count});
    for (const int fleet : {walk.kind, scope_.model.kind_count()}) entries.push_back({fleet_row(fleet), 1});
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        if (const double count = cuts_[cut].coefficient(network_, walk); count > 0)
            entries.push_back({first_cut_row() + cut, count});
    }
    return entries;
}

int PartitionMaster::add_walks(std::span<const Walk> walks) {
    std::vector<lp::Line> lines;
    for (const Walk& walk : walks) {
        if (walk.nodes.empty() || walks_.contains(walk)) continue;
        const Assessment assessment = assess(network_, walk);
        if (assessment.cost == unlimited || !detail_.allows(walk, assessment)) continue;
        const bool open = !branch_ || is_open(network_, *branch_, walk);
        columns_.push_back({&*walks_.insert(walk).first, cost_of(assessment), open});
        lines.push_back({0, open ? lp::infinity : 0.0, columns_.back().cost, entries_of(walk)});
    }
    program_.add_columns(lines);
    allowance_.spend(5000 * static_cast<double>(walks.size()));
    return static_cast<int>(lines.size());
}

std::size_t PartitionMaster::room_for_cuts() const {
    return Prices::most_cuts - prices_.cuts.size();
}

void PartitionMaster::add_cuts(std::vector<SubsetRow> cuts) {
    std::vector<bool> idle(cuts_.size(), true);
    for (const auto& [cut, price] : prices_.cuts) idle[cut - cuts_.data()] = false;
    if (cuts_.size() + cuts.size() > Prices::most_cuts) remove(idle, std::vector<bool>(columns_.size()));
    std::vector<lp::Line> rows;
    for (SubsetRow& cut : cuts) {
        lp::Line& row = rows.emplace_back(lp::Line{-lp::infinity, 1});
        for (int index = 0; index < std::ssize(columns_); ++index) {
            if (const double count = cut.coefficient(network_, *columns_[index].walk); count > 0)
                row.entries.push_back({first_walk_column() + index, count});
        }
        cuts_.push_back(std::move(cut));
    }
    prices_.cuts.clear();
    program_.add_rows(rows);
    simplex_ = lp::Program::Simplex::dual;
}

void PartitionMaster::remove(const std::vector<bool>& idle_cuts, const std::vector<bool>& idle_walks) {
    std::vector<bool> rows(first_cut_row());
    rows.insert(rows.end(), idle_cuts.begin(), idle_cuts.end());
    std::vector<bool> columns(first_walk_column());
    columns.insert(columns.end(), idle_walks.begin(), idle_walks.end());
    program_.remove(rows, columns);
    std::size_t index = 0;
    std::erase_if(cuts_, [&](const SubsetRow& /*cut*/) { return idle_cuts[index++]; });
    index = 0;
    std::erase_if(columns_, [&](const Column& column) {
        if (idle_walks[index]) walks_.erase(walks_.find(*column.walk));
        return idle_walks[index++];
    });
    solution_.clear();
}

void PartitionMaster::follow_detail() {
    std::vector<bool> idle;
    std::vector<lp::Entry> costs;
    std::vector<Walk> mended;
    for (Column& column : columns_) {
        const Assessment assessment = assess(network_, *column.walk);
        costs.push_back(
            {first_walk_column() + static_cast<int>(idle.size()), column.cost = cost_of(assessment)});
        idle.push_back(!detail_.allows(*column.walk, assessment));
        if (idle.back() && column.reduced_cost < tuning::mended_walks * scaled_task)
            mended.push_back(without_repeats(network_, *column.walk));
    }
    if (idle.empty()) return;
    program_.price_columns(costs);
    remove(std::vector<bool>(cuts_.size()), idle);
    add_walks(mended);
    allowance_.spend(2000 * static_cast<double>(idle.size()));
    simplex_ = lp::Program::Simplex::dual;
}

void PartitionMaster::tidy() {
    const auto kept = static_cast<std::size_t>(tuning::kept_walks(network_.task_count()));
    if (columns_.size() < 2 * kept) return;
    std::vector<double> costs(columns_.size());
    std::ranges::transform(columns_, costs.begin(), &Column::reduced_cost);
    std::ranges::nth_element(costs, costs.begin() + static_cast<std::ptrdiff_t>(kept));
    const double dearest = std::max(costs[kept], 1e-6);
    std::vector<bool> idle;
    for (const Column& column : columns_) idle.push_back(column.reduced_cost > dearest);
    remove(std::vector<bool>(cuts_.size()), idle);
}

void PartitionMaster::restrict(const Branch& branch) {
    const Model& model = scope_.model;
    std::vector<lp::Entry> caps;
    for (int index = 0; index < model.order_count(); ++index) {
        const Order& order = model.orders()[index];
        const bool open = order.worth <= scope_.most_missed && branch.open({order.last, order.last});
        caps.push_back({skip_column(index), open ? lp::infinity : 0.0});
    }
    for (int index = 0; index < std::ssize(columns_); ++index) {
        Column& column = columns_[index];
        const bool open = !branch.closes_links() || is_open(network_, branch, *column.walk);
        if (open != std::exchange(column.open, open))
            caps.push_back({first_walk_column() + index, open ? lp::infinity : 0.0});
    }
    program_.cap_columns(caps);
    for (int fleet = 0; fleet <= model.kind_count(); ++fleet)
        program_.bound_row(fleet_row(fleet), branch.trucks(fleet).first, branch.trucks(fleet).second);
    branch_.emplace(branch);
    allowance_.spend(200 * static_cast<double>(columns_.size()));
    simplex_ = lp::Program::Simplex::dual;
}

void PartitionMaster::set_box(const Box& box) {
    std::vector<lp::Entry> costs;
    std::vector<lp::Entry> caps;
    for (int column = 0; column < 2 * network_.task_count(); ++column) {
        const double centre = box.stiffness > 0 ? box.centre[column / 2] : 0;
        costs.push_back({column, scale_ * (box.radius + (column % 2 == 0 ? centre : -centre))});
        caps.push_back({column, box.stiffness});
    }
    program_.price_columns(costs);
    program_.cap_columns(caps);
}

void PartitionMaster::read_prices() {
    const std::vector<double>& duals = program_.solution().duals;
    const auto dual = [&](int row) { return duals[row] / scale_; };
    prices_ = {.missing =
                   scope_.most_missed > 0 ? std::max(0.0, -dual(missed_row())) / scope_.most_missed : 0};
    for (int task = 0; task < network_.task_count(); ++task) prices_.tasks.push_back(dual(task));
    const int kinds = scope_.model.kind_count();
    for (int kind = 0; kind < kinds; ++kind)
        prices_.trucks.push_back(dual(fleet_row(kind)) + dual(fleet_row(kinds)));
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        if (duals[first_cut_row() + cut] < -1e-9)
            prices_.cuts.emplace_back(&cuts_[cut], -dual(first_cut_row() + cut));
    }
}

void PartitionMaster::read_solution() {
    const lp::Solution& solution = program_.solution();
    const Model& model = scope_.model;
    const auto any_used = [&](int first, int last) {
        return std::any_of(solution.values.begin() + first, solution.values.begin() + last,
                           [](double value) { return value > least_value; });
    };
    objective_ = network_.fixed_cost() + solution.objective / scale_;
    strains_box_ = any_used(0, 2 * network_.task_count());
    artificial_ = any_used(2 * network_.task_count(), skip_column(0));
    solution_.clear();
    skipped_.clear();
    for (int order = 0; order < model.order_count(); ++order) {
        const int site = model.orders()[order].last;
        if (const double value = solution.values[skip_column(order)]; value > least_fraction)
            skipped_[{{site, site}}] = value;
    }
    for (int index = 0; index < std::ssize(columns_); ++index) {
        columns_[index].reduced_cost = std::abs(solution.reduced_costs[first_walk_column() + index]);
        if (const double value = solution.values[first_walk_column() + index]; value > least_value)
            solution_.push_back({columns_[index].walk, value});
    }
}

Usage PartitionMaster::usage() const {
    const Model& model = scope_.model;
    Usage usage = skipped_;
    for (const auto& [walk, value] : solution_) {
        if (model.kind_count() > 1) usage[{.fleet = walk->kind}] += value;
        usage[{.fleet = model.kind_count()}] += value;
        int from = model.terminal() + walk->kind;
        for (const int node : walk->nodes) {
            const int to = node == network_.yard ? none : network_.nodes[node].site;
            if (from != none && to != none) usage[{{from, to}}] += value;
            from = to;
        }
    }
    return usage;
}

bool PartitionMaster::solve() {
    const auto outcome = program_.solve(std::exchange(simplex_, lp::Program::Simplex::primal));
    allowance_.spend(1e5 +
                     (300 + 10.0 * static_cast<double>(program_.solution().iterations)) * program_.columns());
    if (outcome != lp::Program::Outcome::optimal) return false;
    read_prices();
    read_solution();
    return true;
}

double PartitionMaster::try_branch(const Branch& branch) {
    if (allowance_.over()) return objective_;
    const lp::Basis basis = program_.basis();
    restrict(branch);
    const auto outcome = program_.solve(lp::Program::Simplex::dual, tuning::trial_iterations);
    allowance_.spend(1e5 + 800.0 * program_.columns());
    program_.set_basis(basis);
    return outcome == lp::Program::Outcome::failed
               ? objective_
               : network_.fixed_cost() + program_.solution().objective / scale_;
}

std::optional<std::vector<Tour>> whole_tours(const Network& network, std::span<const Share> solution) {
    std::vector<Tour> tours;
    std::vector<bool> visited(network.model.sites().size());
    for (const auto& [walk, value] : solution) {
        if (value < least_fraction) continue;
        if (value < 1 - least_fraction) return std::nullopt;
        for (const int site : tours.emplace_back(tour_of(network, *walk)).sites) {
            if (visited[site]) return std::nullopt;
            visited[site] = true;
        }
    }
    return tours;
}

}  // namespace haulplan::exact
