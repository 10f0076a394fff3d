#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "system/limits.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

/// The length of the blank at that end of the text, or 0.
std::size_t blank_length(std::string_view text, bool at_front) {
    const char letter = at_front ? text.front() : text.back();
    if (static_cast<unsigned char>(letter) < 0x80)
        return letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n' ? 1 : 0;
    for (const std::string_view blank : {"\u00a0", "\u200b", "\u202f", "\u3000", "\ufeff"}) {
        if (at_front ? text.starts_with(blank) : text.ends_with(blank)) return blank.size();
    }
    return 0;
}

}  // namespace

bool has_word(const Words& words, std::string_view word) {
    return std::ranges::find(words, word) != words.end();
}

std::string_view take_line(std::string_view& text) {
    const auto ends_line = [](char letter) { return letter == '\n' || letter == '\r'; };
    const std::string_view line(text.begin(), std::ranges::find_if(text, ends_line));
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
    return line;
}

std::size_t last_line(std::string_view text) {
    std::size_t lines = 0;
    for (; !text.empty(); ++lines) take_line(text);
    return std::max<std::size_t>(lines, 1);
}

void read_lines(std::string_view text, const std::filesystem::path& file,
                const std::function<void(std::string_view, std::size_t)>& read) {
    Faults faults;
    std::size_t records = 0;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::string_view line = trimmed(take_line(text));
        if (line.empty()) continue;
        if (line.size() > limits::line_bytes)
            fail_at(file, number, fmt::format("the line passes the limit of {} bytes", limits::line_bytes));
        if (++records > limits::records)
            fail_at(file, number, fmt::format("the file passes the limit of {} lines", limits::records));
        faults.attempt([&] { read(line, number); });
    }
    faults.raise();
}

std::string_view trimmed(std::string_view text) {
    for (std::size_t size = 0; !text.empty() && (size = blank_length(text, true)) > 0;)
        text.remove_prefix(size);
    for (std::size_t size = 0; !text.empty() && (size = blank_length(text, false)) > 0;)
        text.remove_suffix(size);
    return text;
}

Words parts_of(std::string_view text, std::string_view separators) {
    Words parts;
    while (!text.empty()) {
        const std::size_t length = std::min(text.find_first_of(separators), text.size());
        if (const std::string_view part = trimmed(text.substr(0, length)); !part.empty())
            parts.push_back(part);
        text.remove_prefix(std::min(length + 1, text.size()));
    }
    return parts;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [rest, error] = std::from_chars(text.data(), end, value);
    return error == std::errc{} && rest == end ? std::optional(value) : std::nullopt;
}

std::vector<double> numbers_in(std::string_view line, const std::filesystem::path& file, std::size_t number) {
    std::vector<double> values;
    for (const std::string_view word : parts_of(line, " \t")) {
        const auto value = parse_number(word);
        if (!value || !std::isfinite(*value))
            fail_at(file, number, fmt::format("expected a number, found {}", quote(word)));
        values.push_back(*value);
    }
    return values;
}

void fail_at(const std::filesystem::path& file, std::size_t line, std::string_view cause) {
    throw InputError(fmt::format("{}:{}: {}", file.string(), line, cause));
}

void fail_in(const std::filesystem::path& file, std::string_view cause) {
    throw InputError(fmt::format("{}: {}", file.string(), cause));
}

}  // namespace haulplan::io
