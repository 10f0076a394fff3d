#pragma once

#include <cstddef>
#include <string_view>

// The most that haulplan takes in. docs/limits.md states each of them.

namespace haulplan::limits {

/// Of a file that is not a map, and of a workbook once it is unpacked.
inline constexpr std::size_t file_bytes = std::size_t{2} << 30U;
/// How many times its packed size a part of a workbook may be, once it is larger than `small_part_bytes`.
inline constexpr std::size_t packing_ratio = 200;
inline constexpr std::size_t small_part_bytes = std::size_t{16} << 20U;
/// In JSON and in a workbook's XML.
inline constexpr std::size_t nesting = 64;
/// Items of a list, and rows of a table.
inline constexpr std::size_t records = 10'000'000;
inline constexpr std::size_t columns = 16'384;
inline constexpr std::size_t sheets = 1000;
/// Of a line in the formats that consist of short ones, a cell or a tag in a workbook, and a gap in JSON.
inline constexpr std::size_t line_bytes = std::size_t{1} << 20U;
inline constexpr std::size_t dimensions = 1000;
/// Of the breaks of a truck, the skills of a shipment, and the profiles of a VROOM file.
inline constexpr std::size_t details = 1000;
/// On the roads of a map, and in one of its ways.
inline constexpr std::size_t map_nodes = 50'000'000;
inline constexpr std::size_t way_nodes = 100'000;

/// Throws InputError, which begins with the `purpose`, if this process can never have so many bytes.
void require_memory(double bytes, std::string_view purpose);
/// Whether the message is that error, or holds it among others.
[[nodiscard]] bool tells_of_memory(std::string_view message);
/// As `require_memory`, for so many bytes for each pair of hubs.
void require_memory_for_hubs(std::size_t hubs, double bytes_for_pair);

}  // namespace haulplan::limits
