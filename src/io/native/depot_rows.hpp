#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "io/native/assembly.hpp"
#include "io/parse/tabulator.hpp"

// The ways in which tables tell where the depot is.

namespace haulplan::io {

/// If the orders came from a workbook: reads its sheet "Depot", and its sheet "Customers" where nothing else
/// says where they are.
void read_other_sheets(const std::filesystem::path& workbook, const std::optional<std::string>& depot,
                       Records& records, Tabulator& tabulator);

/// Adds the records' depots to their hubs, but for those that are there already. Returns the id of an only
/// one.
[[nodiscard]] std::optional<std::string> add_depot_rows(Records& records);

/// For orders that need a depot where none is named: the hub at which all trucks start, or the only one of
/// the first `defined_hubs`. Failing that, it reports one fault for all orders.
[[nodiscard]] std::optional<std::string> implied_depot(Records& records, std::size_t defined_hubs,
                                                       Intake& intake);

}  // namespace haulplan::io
