#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "io/parse/intake.hpp"

// From a file's bytes to UTF-8.

namespace haulplan::io {

/// UTF-16 or UTF-32, by iconv's name, if the bytes have its byte-order mark or its pattern of zeros.
[[nodiscard]] std::optional<std::string> wide_encoding(std::string_view bytes);

/// Throws InputError with the line of the first zero byte.
void require_no_nul(std::string_view text, const std::filesystem::path& file);

/// Throws InputError if iconv does not know the encoding.
void require_encoding(const std::string& name);

/// For a format whose meaning is all in ASCII: bytes of another code page stay as they are.
[[nodiscard]] std::string narrowed(std::string bytes, const std::filesystem::path& file);

/// Unicode is recognised. Anything else is in the dialect's encoding or, with a warning, in Windows-1252 if
/// that gives likely words. Otherwise it throws InputError.
[[nodiscard]] std::string decoded(std::string bytes, const std::filesystem::path& file, Intake& intake);

/// Where the text stops being UTF-8, or `npos`.
[[nodiscard]] std::size_t first_malformed(std::string_view text);

}  // namespace haulplan::io
