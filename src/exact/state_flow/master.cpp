#include "exact/state_flow/master.hpp"

#include <cmath>
#include <utility>

#include "exact/core/limits.hpp"
#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

/// In the programme's unit of cost.
constexpr double scaled_ceiling = 1e5;
constexpr double artificial_cost = 4 * scaled_ceiling;
/// No column can reach it. With two bounds each, any basis suits the dual simplex.
constexpr double column_cap = 2;
constexpr double least_flow = 1e-7;

}  // namespace

Master::Master(const FlowModel& flow, Allowance& allowance)
    : flow_(flow),
      allowance_(allowance),
      scale_(scaled_ceiling / flow.ceiling),
      program_([&allowance] { return allowance.over(); }),
      cuts_(flow.graph.size()),
      state_rows_(flow.graph.size(), none),
      slot_rows_(cuts_.slots(), none),
      may_skip_(flow.model.orders().size()),
      trucks_(flow.model.kinds().size() + 1) {
    add_fixed_lines();
}

void Master::add_fixed_lines() {
    const Model& model = flow_.model;
    std::vector<lp::Line> rows(model.orders().size(), {1, 1});
    rows.resize(resource_row(0), {0, 0});
    rows.resize(missed_row(), {-lp::infinity, 0});
    rows.push_back({-lp::infinity, 1});
    program_.add_rows(rows);

    // Where a limit on trucks or misses is passed by one, a small part of the stand-in for a plan makes up
    // for it.
    const bool limited = flow_.most_missed > 0 || flow_.most_trucks < model.order_count();
    std::vector<lp::Line> columns{{0, column_cap, artificial_cost * (limited ? model.order_count() : 1)}};
    for (int index = 0; index < model.order_count(); ++index) {
        const Order& order = model.orders()[index];
        columns.front().entries.push_back({index, 1});
        columns.push_back({0, 0, std::min(scale_ * order.penalty, artificial_cost), {{index, 1}}});
        if (order.worth > 0 && order.worth <= flow_.most_missed)
            columns.back().entries.push_back({missed_row(), order.worth / flow_.most_missed});
    }
    for (int fleet = 0; fleet <= model.kind_count(); ++fleet)
        columns.push_back({0, 1.0 + model.order_count(), artificial_cost, {{fleet_row(fleet), 1}}});
    program_.add_columns(columns);
}

double Master::resource_entry(Arc arc) const {
    const State& from = flow_.graph[arc.from];
    const LegTable& resource = flow_.layers[from.kind].resource;
    return resource.empty()
               ? 0
               : resource(from.site, flow_.graph[arc.to].site) - (flow_.graph.is_start(arc.from) ? 1 : 0);
}

lp::Line Master::column_of(Arc arc) const {
    const Model& model = flow_.model;
    const StateGraph& graph = flow_.graph;
    const State& from = graph[arc.from];
    const int to = graph[arc.to].site;
    lp::Line column{0, column_cap,
                    std::min(scale_ * flow_.layers[from.kind].costs(from.site, to), artificial_cost)};
    std::vector<lp::Entry>& entries = column.entries;
    if (graph.is_start(arc.from)) {
        entries = {{fleet_row(from.kind), 1}, {fleet_row(model.kind_count()), 1}};
    } else {
        entries = {{state_rows_[arc.from], -1}};
    }
    if (arc.to != graph.end()) {
        entries.push_back({state_rows_[arc.to], 1});
        if (to == model.order_at(to).last) entries.push_back({model.sites()[to].order, 1});
    }
    if (const double resource = resource_entry(arc); std::abs(resource) > 1e-8)
        entries.push_back({resource_row(from.kind), resource});
    cuts_.for_each_crossed(arc, cuts_.in_use(), [&](int slot) { entries.push_back({slot_rows_[slot], 1}); });
    const auto [first, last] = path_cut_rows_.equal_range({from.kind, {from.site, to}});
    for (auto path_cut = first; path_cut != last; ++path_cut) entries.push_back({path_cut->second, 1});
    return column;
}

bool Master::add_arcs(std::span<const Arc> arcs) {
    const std::size_t old_rows = rows_.size();
    std::vector<lp::Line> columns;
    for (const Arc arc : arcs) {
        if (columns_.size() >= limits::columns || !arcs_.insert(arc).second) continue;
        for (const int state : {arc.from, arc.to}) {
            if (state <= flow_.graph.end() || state_rows_[state] != none) continue;
            state_rows_[state] = first_free_row() + static_cast<int>(rows_.size());
            rows_.push_back({.state = state});
        }
        columns.push_back(column_of(arc));
        columns_.push_back({arc, true, solves_});
    }
    program_.add_rows(std::vector<lp::Line>(rows_.size() - old_rows, {0, 0}));
    program_.add_columns(columns);
    if (!columns.empty()) simplex_ = lp::Program::Simplex::primal;
    return !columns.empty();
}

bool Master::add_cuts(std::span<const Cut> cuts) {
    std::vector<lp::Line> rows;
    for (const Cut& cut : cuts) {
        if (cuts_.full()) break;
        lp::Line& row =
            rows.emplace_back(lp::Line{1, lp::infinity, 0, {{0, 1}, {skip_column(cut.order), 1}}});
        for (std::size_t index = 0; index < columns_.size(); ++index) {
            const Arc arc = columns_[index].arc;
            if (cut.from[arc.from] && cut.to[arc.to])
                row.entries.push_back({first_arc_column() + static_cast<int>(index), 1});
        }
        rows_.push_back({.slot = cuts_.add(cut), .order = cut.order, .used = solves_});
        allowance_.spend(20.0 * flow_.graph.size());
    }
    program_.add_rows(rows);
    index_rows();
    return !rows.empty();
}

bool Master::add_path_cuts(std::span<const PathCut> path_cuts) {
    std::vector<lp::Line> rows;
    const int first_row = program_.rows();
    for (const PathCut& path_cut : path_cuts) {
        rows.push_back({-lp::infinity, static_cast<double>(path_cut.sites.size()) - 2});
        rows_.push_back({.path_cut = path_cut, .used = solves_});
    }
    index_rows();
    for (std::size_t index = 0; index < columns_.size() && !rows.empty(); ++index) {
        const State& from = flow_.graph[columns_[index].arc.from];
        const auto [first, last] =
            path_cut_rows_.equal_range({from.kind, {from.site, flow_.graph[columns_[index].arc.to].site}});
        for (auto path_cut = first; path_cut != last; ++path_cut) {
            if (path_cut->second >= first_row)
                rows[path_cut->second - first_row].entries.push_back(
                    {first_arc_column() + static_cast<int>(index), 1});
        }
    }
    program_.add_rows(rows);
    return !rows.empty();
}

void Master::index_rows() {
    path_cut_rows_.clear();
    int index = first_free_row();
    for (const Row& row : rows_) {
        if (row.state != none) state_rows_[row.state] = index;
        if (row.slot != none) slot_rows_[row.slot] = index;
        const std::vector<int>& sites = row.path_cut.sites;
        for (std::size_t leg = 1; leg < sites.size(); ++leg)
            path_cut_rows_.insert({{row.path_cut.kind, {sites[leg - 1], sites[leg]}}, index});
        ++index;
    }
}

void Master::restrict(const Branch& branch) {
    const Model& model = flow_.model;
    std::vector<lp::Entry> caps;
    for (int index = 0; index < model.order_count(); ++index) {
        const Order& order = model.orders()[index];
        const bool open = order.worth <= flow_.most_missed && branch.open({order.last, order.last});
        if (open != may_skip_[index]) caps.push_back({skip_column(index), open ? column_cap : 0});
        may_skip_[index] = open;
    }
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        Column& column = columns_[index];
        const bool open = branch.open(link_of(flow_.graph, column.arc));
        if (open != column.open)
            caps.push_back({first_arc_column() + static_cast<int>(index), open ? column_cap : 0});
        column.open = open;
    }
    program_.cap_columns(caps);
    for (int fleet = 0; fleet <= model.kind_count(); ++fleet) {
        const std::pair<int, int> trucks = branch.trucks(fleet);
        if (trucks != trucks_[fleet]) program_.bound_row(fleet_row(fleet), trucks.first, trucks.second);
        trucks_[fleet] = trucks;
    }
}

void Master::remove(const std::vector<bool>& idle_columns) {
    std::vector<bool> idle_rows(first_free_row());
    std::vector<bool> touched(program_.rows());
    std::vector<Column> columns;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        const Arc arc = columns_[index].arc;
        if (idle_columns[first_arc_column() + index]) {
            arcs_.erase(arc);
            continue;
        }
        columns.push_back(columns_[index]);
        for (const int state : {arc.from, arc.to}) {
            if (state_rows_[state] != none) touched[state_rows_[state]] = true;
        }
    }
    std::vector<Row> rows;
    for (Row& row : rows_) {
        const int age = row.path_cut.sites.empty() ? tuning::cut_age : tuning::path_cut_age;
        idle_rows.push_back(row.state != none ? !touched[idle_rows.size()] : solves_ - row.used > age);
        if (!idle_rows.back()) {
            rows.push_back(std::move(row));
        } else if (row.state != none) {
            state_rows_[row.state] = none;
        } else if (row.slot != none) {
            cuts_.remove(row.slot);
        }
    }
    program_.remove(idle_rows, idle_columns);
    columns_ = std::move(columns);
    rows_ = std::move(rows);
    index_rows();
    tidy_size_ = columns_.size() + rows_.size();
    simplex_ = lp::Program::Simplex::dual;
}

void Master::tidy() {
    const auto size = static_cast<double>(columns_.size() + rows_.size());
    if (size < tuning::growth_before_tidying * static_cast<double>(tidy_size_) + 100 && !cuts_.full()) return;
    std::vector<bool> idle(first_arc_column());
    for (const Column& column : columns_) idle.push_back(solves_ - column.used > tuning::column_age);
    remove(idle);
}

void Master::follow_graph() {
    std::vector<bool> idle(first_arc_column());
    for (const Column& column : columns_)
        idle.push_back(std::ranges::count(flow_.graph.heads(column.arc.from), column.arc.to) == 0);
    remove(idle);
}

void Master::read_solution() {
    const lp::Solution& solution = program_.solution();
    objective_ = flow_.model.fixed_penalty() + solution.objective / scale_;
    duals_ = solution.duals;
    flows_ = {};
    for (int order = 0; order < flow_.model.order_count(); ++order) {
        flows_.skipped.push_back(solution.values[skip_column(order)]);
        flows_.served.push_back(1 - solution.values[0] - flows_.skipped.back());
    }
    const lp::Basis basis = program_.basis();
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        const double value = solution.values[first_arc_column() + index];
        if (value >= least_flow) flows_.arcs.push_back({columns_[index].arc, value});
        if (value >= least_flow || basis.has_column(first_arc_column() + index))
            columns_[index].used = solves_;
    }
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        if (std::abs(duals_[first_free_row() + index]) > least_flow) rows_[index].used = solves_;
    }
}

bool Master::solve() {
    const auto outcome = program_.solve(std::exchange(simplex_, lp::Program::Simplex::dual));
    allowance_.spend(2e5 +
                     (2000 + 100.0 * static_cast<double>(program_.solution().iterations)) * program_.rows());
    if (outcome != lp::Program::Outcome::optimal) return false;
    ++solves_;
    read_solution();
    return true;
}

double Master::try_branch(const Branch& branch) {
    if (allowance_.over()) return objective_;
    const lp::Basis basis = program_.basis();
    restrict(branch);
    const auto outcome = program_.solve(lp::Program::Simplex::dual, tuning::trial_iterations);
    allowance_.spend(2e5 + 6000.0 * program_.rows());
    program_.set_basis(basis);
    if (outcome == lp::Program::Outcome::failed) return objective_;
    return flow_.model.fixed_penalty() + program_.solution().objective / scale_;
}

Duals Master::duals() const {
    const Model& model = flow_.model;
    const auto dual = [&](int row) { return duals_[row] / scale_; };
    Duals duals{.constant = model.fixed_penalty(), .cuts = std::vector<double>(cuts_.slots())};
    const double per_missed =
        flow_.most_missed > 0 ? std::min(0.0, dual(missed_row())) / flow_.most_missed : 0;
    duals.constant += per_missed * flow_.most_missed;
    std::vector<double> skipping;
    for (int index = 0; index < model.order_count(); ++index) {
        const Order& order = model.orders()[index];
        duals.serving.push_back(dual(index));
        duals.constant += dual(index);
        skipping.push_back(order.penalty - dual(index) - per_missed * order.worth);
    }
    for (int fleet = 0; fleet <= model.kind_count(); ++fleet) {
        const double price = dual(fleet_row(fleet));
        duals.constant += price * (price > 0 ? trucks_[fleet].first : trucks_[fleet].second);
        if (fleet == model.kind_count()) break;
        duals.starting.push_back(price + dual(fleet_row(model.kind_count())));
        duals.resource.push_back(std::min(0.0, dual(resource_row(fleet))));
    }

    std::vector<bool> passed(duals_.size());
    for (const Flow& flow : flows_.arcs) {
        if (flow.arc.to != flow_.graph.end()) passed[state_rows_[flow.arc.to]] = true;
    }
    int index = first_free_row();
    for (const Row& row : rows_) {
        const double price = dual(index);
        if (passed[index++]) {
            duals.potentials.emplace_back(row.state, price);
        } else if (row.slot != none && price > 0) {
            duals.cuts[row.slot] = price;
            CutBoard::select(duals.priced_cuts, row.slot);
            duals.constant += price;
            skipping[row.order] -= price;
        } else if (!row.path_cut.sites.empty() && price < 0) {
            duals.path_cuts.emplace_back(&row.path_cut, price);
            duals.constant += price * (static_cast<double>(row.path_cut.sites.size()) - 2);
        }
    }
    for (int order = 0; order < model.order_count(); ++order) {
        if (may_skip_[order]) duals.constant += std::min(0.0, skipping[order]);
    }
    return duals;
}

}  // namespace haulplan::exact
