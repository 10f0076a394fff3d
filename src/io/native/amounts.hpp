#pragma once

#include <optional>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"
#include "io/parse/field.hpp"
#include "io/parse/units.hpp"

namespace haulplan::io {

/// A number from a table's cell, with the unit that the cell or its column names.
struct Measured {
    double value = 0;
    std::optional<Unit> unit{};
};

/// Throws InputError unless it is a quantity, alone or with a known unit.
[[nodiscard]] Measured measured_in(const Field& field);

/// Reads the loads or the capacities of one problem, each with a number for every dimension.
class AmountReader {
public:
    /// Where a record has the number for one dimension.
    struct Slot {
        /// Nothing if the records have none, so that it is 0. Empty for a number that has no name.
        std::optional<std::string> name{};
        /// Of the numbers that name no unit, and of the dimension.
        std::optional<Unit> assumed{};
        std::optional<Unit> wanted{};
    };

    /// For amounts that are shaped like the problem's dimensions, and have their names.
    explicit AmountReader(std::vector<std::string> dimensions) : dimensions_(std::move(dimensions)) {}
    /// For those that are matched with the dimensions by their meaning.
    explicit AmountReader(std::vector<Slot> slots) : slots_(std::move(slots)) {}

    /// A load that leaves a name out has none of it. A capacity must state all, since a gap could as well
    /// mean "no room" as "no limit".
    [[nodiscard]] Amounts read(const Field& field, bool all_required) const;

private:
    [[nodiscard]] Amounts read_by_name(const Field& field, bool all_required) const;

    std::vector<std::string> dimensions_;
    std::vector<Slot> slots_;
};

}  // namespace haulplan::io
