#include "lp/program.hpp"

#include <algorithm>
#include <array>

#include "lp/highs.hpp"

namespace haulplan::lp {
namespace {

void drop_flagged(std::vector<int>& statuses, const std::vector<bool>& flags) {
    std::size_t index = 0;
    std::erase_if(statuses, [&](int /*status*/) { return flags[index++]; });
}

}  // namespace

bool Basis::has_column(std::size_t column) const {
    return columns[column] == kHighsBasisStatusBasic;
}

Program::Program(std::function<bool()> interrupted)
    : interrupted_(std::move(interrupted)), highs_(Highs_create(), Highs_destroy) {
    void* const highs = highs_.get();
    require(Highs_setBoolOptionValue(highs, "output_flag", 0));
    require(Highs_setIntOptionValue(highs, "threads", 1));
    require(Highs_setStringOptionValue(highs, "solver", "simplex"));
    require(Highs_setStringOptionValue(highs, "presolve", "off"));
    require(Highs_setIntOptionValue(highs, "simplex_scale_strategy", 0));
    // Devex: steepest-edge weights would be computed afresh after every change.
    require(Highs_setIntOptionValue(highs, "simplex_dual_edge_weight_strategy", 1));
    const auto poll = [](int /*type*/, const char* /*message*/, const HighsCallbackDataOut* /*out*/,
                         HighsCallbackDataIn* in, void* self) {
        in->user_interrupt = static_cast<Program*>(self)->interrupted_() ? 1 : 0;
    };
    require(Highs_setCallback(highs, poll, this));
    require(Highs_startCallback(highs, kHighsCallbackSimplexInterrupt));
}

int Program::rows() const {
    return Highs_getNumRow(highs_.get());
}

int Program::columns() const {
    return Highs_getNumCol(highs_.get());
}

void Program::add_rows(std::span<const Line> rows) {
    if (rows.empty()) return;
    const Packed packed(rows);
    require(Highs_addRows(highs_.get(), packed.lines(), packed.lower.data(), packed.upper.data(),
                          packed.entries(), packed.starts.data(), packed.indices.data(),
                          packed.values.data()));
    most_rows_ = std::max(most_rows_, this->rows());
}

void Program::add_columns(std::span<const Line> columns) {
    if (columns.empty()) return;
    const Packed packed(columns);
    require(Highs_addCols(highs_.get(), packed.lines(), packed.costs.data(), packed.lower.data(),
                          packed.upper.data(), packed.entries(), packed.starts.data(), packed.indices.data(),
                          packed.values.data()));
    most_columns_ = std::max(most_columns_, this->columns());
}

void Program::bound_row(int row, double lower, double upper) {
    require(Highs_changeRowBounds(highs_.get(), row, lower, upper));
}

void Program::cap_columns(std::span<const Entry> caps) {
    if (caps.empty()) return;
    std::vector<int> indices;
    std::vector<double> upper;
    for (const auto [index, value] : caps) {
        indices.push_back(index);
        upper.push_back(value);
    }
    const std::vector<double> lower(caps.size());
    require(Highs_changeColsBoundsBySet(highs_.get(), static_cast<int>(caps.size()), indices.data(),
                                        lower.data(), upper.data()));
}

void Program::price_columns(std::span<const Entry> costs) {
    const std::array lines{Line{.entries = {costs.begin(), costs.end()}}};
    const Packed packed(lines);
    require(Highs_changeColsCostBySet(highs_.get(), packed.entries(), packed.indices.data(),
                                      packed.values.data()));
}

void Program::remove(const std::vector<bool>& rows, const std::vector<bool>& columns) {
    Basis kept = basis();
    drop_flagged(kept.rows, rows);
    drop_flagged(kept.columns, columns);
    std::vector<int> mask(columns.begin(), columns.end());
    require(Highs_deleteColsByMask(highs_.get(), mask.data()));
    mask.assign(rows.begin(), rows.end());
    require(Highs_deleteRowsByMask(highs_.get(), mask.data()));
    set_basis(kept);
}

Program::Outcome Program::run() {
    void* const highs = highs_.get();
    if (Highs_run(highs) == kHighsStatusError) return Outcome::failed;
    const HighsInt status = Highs_getModelStatus(highs);
    const bool cut_short = status == kHighsModelStatusInterrupt || status == kHighsModelStatusIterationLimit;
    if (!cut_short && status != kHighsModelStatusOptimal) return Outcome::failed;
    solution_.objective = Highs_getObjectiveValue(highs);
    solution_.iterations = Highs_getSimplexIterationCount(highs);
    solution_.values.resize(columns());
    solution_.duals.resize(rows());
    solution_.reduced_costs.resize(columns());
    require(Highs_getSolution(highs, solution_.values.data(), solution_.reduced_costs.data(), nullptr,
                              solution_.duals.data()));
    return cut_short ? Outcome::cut_short : Outcome::optimal;
}

Program::Outcome Program::solve(Simplex simplex, int most_iterations) {
    void* const highs = highs_.get();
    require(Highs_setIntOptionValue(highs, "simplex_strategy", simplex == Simplex::primal ? 4 : 1));
    require(Highs_setIntOptionValue(highs, "simplex_iteration_limit", most_iterations));
    if (const Outcome outcome = run(); outcome != Outcome::failed) return outcome;
    require(Highs_clearSolver(highs));
    require(Highs_setIntOptionValue(highs, "simplex_strategy", 1));
    return run();
}

Basis Program::basis() const {
    // After a failure, what HiGHS has may be of an earlier size.
    Basis basis{std::vector<int>(most_rows_, kHighsBasisStatusBasic),
                std::vector<int>(most_columns_, kHighsBasisStatusLower)};
    require(Highs_getBasis(highs_.get(), basis.columns.data(), basis.rows.data()));
    basis.rows.resize(rows());
    basis.columns.resize(columns());
    return basis;
}

void Program::set_basis(const Basis& basis) {
    // HiGHS mends a basis that is singular or of the wrong size. Without one it starts afresh.
    if (Highs_setBasis(highs_.get(), basis.columns.data(), basis.rows.data()) == kHighsStatusError)
        require(Highs_clearSolver(highs_.get()));
}

}  // namespace haulplan::lp
