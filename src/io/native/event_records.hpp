#pragma once

#include "haulplan/reroute.hpp"
#include "io/parse/tabulator.hpp"

// Events are read the same way from the lists of a JSON file and from the rows of a table.

namespace haulplan::io {

struct EventRecords {
    /// Each may hold `time`, `keep` and the other keys that are no list.
    std::vector<Field> settings{};
    /// By the key of their list.
    std::map<std::string, std::vector<Field>, std::less<>> lists{};
};

[[nodiscard]] Events read_event_records(const EventRecords& records, const Problem& problem,
                                        const std::filesystem::path& file, Intake& intake);

/// From a table with a row for each event.
[[nodiscard]] EventRecords event_rows(std::optional<std::string> bytes, const std::filesystem::path& file,
                                      Tabulator& tabulator);

}  // namespace haulplan::io
