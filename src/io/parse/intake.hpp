#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "haulplan/dialect.hpp"
#include "text/faults.hpp"

// The one way in for every file but a map.

namespace haulplan::io {

struct Source;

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

/// The file as UTF-8, without a byte-order mark.
[[nodiscard]] std::string read_text(const std::filesystem::path& file, Intake& intake);

}  // namespace haulplan::io
