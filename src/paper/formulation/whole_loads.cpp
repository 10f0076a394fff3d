#include "paper/formulation/whole_loads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <optional>

#include "haulplan/error.hpp"
#include "model/quantity.hpp"

namespace haulplan::formulation {
namespace {

constexpr double most_whole_units = 1e7;
/// The squares of larger capacities would leave too few digits of a double for the cost.
constexpr double most_qubo_units = 8192;
constexpr std::size_t most_shipments_enumerated = 16;
constexpr int finest_scale_tried = 4096;

double total_of(const std::vector<double>& loads, unsigned set) {
    double total = 0;
    for (; set != 0; set &= set - 1) total += loads[std::countr_zero(set)];
    return total;
}

/// In the finest decimal unit that is allowed, divided by the loads' common factor. Loads are rounded down.
/// The result has the size of `capacity`, which is no more than the hold's own.
std::pair<Hold, bool> in_decimal_units(const Hold& hold, double capacity) {
    const double room = hold.capacity > 0 ? hold.capacity : 1;
    const double scale = std::pow(10.0, std::min(300.0, std::floor(std::log10(most_whole_units / room))));
    const auto whole = [&](double amount) { return std::floor(with_allowance(amount * scale)); };
    const auto fits = [&](double load) { return within_capacity(load, hold.capacity); };
    bool exact = true;
    std::int64_t factor = 0;
    for (const double load : hold.loads) {
        if (!fits(load)) continue;
        exact = exact && within_capacity(load * scale, whole(load));
        factor = std::gcd(factor, static_cast<std::int64_t>(whole(load)));
    }
    const auto unit = static_cast<double>(factor);
    Hold result{factor > 0 ? std::floor(whole(capacity) / unit) : 0};
    for (const double load : hold.loads)
        result.loads.push_back(fits(load) ? whole(load) / std::max(unit, 1.0) : result.capacity + 1);
    return {result, exact};
}

/// The coarsest rounding of the loads, with a capacity below `beaten`, under which the same sets fit.
std::optional<Hold> coarsest_rounding(const Hold& hold, double beaten) {
    struct Set {
        unsigned members;
        bool fits;
        double margin;
    };
    std::vector<Set> sets;
    for (unsigned members = 0; members < 1U << hold.loads.size(); ++members) {
        const double total = total_of(hold.loads, members);
        sets.push_back({members, within_capacity(total, hold.capacity), std::abs(total - hold.capacity)});
    }
    // The near misses tell soonest that a rounding fails.
    std::ranges::sort(sets, {}, &Set::margin);

    for (int scale = 1; scale <= finest_scale_tried && scale < beaten; ++scale) {
        Hold rounded;
        for (const double load : hold.loads)
            rounded.loads.push_back(std::round(std::min(load / hold.capacity, 2.0) * scale));
        double lightest_misfit = unlimited;
        const bool same = std::ranges::all_of(sets, [&](const Set& set) {
            const double total = total_of(rounded.loads, set.members);
            if (set.fits) rounded.capacity = std::max(rounded.capacity, total);
            if (!set.fits) lightest_misfit = std::min(lightest_misfit, total);
            return rounded.capacity < lightest_misfit;
        });
        if (!same) continue;
        for (double& load : rounded.loads) load = std::min(load, rounded.capacity + 1);
        return rounded;
    }
    return std::nullopt;
}

/// Returns whether the result is exact.
bool make_whole(Hold& hold) {
    if (within_capacity(std::accumulate(hold.loads.begin(), hold.loads.end(), 0.0), hold.capacity)) {
        hold = {0, std::vector<double>(hold.loads.size())};
        return true;
    }
    auto [decimal, exact] = in_decimal_units(hold, hold.capacity);
    std::optional<Hold> coarse;
    if (hold.loads.size() <= most_shipments_enumerated && hold.capacity > 0)
        coarse = coarsest_rounding(hold, exact ? decimal.capacity : most_whole_units);
    hold = coarse.value_or(decimal);
    return exact || coarse;
}

}  // namespace

WholeLoads in_whole_units(Layout layout) {
    bool exact = true;
    for (Index truck = 0; truck < layout.trucks(); ++truck) {
        Unit& unit = layout.units[truck];
        if (unit.number > 0) {
            unit.holds = layout.units[truck - 1].holds;
            continue;
        }
        for (Hold& hold : unit.holds) exact = make_whole(hold) && exact;
    }
    return {std::move(layout), exact};
}

WholeLoads in_common_units(Layout layout) {
    if (layout.types().size() == 1) return in_whole_units(std::move(layout));
    bool exact = true;
    for (std::size_t dimension = 0; dimension < layout.units.front().holds.size(); ++dimension) {
        const auto capacity_of = [&](const Unit& unit) { return unit.holds[dimension].capacity; };
        const Hold widest = std::ranges::max_element(layout.units, {}, capacity_of)->holds[dimension];
        for (Unit& unit : layout.units) {
            const auto [hold, is_exact] = in_decimal_units(widest, capacity_of(unit));
            unit.holds[dimension] = hold;
            exact = exact && is_exact;
        }
    }
    return {std::move(layout), exact};
}

void require_coarse(const WholeLoads& whole) {
    double finest = 0;
    for (const Unit& unit : whole.layout.units) {
        for (const Hold& hold : unit.holds) finest = std::max(finest, hold.capacity);
    }
    if (whole.exact && finest <= most_qubo_units) return;
    throw InputError(
        fmt::format("a QUBO counts loads in whole units, at most {} to a truck, and no such unit tells which "
                    "of these loads fit together; round the loads, or use the CQM",
                    most_qubo_units));
}

}  // namespace haulplan::formulation
