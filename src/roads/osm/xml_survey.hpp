#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <utility>

namespace haulplan::osm {

/// What editors and servers add to a map in XML, and libosmium passes over.
struct XmlSurvey {
    /// What JOSM has marked as deleted, by its kind ('n', 'w' or 'r') and its id.
    std::set<std::pair<char, std::int64_t>> deleted;
    /// The remark of an Overpass server that gave up before the end.
    std::optional<std::string> failure;
};

/// Of the text if there is one, and else of the file, which may be gzipped. It ends quietly at a fault in the
/// XML.
[[nodiscard]] XmlSurvey survey_xml(const std::filesystem::path& file, const std::optional<std::string>& text);

}  // namespace haulplan::osm
