#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/dialect.hpp"
#include "io/parse/column.hpp"
#include "text/faults.hpp"

// The one way in for every file but a map.

namespace haulplan::roads {
class PreparedNetwork;
}

namespace haulplan::io {

struct Source;

/// What was made of a table's header, for people to correct.
struct Heading {
    std::string sheet{};
    std::string kind{};
    std::size_t rows = 0;
    Layout layout{};
    /// By column: its first cell that is not empty.
    std::vector<std::string> examples{};
};

/// What the readers of one input share.
struct Intake {
    Dialect dialect{};
    std::vector<std::string> warnings{};
    Faults faults{};
    /// Every file that has been opened, by its absolute name.
    std::vector<std::filesystem::path> files{};
    /// Every table that has been read.
    std::vector<std::shared_ptr<Source>> tables{};
    /// By the index of each entry of the dialect's mapping that has met a column: why it could not be used,
    /// or an empty text.
    std::map<std::size_t, std::string> mapping_faults{};
    /// Of every table, even one that could not be read.
    std::vector<Heading> headings{};
    /// For a request to the service: the files that came with it, by name. No other is then opened.
    std::optional<std::map<std::filesystem::path, std::string>> uploads{};
    /// The service's network, for a problem that brings no roads or matrix.
    roads::PreparedNetwork* network = nullptr;

    /// Returns what `read` does, unless there is a fault by then: it throws InputError with all of them.
    template <class Read>
    [[nodiscard]] auto whole(const Read& read) {
        decltype(read()) result;
        faults.attempt([&] { result = read(); });
        faults.raise();
        return result;
    }
};

/// Throws InputError if the file cannot be read, is too large, or is neither text nor a workbook.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& file);

/// Likewise, or one of the uploads.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& file, Intake& intake);

/// The file as UTF-8, without a byte-order mark.
[[nodiscard]] std::string read_text(const std::filesystem::path& file, Intake& intake);

}  // namespace haulplan::io
