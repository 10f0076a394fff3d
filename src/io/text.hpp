#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The one way in for every text file.

namespace haulplan::io {

/// The file's bytes, less a byte-order mark. Throws InputError if it cannot be read or is not text.
[[nodiscard]] std::string read_text(const std::filesystem::path& file);

/// Throws InputError with the first line that is not UTF-8.
void require_utf8(std::string_view text, const std::filesystem::path& file);

/// Lines may end in LF, CRLF or CR.
[[nodiscard]] std::vector<std::string_view> lines_of(std::string_view text);

[[nodiscard]] std::string_view trimmed(std::string_view text);
/// The parts between any of `separators`, trimmed, less the empty ones.
[[nodiscard]] std::vector<std::string_view> parts_of(std::string_view text, std::string_view separators);
[[nodiscard]] std::string lower_case(std::string_view text);

/// The number, if the text is one and nothing else. "inf" and "nan" count.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// Throws InputError as "file:line: cause".
[[noreturn]] void fail_at(const std::filesystem::path& file, std::size_t line, std::string_view cause);

}  // namespace haulplan::io
