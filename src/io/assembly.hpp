#pragma once

#include <map>
#include <variant>

#include "haulplan/problem.hpp"
#include "io/csv.hpp"

namespace haulplan::io {

/// What a program hands over beside a problem's JSON, in place of some of its keys.
struct Attachments {
    Matrices matrices{};
    /// By key: "hubs", "trucks" or "shipments". Each is its cells, with the header first, or a CSV file.
    std::map<std::string, std::variant<std::vector<CsvRow>, std::filesystem::path>> tables{};
};

/// `parse_problem`, with attachments.
[[nodiscard]] Problem assemble_problem(std::string_view text, const std::filesystem::path& file,
                                       Attachments attachments);

}  // namespace haulplan::io
