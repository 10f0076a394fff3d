#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace haulplan::osm {

/// By its name, or by how its text begins. That includes the forms that `form_of` refuses.
[[nodiscard]] bool is_map_file(const std::filesystem::path& file);

enum class MapForm : std::uint8_t { pbf, xml, gzipped_xml };

/// Throws InputError, with the remedy, for a form that is not read.
[[nodiscard]] MapForm form_of(const std::filesystem::path& file);

/// The first bytes of a regular file.
[[nodiscard]] std::string start_of_file(const std::filesystem::path& file);

/// What to say of a file with several versions of each road.
inline constexpr const char* history_fault =
    "it holds the map's history or changes, and not its present state; `osmium time-filter` makes a plain "
    "map "
    "from a history file";

}  // namespace haulplan::osm
