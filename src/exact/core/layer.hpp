#pragma once

#include <optional>
#include <vector>

#include "exact/core/allowance.hpp"
#include "exact/core/model.hpp"

namespace haulplan::exact {

/// A value for each pair of sites, the terminal included.
class LegTable {
public:
    LegTable() = default;
    LegTable(const Model& model, double value) : side_(model.terminal() + 1), values_(side_ * side_, value) {}

    [[nodiscard]] bool empty() const { return values_.empty(); }
    [[nodiscard]] double& operator()(int from, int to) { return values_[from * side_ + to]; }
    [[nodiscard]] double operator()(int from, int to) const { return values_[from * side_ + to]; }

private:
    std::size_t side_ = 0;
    std::vector<double> values_;
};

/// The legs that one kind of truck can drive, or the best that any of several can do. Where the order of two
/// stops at one hub makes no difference, only one order is kept, so some cheapest plan is left but not every
/// one.
struct Layer {
    /// Of several, the one with the least rent.
    const Kind* kind = nullptr;
    int count = 0;
    Amounts capacity{};
    /// By order.
    std::vector<bool> carries{};
    /// `unlimited` for a leg that is left out.
    LegTable costs{};
    /// Empty if routes have no limit.
    LegTable resource{};
    /// For one kind, by site: the first time at which a truck can be done there, and the last at which it can
    /// leave.
    std::vector<double> earliest{};
    std::vector<double> latest{};
};

/// For each site, the last departure from it by which the kind can be done at `target` by `deadline`, by way
/// of any legs of the table. The target may be the terminal.
[[nodiscard]] std::vector<double> latest_departures(const Model& model, const Kind& kind,
                                                    const LegTable& costs, int target, double deadline);

[[nodiscard]] bool has_time_for_layers(const Model& model, double seconds);

/// One for each kind or, if `merged`, one for all. Nothing if the allowance or the memory cap does not
/// suffice.
[[nodiscard]] std::optional<std::vector<Layer>> make_layers(const Model& model, bool merged,
                                                            Allowance& allowance);

}  // namespace haulplan::exact
