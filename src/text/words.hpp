#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The small steps of taking text apart.

namespace haulplan::io {

using Words = std::vector<std::string_view>;

[[nodiscard]] bool has_word(const Words& words, std::string_view word);

[[nodiscard]] inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Removes the first line from the text, with its LF, CRLF or CR, and returns it without.
std::string_view take_line(std::string_view& text);
/// The line, counted from 1, in which the text ends.
[[nodiscard]] std::size_t last_line(std::string_view text);

/// Calls `read` with each line that is not blank, trimmed, and with its number. Throws InputError at the end
/// with all that `read` has thrown.
void read_lines(std::string_view text, const std::filesystem::path& file,
                const std::function<void(std::string_view, std::size_t)>& read);

/// Without blanks at its ends. The no-break and zero-width spaces that come with pasted text count too.
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// The parts between any of `separators`, trimmed, less the empty ones.
[[nodiscard]] Words parts_of(std::string_view text, std::string_view separators);
/// Only ASCII changes, whatever the locale.
[[nodiscard]] std::string lower_case(std::string_view text);

/// The number, if the text is one and nothing else. "inf" and "nan" count.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// The numbers of a line, between spaces or tabs. Throws InputError.
[[nodiscard]] std::vector<double> numbers_in(std::string_view line, const std::filesystem::path& file,
                                             std::size_t number);

/// Throws InputError as "file:line: cause".
[[noreturn]] void fail_at(const std::filesystem::path& file, std::size_t line, std::string_view cause);
/// Throws InputError as "file: cause".
[[noreturn]] void fail_in(const std::filesystem::path& file, std::string_view cause);

}  // namespace haulplan::io
