#pragma once

#include <optional>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"
#include "io/table.hpp"
#include "io/time_reader.hpp"

// Hubs, trucks, shipments and links, read the same way from JSON objects and from CSV rows.

namespace haulplan::io {

[[nodiscard]] Columns hub_columns();
[[nodiscard]] Columns truck_columns();
[[nodiscard]] Columns shipment_columns();

struct Records {
    std::vector<Field> hubs{};
    std::vector<Field> trucks{};
    std::vector<Field> shipments{};
    /// It becomes the problem's, once the hubs have been snapped to it.
    std::shared_ptr<Network> network{};
};

/// Adds the records to a problem that has its matrices and depot, and validates the whole. An error in a key
/// of the top level is reported at `top_level(key)`.
void complete_problem(Problem& problem, const Records& records,
                      const std::function<std::string(std::string_view)>& top_level);

/// From `lat` and `lon`, or `x` and `y`.
[[nodiscard]] std::optional<Position> read_position(const Field& record);
[[nodiscard]] Hub read_hub(const Field& record);
[[nodiscard]] Shipment read_shipment(const Field& record, const std::vector<std::string>& dimensions,
                                     TimeReader& times);

/// Adds the link, or both where it is two-way. `cost` is the key of its distance.
void read_link(const Field& record, std::string_view cost, Network& network);

}  // namespace haulplan::io
